package poolwright.insight.change;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Inheritance;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;

/** What differs between two networks, or between two plans. */
public final class Differences {
  /**
   * One change of input.
   *
   * @param before empty if the whole thing was added or removed, which {@code after} then says
   * @param money whether the values are, or may be, money
   */
  public record InputChange(String what, String before, String after, boolean money) {
    public String sentence() {
      return before.isEmpty()
          ? Words.capitalised(what) + " " + after
          : Words.capitalised(what) + ": " + before + " → " + after;
    }
  }

  public record FlowChange(
      String from,
      String to,
      double before,
      double after,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String period) {
    public FlowChange(String from, String to, double before, double after) {
      this(from, to, before, after, null);
    }

    public String label() {
      return new Flow(from, to, after, period).label();
    }
  }

  private Differences() {}

  public static List<InputChange> of(Instance before, Instance after) {
    List<InputChange> changes = new ArrayList<>();
    names("quality ", before.qualities(), after.qualities(), changes);
    names("period ", before.periods(), after.periods(), changes);
    if (!before.periods().stream()
        .filter(Set.copyOf(after.periods())::contains)
        .toList()
        .equals(after.periods().stream().filter(Set.copyOf(before.periods())::contains).toList())) {
      changes.add(
          new InputChange(
              "order of the periods",
              Words.list(before.periods(), 7),
              Words.list(after.periods(), 7),
              false));
    }
    Map<String, String> old = settings(before);
    Map<String, String> now = settings(after);
    Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(what -> !Objects.equals(old.get(what), now.get(what)))
        .forEach(
            what ->
                changes.add(
                    new InputChange(
                        what,
                        old.getOrDefault(what, "none"),
                        now.getOrDefault(what, "none"),
                        false)));
    Set<String> current = Set.copyOf(after.allQualities());
    Map<ItemKey, Item> remaining = before.stated().itemsByKey();
    Side was = new Side(before);
    Side is = new Side(after);
    for (Item item : after.stated().items()) {
      Item earlier = remaining.get(item.key());
      if (earlier == null
          ? item.part() != Part.ARC || !was.hasArc(item.key())
          : earlier.part() != item.part()) {
        changes.add(new InputChange(item.part().noun() + " " + item.label(), "", "added", false));
      } else if (!item.equals(remaining.remove(item.key()))
          || !before.periods().equals(after.periods())) {
        figures(item.key(), was, is, current, changes);
      }
    }
    for (Item item : remaining.values()) {
      if (item.part() == Part.ARC && is.hasArc(item.key())) {
        figures(item.key(), was, is, current, changes);
      } else {
        changes.add(new InputChange(item.part().noun() + " " + item.label(), "", "removed", false));
      }
    }
    return changes;
  }

  /** One of two networks that are compared. */
  record Side(Instance instance, Families families) {
    Side(Instance instance) {
      this(instance, new Families(instance));
    }

    boolean hasArc(ItemKey key) {
      return instance.hasLineage() && families.find(key) != null;
    }

    /** An arc that only a family has states nothing itself. */
    Item stated(ItemKey key) {
      return instance.hasLineage()
          ? requireNonNullElse(families.lineage().stated(key), new Item(Part.ARC, key, Map.of()))
          : families.item(key);
    }

    /** With all that it inherits. A group keeps the names that it states. */
    Item full(ItemKey key) {
      return key instanceof ItemKey.Group ? stated(key) : families.item(key);
    }

    private String text(ItemKey key, Slot slot) {
      Item item = full(key);
      ItemKey origin = families.origin(new Figure(key, slot)).key();
      return value(slot, item.get(slot), instance.units().of(item, slot))
          + (origin.equals(key) ? "" : " (from " + origin.label() + ")");
    }
  }

  /**
   * The slots of an item that have another value, and that the item states itself in either
   * network. What only follows its family is left to that.
   */
  static List<Slot> changed(ItemKey key, Side before, Side after) {
    Item earlier = before.full(key);
    Item later = after.full(key);
    return comparable(earlier, later, before.instance.periods(), after.instance.periods()).stream()
        .filter(
            slot -> {
              boolean stated = Inheritance.states(before.stated(key), slot);
              boolean states = Inheritance.states(after.stated(key), slot);
              return (stated || states)
                  && (Double.compare(earlier.get(slot), later.get(slot)) != 0
                      || (stated != states
                          && !slot.field().isWords()
                          && earlier.uses(slot.field())
                          && before.instance.hasLineage()
                          && after.instance.hasLineage()));
            })
        .toList();
  }

