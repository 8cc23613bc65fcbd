/** Instances and plans as CSV files and workbooks. */
package poolwright.formats.table;
