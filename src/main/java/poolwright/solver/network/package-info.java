/** A compiled instance as the arrays that every method works on. */
package poolwright.solver.network;
