/** One LP or MILP, where that is exact. */
package poolwright.solver.linear;
