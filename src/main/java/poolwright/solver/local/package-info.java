/** Iterated local search by sequential LPs. */
package poolwright.solver.local;
