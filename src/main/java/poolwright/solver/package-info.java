/**
 * What a caller says and gets back: the options, the method, the result and its status. {@code
 * solver.solve} runs a solve.
 */
package poolwright.solver;
