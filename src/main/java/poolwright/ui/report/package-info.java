/** Screens that share and list reports. */
package poolwright.ui.report;
