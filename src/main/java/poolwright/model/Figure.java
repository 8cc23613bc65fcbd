package poolwright.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;

/**
 * The address of one number in an instance.
 *
 * @param id a node or a group, the tail of an arc, or the process of a yield
 * @param to the head of the arc or the outlet of the yield; empty for the others
 * @param feed that of the yield, which may be empty; null for the others
 */
public record Figure(
    String id,
    String to,
    Slot slot,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean group,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String feed) {
  public Figure(String id, String to, Slot slot, boolean group) {
    this(id, to, slot, group, null);
  }

  public Figure(String id, String to, Slot slot) {
    this(id, to, slot, false);
  }

  public static Figure of(Entry entry, Slot slot) {
    return new Figure(
        entry.id(),
        entry.to(),
        slot,
        entry.part() == Part.GROUP,
        entry.part() == Part.YIELD ? entry.feed() : null);
  }

  /** Every number that the instance gives, in its order. */
  public static Map<Figure, Double> given(Instance instance) {
    Map<Figure, Double> figures = new LinkedHashMap<>();
    for (Entry entry : Entry.all(instance)) {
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

  /** The instance with these numbers changed, not validated. Every figure must exist in it. */
  public static Instance change(Instance instance, Map<Figure, Double> changes) {
    Map<List<String>, Entry> entries = Entry.byKey(instance);
    Map<List<String>, Map<Slot, Double>> byEntry = new HashMap<>();
    changes.forEach(
        (figure, value) -> {
          requireNonNull(entries.get(figure.key()), figure::label);
          byEntry
              .computeIfAbsent(figure.key(), key -> new LinkedHashMap<>())
              .put(figure.slot, value);
        });
    byEntry.forEach((key, own) -> entries.computeIfPresent(key, (same, entry) -> entry.with(own)));
    return instance.withEntries(entries.values());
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
    return group ? slot.field().absentOn(Part.GROUP) : slot.field().absent();
  }

  /** The value at which this limit rules nothing out. */
  public double loosest() {
    return group ? absent() : slot.field().loosest();
  }

  /** The instance with no costs and no prices. */
  public static Instance withoutMoney(Instance instance) {
    return drop(
        instance,
        given(instance).keySet().stream().filter(figure -> figure.slot.field().isMoney()).toList());
  }

  /** The {@link Entry#key} of its entry. */
  public List<String> key() {
    return feed == null ? Entry.key(id, to, group) : Entry.key(id, to, feed);
  }

  /** The same figure in one period, or with an empty name in every period. */
  public Figure in(String period) {
    return new Figure(id, to, slot.in(period), group, feed);
  }

  public String owner() {
    return feed != null ? Entry.label(id, to, feed) : to.isEmpty() ? id : id + " → " + to;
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
          case FORMULA -> "formula " + slot.quality() + " of " + owner();
          case YIELD_PER -> "change with " + slot.quality() + " in the yield of " + owner();
          case MAX_INLETS -> "limit on the inlets of " + owner();
          case MAX_OUTLETS -> "limit on the outlets of " + owner();
          case MAX_USED -> "limit on the arcs used in " + owner();
          default -> slot.label() + " of " + owner();
        };
    return what + Words.during(slot.period());
  }
}
