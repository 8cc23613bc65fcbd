/**
 * The state that the methods of one solve share: the best plan, the bound, the threads and the log.
 */
package poolwright.solver.search;
