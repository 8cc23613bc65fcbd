package poolwright.formats.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import poolwright.network.Field;
import poolwright.network.SizeLimits;
import poolwright.network.Slot;
import poolwright.network.Words;

/**
 * What a column holds, going by its heading.
 *
 * @param slot the number that it holds; for an {@code OTHER} column, the quality that it would be
 */
record Heading(String text, Kind kind, Slot slot) {
  enum Kind {
    TYPE,
    NAME,
    FROM,
    TO,
    NOTES,
    /** A field under its own name, or a quality's under its JSON path. */
    FIELD,
    /** A limit on a quality, such as "sulfur max". */
    SPECIFICATION,
    OTHER
  }

  static final List<String> STANDARD =
      List.of(
          "type",
          "name",
          "from",
          "to",
          "cost",
          "price",
          "fixedCost",
          "min",
          "max",
          "minShare",
          "maxShare");

  private static final Map<String, Kind> LABELS =
      Map.of(
          "type", Kind.TYPE, "name", Kind.NAME, "id", Kind.NAME, "from", Kind.FROM, "to", Kind.TO);
  private static final Pattern NOTES =
      Pattern.compile("(notes?|comments?|remarks?|description)\\d*");
  private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]");
  private static final Pattern PATH = Pattern.compile("(?s)(quality(?:Min|Max)?)[.](.+)");
  private static final Pattern LIMIT =
      Pattern.compile(
          "(?i)(?<before>.+?)[\\s_.-]+(?<last>min|max)(?:imum|[.])?\\s*(?:[(\\[].*[)\\]])?|(?<first>min|max)(?:imum)?[\\s_.-]+(?<after>.+)");

  static Heading of(String cell) {
    String text = Words.printable(CellText.name(cell), 2 * SizeLimits.NAME_LENGTH);
    Matcher path = PATH.matcher(text);
    boolean explicit = path.matches();
    String key = key(text);
    for (Field field : Field.values()) {
      if (explicit
          ? field.key().equals(path.group(1))
          : !field.perQuality()
              && (key.equals(key(field.key())) || key.equals(key(field.label())))) {
        return new Heading(text, Kind.FIELD, new Slot(field, explicit ? path.group(2) : ""));
      }
    }
    Matcher limit = LIMIT.matcher(text);
    if (limit.matches()) {
      boolean suffix = limit.group("last") != null;
      return new Heading(
          text,
          Kind.SPECIFICATION,
          new Slot(
              limit.group(suffix ? "last" : "first").equalsIgnoreCase("min")
                  ? Field.QUALITY_MIN
                  : Field.QUALITY_MAX,
              limit.group(suffix ? "before" : "after")));
    }
    return new Heading(
        text,
        NOTES.matcher(key).matches() ? Kind.NOTES : LABELS.getOrDefault(key, Kind.OTHER),
        new Slot(Field.QUALITY, text));
  }

  /** What headings are compared by. A unit in brackets does not count. */
  static String key(String text) {
    return CellText.key(UNIT.matcher(text).replaceAll(""));
  }

  /**
   * The standard heading that this one is probably a slip for. Short ones, such as Mn, are too
   * often real qualities.
   */
  Optional<String> slipFor() {
    return key(text).length() < 4
        ? Optional.empty()
        : Words.nearest(key(text), STANDARD.subList(4, STANDARD.size()))
            .filter(known -> Math.abs(known.length() - key(text).length()) <= 1);
  }

  /** Whether a quality's plain headings would be read back as meant, among these qualities. */
  static boolean isPlain(String quality, Map<String, Long> keyCounts) {
    Heading level = of(quality);
    Heading limit = of(quality + " max");
    return level.kind == Kind.OTHER
        && level.text.equals(quality)
        && level.slipFor().isEmpty()
        && limit.kind == Kind.SPECIFICATION
        && limit.slot.quality().equals(quality)
        && !key(quality).isEmpty()
        && keyCounts.getOrDefault(key(quality), 0L) == 1;
  }
}
