package poolwright.model.validate;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Law;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.formula.Formula;
import poolwright.model.text.Words;

/** Finds the faults in the numbers of one entry at a time. */
final class FigureValidator {
  /** Each minimum, with the maximum that it may not pass. */
  private static final Map<Field, Field> MAXIMA =
      Map.of(
          Field.MIN,
          Field.MAX,
          Field.MIN_SHARE,
          Field.MAX_SHARE,
          Field.QUALITY_MIN,
          Field.QUALITY_MAX,
          Field.STOCK_MIN,
          Field.STOCK_MAX,
          Field.AMOUNT_MIN,
          Field.AMOUNT_MAX);

  private final Instance instance;
  private final PlantValidator qualities;
  private final Set<String> periods;
  private final Map<String, String> weighted = new HashMap<>();
  private final Map<Part, List<Field>> fields = new EnumMap<>(Part.class);

  private final TermValidator terms;
  private @Nullable LevelReaders readers;

  FigureValidator(Instance instance, PlantValidator qualities) {
    this.instance = instance;
    this.qualities = qualities;

    terms = new TermValidator(instance);
    periods = Set.copyOf(instance.periods());
    instance.blending().forEach((quality, law) -> weighted.put(law.weightedBy(), quality));
  }

  /** Looks at each figure by itself. */
  void checkEach(PlacedItem item) {
    item.entry()
        .values()
        .forEach(
            (slot, value) ->
                fault(item.entry(), slot, value).ifPresent(message -> item.fault(slot, message)));
  }

  void check(PlacedItem item) {
    Item entry = item.entry();
    checkEach(item);
    for (Slot slot : entry.values().keySet().stream().map(Slot::column).distinct().toList()) {
      Field max = MAXIMA.get(slot.field());
      if (max != null) {
        ordered(item, slot, new Slot(max, slot.quality()));
      }
      if (slot.field().measure() == Measure.LEVEL_PRICE) {
        prices(item, slot);
      }
    }
    terms.check(item);
    if (entry.part() == Part.SOURCE) {
      assay(item, Field.QUALITY, "'" + entry.id() + "'");
    }
    if (entry.get(Field.OPENING) > 0) {
      assay(item, Field.OPENING_QUALITY, "the opening stock of '" + entry.id() + "'");
    }
  }

  private Optional<String> fault(Item entry, Slot slot, double value) {
    Field field = slot.field();
    if (!fields.computeIfAbsent(entry.part(), Field::all).contains(field)) {
      // A reader leaves NaN where it has said this already.
      return when(!Double.isNaN(value), "this kind of item has no " + field.label());
    }
    if (!slot.period().isEmpty() && !periods.contains(slot.period())) {
      return Optional.of("there is no such period" + Words.suggestion(slot.period(), periods));
    }
    if (!slot.period().isEmpty() && !field.perPeriod()) {
      return Optional.of("the " + field.label() + " cannot vary by period");
    }
    Measure measure = field.measure();
    if (value < 0
        && !field.perQuality()
        && measure != Measure.UNIT_PRICE
        && measure != Measure.RATIO
        && entry.formula().isEmpty()) {
      return Optional.of(field.key() + " cannot be negative, but is " + Words.number(value));
    }
    if (Math.abs(value) > SizeLimits.MAGNITUDE) {
      return Optional.of(
          value
              + " is too large: numbers go up to 1e15, and "
              + (field == Field.STOCK_MAX
                  ? "a tank needs a size"
                  : "a limit that is left out means no limit"));
    }
    if (field == Field.SPREAD || field == Field.CONFIDENCE) {
      return qualities.unknown(slot.quality(), false).or(() -> terms.uncertain(slot, value));
    }
    return switch (measure) {
      case SHARE ->
          value > 1
              ? Optional.of("a share is a fraction from 0 to 1, not " + Words.figure(value))
              : Optional.empty();
      case COUNT ->
          when(
              value % 1 > 0,
              "a number of connections is a whole number, not " + Words.figure(value));
      case FLAG ->
          when(
              value > 0 && value != 1, "this is 1 for yes or 0 for no, not " + Words.figure(value));
      case LEVEL, LEVEL_PRICE ->
          qualities.unknown(slot.quality(), !field.isAssay()).or(() -> level(entry, slot, value));
      case QUALITY_RATIO -> qualities.unknown(slot.quality(), false);
      case CONTENT -> qualities.unknown(slot.quality(), true).or(() -> amount(slot.quality()));
      default -> Optional.empty();
    };
  }

