package poolwright.sheets.cells;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.text.Words;

/**
 * Reads numbers as people write them. Whether "1,250" has a decimal comma is settled by the other
 * numbers of its file.
 */
public final class NumberStyle {
  private static final int LONGEST = 400;

  private static final Pattern CURRENCY =
      Pattern.compile(
          "(?:US|AU?|CA?|NZ|R)?\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|AUD|CAD|NZD|NOK|SEK|DKK|INR|BRL|ZAR|PLN|kr\\.?|zł|Rs\\.?");
  private static final Pattern SPACED = Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(?!\\d))");
  private static final String EXPONENT = "(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:,\\d{2,3})*,\\d{3})(?:[.]\\d*)?|[.]\\d+)" + EXPONENT);
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[.]\\d{3})+)(?:,\\d+)?|,\\d+)" + EXPONENT);
  private static final Pattern UNLIMITED =
      Pattern.compile("(?i)[+-]?(inf|infinity|∞|no limit|unlimited)");

  private static final Pattern YES = Pattern.compile("x|y|yes|ja|true|ok|on|1|[✓✔☑●•*+]");
  private static final Pattern NO = Pattern.compile("n|no|nein|false|off|0|[-–—✗☐]");

  private final boolean commaSeparated;
  private boolean points;
  private boolean commas;

  public NumberStyle(boolean commaSeparated) {
    this.commaSeparated = commaSeparated;
  }

  /** A number that was typed into a form. It throws if the text is none, or could be two. */
  public static double typed(String text, Field field) {
    NumberStyle numerals = new NumberStyle(false);
    numerals.points = !text.contains(",");
    return text.isBlank() ? field.absent() : numerals.value(text, field);
  }

  /** Without currency, percent sign, grouping spaces and the accountant's brackets. */
  private static String bare(String text) {
    if (text.length() > LONGEST) {
      return "";
    }
    String bare =
        CURRENCY
            .matcher(Normalizer.normalize(CellText.tidy(text), Normalizer.Form.NFKC))
            .replaceAll("")
            .replace('−', '-')
            .replace('–', '-')
            .strip();
    bare =
        SPACED
            .matcher(bare)
            .replaceAll("")
            .replaceFirst("^'", "")
            .replaceFirst("\\s*%$", "")
            .replaceFirst("^([+-])\\s+", "$1");
    return bare.startsWith("(") && bare.endsWith(")")
        ? "-" + bare.substring(1, bare.length() - 1).strip()
        : bare;
  }

  /**
   * Whether a text is digits with at most a minus and a point. Nearly every cell is, and a pattern
   * would take most of a file's time.
   */
  static boolean isPlain(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf('.');
    boolean plain =
        text.length() > first && text.length() < 25 && point != first && point != text.length() - 1;
    for (int i = first; plain && i < text.length(); i++) {
      plain = i == point || (text.charAt(i) >= '0' && text.charAt(i) <= '9');
    }
    return plain;
  }

  /** Whether the point in a plain number could mark its thousands. */
  private static boolean mayBeGrouped(String plain) {
    int first = plain.startsWith("-") ? 1 : 0;
    int point = plain.indexOf('.');
    return point > 0
        && point == plain.length() - 4
        && point - first <= 3
        && plain.charAt(first) != '0';
  }

  static boolean isNumber(String text) {
    if (isPlain(text)) {
      return true;
    }
    String bare = text.codePoints().anyMatch(Character::isDigit) ? bare(text) : "";
    return WITH_POINT.matcher(bare).matches() || WITH_COMMA.matcher(bare).matches();
  }

  public static boolean isPercent(String text) {
    return text.strip().endsWith("%") || text.strip().endsWith("％");
  }

  /** Whether a cell says in words that there is no limit. */
  static boolean isUnlimited(String text) {
    return UNLIMITED.matcher(text).matches();
  }

  static Optional<String> currency(String text) {
    return CURRENCY.matcher(text).results().map(MatchResult::group).findFirst();
  }

  /** Takes note of a number that can be read in only one way. */
  public void observe(String text) {
    if (isPlain(text)) {
      points |= text.indexOf('.') >= 0 && !mayBeGrouped(text);
    } else if (!text.isEmpty()) {
      String bare = bare(text);
      boolean point = WITH_POINT.matcher(bare).matches();
      boolean comma = WITH_COMMA.matcher(bare).matches();
      points |= point && !comma;
      commas |= comma && !point;
    }
  }

  /** Whether a cell says yes or no, if it says either. */
  public static Optional<Boolean> flag(String text) {
    String word = CellText.tidy(text).toLowerCase(Locale.ROOT);
    return YES.matcher(word).matches()
        ? Optional.of(true)
        : NO.matcher(word).matches() ? Optional.of(false) : Optional.empty();
  }

  /** The value, or an exception that says what is wrong with the text. */
  public double value(String text, Field field) {
    if (field.measure() == Measure.FLAG) {
      return flag(text)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "write yes or no here, not '" + Words.printable(text.strip(), 40) + "'"))
          ? 1
          : 0;
    }
    if (isPlain(text) && (!mayBeGrouped(text) || (!commas && (points || commaSeparated)))) {
      return Double.parseDouble(text);
    }
    String bare = bare(text);
    String shown = "'" + Words.printable(text.strip(), 40) + "'";
    boolean unlimited =
        UNLIMITED.matcher(bare).matches()
            && Double.isInfinite(field.absent())
            && (bare.startsWith("-")
                ? field.absent() < 0
                : field.absent() > 0 || bare.matches("(?i).*limit.*"));
    if (unlimited || (bare.equals("-") && field.absent() == 0)) {
      return field.absent();
    }
    boolean point = WITH_POINT.matcher(bare).matches();
    boolean comma = WITH_COMMA.matcher(bare).matches();
    if (!point && !comma) {
      throw new IllegalArgumentException(
          shown
              + (text.startsWith("#")
                  ? " is a spreadsheet error, not a number"
                  : bare.matches("[+-]?[\\d.,]+\\s*\\p{L}(?![.,]?\\d*[.,]\\d).*")
                      ? " is not a number; put the unit in the heading, as in 'max (t)'"
                      : " is not a number"
                          + (field.isLimit() ? "; leave the cell empty for no limit" : "")));
    }
    String asPoint = bare.replace(",", "");
    String asComma = bare.replace(".", "").replace(',', '.');
    if (point && comma && !asPoint.equals(asComma)) {
      if (points == commas && (points || !commaSeparated)) {
        throw new IllegalArgumentException(
            shown
                + " could mean "
                + asPoint
                + " or "
                + asComma
                + ", as nothing else shows which mark is the decimal separator; write it without a thousands separator, or with a fourth decimal");
      }
      point = !commas;
    }
    if (isPercent(text) && !field.perQuality() && !field.measure().isFraction()) {
      throw new IllegalArgumentException(
          shown
              + " is a percentage, but the "
              + field.label()
              + " is an amount"
              + (field.isLimit() ? "; shares go under minShare and maxShare" : ""));
    }
    double value =
        new BigDecimal(point ? asPoint : asComma)
            .scaleByPowerOfTen(isPercent(text) ? -2 : 0)
            .doubleValue();
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException(shown + " is too large");
    }
    return value;
  }
}
