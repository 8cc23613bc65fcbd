package poolwright.formats.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import poolwright.network.Part;
import poolwright.network.SizeLimits;
import poolwright.network.Words;

/** The words that the trades use for tables and columns. */
final class Vocabulary {
  /** What a heading says of a flow or of money, whatever kind of item it is over. */
  enum Term {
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
  enum Side {
    MIN,
    MAX,
    NONE
  }

  private static final Map<Part, Pattern> ROLES =
      Map.of(
          Part.SOURCE,
              words(
                  "source|ingredient|raw|rm|material|component|crude|feedstock|blendstock|supply|supplie|supplier|input|ore|mine|oil|stream|availability|additive|scrap|commodit(y|ie)|purchase|rohstoff|rohstoffe|zutaten"),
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
  private static final String MINIMUM = "min|minimum|lower|low|lo|least|floor|ge";
  private static final String MAXIMUM = "max|maximum|upper|high|hi|most|cap|ceiling|le";

  /** Words that add nothing to a heading. */
  private static final String FILLER =
      "at|in|on|of|the|per|unit|total|limit|limits|bound|spec|specs|specification|range|allowed|level|content|daily|weekly|monthly|day|week|month|tonne|ton|t|kg|bbl|litre|liter|eur|usd|gbp";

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
                      "((stock|available|availability|avail|supply|inventory|hand|bestand)( |$))+(quantity|qty|amount|volume|tonnes|tons)?|(quantity|qty|amount|volume|tonnes|tons) (available|stock|hand)"),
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

  private Vocabulary() {}

  private static Pattern words(String alternatives) {
    return Pattern.compile("(?<!\\p{L})(" + alternatives + ")s?(?!\\p{L})");
  }

  /** In small letters and single spaces, with signs as words, and without a unit. */
  static String plain(String text) {
    return UnitText.without(Words.printable(CellText.tidy(text), SizeLimits.NAME_LENGTH))
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("<=?|≤", " le ")
        .replaceAll(">=?|≥", " ge ")
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip();
  }

  /**
   * The kind of item that a title or the heading over the names speaks of. The last such word
   * counts.
   */
  static Optional<Part> role(String text) {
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
  static boolean namesItems(String text) {
    return term(text) == Term.NONE
        && side(text) == Side.NONE
        && plain(text).split(" ").length <= 3
        && (NAME.matcher(plain(text)).find()
            || role(text).filter(part -> part != Part.ARC).isPresent());
  }

  static boolean isFrom(String text) {
    return FROM.matcher(plain(text)).matches();
  }

  static boolean isTo(String text) {
    return TO.matcher(plain(text)).matches();
  }

  /** Whether a heading stands over the names of qualities. */
  static boolean namesQualities(String text) {
    return QUALITY.matcher(plain(text)).matches();
  }

  static Side side(String text) {
    List<String> words = List.of(plain(text).split(" "));
    boolean min = words.stream().anyMatch(word -> word.matches(MINIMUM));
    return min == words.stream().anyMatch(word -> word.matches(MAXIMUM))
        ? Side.NONE
        : min ? Side.MIN : Side.MAX;
  }

  /** What is left of a heading without its side and its filler: a term or a quality, or nothing. */
  static String subject(String text) {
    return Arrays.stream(plain(text).split(" "))
        .filter(word -> !word.matches(MINIMUM + "|" + MAXIMUM + "|" + FILLER))
        .collect(Collectors.joining(" "));
  }

  static boolean isOnlyASide(String text) {
    return side(text) != Side.NONE && subject(text).isEmpty();
  }

  static Term term(String text) {
    String subject = subject(text);
    if (subject.isEmpty()) {
      return side(text) != Side.NONE
          ? Term.AMOUNT
          : UnitText.isPrice(UnitText.of(text)) ? Term.MONEY : Term.NONE;
    }
    return TERMS.entrySet().stream()
        .filter(term -> term.getValue().matcher(subject).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Term.NONE);
  }

  static boolean isMoney(Term term) {
    return term == Term.COST || term == Term.PRICE || term == Term.MONEY;
  }
}
