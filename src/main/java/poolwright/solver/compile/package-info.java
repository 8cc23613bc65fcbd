/**
 * Turns an instance into flow limits, blend limits and switches on an unrolled network, and scales
 * them.
 */
package poolwright.solver.compile;
