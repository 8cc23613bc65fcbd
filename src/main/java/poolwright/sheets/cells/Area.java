package poolwright.sheets.cells;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellReference;

/** A rectangle of cells, with rows and columns counted from zero. */
public record Area(String sheet, int top, int left, int bottom, int right) {
  private static final Pattern CORNER = Pattern.compile("\\$?([A-Za-z]{1,3})\\$?([1-9]\\d{0,6})");

  public static Area between(String sheet, int row, int column, int otherRow, int otherColumn) {
    return new Area(
        sheet,
        Math.min(row, otherRow),
        Math.min(column, otherColumn),
        Math.max(row, otherRow),
        Math.max(column, otherColumn));
  }

  public static Area of(String sheet, Cell cell) {
    return new Area(sheet, cell.row(), cell.column(), cell.row(), cell.column());
  }

  /** Reads what {@link #toString} wrote. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Area valueOf(String text) {
    return parse(text, "").orElseThrow();
  }

  /** Reads "Feeds!A2:A9". With no sheet before it, the range is on the given one. */
  public static Optional<Area> parse(String text, String otherwise) {
    int mark = text.lastIndexOf('!');
    String sheet = mark < 0 ? otherwise : text.substring(0, mark);
    if (sheet.length() > 2 && sheet.startsWith("'") && sheet.endsWith("'")) {
      sheet = sheet.substring(1, sheet.length() - 1).replace("''", "'");
    }
    String[] corners = text.substring(mark + 1).strip().split("\\s*:\\s*", 2);
    Matcher first = CORNER.matcher(corners[0]);
    Matcher last = CORNER.matcher(corners[corners.length - 1]);
    return first.matches() && last.matches()
        ? Optional.of(between(sheet, row(first), column(first), row(last), column(last)))
        : Optional.empty();
  }

  private static int row(Matcher corner) {
    return Integer.parseInt(corner.group(2)) - 1;
  }

  private static int column(Matcher corner) {
    return CellReference.convertColStringToIndex(corner.group(1));
  }

  public static String letters(int column) {
    return CellReference.convertNumToColString(column);
  }

  public int height() {
    return bottom - top + 1;
  }

  public int width() {
    return right - left + 1;
  }

  public boolean isCell() {
    return top == bottom && left == right;
  }

  public boolean contains(int row, int column) {
    return row >= top && row <= bottom && column >= left && column <= right;
  }

  public boolean meets(Area other) {
    return sheet.equals(other.sheet)
        && top <= other.bottom
        && other.top <= bottom
        && left <= other.right
        && other.left <= right;
  }

  /** The smallest area that holds both. */
  public Area with(Area other) {
    return new Area(
        sheet,
        Math.min(top, other.top),
        Math.min(left, other.left),
        Math.max(bottom, other.bottom),
        Math.max(right, other.right));
  }

  /** Some of its rows, counted from its own first. */
  public Area rows(int first, int last) {
    return new Area(sheet, top + first, left, top + last, right);
  }

  public Area columns(int first, int last) {
    return new Area(sheet, top, left + first, bottom, left + last);
  }

  /** "A2:A9". */
  public String cells() {
    return letters(left) + (top + 1) + (isCell() ? "" : ":" + letters(right) + (bottom + 1));
  }

  @JsonValue
  @Override
  public String toString() {
    return (sheet.startsWith("'") ? "'" + sheet.replace("'", "''") + "'" : sheet) + "!" + cells();
  }
}
