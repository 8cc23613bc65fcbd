/** Screens that list, upload and show instances. */
package poolwright.ui.instance;
