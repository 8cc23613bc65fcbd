/** Screens for what-if sweeps. */
package poolwright.ui.sweep;
