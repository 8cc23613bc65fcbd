/** Reads and writes instances and results. */
package poolwright.formats;
