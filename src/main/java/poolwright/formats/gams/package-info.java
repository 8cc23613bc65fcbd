/** Reads the published GAMS data layouts. */
package poolwright.formats.gams;
