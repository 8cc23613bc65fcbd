/** Guessers, which each know one layout and only propose blocks of cells. */
package poolwright.sheets.guess;
