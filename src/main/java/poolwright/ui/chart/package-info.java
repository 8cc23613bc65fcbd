/** Charts and diagrams, as data for the browser to draw. */
package poolwright.ui.chart;
