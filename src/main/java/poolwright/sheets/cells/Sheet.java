package poolwright.sheets.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;

/** The filled cells of a CSV file or of a workbook's sheet. */
public final class Sheet {
  private final String name;
  private final String place;
  private final boolean commaSeparated;
  private final List<List<Cell>> rows;
  private final int[] numbers;
  private final int width;

  /**
   * @param place how a message names it; empty for a CSV file by itself
   * @param commaSeparated a file that separates by commas usually has decimal points
   * @param rows those with something in them, in order
   */
  public Sheet(String name, String place, boolean commaSeparated, List<List<Cell>> rows) {
    this.name = name;
    this.place = place;
    this.commaSeparated = commaSeparated;
    this.rows = rows;
    numbers = rows.stream().mapToInt(row -> row.get(0).row()).toArray();
    width = rows.stream().mapToInt(row -> row.get(row.size() - 1).column() + 1).max().orElse(0);
  }

  public Sheet named(String otherName, String otherPlace) {
    return new Sheet(otherName, otherPlace, commaSeparated, rows);
  }

  public String name() {
    return name;
  }

  /** What its name says of its content. That of a CSV file by itself says nothing. */
  public String title() {
    return place.isEmpty()
        ? ""
        : place.startsWith("file ") ? name.replaceFirst("[.]\\w{1,5}$", "") : name;
  }

  public boolean commaSeparated() {
    return commaSeparated;
  }

  public List<List<Cell>> rows() {
    return rows;
  }

  public int height() {
    return numbers.length == 0 ? 0 : numbers[numbers.length - 1] + 1;
  }

  public int width() {
    return width;
  }

  public Area whole() {
    return new Area(name, 0, 0, Math.max(0, height() - 1), Math.max(0, width - 1));
  }

  /** The filled cells of a row. */
  public List<Cell> row(int row) {
    int guess = numbers.length == 0 ? -1 : row - numbers[0];
    int index =
        guess >= 0 && guess < numbers.length && numbers[guess] == row
            ? guess
            : Arrays.binarySearch(numbers, row);
    return index < 0 ? List.of() : rows.get(index);
  }

  public @Nullable Cell at(int row, int column) {
    List<Cell> cells = row(row);
    int position = firstFrom(cells, column);
    return position < cells.size() && cells.get(position).column() == column
        ? cells.get(position)
        : null;
  }

  private static int firstFrom(List<Cell> cells, int column) {
    int low = 0;
    for (int high = cells.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (cells.get(middle).column() < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The name in a cell; empty if there is none. */
  public String text(int row, int column) {
    Cell cell = at(row, column);
    return cell == null ? "" : cell.name();
  }

  /** The filled cells of an area, row by row. */
  public List<Cell> within(Area area) {
    List<Cell> found = new ArrayList<>();
    int first = Arrays.binarySearch(numbers, area.top());
    for (int index = first < 0 ? -first - 1 : first;
        index < numbers.length && numbers[index] <= area.bottom();
        index++) {
      List<Cell> cells = rows.get(index);
      for (int at = firstFrom(cells, area.left());
          at < cells.size() && cells.get(at).column() <= area.right();
          at++) {
        found.add(cells.get(at));
      }
    }
    return found;
  }

  public String place() {
    return place;
  }

  public String place(int row) {
    return within("row " + (row + 1));
  }

  /** A cell's place, with the heading that it stands under if there is one. */
  public String place(int row, int column, String heading) {
    return place(row)
        + ", column "
        + Area.letters(column)
        + (heading.isEmpty() ? "" : " (" + Words.printable(heading, 80) + ")");
  }

  public String within(String part) {
    return place.isEmpty() ? part : place + ", " + part;
  }
}
