package poolwright.sheets.cells;

import java.text.Normalizer;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Units as people write them in headings and cells. */
public final class UnitText {
  /** The unit of a cell that a spreadsheet shows as a percentage, and stores as a fraction. */
  public static final String FRACTION = "fraction";

  /** The units of one family convert to each other, except currencies. */
  public enum Family {
    CONTENT,
    MASS,
    VOLUME,
    ENERGY_CONTENT,
    CURRENCY
  }

  private record Known(Family family, double size) {}

  private static final Map<String, Known> UNITS = new HashMap<>();

  static {
    define(Family.CONTENT, 1e-2, "% wt% %wt %m/m %w/w percent pct g/100g");
    define(Family.CONTENT, 1e-3, "g/kg kg/t ‰");
    define(Family.CONTENT, 1e-5, "mg/100g");
    define(Family.CONTENT, 1e-6, "ppm ppmw wppm mg/kg g/t");
    define(Family.CONTENT, 1e-9, "ppb μg/kg");
    define(Family.CONTENT, 1, FRACTION + " kg/kg g/g");
    define(Family.MASS, 1e-9, "mg");
    define(Family.MASS, 1e-6, "g gram grams");
    define(Family.MASS, 1e-3, "kg kgs kilo");
    define(Family.MASS, 0.1, "dt quintal");
    define(Family.MASS, 1, "t mt tonne tonnes");
    define(Family.MASS, 1e3, "kt");
    define(Family.MASS, 0.45359237e-3, "lb lbs");
    define(Family.VOLUME, 1e-3, "l litre litres liter liters");
    define(Family.VOLUME, 0.1, "hl");
    define(Family.VOLUME, 1, "m3");
    define(Family.VOLUME, 0.158987294928, "bbl barrel barrels");
    define(Family.VOLUME, 158.987294928, "kbbl");
    define(Family.ENERGY_CONTENT, 1, "kj/kg");
    define(Family.ENERGY_CONTENT, 1e3, "mj/kg gj/t");
    define(Family.ENERGY_CONTENT, 4.184, "kcal/kg");
    define(Family.ENERGY_CONTENT, 4184, "mcal/kg");
    Currency.getAvailableCurrencies()
        .forEach(
            currency ->
                UNITS.putIfAbsent(
                    currency.getCurrencyCode().toLowerCase(Locale.ROOT),
                    new Known(Family.CURRENCY, 1)));
  }

  private static final Map<String, String> VAGUE =
      Map.of(
          "ton",
          "t",
          "quintal",
          "100 kg",
          "qq",
          "100 kg",
          "cwt",
          "100 lb",
          "shortton",
          "2000 lb",
          "longton",
          "2240 lb",
          "pound",
          "lb");

  private static final Map<String, String> SIGNS =
      Map.of("$", "usd", "us$", "usd", "€", "eur", "euro", "eur", "£", "gbp", "₹", "inr");
  private static final String MONEY =
      "[kKM]?(?:US|R)?\\p{Sc}|(?i:k?(?:USD|EUR|GBP|CHF|AUD|CAD))|Rs\\.?|kr";
  private static final String KNOWN =
      "(?i:% ?DM|(?:wt ?)?%|‰|ppm|ppb|[mk]?g/kg|k?g/t|[mk]?j/kg|[mk]cal/kg|cSt)|(?:"
          + MONEY
          + ") ?(?:/|per ) ?(?:\\d{1,6} ?)?[\\p{L}³3]+";
  private static final Pattern IN_HEADING =
      Pattern.compile(
          "[(\\[]([^()\\[\\]]*+)[)\\]]|(?:^|[\\s,]+(?:in )?|(?=%))(" + KNOWN + ")(?=$|\\s)");
  private static final Pattern PRICE =
      Pattern.compile("(?:" + MONEY + ")(?!\\p{L}).*|(?:ct|cents?)/.*");
  private static final Pattern WHOLE = Pattern.compile(KNOWN);
  private static final Pattern MULTIPLE =
      Pattern.compile("(\\d{1,3}(?:[,.']\\d{3})*|\\d{1,9})(\\D.*)");
  private static final Pattern PER = Pattern.compile("\\s*(/| per |^per )\\s*");

  private static final Pattern CENTS = Pattern.compile("(?i)ct|cents?|¢");

  private UnitText() {}

  private static void define(Family family, double size, String names) {
    Pattern.compile(" ")
        .splitAsStream(names)
        .forEach(name -> UNITS.put(name, new Known(family, size)));
  }

