package poolwright.sheets.cells;

import java.util.List;
import poolwright.model.fault.SizeLimits;

/**
 * Counts a file's rows and cells as they are read, so that too many are refused before they fill
 * the memory.
 */
public final class Budget {
  public static final int MAX_COLUMNS = 4000;
  public static final int MAX_CELLS = 3_000_000;
  private static final int MAX_ROWS = SizeLimits.NODES + SizeLimits.ARCS + 10_000;

  private long rows;
  private long cells;

  void count(int filled) {
    cells += filled;
    SizeLimits.atMost(cells, MAX_CELLS, "filled cells");
  }

  void add(List<List<Cell>> sheet, List<Cell> filled) {
    if (!filled.isEmpty()) {
      count(filled.size());
      SizeLimits.atMost(filled.size(), MAX_COLUMNS, "filled columns");
      SizeLimits.atMost(++rows, MAX_ROWS, "rows");
      sheet.add(filled);
    }
  }
}
