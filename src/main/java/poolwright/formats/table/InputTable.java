package poolwright.formats.table;

import java.util.List;
import java.util.Optional;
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
   * @param origin its row and column in the file, if it has been moved
   */
  record Cell(
      int column,
      String text,
      @Nullable Double number,
      @Nullable String problem,
      @Nullable String origin) {
    Cell(int column, String text, @Nullable Double number, @Nullable String problem) {
      this(column, text, number, problem, null);
    }

    /** The cell in another column of a table that was rearranged, still knowing where it stood. */
    Cell movedTo(int other, Line from) {
      return new Cell(
          other,
          text,
          number,
          problem,
          origin != null
              ? origin
              : "row " + from.number + ", column " + CellReference.convertNumToColString(column));
    }

    Cell saying(String other) {
      return new Cell(column, other, null, null, origin);
    }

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
  record Line(int number, List<Cell> cells) {
    Optional<Cell> at(int column) {
      return cells.stream().filter(cell -> cell.column == column).findFirst();
    }

    String text(int column) {
      return at(column).map(cell -> CellText.name(cell.text)).orElse("");
    }
  }

  /**
   * Counts a file's rows and cells as they are read, so that too many are refused before they fill
   * the memory.
   */
  static final class Budget {
    private long lines;
    private long cells;

    void count(int filled) {
      cells += filled;
      SizeLimits.atMost(cells, MOST_CELLS, "filled cells");
    }

    void add(List<Line> table, int number, List<Cell> filled) {
      if (!filled.isEmpty()) {
        count(filled.size());
        SizeLimits.atMost(++lines, MOST_LINES, "rows");

        table.add(new Line(number, filled));
      }
    }
  }

  String place() {
    return name.isEmpty() ? "" : "sheet " + name;
  }

  String place(Line line) {
    return (name.isEmpty() ? "" : place() + ", ")
        + (line.cells.isEmpty() || line.cells.get(0).origin == null
            ? "row " + line.number
            : line.cells.get(0).origin);
  }

  String place(Line line, int column, String heading) {
    boolean moved = !line.cells.isEmpty() && line.cells.get(0).origin != null;
    String cell =
        moved
            ? line.at(column)
                .map(Cell::origin)
                .map(origin -> (name.isEmpty() ? "" : place() + ", ") + origin)
                .orElse(place(line))
            : place(line) + ", column " + CellReference.convertNumToColString(column);
    return cell + (heading.isEmpty() ? "" : " (" + heading + ")");
  }
}
