/** An instance as the tables of our own workbook. */
package poolwright.formats.template;