  private static void figures(
      ItemKey key, Side before, Side after, Set<String> qualities, List<InputChange> changes) {
    for (Field field : List.of(Field.FAMILY, Field.SITE, Field.CODES, Field.USED_LIKE)) {
      Function<Side, String> text =
          side ->
              side.stated(key).uses(field)
                  ? String.join("; ", side.stated(key).names(field))
                  : field == Field.SITE
                          && key instanceof ItemKey.Node
                          && side.instance.hasLineage()
                          && !side.families.lineage().site(key.id()).isEmpty()
                      ? "as its family"
                      : "none";
      if (!text.apply(before).equals(text.apply(after))
          && (Inheritance.states(before.stated(key), Slot.of(field))
              || Inheritance.states(after.stated(key), Slot.of(field)))) {
        changes.add(
            new InputChange(
                (field == Field.USED_LIKE ? "likeness" : field.label()) + " of " + key.label(),
                text.apply(before),
                text.apply(after),
                false));
      }
    }
    for (Slot slot : changed(key, before, after)) {
      if (!slot.field().perQuality() || qualities.contains(slot.quality())) {
        changes.add(
            new InputChange(
                new Figure(key, slot).label(),
                before.text(key, slot),
                after.text(key, slot),
                after.full(key).mayBeMoney(slot) || before.full(key).mayBeMoney(slot)));
      }
    }
  }

  private static void names(
      String kind, List<String> before, List<String> after, List<InputChange> changes) {
    Set<String> old = Set.copyOf(before);
    Set<String> current = Set.copyOf(after);
    before.stream()
        .filter(name -> !current.contains(name))
        .forEach(name -> changes.add(new InputChange(kind + name, "", "removed", false)));
    after.stream()
        .filter(name -> !old.contains(name))
        .forEach(name -> changes.add(new InputChange(kind + name, "", "added", false)));
  }

  /** Each law, formula and unit, by what a person would call it. */
  private static Map<String, String> settings(Instance frame) {
    Map<String, String> settings = new LinkedHashMap<>();
    frame
        .blending()
        .forEach((quality, law) -> settings.put("blending law of " + quality, law.description()));
    frame.derived().forEach((quality, formula) -> settings.put("formula of " + quality, formula));
    settings.put("flow unit", frame.units().flow());
    settings.put("money unit", frame.units().money());
    frame.units().qualities().forEach((quality, unit) -> settings.put("unit of " + quality, unit));
    settings.values().removeIf(String::isEmpty);
    return settings;
  }

  /** A number that varies in either item is compared in each period that both have. */
  public static List<Slot> comparable(
      Item earlier, Item item, List<String> before, List<String> after) {
    return Stream.of(earlier, item)
        .flatMap(own -> own.values().keySet().stream())
        .map(slot -> slot.in(""))
        .distinct()
        .flatMap(
            slot ->
                (earlier.varies(slot) || item.varies(slot)) && !after.isEmpty()
                    ? after.stream()
                        .filter(period -> before.contains(period) || !earlier.varies(slot))
                        .map(slot::in)
                    : Stream.of(slot))
        .toList();
  }

  static String value(Slot slot, double value, String unit) {
    if (!slot.field().isNumber()) {
      return value > 0 ? "yes" : "no";
    }
    return Double.isNaN(value)
        ? "none"
        : Units.beside(Words.figure(value), Double.isFinite(value) ? unit : "");
  }

  /** The arcs whose flow differs, the largest change first. */
  public static List<FlowChange> of(Plan before, Plan after) {
    Map<List<String>, double[]> flows = new LinkedHashMap<>();
    before
        .flows()
        .forEach(
            flow ->
                flows
                        .computeIfAbsent(
                            List.of(flow.from(), flow.to(), flow.when()), key -> new double[2])[0] =
                    flow.flow());
    after
        .flows()
        .forEach(
            flow ->
                flows
                        .computeIfAbsent(
                            List.of(flow.from(), flow.to(), flow.when()), key -> new double[2])[1] =
                    flow.flow());
    return flows.entrySet().stream()
        .map(
            arc ->
                new FlowChange(
                    arc.getKey().get(0),
                    arc.getKey().get(1),
                    arc.getValue()[0],
                    arc.getValue()[1],
                    arc.getKey().get(2).isEmpty() ? null : arc.getKey().get(2)))
        .filter(
            change ->
                Math.abs(change.after - change.before)
                    > Tolerances.LIMIT * Math.max(change.after, change.before))
        .sorted(Comparator.comparingDouble(change -> -Math.abs(change.after - change.before)))
        .toList();
  }
}
