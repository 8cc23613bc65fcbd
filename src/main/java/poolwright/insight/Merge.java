package poolwright.insight;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.network.Entry;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Slot;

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
        merged.put(key, numbers(was, my, their, clashes));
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
    return new Merge(Entry.assemble(mine.name(), List.copyOf(qualities), merged.values()), clashes);
  }

  private static Entry numbers(Entry was, Entry my, Entry their, List<String> clashes) {
    Entry merged = their;
    for (Slot slot : Differences.slots(was, my)) {
      if (Double.compare(my.get(slot), was.get(slot)) != 0) {
        if (Double.compare(their.get(slot), was.get(slot)) != 0
            && Double.compare(their.get(slot), my.get(slot)) != 0) {
          clashes.add(
              "the "
                  + Figure.of(my, slot).label()
                  + " is now "
                  + Differences.value(their.get(slot)));
        }
        merged = merged.with(slot, my.get(slot));
      }
    }
    return merged;
  }
}
