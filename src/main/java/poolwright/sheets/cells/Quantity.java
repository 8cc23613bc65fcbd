package poolwright.sheets.cells;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell taken apart: {@code <= 2.5 %}, {@code 1.5 - 2.5}, {@code $6/t} or {@code 300 t}.
 *
 * @param low the text of the minimum, or of the only number; empty if there is none
 * @param high the text of the maximum; empty if there is none
 */
public record Quantity(String low, String high, Form form, String unit) {
  /** How the two texts are meant. */
  public enum Form {
    PLAIN,
    /** The cell itself says which is the minimum and which the maximum. */
    SIDED,
    /** A middle, and how far a figure may lie on either side of it. */
    TOLERANCE
  }

  private static final String NUMBER = "[+−-]?[\\d.,][\\d.,'’ ]*?(?:[eE][+-]?\\d+)?";
  private static final String UNIT = "[\\p{L}%‰][\\p{L}\\p{N}%³/ .]{0,15}?";
  private static final String AT_MOST = "<=?|=<|≤|max(?:imum|\\.)?|at most|up to";
  private static final String AT_LEAST = ">=?|=>|≥|min(?:imum|\\.)?|at least";
  private static final Pattern RANGE =
      Pattern.compile(
          "(" + NUMBER + ") ?(%?) ?(?:-|–|—|to|\\.\\.\\.?|…) ?(" + NUMBER + ") ?(" + UNIT + ")?");
  private static final Pattern TOLERANCE =
      Pattern.compile("(" + NUMBER + ") ?(%?) ?(?:±|\\+/?[-−]) ?(" + NUMBER + ") ?(" + UNIT + ")?");
  private static final Pattern SIDED =
      Pattern.compile(
          "(?i)(?:(" + AT_MOST + ")|(" + AT_LEAST + ")|=) ?(" + NUMBER + ") ?(" + UNIT + ")?");
  private static final Pattern SIDE_LAST =
      Pattern.compile(
          "(?i)(" + NUMBER + ") ?(" + UNIT + ")?? ?(?:(" + AT_MOST + ")|(" + AT_LEAST + "))");
  private static final Pattern PER =
      Pattern.compile("(.*\\d.*?) ?(?:/| per ) ?((?:\\d{1,6} ?)?[\\p{L}³3]{1,10})");
  private static final Pattern WITH_UNIT = Pattern.compile("(" + NUMBER + ") ?(" + UNIT + ")");
  private static final Pattern NOTHING =
      Pattern.compile("(?i)[-–—]+|n/?a|n\\.a\\.?|none|nil|any|free");
  private static final int LONGEST = 60;

  /** Whether the text is a mark that stands where there is no figure. */
  static boolean isNothing(String text) {
    return NOTHING.matcher(text).matches();
  }

  static Quantity of(Cell cell) {
    if (NumberStyle.isPlain(cell.text())) {
      return new Quantity(cell.text(), "", Form.PLAIN, "");
    }
    String text = CellText.tidy(cell.text());
    if (cell.number() != null
        || text.length() > LONGEST
        || text.codePoints().noneMatch(Character::isDigit)
        || NumberStyle.isNumber(text)) {
      return new Quantity(
          cell.text(),
          "",
          Form.PLAIN,
          NumberStyle.isPercent(text)
              ? UnitText.FRACTION
              : cell.number() != null ? "" : NumberStyle.currency(text).orElse(""));
    }
    Matcher about = TOLERANCE.matcher(text);
    if (about.matches()) {
      return new Quantity(
          about.group(1),
          about.group(3),
          Form.TOLERANCE,
          requireNonNullElse(about.group(4), about.group(2)));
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
    if (found.matches() && NumberStyle.isNumber(found.group(1))) {
      return new Quantity(
          found.group(1),
          "",
          Form.PLAIN,
          NumberStyle.currency(text).orElse("") + "/" + found.group(2));
    }
    found = WITH_UNIT.matcher(text);
    // A multiplier, as in 3k, is no unit.
    return found.matches()
            && UnitText.isUnit(found.group(2).replaceFirst("/(day|d|week|month|year|h)$", ""))
        ? new Quantity(found.group(1), "", Form.PLAIN, found.group(2))
        : new Quantity(cell.text(), "", Form.PLAIN, "");
  }

  private static Quantity sided(String low, String high, @Nullable String unit) {
    return new Quantity(low, high, Form.SIDED, requireNonNullElse(unit, ""));
  }

  public boolean sided() {
    return form != Form.PLAIN;
  }
}
