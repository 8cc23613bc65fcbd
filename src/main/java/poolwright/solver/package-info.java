/**
 * What a caller needs to solve: options, methods and results, and the search that a method reports
 * to.
 */
package poolwright.solver;
