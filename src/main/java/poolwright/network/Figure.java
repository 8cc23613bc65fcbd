package poolwright.network;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The address of one number in an instance.
 *
 * @param id a node, or the tail of an arc
 * @param to the head of the arc; empty for a node
 */
public record Figure(String id, String to, Slot slot) {
  public static Figure of(Entry entry, Slot slot) {
    return new Figure(entry.id(), entry.to(), slot);
  }

  /** Every number that the instance gives, in its order. */
  public static Map<Figure, Double> given(Instance instance) {
    Map<Figure, Double> figures = new LinkedHashMap<>();
    for (Entry entry : Entry.all(instance)) {
      entry.values().forEach((slot, value) -> figures.put(of(entry, slot), value));
    }
    return figures;
  }

  /** Every minimum, maximum, share limit and specification that the instance gives. */
  public static Map<Figure, Double> limits(Instance instance) {
    Map<Figure, Double> limits = given(instance);
    limits.keySet().removeIf(figure -> !figure.slot.field().isLimit());
    return limits;
  }

  /** The instance with these numbers changed, not validated. Every figure must exist in it. */
  public static Instance change(Instance instance, Map<Figure, Double> changes) {
    Map<List<String>, Entry> entries = Entry.byKey(instance);
    changes.forEach(
        (figure, value) ->
            entries.compute(
                List.of(figure.id, figure.to),
                (key, entry) -> requireNonNull(entry, figure::label).with(figure.slot, value)));
    return Entry.assemble(instance.name(), instance.qualities(), entries.values());
  }

  /** The instance with these numbers left out. */
  public static Instance drop(Instance instance, Collection<Figure> figures) {
    Map<Figure, Double> changes = new HashMap<>();
    figures.forEach(figure -> changes.put(figure, figure.slot.field().absent()));
    return change(instance, changes);
  }

  /** The instance with no costs and no prices. */
  public static Instance withoutMoney(Instance instance) {
    return drop(
        instance,
        given(instance).keySet().stream().filter(figure -> figure.slot.field().isMoney()).toList());
  }

  public String owner() {
    return to.isEmpty() ? id : id + " → " + to;
  }

  /** Such as "sulfur maximum of Fuel X". */
  public String label() {
    return slot.label() + " of " + owner();
  }
}
