/** The exact method for a single pool, by the cells of its recipes. */
package poolwright.solver.onepool;