  private Optional<String> level(Item entry, Slot slot, double value) {
    String quality = slot.quality();
    Formula formula = qualities.formulas.get(quality);
    if (slot.field() == Field.TARGET) {
      return when(
          instance.blending().containsKey(quality) || (formula != null && !formula.addsUp()),
          "a price cannot follow '"
              + quality
              + "', which "
              + (formula == null ? "has a blending law" : kind(formula)));
    }
    if (slot.field().isAssay()
        && value < 0
        && weighted.containsKey(quality)
        && Double.isNaN(entry.get(new Slot(Field.FACTOR, quality, slot.period())))) {
      return Optional.of(
          "'" + quality + "' weights '" + weighted.get(quality) + "', so it cannot be negative");
    }
    return slot.field().isMoney() ? Optional.empty() : instance.law(quality).domainFault(value);
  }

  private Optional<String> amount(String quality) {
    Formula formula = qualities.formulas.get(quality);
    return when(
        instance.law(quality).index() != Law.Index.LINEAR || (formula != null && !formula.addsUp()),
        "'"
            + quality
            + "' "
            + (formula == null ? "blends by an index" : kind(formula))
            + ", so it does not add up to an amount; limit its level instead");
  }

  private static String kind(Formula formula) {
    return formula.isRatio() ? "is a ratio" : "has a curved formula";
  }

  private static Optional<String> when(boolean wrong, String message) {
    return wrong ? Optional.of(message) : Optional.empty();
  }

  private void ordered(PlacedItem item, Slot minimum, Slot maximum) {
    for (String period : item.periods(instance.periods(), minimum, maximum)) {
      double min = item.entry().get(minimum.in(period));
      double max = item.entry().get(maximum.in(period));
      if (min > max
          && (max >= 0 || minimum.field().perQuality() || !item.entry().formula().isEmpty())) {
        item.fault(
            item.nearer(minimum, maximum).in(period),
            "the minimum "
                + Words.figure(min)
                + " is above the maximum "
                + Words.figure(max)
                + (max == 0 && maximum.field() == Field.STOCK_MAX
                    ? "; a pool keeps no stock unless it has a stockMax"
                    : ""));
      }
    }
  }

  /** A price that rose on both sides of its target would pay for the worst blend of all. */
  private void prices(PlacedItem item, Slot price) {
    Item entry = item.entry();
    Slot target = new Slot(Field.TARGET, price.quality());
    Slot other =
        new Slot(
            price.field() == Field.PRICE_ABOVE ? Field.PRICE_BELOW : Field.PRICE_ABOVE,
            price.quality());
    for (String period : item.periods(instance.periods(), price, other, target)) {
      double own = entry.get(price.in(period));
      double opposite = entry.get(other.in(period));
      if (own != 0 && !entry.in(period).values().containsKey(target)) {
        item.fault(
            price.in(period),
            "a price that follows '" + price.quality() + "' needs a target for it");
      } else if (own + opposite > 0
          && (own > opposite || (own == opposite && price.field() == Field.PRICE_ABOVE))) {
        item.fault(
            price.in(period),
            "the prices above and below the target add up to "
                + Words.number(own + opposite)
                + ", and must add up to 0 or less: a bonus on one side needs a penalty at least as large on the other");
      }
    }
  }

  /** A material has every level that is read, and makes no denominator negative. */
  private void assay(PlacedItem item, Field field, String material) {
    Set<String> reported = new HashSet<>();
    for (String period :
        item.entry().varies() && field.perPeriod() ? instance.horizon() : List.of("")) {
      Item entry = item.entry().in(period);
      double[] levels = new double[instance.qualities().size()];
      for (int k = 0; k < levels.length; k++) {
        Slot slot = new Slot(field, instance.qualities().get(k));
        levels[k] = entry.get(slot);
        if (!entry.values().containsKey(slot) && reported.add(slot.quality())) {
          reader(entry, slot.quality())
              .ifPresent(
                  reader ->
                      item.fault(
                          item.entry().varies(slot) ? slot.in(period) : slot,
                          material
                              + " has no level for '"
                              + slot.quality()
                              + "', which the "
                              + reader.label()
                              + " needs"
                              + (instance.processes().isEmpty()
                                  ? ""
                                  : ". Give it here, or fix it in a row of yields on the way")));
        }
      }
      qualities.formulas.forEach(
          (name, formula) -> {
            if (formula.denominator(levels) < 0 && reported.add(name)) {
              item.fault(
                  field.key(),
                  material
                      + " makes the denominator of '"
                      + name
                      + "' negative ("
                      + Words.number(formula.denominator(levels))
                      + ")"
                      + Words.during(period)
                      + ", and a ratio can be limited only where it never is");
            }
          });
    }
  }

  private Optional<Figure> reader(Item material, String quality) {
    if (readers == null) {
      readers = new LevelReaders(instance, qualities.formulas);
    }
    return readers.of(material.id(), quality);
  }
}