  /** The unit in a heading; empty if it has none. */
  public static String of(String heading) {
    return IN_HEADING
        .matcher(narrowed(heading))
        .results()
        .map(found -> found.group(found.group(1) == null ? 2 : 1).strip().replaceFirst("^in ", ""))
        .filter(unit -> !unit.matches("(?i)min|max"))
        .findFirst()
        .orElse("");
  }

  public static String without(String heading) {
    return IN_HEADING
        .matcher(narrowed(heading))
        .replaceAll(
            found ->
                found.group(1) != null && found.group(1).matches("(?i)min|max")
                    ? " " + found.group(1)
                    : " ")
        .strip()
        .replaceAll(" {2,}", " ");
  }

  /** What stands above and below the line in a unit such as "EUR/t". Either may be empty. */
  public static List<String> sides(String unit) {
    String[] sides = PER.split(unit, 3);
    return List.of(sides[0], sides.length > 1 ? sides[1] : "");
  }

  public static boolean isPrice(String unit) {
    String above = sides(unit).get(0);
    return PRICE.matcher(unit).matches()
        || (above.equals(above.toUpperCase(Locale.ROOT)) && is(above, Family.CURRENCY));
  }

  /** Whether a whole cell is a unit, as in a row of units below the headings. */
  public static boolean isUnit(String text) {
    String bare = text.replaceAll("^[(\\[]|[)\\]]$", "");
    return bare.length() < text.length() - 1
        || WHOLE.matcher(bare).matches()
        || isPrice(bare)
        || isAmount(bare);
  }

  /** The likeliest size of a unit that differs between countries or trades. */
  public static Optional<String> vague(String unit) {
    return Optional.ofNullable(VAGUE.get(key(unit).replaceFirst("(es|s|[.])$", "")));
  }

  /** Whether what stands in a heading's brackets could be the unit of an amount, known or not. */
  public static boolean mayBeAmount(String unit) {
    return vague(sides(unit).get(0)).isPresent()
        || sides(unit).get(0).matches("\\p{L}[\\p{L}.]{0,14}");
  }

  /** Whether it is a mass or a volume. */
  public static boolean isAmount(String unit) {
    return is(unit, Family.MASS) || is(unit, Family.VOLUME);
  }

  /** Whether it is something in each unit of material, as a level is and no price or amount is. */
  public static boolean isLevel(String unit) {
    return is(unit, Family.CONTENT)
        || (!isPrice(unit) && !sides(unit).get(0).isEmpty() && isAmount(sides(unit).get(1)));
  }

  public static boolean is(String unit, Family family) {
    return known(unit).filter(known -> known.family == family).isPresent();
  }

  /** Whether both are known to be different things, so that they cannot be two spellings of one. */
  public static boolean differ(String one, String other) {
    return Stream.of(one, other).anyMatch(unit -> MULTIPLE.matcher(key(unit)).matches())
        || Stream.of(one, other)
            .allMatch(
                unit ->
                    !unit.equals("$") && (known(unit).isPresent() || isAmount(sides(unit).get(0))));
  }

  /** The unit without a number before it: "kg" for "100 kg". */
  public static String single(String unit) {
    return unit.replaceFirst("^\\d[\\d,.']* ?(?=\\D)", "");
  }

  /** East Asian keyboards type brackets in full width. */
  private static String narrowed(String heading) {
    return heading.replace('（', '(').replace('）', ')').replace('［', '[').replace('］', ']');
  }

  private static String key(String unit) {
    String key =
        Normalizer.normalize(unit, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).replace(" ", "");
    return SIGNS.getOrDefault(key, key);
  }

  private static Optional<Known> known(String unit) {
    return Optional.ofNullable(UNITS.get(key(single(unit))));
  }

  private static double multiple(String unit) {
    Matcher found = MULTIPLE.matcher(key(unit));
    return found.matches() ? Double.parseDouble(found.group(1).replaceAll("\\D", "")) : 1;
  }

  /** How many of one unit make one of another, if that is known. */
  public static OptionalDouble ratio(String of, String per) {
    double multiples = multiple(per) / multiple(of);
    if (key(single(of)).equals(key(single(per)))) {
      return OptionalDouble.of(multiples);
    }
    Known target = known(of).orElse(null);
    Known given = known(per).orElse(null);
    return target != null
            && given != null
            && target.family == given.family
            && given.family != Family.CURRENCY
        ? OptionalDouble.of(multiples * given.size / target.size)
        : OptionalDouble.empty();
  }

  /** As {@link #ratio}, for money: cents are those of the currency beside them. */
  public static OptionalDouble exchange(String of, String per) {
    boolean cents = CENTS.matcher(per).matches();
    return cents != CENTS.matcher(of).matches()
        ? OptionalDouble.of(cents ? 0.01 : 100)
        : ratio(of, per);
  }
}
