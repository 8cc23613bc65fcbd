/** Dialogs that change the figures of an instance from a file, and show what would change. */
package poolwright.ui.update;
