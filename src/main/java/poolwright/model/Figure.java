package poolwright.model;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import poolwright.model.text.Words;

/** Names one number of an instance: an item, and a slot of it. */
public record Figure(ItemKey key, Slot slot) {
  public static Figure of(Item item, Slot slot) {
    return new Figure(item.key(), slot);
  }

  public static Figure ofNode(String id, Slot slot) {
    return new Figure(new ItemKey.Node(id), slot);
  }

  public static Figure ofArc(String from, String to, Slot slot) {
    return new Figure(new ItemKey.Arc(from, to), slot);
  }

  public String id() {
    return key.id();
  }

  public String to() {
    return key.to();
  }

  public boolean group() {
    return key instanceof ItemKey.Group;
  }

  /** Every number that the instance gives, in its order. */
  public static Map<Figure, Double> given(Instance instance) {
    Map<Figure, Double> figures = new LinkedHashMap<>();
    for (Item entry : instance.items()) {
      entry.values().forEach((slot, value) -> figures.put(of(entry, slot), value));
    }
    return figures;
  }

  /** Every minimum, maximum, share limit, specification and on/off rule that the instance gives. */
  public static Map<Figure, Double> limits(Instance instance) {
    Map<Figure, Double> limits = given(instance);
    limits.keySet().removeIf(figure -> !figure.slot.field().isLimit());
    return limits;
  }

  /**
   * The instance with these numbers changed, not validated. Every figure must exist in it. A member
   * of a family then states its own.
   */
  public static Instance change(Instance instance, Map<Figure, Double> changes) {
    Map<ItemKey, Map<Slot, Double>> byItem = new LinkedHashMap<>();
    changes.forEach(
        (figure, value) ->
            byItem
                .computeIfAbsent(figure.key(), key -> new LinkedHashMap<>())
                .put(figure.slot, value));
    if (instance.hasLineage()) {
      return new Families(instance).change(byItem);
    }
    Map<ItemKey, Item> items = instance.itemsByKey();
    byItem.forEach(
        (key, own) -> items.put(key, requireNonNull(items.get(key), key::label).with(own)));
    return instance.withItems(items.values());
  }

  /** The instance with these numbers left out. */
  public static Instance drop(Instance instance, Collection<Figure> figures) {
    return reset(instance, figures, Figure::absent);
  }

  /** The instance in which these limits rule nothing out. */
  public static Instance lift(Instance instance, Collection<Figure> limits) {
    return reset(instance, limits, Figure::loosest);
  }

  private static Instance reset(
      Instance instance, Collection<Figure> figures, ToDoubleFunction<Figure> value) {
    Map<Figure, Double> changes = new HashMap<>();
    figures.forEach(figure -> changes.put(figure, value.applyAsDouble(figure)));
    return change(instance, changes);
  }

  /** The value that takes this figure out. */
  public double absent() {
    return group() ? slot.field().absentOn(Part.GROUP) : slot.field().absent();
  }

  /** The value at which this limit rules nothing out. */
  public double loosest() {
    return group() ? absent() : slot.field().loosest();
  }

  /** The instance with no costs and no prices. */
  public static Instance withoutMoney(Instance instance) {
    return drop(
        instance,
        given(instance.stated()).keySet().stream()
            .filter(figure -> figure.slot.field().isMoney())
            .toList());
  }

  /** The same figure in one period, or with an empty name in every period. */
  public Figure in(String period) {
    return new Figure(key, slot.in(period));
  }

  public String owner() {
    return key.label();
  }

  /** Such as "sulfur maximum of Fuel X", or "price of Fuel X in March". */
  public String label() {
    String what =
        switch (slot.field()) {
          case REQUIRES -> "rule that " + owner() + " requires " + slot.quality();
          case GROUP_FROM, GROUP_TO ->
              slot.quality() + " in the '" + slot.label() + "' list of " + owner();
          case FILL_OR_DRAW, CHECK_EACH_INLET, OVER_ALL_PERIODS, TIERS_ON_ALL_UNITS ->
              "rule '" + slot.label() + "' of " + owner();
          case FAMILY, SITE, CODES ->
              (slot.field() == Field.CODES ? "code" : slot.label())
                  + " "
                  + slot.quality()
                  + " of "
                  + owner();
          case USED_LIKE -> "rule that " + owner() + " is used like " + slot.quality();
          case FORMULA -> "formula " + slot.quality() + " of " + owner();
          case YIELD_PER -> "change with " + slot.quality() + " in the yield of " + owner();
          case MAX_INLETS -> "limit on the inlets of " + owner();
          case MAX_OUTLETS -> "limit on the outlets of " + owner();
          case MAX_USED -> "limit on the connections used in " + owner();
          default -> slot.label() + " of " + owner();
        };
    return what + Words.during(slot.period());
  }
}
