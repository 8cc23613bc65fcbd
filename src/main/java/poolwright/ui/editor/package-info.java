/** Screens that edit an instance. */
package poolwright.ui.editor;
