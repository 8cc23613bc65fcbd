/** Finds, unpacks and loads the native libraries. */
package poolwright.lp.natives;
