package poolwright.sheets.cells;

import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.text.Words;
import poolwright.solver.network.PlanCleaner;

/** One filled cell, with its row and column counted from zero. */
public final class Cell {
  static final String DATE =
      "the spreadsheet has turned this cell into a date; format it as a number or text and type it again";
  static final String UNSAVED =
      "the formula has no saved value; open the workbook in a spreadsheet program and save it again";

  /**
   * What a person sees of a cell beyond its value.
   *
   * @param unit what its number format shows beside the number
   * @param merged the area that shares its value
   */
  public record Look(String unit, boolean struck, boolean formula, @Nullable Area merged) {
    static final Look PLAIN = new Look("", false, false, null);
  }

  private final int row;
  private final int column;
  private final String text;
  private final @Nullable Double number;
  private final @Nullable String problem;
  private final Look look;

  /** Guessers ask this of a cell many times. */
  private @Nullable Boolean figure;

  Cell(
      int row,
      int column,
      String text,
      @Nullable Double number,
      @Nullable String problem,
      Look look) {
    this.row = row;
    this.column = column;
    this.text = text;
    this.number = number;
    this.problem = problem;
    this.look = look;
  }

  public static Cell text(int row, int column, String text) {
    return new Cell(row, column, text, null, null, Look.PLAIN);
  }

  /** A number that stands in no sheet. */
  public static Cell typed(double value) {
    return number(-1, -1, value, false, Look.PLAIN);
  }

  static Cell number(int row, int column, double value, boolean percent, Look look) {
    return new Cell(
        row,
        column,
        percent ? Words.exact(PlanCleaner.rounded(100 * value)) + "%" : Words.exact(value),
        value,
        null,
        look);
  }

  static Cell error(int row, int column, String code) {
    return new Cell(
        row, column, code, null, "the cell shows the spreadsheet error " + code, Look.PLAIN);
  }

  Cell at(int otherRow, int otherColumn, @Nullable Area merged) {
    return new Cell(
        otherRow,
        otherColumn,
        text,
        number,
        problem,
        merged == null ? look : new Look(look.unit, look.struck, look.formula, merged));
  }

  public int row() {
    return row;
  }

  public int column() {
    return column;
  }

  public String text() {
    return text;
  }

  /** Null unless a workbook stores the cell as a number. */
  public @Nullable Double number() {
    return number;
  }

  /** Why the cell has no usable value, if it has none. */
  public @Nullable String problem() {
    return problem;
  }

  public Look look() {
    return look;
  }

  public String name() {
    return CellText.name(text);
  }

  public Quantity quantity() {
    return Quantity.of(this);
  }

  /** A date can name a period, and nothing else. */
  public boolean isDate() {
    return DATE.equals(problem);
  }

  /** Whether it holds a number at all, perhaps with a unit or a side. */
  public boolean isFigure() {
    if (figure == null) {
      figure =
          number != null
              || (problem == null && (NumberStyle.isPlain(text) || hasNumber(quantity())));
    }
    return figure;
  }

  private static boolean hasNumber(Quantity quantity) {
    return quantity.sided() || NumberStyle.isNumber(quantity.low());
  }

  /** Whether it is a mark that stands where there is no figure, such as a dash. */
  public boolean isNothing() {
    return number == null && !NumberStyle.isPlain(text) && Quantity.isNothing(CellText.tidy(text));
  }

  /** Whether it could be a name or a heading: no figure, no error, and no mark in place of one. */
  public boolean isLabel() {
    return !isFigure()
        && (problem == null || isDate())
        && !isNothing()
        && !NumberStyle.isUnlimited(CellText.tidy(text));
  }

  /** Its size, for a guesser to judge a column by; NaN if it is no single number. */
  public double roughly() {
    if (number != null || (problem == null && NumberStyle.isPlain(text))) {
      return number != null ? number : Double.parseDouble(text);
    }
    try {
      return isFigure() && !quantity().sided()
          ? new NumberStyle(true).value(quantity().low(), Field.QUALITY)
          : Double.NaN;
    } catch (IllegalArgumentException e) {
      return Double.NaN;
    }
  }
}
