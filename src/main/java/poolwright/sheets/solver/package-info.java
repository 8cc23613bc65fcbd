/**
 * Reads the model that a workbook keeps for Solver, by working its formulas out over linear
 * expressions.
 */
package poolwright.sheets.solver;
