/** Questions about a network that was read, but is unlikely to be what was meant. */
package poolwright.sheets.doubts;
