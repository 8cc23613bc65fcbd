/** Cells that a planner points at, and layouts that are remembered. */
package poolwright.sheets.pointing;
