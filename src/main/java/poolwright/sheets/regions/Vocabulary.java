package poolwright.sheets.regions;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Part;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.UnitText;

/** The words that the trades use for tables and columns. */
public final class Vocabulary {
  /** What a heading says of a flow or of money, whatever kind of item it is over. */
  public enum Term {
    COST,
    PRICE,
    MONEY,
    SUPPLY,
    CAPACITY,
    DEMAND,
    ORDER,
    AMOUNT,
    SHARE,
    NONE
  }

  /** Which side of a range a heading or a cell gives. */
  public enum Side {
    MIN,
    MAX,
    NONE;

    public String word() {
      return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
    }
  }

  private static final Map<Part, Pattern> ROLES =
      Map.of(
          Part.SOURCE,
              words(
                  "source|ingredient|raw|rm|material|component|crude|feedstock|blendstock|supply|supplie|supplier|input|ore|mine|oil|stream|availability|additive|scrap|commodit(y|ie)|purchase|food|ingrediente|alimento|insumo|rohstoff|rohstoffe|zutaten"),
          Part.POOL,
              words(
                  "pool|tank|silo|bin|stockpile|premix|premixe|intermediate|blender|vat|storage|mixer"),
          Part.PRODUCT,
              words(
                  "product|grade|blend|order|demand|output|fuel|ration|diet|recipe|formula|formulation|customer|sale|market|finished|produkt|produkte"),
          Part.ARC,
              words(
                  "arc|connection|link|route|routing|pipe|pipeline|piping|line|lane|edge|flow|network|topology|transfer|connectivity"));

  private static final Pattern NAME = words("name|id|item|code|feed|sample|description");
  private static final Pattern FROM =
      Pattern.compile("from( \\w+)?|source|origin|supplier|start|upstream|von");
  private static final Pattern TO =
      Pattern.compile("(in)?to( \\w+)?|destination|dest|target|end|downstream|nach");
  private static final Pattern QUALITY =
      Pattern.compile(
          "quality|qualities|property|properties|nutrients?|parameters?|attributes?|characteristics?|elements?|analytes?|spec(ification)?s?");
  private static final Pattern MINIMUM =
      Pattern.compile(
          "[a-z]?min|mín|m[ií]nim\\p{L}{1,3}|мин|минимум|下限|最小值?|最低|최소|lower|low|lo|least|floor|ge");
  private static final Pattern MAXIMUM =
      Pattern.compile(
          "[a-z]?max|máx|maks|m[aá](x|ks|ss)im\\p{L}{1,3}|макс|максимум|上限|最大值?|最高|최대|upper|high|hi|most|cap|ceiling|le");

  /** Words that add nothing to a heading. */
  private static final Pattern FILLER =
      Pattern.compile(
          "at|in|on|of|the|per|unit|total|limit|limits|bounds?|spec|specs|specification|range|allow(?:ed|able)|level|content|daily|weekly|monthly|day|week|month|tonne|ton|t|kg|bbl|litre|liter|eur|usd|gbp");

  private static final Map<Term, Pattern> TERMS =
      new EnumMap<>(
          Map.of(
              Term.COST,
                  Pattern.compile(
                      "((purchase|purchasing|buy|buying|delivered|material|ingredient|raw|input|supplier|procurement) )+(price|cost)s?|costs?|kosten|einkaufspreis"),
              Term.PRICE,
                  Pattern.compile(
                      "((selling|sales?|sell|product) )+(price|value)s?|revenue|netback|verkaufspreis"),
              Term.MONEY,
                  Pattern.compile("((market|list|spot|current|contract) )?prices?|value|preis"),
              Term.SUPPLY,
                  Pattern.compile(
                      "((stock|available|availability|avail|supply|inventory|hand|bestand)( |$))+(quantity|qty|amount|volume|tonnes|tons)?|(quantity|qty|amount|volume|tonnes|tons|tonnage) (available|stock|hand)"),
              Term.CAPACITY, Pattern.compile("((tank|pool|silo|bin) )?(capacity|size|throughput)"),
              Term.DEMAND,
                  Pattern.compile(
                      "((market|customer) )?(demand|sales|forecast)( quantity| volume)?"),
              Term.ORDER,
                  Pattern.compile(
                      "((batch|order|orders|ordered|required|requirement|make|produce)( |$))+(size|quantity|qty|amount|volume|weight|tonnes|tons)?|(quantity|qty|amount|volume|tonnes|tons) (ordered|required)"),
              Term.AMOUNT,
                  Pattern.compile(
                      "quantity|qty|amount|volume|tonnes|tons|tonnage|flow|use|usage|production|purchase|take|offtake|output"),
              Term.SHARE,
                  Pattern.compile(
                      "(inclusion|incl|share|proportion|fraction|percent|percentage)( rate)?")));

