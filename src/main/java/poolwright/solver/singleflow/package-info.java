/** The best plans in which a pool has one source or one product. */
package poolwright.solver.singleflow;
