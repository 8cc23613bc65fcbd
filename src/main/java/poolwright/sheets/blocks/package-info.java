/** Blocks of cells, and the one reader that makes an instance of them. It knows no layout. */
package poolwright.sheets.blocks;
