package poolwright.sheets.regions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.UnitText;

/**
 * What a column holds, going by its heading.
 *
 * @param slot the number that it holds; for an {@code OTHER} column, the quality that it would be
 */
public record Heading(String text, Kind kind, Slot slot) {
  public enum Kind {
    TYPE,
    NAME,
    FROM,
    TO,
    PERIOD,
    NOTES,
    /** A field under its own name, or a quality's under its JSON path. */
    FIELD,
    /** Another figure of a quality, such as "sulfur max" or "iron target". */
    SPECIFICATION,
    OTHER
  }

  public static final List<String> STANDARD =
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
          "type",
          Kind.TYPE,
          "name",
          Kind.NAME,
          "id",
          Kind.NAME,
          "from",
          Kind.FROM,
          "to",
          Kind.TO,
          "period",
          Kind.PERIOD);

  /** In any table but their own, these words head a quality or a list of names. */
  private static final Set<Field> OF_ONE_TABLE = Set.of(Field.YIELD, Field.FORMULA);

  /** As in "cost from 50", "Price over 50 t", "Price 50+ t" and "Price from 50 (t)". */
  private static final Pattern TIER =
      Pattern.compile(
          "(?i)(?:(?:tier|cost|price) *(?:from |over |above |>=?|≥|(?=[0-9.,]+ ?\\p{L}*[+])) *|tiers[.])"
              + "(?<amount>[0-9]+(?:[.,][0-9]+)?)[+]? ?(?<unit>[\\p{L}³]*)[+]?(?: *[(](?<bracket>.*)[)])?");

  /** As Poolwright writes it: "tier from 50", perhaps with the unit of a price in brackets. */
  private static final Pattern OWN_TIER = Pattern.compile("tier[^(]*(\\(.*/.*)?");

  /** Other words for a field than its key and its label. */
  private static final Map<String, Field> ALIASES =
      Map.of(
          "minstock",
          Field.STOCK_MIN,
          "maxstock",
          Field.STOCK_MAX,
          "stockminimum",
          Field.STOCK_MIN,
          "stockmaximum",
          Field.STOCK_MAX,
          "mostarcsused",
          Field.MAX_USED);

  private static final Map<String, Field> SUFFIXES =
      Map.of(
          "target",
          Field.TARGET,
          "priceabove",
          Field.PRICE_ABOVE,
          "pricebelow",
          Field.PRICE_BELOW,
          "opening",
          Field.OPENING_QUALITY,
          "minimumamount",
          Field.AMOUNT_MIN,
          "maximumamount",
          Field.AMOUNT_MAX,
          "spread",
          Field.SPREAD,
          "confidence",
          Field.CONFIDENCE);
  private static final Pattern RULE =
      Pattern.compile(
          "(?i)(?<before>.+?)[\\s_.-]+(?<last>target|price[\\s_]?(?:above|below)|(?:min|max)imum[\\s_]?amount|opening|spread|confidence)\\s*(?:[(\\[].*[)\\]])?|(?<first>target|opening)[\\s_.-]+(?<after>.+)");
  private static final Pattern NOTES =
      Pattern.compile("(notes?|comments?|remarks?|description)\\d*");
  private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]");
  private static final Pattern PATH =
      Pattern.compile(
          "(?s)(quality(?:Min|Max)?|target|priceAbove|priceBelow|openingQuality|amountM(?:in|ax)|yieldPer|factor|recovery|spread|confidence)[.](.+)");
  private static final Pattern LIMIT =
      Pattern.compile(
          "(?i)(?<before>.+?)[\\s_.-]+(?<last>min|max)(?:imum|[.])?\\s*(?:[(\\[].*[)\\]])?|(?<first>min|max)(?:imum)?[\\s_.-]+(?<after>.+)");

  private static final Pattern LAST_WORD =
      Pattern.compile("(?i)(?:(\\s*/\\s*|[\\s_]per[\\s_])|[\\s_])((?:\\d{1,6} ?)?[\\p{L}3³]+)$");

  public static Heading of(String cell) {
    String text = Words.printable(CellText.name(cell), 2 * SizeLimits.NAME_LENGTH);
    Matcher path = PATH.matcher(text);
    boolean explicit = path.matches();
    String key = key(text);
    for (Field field : Field.values()) {
      if (explicit
          ? field.key().equals(path.group(1))
          : !field.isKeyed()
              && !OF_ONE_TABLE.contains(field)
              && !LABELS.containsKey(key)
              && (key.equals(key(field.key()))
                  || key.equals(key(field.label()))
                  || ALIASES.get(key) == field)) {
        return new Heading(text, Kind.FIELD, new Slot(field, explicit ? path.group(2) : ""));
      }
    }
    Matcher tier = TIER.matcher(text);
    if (tier.matches() && (tier.group("unit").isEmpty() || UnitText.isAmount(tier.group("unit")))) {
      String unit =
          Stream.of(tier.group("unit"), requireNonNullElse(tier.group("bracket"), ""))
              .filter(UnitText::isAmount)
              .findFirst()
              .orElse("");
      return new Heading(
          text, Kind.FIELD, new Slot(Field.TIERS, (tier.group("amount") + " " + unit).strip()));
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
    Matcher rule = RULE.matcher(text);
    if (rule.matches()) {
      boolean suffix = rule.group("last") != null;
      return new Heading(
          text,
          Kind.SPECIFICATION,
          new Slot(
              requireNonNull(SUFFIXES.get(key(rule.group(suffix ? "last" : "first")))),
              rule.group(suffix ? "before" : "after")));
    }
    return new Heading(
        text,
        NOTES.matcher(key).matches() ? Kind.NOTES : LABELS.getOrDefault(key, Kind.OTHER),
        new Slot(Field.QUALITY, text));
  }

  /** The same column for one period. */
  public Heading in(String period, String shown) {
    return new Heading(shown, kind, slot.in(period));
  }

  public boolean isExplicit() {
    return PATH.matcher(text).matches();
  }

  /** Whether it stands over figures, and not over names or notes. */
  public boolean isFigure() {
    return kind == Kind.FIELD || kind == Kind.SPECIFICATION || kind == Kind.OTHER;
  }

  /** Its unit. A bracket may also hold a period, a remark or part of a quality's name. */
  public String unit() {
    String unit = isExplicit() ? "" : UnitText.of(text);
    if (slot.field() == Field.TIERS) {
      return UnitText.isAmount(unit) ? "" : unit;
    }
    Matcher last = LAST_WORD.matcher(text);
    if (unit.isEmpty()
        && !isExplicit()
        && last.find()
        && !last.group(2).equalsIgnoreCase("mg")
        && (UnitText.isAmount(last.group(2)) || UnitText.vague(last.group(2)).isPresent())
        && Vocabulary.term(text) != Vocabulary.Term.NONE) {
      // As in "Stock kg" and "Cost per 100 kg".
      boolean money = Vocabulary.isMoney(Vocabulary.term(text));
      return money == (last.group(1) != null) ? (money ? "/" : "") + last.group(2) : "";
    }
    return !unit.isEmpty() && slot.period().contains(unit) ? "" : unit;
  }

  /** What headings are compared by. A unit in brackets does not count. */
  public static String key(String text) {
    return CellText.key(UNIT.matcher(text).replaceAll(""));
  }

  /**
   * The standard heading that this one is probably a slip for. Short ones, such as Mn, are too
   * often real qualities.
   */
  public Optional<String> slipFor() {
    return key(text).length() < 4
        ? Optional.empty()
        : Words.nearest(key(text), STANDARD.subList(4, STANDARD.size()))
            .filter(known -> Math.abs(known.length() - key(text).length()) <= 1);
  }

  /** Such a heading means a price for the further units only, so that need not be asked. */
  public static boolean isOwnTier(String text) {
    return OWN_TIER.matcher(text).matches();
  }
}
