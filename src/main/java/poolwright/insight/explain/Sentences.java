package poolwright.insight.explain;

import static java.util.Objects.requireNonNullElse;

import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.check.Miss;
import poolwright.model.text.Words;

/**
 * An instance's limits in a planner's words, such as "Cereals may be at most 60% of Grower feed".
 */
public final class Sentences {
  private final Families items;
  private final Units units;

  public Sentences(Instance instance) {
    items = new Families(instance);
    units = instance.units();
  }

  /** The sentence for one of the instance's {@link Field#isLimit limits}, with no full stop. */
  public String of(Figure limit) {
    Item entry = items.item(limit.key());
    Slot slot = limit.slot();
    double value = entry.get(slot);
    String bound = slot.field().isMinimum() ? " must be at least " : " may be at most ";
    String amount = bound + Units.beside(Words.figure(value), unit(limit));
    String share =
        bound
            + Words.figure(100 * value)
            + "% of "
            + (limit.group()
                ? Words.list(
                    requireNonNullElse(items.lineage().stated(entry.key()), entry)
                        .names(Field.GROUP_TO),
                    4)
                : name(entry.to()));
    double confidence = entry.get(new Slot(Field.CONFIDENCE, slot.quality(), slot.period()));
    String sentence =
        switch (slot.field()) {
          case MIN, MAX -> subject(entry) + amount;
          case MIN_IF_USED -> subject(entry) + amount + ", if there is any";
          case MIN_SHARE, MAX_SHARE -> name(entry) + share;
          case MIN_SHARE_IF_USED -> name(entry) + share + ", if there is any";
          case STOCK_MIN, STOCK_MAX -> "The closing stock of " + name(entry) + amount;
          case QUALITY_MIN, QUALITY_MAX ->
              "The "
                  + quality(slot)
                  + " of "
                  + (entry.has(Field.CHECK_EACH_INLET)
                      ? "each stream into "
                      : entry.part() == Part.PROCESS ? "the feed of " : "")
                  + name(entry)
                  + amount
                  + (confidence > Field.CONFIDENCE.absent()
                      ? ", with " + chance(confidence) + " confidence"
                      : "");
          case LOT ->
              subject(entry)
                  + " comes in whole lots of "
                  + Units.beside(Words.figure(value), unit(limit));
          case CONFIDENCE ->
              "Each limit on the "
                  + quality(slot)
                  + " of "
                  + name(entry)
                  + " must hold "
                  + chance(value)
                  + " of the time";
          case AMOUNT_MIN, AMOUNT_MAX ->
              "The amount of " + quality(slot) + " that enters " + name(entry) + amount;
          case MAX_INLETS -> name(entry) + " may use at most " + Words.count((long) value, "inlet");
          case MAX_OUTLETS ->
              name(entry) + " may use at most " + Words.count((long) value, "outlet");
          case MAX_USED ->
              name(entry) + " may use at most " + Words.count((long) value, "connection");
          case REQUIRES ->
              name(entry)
                  + " may go into "
                  + name(entry.to())
                  + " only together with "
                  + slot.quality();
          case FILL_OR_DRAW -> name(entry) + " may not fill and draw in the same period";
          default -> throw new IllegalArgumentException("the " + limit.label() + " is no limit");
        };
    ItemKey origin = items.origin(limit).key();
    return (isNumber(entry.id()) ? Words.capitalised(sentence) : sentence)
        + (entry.has(Field.OVER_ALL_PERIODS) ? " over all periods" : Words.during(slot.period()))
        + (!origin.equals(limit.key())
            ? " (from " + origin.label() + ")"
            : items.isShared(origin) ? ", for each member" : "");
  }

  private String name(Item item) {
    return item.part() == Part.GROUP ? item.id() : name(item.id());
  }

  /** A name that is only a number would be read as a figure, so its kind stands before it. */
  private String name(String node) {
    Item item = isNumber(node) ? items.find(new ItemKey.Node(node)) : null;
    return item == null ? node : item.part().singular() + " " + node;
  }

  private static String quality(Slot slot) {
    return isNumber(slot.quality()) ? "quality " + slot.quality() : slot.quality();
  }

  private static boolean isNumber(String name) {
    return !name.isEmpty() && name.chars().allMatch(Character::isDigit);
  }

  private static String chance(double value) {
    return Words.figure(100 * value) + "%";
  }

  /** A missed limit, with how far the plan is from it. */
  public String of(Miss miss) {
    Figure limit = miss.limit();
    if (limit == null || Double.isNaN(miss.actual())) {
      return Words.capitalised(miss.text()) + Words.during(miss.period());
    }
    boolean share = limit.slot().field().measure() == Measure.SHARE;
    double scale = share ? 100 : 1;
    String actual = Words.apart(scale * miss.actual(), scale * miss.allowed());
    return of(limit)
        + (hasMargin(limit) ? ", but with the safety margin for that it counts as " : ", but is ")
        + (share ? actual + "%" : Units.beside(actual, unit(limit)))
        + ": "
        + Words.number(scale * Math.abs(miss.actual() - miss.allowed()))
        + (miss.actual() < miss.allowed() ? " short" : " over");
  }

  private boolean hasMargin(Figure limit) {
    Slot slot = limit.slot();
    return slot.field().measure() == Measure.LEVEL
        && items.item(limit.key()).get(new Slot(Field.CONFIDENCE, slot.quality(), slot.period()))
            > Field.CONFIDENCE.absent();
  }

  String unit(Figure limit) {
    return units.of(items.item(limit.key()), limit.slot());
  }

  private String subject(Item entry) {
    return switch (entry.part()) {
      case SOURCE -> "The use of " + name(entry);
      case POOL -> "The intake of " + name(entry);
      case PROCESS -> "The feed of " + name(entry);
      case PRODUCT -> "The output of " + name(entry);
      case ARC -> "The flow " + entry.label();
      default -> entry.formula().isEmpty() ? name(entry) : name(entry) + ": " + entry.formula();
    };
  }
}
