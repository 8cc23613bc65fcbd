/** Chooses among the methods, and shares the threads between them. */
package poolwright.solver.auto;
