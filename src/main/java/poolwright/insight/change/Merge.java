package poolwright.insight.change;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Inheritance;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;

/**
 * Two people's edits of the same network, put together.
 *
 * @param network not validated; where the edits clash, it has mine
 * @param clashes what both changed, in different ways
 */
public record Merge(Instance network, List<String> clashes) {
  public static Merge of(Instance base, Instance mine, Instance theirs) {
    return ofStated(base.stated(), mine.stated(), theirs.stated());
  }

  private static Merge ofStated(Instance base, Instance mine, Instance theirs) {
    List<String> clashes = new ArrayList<>();
    Map<String, String> myNames = renames(base, mine, theirs, "is replaced by", clashes);
    Map<String, String> theirNames = renames(base, theirs, mine, "was replaced by", clashes);
    Map<String, String> forMine = new HashMap<>(theirNames);
    Map<String, String> forTheirs = new HashMap<>(myNames);
    myNames.forEach(
        (id, name) -> {
          String other = forMine.remove(id);
          if (other != null && !other.equals(name)) {
            clashes.add(id + " is now called " + other);
            forTheirs.put(other, name);
          }
        });
    theirNames.putAll(myNames);
    Map<ItemKey, Item> old = Renames.applied(base, theirNames);
    Map<ItemKey, Item> own = Renames.applied(mine, forMine);
    Map<ItemKey, Item> merged = Renames.applied(theirs, forTheirs);
    Instance frame = frame(base, mine, theirs, clashes);
    Periods periods = new Periods(mine.periods(), theirs.periods(), frame.periods());
    Set<String> restored = new HashSet<>();
    Set<ItemKey> inherited =
        base.items(Part.FAMILY).isEmpty()
            ? Set.of()
            : base.withItems(old.values()).itemsByKey().keySet();
    for (ItemKey key :
        Stream.of(old, own, merged).flatMap(items -> items.keySet().stream()).distinct().toList()) {
      Item was = old.get(key);
      Item my = own.get(key);
      Item their = merged.get(key);
      // Both may have begun to override an arc of a family.
      if (was == null && my != null && their != null && inherited.contains(key)) {
        was = my.withValues(Map.of());
      }
      if (was != null && my != null && their != null && my.part() == their.part()) {
        if (!my.equals(was) || !mine.periods().equals(base.periods())) {
          merged.put(key, figures(was, my, their, periods, clashes));
        }
      } else if (!Objects.equals(my, was) && !Objects.equals(my, their)) {
        if (!Objects.equals(their, was)) {
          clashes.add(
              requireNonNull(my == null ? their : my).label()
                  + (their == null
                      ? " was removed"
                      : was == null ? " was added with other figures" : " was changed"));
          if (their == null && requireNonNull(my).part().isNamed()) {
            restored.add(my.id());
          }
        }
        merged.compute(key, (same, item) -> my);
      }
      Item added = was != null ? null : my != null ? my : their;
      if (added != null
          && added.varies()
          && !(my != null ? periods.mine : periods.theirs).containsAll(periods.merged)) {
        clashes.add("the periods differ, so that " + added.label() + " lacks figures in some");
      }
    }
    // A node that is kept after all comes back with its connections.
    own.forEach(
        (key, item) -> {
          if (item.part() != Part.GROUP
              && item.naming().values().stream().anyMatch(restored::contains)) {
            merged.putIfAbsent(key, item);
          }
        });
    if (old.values().stream()
        .anyMatch(item -> item.part() == Part.FAMILY && !merged.containsKey(item.key()))) {
      Instance was = base.withItems(old.values());
      Instance my = mine.withItems(own.values());
      Instance their = theirs.withItems(Renames.applied(theirs, forTheirs).values());
      new Orphans(was, my, their, true, merged, clashes).passOn();
      new Orphans(was, their, my, false, merged, clashes).passOn();
    }
    Set<String> qualities = new LinkedHashSet<>(theirs.qualities());
    base.qualities().stream()
        .filter(quality -> !mine.qualities().contains(quality))
        .forEach(qualities::remove);
    mine.qualities().stream()
        .filter(quality -> !base.qualities().contains(quality))
        .forEach(qualities::add);
    return new Merge(
        frame
            .withName(mine.name())
            .withQualities(List.copyOf(qualities))
            .withItems(merged.values()),
        clashes);
  }

  private static Instance frame(Instance was, Instance my, Instance their, List<String> clashes) {
    return Instance.frame(
        new Units(
            choose(
                "the flow unit",
                was.units().flow(),
                my.units().flow(),
                their.units().flow(),
                clashes),
            choose(
                "the money unit",
                was.units().money(),
                my.units().money(),
                their.units().money(),
                clashes),
            each(
                "the unit of ",
                was.units().qualities(),
                my.units().qualities(),
                their.units().qualities(),
                clashes)),
        each("the blending law of ", was.blending(), my.blending(), their.blending(), clashes),
        each("the formula of ", was.derived(), my.derived(), their.derived(), clashes),
        choose("the list of periods", was.periods(), my.periods(), their.periods(), clashes));
  }

  private static <T> Map<String, T> each(
      String what,
      Map<String, T> was,
      Map<String, T> my,
      Map<String, T> their,
      List<String> clashes) {
    Map<String, T> merged = new LinkedHashMap<>();
    Stream.concat(their.keySet().stream(), my.keySet().stream())
        .distinct()
        .forEach(
            name ->
                choose(
                        what + name,
                        Optional.ofNullable(was.get(name)),
                        Optional.ofNullable(my.get(name)),
                        Optional.ofNullable(their.get(name)),
                        clashes)
                    .ifPresent(value -> merged.put(name, value)));
    return merged;
  }