  private static final Pattern MONEY_WORD =
      words(
          "(?:cost|price)(?:e|o)?|precio|prix|preis|pre[cç]o|custo|co[uû]t|kosten|prezzo|prijs|pris|cena|harga|biaya|fiyat|maliyet|цена|стоимость|单价|价格|成本|単価|価格|가격");
  private static final Pattern SELLING_WORD = words("selling|sale|sell|revenue");
  private static final Pattern LIMITS =
      Pattern.compile("(?:\\w+ )?(?:spec(?:ification)?|limit|requirement|need|target)s?|required");
  private static final Pattern TIME =
      Pattern.compile("period|day|weekday|week|month|quarter|shift");
  private static final Pattern TIME_OF_ORDER =
      Pattern.compile(
          "((load|loading|delivery|due|arrival|ship|shipping|sailing) )?(day|date|week|month)|eta|laycan");
  private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})");

  /** Each heading is asked about many times. */
  private static final Map<String, String> PLAIN = new ConcurrentHashMap<>();

  private static final int MAX_REMEMBERED = 2000;

  private Vocabulary() {}

  private static Pattern words(String alternatives) {
    return Pattern.compile("(?<!\\p{L})(" + alternatives + ")s?(?!\\p{L})");
  }

  /** In small letters and single spaces, with signs as words, and without a unit. */
  public static String plain(String text) {
    if (PLAIN.size() > MAX_REMEMBERED) {
      PLAIN.clear();
    }
    return text.length() > SizeLimits.NAME_LENGTH
        ? simplified(text)
        : PLAIN.computeIfAbsent(text, Vocabulary::simplified);
  }

  private static String simplified(String text) {
    String bare = UnitText.without(Words.printable(CellText.tidy(text), SizeLimits.NAME_LENGTH));
    String signed =
        HUMP.matcher(bare)
            .replaceAll(" ")
            .toLowerCase(Locale.ROOT)
            .replace("<", " le ")
            .replace("≤", " le ")
            .replace(">", " ge ")
            .replace("≥", " ge ");
    String plain = NOT_A_WORD.matcher(signed).replaceAll(" ").strip();
    // Beside other words, "lb" is a pound.
    return plain.equals("lb") ? "lower" : plain.equals("ub") ? "upper" : plain;
  }

  /**
   * The kind of item that a title or the heading over the names speaks of. The last such word
   * counts.
   */
  public static Optional<Part> role(String text) {
    String plain = plain(text);
    return Part.tables().stream()
        .flatMap(
            part ->
                requireNonNull(ROLES.get(part))
                    .matcher(plain)
                    .results()
                    .map(found -> Map.entry(part, found.start())))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** Whether a heading could stand over the items' names. */
  public static boolean namesItems(String text) {
    return term(text) == Term.NONE
        && side(text) == Side.NONE
        && plain(text).split(" ").length <= 3
        && (NAME.matcher(plain(text)).find()
            || role(text).filter(part -> part != Part.ARC).isPresent());
  }

  /** Whether a text is one word for a kind of node, such as "Tanks". */
  public static boolean isKind(String text) {
    return !plain(text).contains(" ") && role(text).filter(part -> part != Part.ARC).isPresent();
  }

  /**
   * Whether a heading could stand over the period of each row. Beside a material, a date is mostly
   * that of a sample or a quote.
   */
  public static boolean namesPeriods(Part part, String text) {
    return TIME.matcher(plain(text)).matches()
        || (part == Part.PRODUCT && TIME_OF_ORDER.matcher(plain(text)).matches());
  }

  /** Whether a heading stands over sites. */
  public static boolean isSite(String text) {
    return plain(text)
        .matches(
            "(site|plant|mill|factory|works|location|werk|standort|usine|planta)( name| code)?");
  }

  /** Whether a heading could stand over article numbers. */
  public static boolean isCode(String text) {
    return plain(text)
        .matches(
            "(.* )?(codes?|sku)|(material|article|item|art|artikel|product|erp|sap) ?(no|nr|number|nummer|id)?");
  }

  public static boolean isFrom(String text) {
    return FROM.matcher(plain(text)).matches();
  }

  public static boolean isTo(String text) {
    return TO.matcher(plain(text)).matches();
  }

  /** Whether a heading stands over the names of qualities. */
  public static boolean namesQualities(String text) {
    return QUALITY.matcher(plain(text)).matches();
  }

  private static Stream<String> tokens(String text) {
    return Arrays.stream(
        plain(text).replaceFirst("^must (take|buy|use)\\b", "min take").split(" ", -1));
  }

  public static Side side(String text) {
    List<String> words = tokens(text).toList();
    boolean min = words.stream().anyMatch(MINIMUM.asMatchPredicate());
    return min == words.stream().anyMatch(MAXIMUM.asMatchPredicate())
        ? Side.NONE
        : min ? Side.MIN : Side.MAX;
  }

  /** What is left of a heading without its side and its filler: a term or a quality, or nothing. */
  public static String subject(String text) {
    return tokens(text)
        .filter(
            MINIMUM
                .asMatchPredicate()
                .or(MAXIMUM.asMatchPredicate())
                .or(FILLER.asMatchPredicate())
                .negate())
        .collect(Collectors.joining(" "));
  }

  public static String withoutSide(String text) {
    return Arrays.stream(UnitText.without(text).split("[\\s_]+", -1))
        .filter(word -> side(word) == Side.NONE)
        .collect(Collectors.joining(" "));
  }

  /**
   * What stands before a last word that is a side, as "High energy" does in "High energy Min".
   * Empty if there is none.
   */
  public static String beforeSide(String text) {
    String bare = UnitText.without(text);
    int space = bare.lastIndexOf(' ');
    return space > 0 && isOnlyASide(bare.substring(space + 1)) ? bare.substring(0, space) : "";
  }

  public static boolean isOnlyASide(String text) {
    return side(text) != Side.NONE && subject(text).isEmpty();
  }

  /** Whether a label announces limits without saying on which side. */
  public static boolean namesLimits(String text) {
    return LIMITS.matcher(plain(text)).matches();
  }

  public static boolean isTotal(String text) {
    return plain(text).matches("(grand |sub ?)?totals?|sum");
  }

  /** The term that a heading is, with nothing else in it. */
  public static Term exactTerm(String text) {
    String subject = subject(text);
    if (subject.isEmpty()) {
      return side(text) != Side.NONE
          ? Term.AMOUNT
          : UnitText.isPrice(UnitText.of(text))
              ? Term.MONEY
              : plain(text).matches("kg|tonne|ton|litre|liter|bbl") ? Term.AMOUNT : Term.NONE;
    }
    // Mg is far more often magnesium than a milligram.
    String unitless =
        Arrays.stream(subject.split(" ", -1))
            .filter(
                word ->
                    word.equals("mg")
                        || !(UnitText.isAmount(word) || UnitText.vague(word).isPresent()))
            .collect(Collectors.joining(" "));
    return TERMS.entrySet().stream()
        .filter(
            term ->
                term.getValue().matcher(subject).matches()
                    || term.getValue().matcher(unitless).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Term.NONE);
  }

  /** The same, or money where one of its words or its unit is that of a price. */
  public static Term term(String text) {
    Term exact = exactTerm(text);
    if (exact != Term.NONE
        || !(MONEY_WORD.matcher(plain(text)).find() || UnitText.isPrice(UnitText.of(text)))) {
      return exact;
    }
    return SELLING_WORD.matcher(plain(text)).find()
        ? Term.PRICE
        : plain(text).matches(".*(cost|buy|purchas).*") ? Term.COST : Term.MONEY;
  }

  public static boolean isMoney(Term term) {
    return term == Term.COST || term == Term.PRICE || term == Term.MONEY;
  }
}
