/** The team's landing page. */
package poolwright.ui.dashboard;
