/** The small parts that screens are made of. */
package poolwright.ui.kit;
