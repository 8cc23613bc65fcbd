package poolwright.model;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.stream.Stream;

/** The kinds of figure that an instance holds, under their names in the JSON form. */
public enum Field {
  COST("cost", "cost", 0, Measure.UNIT_PRICE),
  PRICE("price", "price", 0, Measure.UNIT_PRICE),
  FIXED_COST("fixedCost", "fixed cost", 0, Measure.MONEY),
  MIN("min", "minimum", 0, Measure.AMOUNT, Side.MINIMUM),
  MAX("max", "maximum", Double.POSITIVE_INFINITY, Measure.AMOUNT, Side.MAXIMUM),
  MIN_SHARE("minShare", "minimum share", 0, Measure.SHARE, Side.MINIMUM),
  MAX_SHARE("maxShare", "maximum share", 1, Measure.SHARE, Side.MAXIMUM),
  QUALITY("quality", "level", Double.NaN, Measure.LEVEL),
  QUALITY_MIN("qualityMin", "minimum", Double.NEGATIVE_INFINITY, Measure.LEVEL, Side.MINIMUM),
  QUALITY_MAX("qualityMax", "maximum", Double.POSITIVE_INFINITY, Measure.LEVEL, Side.MAXIMUM),
  MIN_IF_USED("minIfUsed", "minimum if used", 0, Measure.AMOUNT, Side.MINIMUM),
  MIN_SHARE_IF_USED("minShareIfUsed", "minimum share if used", 0, Measure.SHARE, Side.MINIMUM),
  MAX_INLETS("maxInlets", "most inlets", Double.POSITIVE_INFINITY, Measure.COUNT, Side.MAXIMUM),
  MAX_OUTLETS("maxOutlets", "most outlets", Double.POSITIVE_INFINITY, Measure.COUNT, Side.MAXIMUM),
  MAX_USED(
      "maxUsed", "most connections used", Double.POSITIVE_INFINITY, Measure.COUNT, Side.MAXIMUM),
  REQUIRES("requires", "requires", 0, Measure.NAMES, Side.MINIMUM),
  CHECK_EACH_INLET("checkEachInlet", "check each inlet", 0, Measure.FLAG),
  TARGET("target", "target", Double.NaN, Measure.LEVEL),
  PRICE_ABOVE("priceAbove", "price above", 0, Measure.LEVEL_PRICE),
  PRICE_BELOW("priceBelow", "price below", 0, Measure.LEVEL_PRICE),
  GROUP_FROM("from", "from", 0, Measure.NAMES),
  GROUP_TO("to", "to", 0, Measure.NAMES),
  OVER_ALL_PERIODS("overAllPeriods", "over all periods", 0, Measure.FLAG),
  STOCK_MIN("stockMin", "minimum stock", 0, Measure.AMOUNT, Side.MINIMUM),
  STOCK_MAX("stockMax", "maximum stock", 0, Measure.AMOUNT, Side.MAXIMUM),
  HOLDING_COST("holdingCost", "holding cost", 0, Measure.UNIT_PRICE),
  OPENING("opening", "opening stock", 0, Measure.AMOUNT),
  OPENING_QUALITY("openingQuality", "opening level", Double.NaN, Measure.LEVEL),
  FILL_OR_DRAW("fillOrDraw", "fill or draw", 0, Measure.FLAG, Side.MINIMUM),
  AMOUNT_MIN(
      "amountMin", "minimum amount", Double.NEGATIVE_INFINITY, Measure.CONTENT, Side.MINIMUM),
  AMOUNT_MAX(
      "amountMax", "maximum amount", Double.POSITIVE_INFINITY, Measure.CONTENT, Side.MAXIMUM),
  FORMULA("formula", "formula", 0, Measure.TEXT),
  YIELD("yield", "yield", Double.NaN, Measure.RATIO),
  YIELD_PER("yieldPer", "yield change", Double.NaN, Measure.QUALITY_RATIO),
  FACTOR("factor", "factor", Double.NaN, Measure.QUALITY_RATIO),
  RECOVERY("recovery", "recovery", Double.NaN, Measure.QUALITY_RATIO),
  LOT("lot", "lot", 0, Measure.AMOUNT, Side.MINIMUM),
  TIERS("tiers", "tier", Double.NaN, Measure.UNIT_PRICE),
  TIERS_ON_ALL_UNITS("tiersOnAllUnits", "tiers on all units", 0, Measure.FLAG),
  SPREAD("spread", "spread", 0, Measure.LEVEL),
  CONFIDENCE("confidence", "confidence", 0.5, Measure.CHANCE, Side.MINIMUM),
  FAMILY("family", "family", 0, Measure.TEXT),
  SITE("site", "site", 0, Measure.TEXT),
  CODES("codes", "codes", 0, Measure.NAMES),
  /** The source whose connections a source has, and whose maxima in each blend it shares. */
  USED_LIKE("usedLike", "used like", 0, Measure.TEXT),
  /**
   * The paths of the figures that an item leaves empty though its family has them. In JSON, each is
   * a null.
   */
  NOT_INHERITED("notInherited", "not inherited", 0, Measure.NAMES);