  private static <T> T choose(String what, T was, T my, T their, List<String> clashes) {
    if (!my.equals(was) && !their.equals(was) && !their.equals(my)) {
      clashes.add(what + " was changed");
    }
    return my.equals(was) ? their : my;
  }

  private record Periods(List<String> mine, List<String> theirs, List<String> merged) {}

  /**
   * A new name with other figures may be another material, to which the other side's edit does not
   * belong.
   */
  private static Map<String, String> renames(
      Instance base, Instance side, Instance other, String verb, List<String> clashes) {
    Map<String, String> names = Renames.between(base, side);
    if (names.isEmpty()) {
      return names;
    }
    Set<String> taken = Renames.ids(other);
    names
        .entrySet()
        .removeIf(name -> taken.contains(name.getKey()) && taken.contains(name.getValue()));
    List<Map<ItemKey, Item>> items =
        Stream.of(base, side, other).map(Instance::itemsByKey).toList();
    names.forEach(
        (id, name) -> {
          Item was = requireNonNull(items.get(0).get(new ItemKey.Node(id)));
          Item edited = items.get(2).get(was.key());
          if (edited != null
              && !edited.equals(was)
              && !requireNonNull(items.get(1).get(new ItemKey.Node(name)))
                  .values()
                  .equals(was.values())) {
            clashes.add(id + " " + verb + " " + name + ", and has other figures too");
          }
        });
    return names;
  }

  /**
   * Tiers, a formula and a list of names are each one cell, which is not put together from two
   * edits.
   */
  private static boolean isOneCell(Field field) {
    return field == Field.TIERS || (field.isWords() && field != Field.NOT_INHERITED);
  }

  private static Item figures(
      Item was, Item my, Item their, Periods periods, List<String> clashes) {
    List<Slot> slots =
        Stream.of(was, my, their)
            .flatMap(item -> item.values().keySet().stream())
            .map(slot -> slot.in(""))
            .distinct()
            .toList();
    Map<Slot, Double> changes = new LinkedHashMap<>();
    for (Slot slot : slots.stream().filter(own -> !isOneCell(own.field())).toList()) {
      boolean varies = was.varies(slot) || my.varies(slot) || their.varies(slot);
      List<String> compared =
          !varies || periods.merged.isEmpty()
              ? List.of("")
              : my.varies(slot) || was.varies(slot) ? periods.mine : periods.merged;
      for (Slot cell : compared.stream().map(slot::in).toList()) {
        boolean theirsToo = !their.varies(slot) || periods.theirs.contains(cell.period());
        if (!theirsToo && periods.merged.contains(cell.period())) {
          changes.put(cell, my.get(cell));
        } else if (Double.compare(my.get(cell), was.get(cell)) != 0) {
          if (Double.compare(their.get(cell), was.get(cell)) != 0
              && Double.compare(their.get(cell), my.get(cell)) != 0) {
            clashes.add(
                "the "
                    + Figure.of(my, cell).label()
                    + " is now "
                    + Differences.value(cell, their.get(cell), ""));
          }
          changes.put(cell, my.get(cell));
        }
      }
    }
    Map<Slot, Double> values = new LinkedHashMap<>(their.with(changes).values());
    for (Field field :
        slots.stream().map(Slot::field).filter(Merge::isOneCell).distinct().toList()) {
      Map<Slot, Double> own = cell(my, field);
      Map<Slot, Double> other = cell(their, field);
      if (!own.equals(cell(was, field))) {
        if (!other.equals(cell(was, field)) && !other.equals(own)) {
          clashes.add(
              (field == Field.TIERS
                      ? "the tiers of " + my.label() + " are now "
                      : "'" + field.label() + "' of " + my.label() + " is now ")
                  + shown(other));
        }
        values.keySet().removeAll(other.keySet());
        values.putAll(own);
      }
    }
    // One side may fill a cell that the other lifts.
    for (Slot slot : slots) {
      Slot lift = Inheritance.lift(slot);
      for (boolean mine : List.of(true, false)) {
        Item side = mine ? my : their;
        Item other = mine ? their : my;
        if (side.get(lift) > was.get(lift)
            && other.get(lift) == 0
            && other.values().keySet().stream().anyMatch(own -> own.in("").equals(slot))
            && !Inheritance.states(was, slot)) {
          clashes.add(
              "the "
                  + Figure.of(my, slot).label()
                  + " is now "
                  + Differences.value(slot, their.get(slot), ""));
          values.keySet().removeIf(own -> mine && own.in("").equals(slot));
        }
      }
    }
    return their.withValues(values);
  }

  private static Map<Slot, Double> cell(Item item, Field field) {
    Map<Slot, Double> cell = new LinkedHashMap<>(item.values());
    cell.keySet().removeIf(slot -> slot.field() != field);
    return cell;
  }

  private static String shown(Map<Slot, Double> cell) {
    return cell.isEmpty()
        ? "empty"
        : cell.entrySet().stream()
            .map(
                part ->
                    part.getKey().field().isWords()
                        ? part.getKey().quality()
                        : Words.exact(part.getValue())
                            + " from "
                            + part.getKey().quality()
                            + Words.during(part.getKey().period()))
            .collect(Collectors.joining("; "));
  }
}
