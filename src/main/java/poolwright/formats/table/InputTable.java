package poolwright.formats.table;

import java.util.List;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;
import poolwright.network.SizeLimits;

/**
 * The filled cells of a CSV file or a sheet.
 *
 * @param name empty for a CSV file
 * @param commaSeparated a file that separates by commas usually has decimal points
 */
public record InputTable(String name, boolean commaSeparated, List<Line> lines) {
  static final int MOST_COLUMNS = 4000;
  private static final int MOST_LINES = SizeLimits.NODES + SizeLimits.ARCS + 10_000;
  private static final int MOST_CELLS = 3_000_000;

  /**
   * One filled cell.
   *
   * @param column counted from zero
   * @param number null unless a workbook stores the cell as a number
   * @param problem why the cell has no usable value, if it has none
   */
  record Cell(int column, String text, @Nullable Double number, @Nullable String problem) {
    static final String DATE =
        "the spreadsheet has turned this cell into a date; format it as a number or text and type it again";

    /** A date can name a period, and nothing else. */
    boolean isDate() {
      return DATE.equals(problem);
    }

    static Cell of(int column, String text) {
      return new Cell(column, text, null, null);
    }
  }

  /** A row with something in it, numbered as a spreadsheet shows it. */
  record Line(int number, List<Cell> cells) {}

  /**
   * Counts a file's rows and cells as they are read, so that too many are refused before they fill
   * the memory.
   */
  static final class Budget {
    private long lines;
    private long cells;

    void add(List<Line> table, int number, List<Cell> filled) {
      if (!filled.isEmpty()) {
        cells += filled.size();
        SizeLimits.atMost(++lines, MOST_LINES, "rows");
        SizeLimits.atMost(cells, MOST_CELLS, "filled cells");
        table.add(new Line(number, filled));
      }
    }
  }

  String place() {
    return name.isEmpty() ? "" : "sheet " + name;
  }

  String place(Line line) {
    return (name.isEmpty() ? "" : place() + ", ") + "row " + line.number;
  }

  String place(Line line, int column, String heading) {
    return place(line)
        + ", column "
        + CellReference.convertNumToColString(column)
        + (heading.isEmpty() ? "" : " (" + heading + ")");
  }
}
