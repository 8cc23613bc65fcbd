/** Screens that show runs and their plans. */
package poolwright.ui.run;
