/** Finds the tables of a sheet, with their headings and names. */
package poolwright.sheets.regions;
