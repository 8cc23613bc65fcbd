package poolwright.insight;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.network.Entry;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Plant;
import poolwright.network.Slot;
import poolwright.network.Units;

/**
 * Two people's edits of the same network, put together.
 *
 * @param network not validated; where the edits clash, it has mine
 * @param clashes what both changed, in different ways
 */
public record Merge(Instance network, List<String> clashes) {
  public static Merge of(Instance base, Instance mine, Instance theirs) {
    Map<List<String>, Entry> old = Entry.byKey(base);
    Map<List<String>, Entry> own = Entry.byKey(mine);
    Map<List<String>, Entry> merged = Entry.byKey(theirs);
    List<String> clashes = new ArrayList<>();
    for (List<String> key :
        Stream.concat(old.keySet().stream(), own.keySet().stream()).distinct().toList()) {
      Entry was = old.get(key);
      Entry my = own.get(key);
      Entry their = merged.get(key);
      if (Objects.equals(my, was) || Objects.equals(my, their)) {
        continue;
      }
      if (was != null && my != null && their != null && my.part() == their.part()) {
        merged.put(key, numbers(was, my, their, mine.periods(), clashes));
        continue;
      }
      if (!Objects.equals(their, was)) {
        clashes.add(
            requireNonNull(my == null ? their : my).label()
                + (their == null
                    ? " was removed"
                    : was == null ? " was added with other figures" : " was changed"));
      }
      merged.compute(key, (same, entry) -> my);
    }
    Set<String> qualities = new LinkedHashSet<>(theirs.qualities());
    base.qualities().stream()
        .filter(quality -> !mine.qualities().contains(quality))
        .forEach(qualities::remove);
    mine.qualities().stream()
        .filter(quality -> !base.qualities().contains(quality))
        .forEach(qualities::add);
    Plant plant = plant(base.plant(), mine.plant(), theirs.plant(), clashes);
    return new Merge(
        Entry.assemble(mine.name(), List.copyOf(qualities), plant, merged.values()), clashes);
  }

  private static Plant plant(Plant was, Plant my, Plant their, List<String> clashes) {
    return new Plant(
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

  private static Entry numbers(
      Entry was, Entry my, Entry their, List<String> periods, List<String> clashes) {
    Entry merged = their;
    for (Slot slot : Differences.comparable(was, my, periods, periods)) {
      if (Double.compare(my.get(slot), was.get(slot)) != 0) {
        if (Double.compare(their.get(slot), was.get(slot)) != 0
            && Double.compare(their.get(slot), my.get(slot)) != 0) {
          clashes.add(
              "the "
                  + Figure.of(my, slot).label()
                  + " is now "
                  + Differences.value(slot, their.get(slot), Units.NONE));
        }
        merged = merged.with(slot, my.get(slot));
      }
    }
    return merged;
  }
}