  private static final List<Field> OF_FAMILY =
      Stream.of(Part.SOURCE, Part.PRODUCT, Part.POOL, Part.PROCESS)
          .flatMap(part -> all(part).stream())
          .distinct()
          .toList();

  /** Which way a limit is loosened: a minimum by lowering it, as a rule is by turning it off. */
  private enum Side {
    NONE,
    MINIMUM,
    MAXIMUM
  }

  private final String key;
  private final String label;
  private final double absent;
  private final Measure measure;
  private final Side side;

  Field(String key, String label, double absent, Measure measure) {
    this(key, label, absent, measure, Side.NONE);
  }

  Field(String key, String label, double absent, Measure measure, Side side) {
    this.key = key;
    this.label = label;
    this.absent = absent;
    this.measure = measure;
    this.side = side;
  }

  /** The basic fields of one kind of item, which its table always shows. */
  public static List<Field> of(Part part) {
    return switch (part) {
      case QUALITY, FAMILY -> List.of();
      case SOURCE -> List.of(COST, MIN, MAX, QUALITY);
      case POOL -> List.of(MIN, MAX);
      case PROCESS -> List.of(COST, MIN, MAX);
      case YIELD -> List.of(YIELD);
      case PRODUCT -> List.of(PRICE, MIN, MAX, QUALITY_MIN, QUALITY_MAX);
      case ARC -> List.of(COST, FIXED_COST, MIN, MAX, MIN_SHARE, MAX_SHARE);
      case GROUP -> List.of(GROUP_FROM, GROUP_TO, MIN, MAX, MIN_SHARE, MAX_SHARE);
    };
  }

  /** The plant rules of one kind of item, which its table shows once they are used. */
  public static List<Field> rules(Part part) {
    return switch (part) {
      case QUALITY -> List.of();
      case FAMILY -> OF_FAMILY.stream().filter(field -> !field.isLineage()).toList();
      case SOURCE ->
          List.of(
              FIXED_COST,
              MIN_IF_USED,
              MAX_INLETS,
              MAX_OUTLETS,
              LOT,
              TIERS,
              TIERS_ON_ALL_UNITS,
              SPREAD);
      case POOL ->
          List.of(
              FIXED_COST,
              MIN_IF_USED,
              MAX_INLETS,
              MAX_OUTLETS,
              STOCK_MIN,
              STOCK_MAX,
              HOLDING_COST,
              OPENING,
              FILL_OR_DRAW,
              CHECK_EACH_INLET,
              OPENING_QUALITY,
              QUALITY_MIN,
              QUALITY_MAX,
              AMOUNT_MIN,
              AMOUNT_MAX,
              LOT,
              CONFIDENCE);
      case PRODUCT ->
          List.of(
              FIXED_COST,
              MIN_IF_USED,
              MAX_INLETS,
              MAX_OUTLETS,
              CHECK_EACH_INLET,
              TARGET,
              PRICE_ABOVE,
              PRICE_BELOW,
              AMOUNT_MIN,
              AMOUNT_MAX,
              LOT,
              TIERS,
              TIERS_ON_ALL_UNITS,
              CONFIDENCE);
      case PROCESS ->
          List.of(
              FIXED_COST,
              MIN_IF_USED,
              MAX_INLETS,
              MAX_OUTLETS,
              CHECK_EACH_INLET,
              QUALITY_MIN,
              QUALITY_MAX,
              AMOUNT_MIN,
              AMOUNT_MAX,
              LOT,
              TIERS,
              TIERS_ON_ALL_UNITS);
      case YIELD -> List.of(QUALITY, FACTOR, RECOVERY, YIELD_PER);
      case ARC -> List.of(MIN_IF_USED, MIN_SHARE_IF_USED, REQUIRES, LOT);
      case GROUP -> List.of(MAX_USED, OVER_ALL_PERIODS, FORMULA);
    };
  }

