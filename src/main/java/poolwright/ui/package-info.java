/** The frame around every screen. */
package poolwright.ui;
