package poolwright.formats.table;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Units as people write them in headings and cells. */
final class UnitText {
  /** The unit of a cell that a spreadsheet shows as a percentage, and stores as a fraction. */
  static final String FRACTION = "fraction";

  private static final Map<String, Double> CONTENTS =
      Map.ofEntries(
          Map.entry("%", 1e-2),
          Map.entry("wt%", 1e-2),
          Map.entry("%wt", 1e-2),
          Map.entry("%m/m", 1e-2),
          Map.entry("%w/w", 1e-2),
          Map.entry("percent", 1e-2),
          Map.entry("pct", 1e-2),
          Map.entry("g/100g", 1e-2),
          Map.entry("g/kg", 1e-3),
          Map.entry("kg/t", 1e-3),
          Map.entry("‰", 1e-3),
          Map.entry("ppm", 1e-6),
          Map.entry("ppmw", 1e-6),
          Map.entry("wppm", 1e-6),
          Map.entry("mg/kg", 1e-6),
          Map.entry("g/t", 1e-6),
          Map.entry("ppb", 1e-9),
          Map.entry(FRACTION, 1.0));
  private static final Map<String, Double> MASSES =
      Map.of(
          "g",
          1e-6,
          "kg",
          1e-3,
          "t",
          1.0,
          "tonne",
          1.0,
          "tonnes",
          1.0,
          "kt",
          1e3,
          "lb",
          0.45359237e-3,
          "lbs",
          0.45359237e-3);
  private static final Map<String, Double> VOLUMES =
      Map.of(
          "l",
          1e-3,
          "litre",
          1e-3,
          "litres",
          1e-3,
          "liter",
          1e-3,
          "liters",
          1e-3,
          "hl",
          0.1,
          "m3",
          1.0,
          "bbl",
          0.158987294928,
          "kbbl",
          158.987294928);
  private static final Map<String, String> CURRENCIES =
      Map.of("$", "usd", "us$", "usd", "€", "eur", "euro", "eur", "£", "gbp");

  private static final String MONEY = "[kKM]?(?:US)?\\p{Sc}|(?i:k?(?:USD|EUR|GBP|CHF|AUD|CAD))";
  private static final String KNOWN =
      "(?i:(?:wt ?)?%|‰|ppm|ppb|[mk]?g/kg|k?g/t|[mk]?j/kg|kcal/kg|cSt)|(?:"
          + MONEY
          + ") ?(?:/|per ) ?[\\p{L}³3]+";
  private static final Pattern IN_HEADING =
      Pattern.compile(
          "[(\\[]([^()\\[\\]]*+)[)\\]]|(?:^|[\\s,]+(?:in )?|(?=%))(" + KNOWN + ")(?=$|\\s)");
  private static final Pattern PRICE = Pattern.compile("(?:" + MONEY + ").*");

  private UnitText() {}

  /** The unit in a heading; empty if it has none. */
  static String of(String heading) {
    return IN_HEADING
        .matcher(narrowed(heading))
        .results()
        .map(found -> found.group(found.group(1) == null ? 2 : 1).strip().replaceFirst("^in ", ""))
        .filter(unit -> !unit.matches("(?i)min|max"))
        .findFirst()
        .orElse("");
  }

  static String without(String heading) {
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

  static boolean isPrice(String unit) {
    return PRICE.matcher(unit).matches();
  }

  /** Whether a whole cell is a unit, as in a row of units below the headings. */
  static boolean isUnit(String text) {
    String bare = text.replaceAll("^[(\\[]|[)\\]]$", "");
    return bare.length() < text.length() - 1
        || bare.matches(KNOWN)
        || isPrice(bare)
        || Stream.of(MASSES, VOLUMES).anyMatch(family -> family.containsKey(key(bare)));
  }

  /** East Asian keyboards type brackets in full width. */
  private static String narrowed(String heading) {
    return heading.replace('（', '(').replace('）', ')').replace('［', '[').replace('］', ']');
  }

  private static String key(String unit) {
    String key =
        Normalizer.normalize(unit, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).replace(" ", "");
    return CURRENCIES.getOrDefault(key, key);
  }

  /** How many of one unit make one of another, if that is known. */
  static OptionalDouble ratio(String of, String per) {
    if (key(of).equals(key(per))) {
      return OptionalDouble.of(1);
    }
    return Stream.of(CONTENTS, MASSES, VOLUMES)
        .filter(family -> family.containsKey(key(of)) && family.containsKey(key(per)))
        .mapToDouble(
            family -> requireNonNull(family.get(key(per))) / requireNonNull(family.get(key(of))))
        .findFirst();
  }
}