  /** Its position among the basic fields of a kind of item. A rule comes after them all. */
  int rank(Part part) {
    int position = of(part).indexOf(this);
    return position < 0 ? Integer.MAX_VALUE : position;
  }

  /** The fields that place one kind of item among the families. Only a stated item has them. */
  public static List<Field> lineage(Part part) {
    if (part == Part.SOURCE) {
      return List.of(FAMILY, SITE, CODES, USED_LIKE, NOT_INHERITED);
    }
    return part.isNamed()
        ? List.of(FAMILY, SITE, CODES, NOT_INHERITED)
        : part == Part.ARC ? List.of(NOT_INHERITED) : List.of();
  }

  /** The basic fields, then the rules, then the lineage. */
  public static List<Field> all(Part part) {
    return Stream.of(of(part), rules(part), lineage(part)).flatMap(List::stream).toList();
  }

  public boolean isLineage() {
    return this == FAMILY
        || this == SITE
        || this == CODES
        || this == USED_LIKE
        || this == NOT_INHERITED;
  }

  @JsonValue
  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  /** The value that the field has when a file leaves it out; NaN if it then has none. */
  public double absent() {
    return absent;
  }

  /**
   * The value that takes the field out of an item. A group's formula can be negative, so there a
   * minimum of 0 is a limit like any other.
   */
  public double absentOn(Part part) {
    return this == MIN && part == Part.GROUP ? Double.NEGATIVE_INFINITY : absent;
  }

  /** The value at which a limit rules nothing out. */
  public double loosest() {
    return this == STOCK_MAX ? Double.POSITIVE_INFINITY : absent;
  }

  public Measure measure() {
    return measure;
  }

  public boolean perQuality() {
    return measure == Measure.LEVEL
        || measure == Measure.LEVEL_PRICE
        || measure == Measure.CONTENT
        || measure == Measure.QUALITY_RATIO
        || measure == Measure.CHANCE;
  }

  /**
   * Whether an item has several of its numbers: by quality, or by the amount at which a tier
   * starts.
   */
  public boolean isKeyed() {
    return perQuality() || this == TIERS;
  }

  /** Whether it is a level that a material has, and so exists for plain qualities only. */
  public boolean isAssay() {
    return this == QUALITY || this == OPENING_QUALITY;
  }

  /** Whether it exists for plain qualities only, and not for derived ones. */
  public boolean isPlain() {
    return isAssay() || measure == Measure.QUALITY_RATIO || this == SPREAD || this == CONFIDENCE;
  }

  /** Whether it is a number, and not a yes, a text or a list of names. */
  public boolean isNumber() {
    return measure != Measure.FLAG && !isWords();
  }

  /** Whether it is a text or a list of names, which its slots hold. */
  public boolean isWords() {
    return measure == Measure.NAMES || measure == Measure.TEXT;
  }

  /** Whether it may have a value of its own in each period. */
  public boolean perPeriod() {
    return isNumber() && this != OPENING && this != OPENING_QUALITY;
  }

  public boolean isMinimum() {
    return side == Side.MINIMUM;
  }

  public boolean isLimit() {
    return side != Side.NONE;
  }

  public boolean isMoney() {
    return measure == Measure.MONEY
        || measure == Measure.UNIT_PRICE
        || measure == Measure.LEVEL_PRICE;
  }

  /**
   * Whether it can mean anything for a kind of item. A source has no inlets, nor a product outlets.
   */
  public boolean suits(Part part) {
    return all(part).contains(this)
        && !(this == MAX_INLETS && part == Part.SOURCE)
        && !(this == MAX_OUTLETS && part == Part.PRODUCT);
  }
}
