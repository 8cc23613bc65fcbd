/** Screens for comparisons and batches. */
package poolwright.ui.batch;
