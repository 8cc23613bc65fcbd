/** The cells of a CSV file or a workbook, with their values, units and looks. */
package poolwright.sheets.cells;
