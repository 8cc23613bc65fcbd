package poolwright.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell taken apart: {@code <= 2.5 %}, {@code 1.5 - 2.5}, {@code $6/t} or {@code 300 t}.
 *
 * @param low the text of the minimum, or of the only number; empty if there is none
 * @param high the text of the maximum; empty if there is none
 * @param sided whether the cell itself says which is which
 */
record Quantity(String low, String high, boolean sided, String unit) {
  private static final String NUMBER = "[+−-]?[\\d.,][\\d.,'’ ]*?(?:[eE][+-]?\\d+)?";
  private static final String UNIT = "[\\p{L}%‰][\\p{L}\\p{N}%³/ .]{0,15}?";
  private static final String AT_MOST = "<=?|=<|≤|max(?:imum|\\.)?|at most|up to";
  private static final String AT_LEAST = ">=?|=>|≥|min(?:imum|\\.)?|at least";
  private static final Pattern RANGE =
      Pattern.compile(
          "(" + NUMBER + ") ?(%?) ?(?:-|–|—|to|\\.\\.\\.?|…) ?(" + NUMBER + ") ?(" + UNIT + ")?");
  private static final Pattern SIDED =
      Pattern.compile(
          "(?i)(?:(" + AT_MOST + ")|(" + AT_LEAST + ")|=) ?(" + NUMBER + ") ?(" + UNIT + ")?");
  private static final Pattern SIDE_LAST =
      Pattern.compile(
          "(?i)(" + NUMBER + ") ?(" + UNIT + ")?? ?(?:(" + AT_MOST + ")|(" + AT_LEAST + "))");
  private static final Pattern PER = Pattern.compile("(.*\\d.*?) ?(?:/| per ) ?([\\p{L}³3]{1,10})");
  private static final Pattern WITH_UNIT = Pattern.compile("(" + NUMBER + ") ?(" + UNIT + ")");
  private static final Pattern NOTHING =
      Pattern.compile("(?i)[-–—]+|n/?a|n\\.a\\.?|none|nil|any|free");
  private static final int LONGEST = 60;

  /** Whether the cell is a mark that stands where there is no figure. */
  static boolean isNothing(InputTable.Cell cell) {
    return cell.number() == null && NOTHING.matcher(CellText.tidy(cell.text())).matches();
  }

  static Quantity of(InputTable.Cell cell) {
    String text = CellText.tidy(cell.text());
    if (cell.number() != null
        || text.length() > LONGEST
        || text.chars().allMatch(c -> c == '.' || Character.isDigit(c))
        || Numerals.isNumber(cell)) {
      return new Quantity(
          cell.text(),
          "",
          false,
          Numerals.isPercent(text) ? UnitText.FRACTION : Numerals.currency(text).orElse(""));
    }
    Matcher found = RANGE.matcher(text);
    if (found.matches()) {
      return sided(
          found.group(1), found.group(3), requireNonNullElse(found.group(4), found.group(2)));
    }
    found = SIDED.matcher(text);
    if (found.matches()) {
      return sided(
          found.group(1) == null ? found.group(3) : "",
          found.group(2) == null ? found.group(3) : "",
          found.group(4));
    }
    found = SIDE_LAST.matcher(text);
    if (found.matches()) {
      return sided(
          found.group(3) == null ? found.group(1) : "",
          found.group(4) == null ? found.group(1) : "",
          found.group(2));
    }
    found = PER.matcher(text);
    if (found.matches() && Numerals.isNumber(InputTable.Cell.of(0, found.group(1)))) {
      return new Quantity(
          found.group(1), "", false, Numerals.currency(text).orElse("") + "/" + found.group(2));
    }
    found = WITH_UNIT.matcher(text);
    // A multiplier, as in 3k, is no unit.
    return found.matches()
            && UnitText.isUnit(found.group(2).replaceFirst("/(day|d|week|month|year|h)$", ""))
        ? new Quantity(found.group(1), "", false, found.group(2))
        : new Quantity(cell.text(), "", false, "");
  }

  private static Quantity sided(String low, String high, @Nullable String unit) {
    return new Quantity(low, high, true, requireNonNullElse(unit, ""));
  }

  /** Whether it has a number at all. */
  static boolean isFigure(InputTable.Cell cell) {
    Quantity quantity = of(cell);
    return cell.number() != null
        || quantity.sided
        || Numerals.isNumber(InputTable.Cell.of(0, quantity.low));
  }
}
