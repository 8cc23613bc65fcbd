package poolwright.insight.change;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Inheritance;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Slot;

/**
 * What one of two merged edits has begun to say of a family that the other has removed. It passes
 * to the members.
 */
final class Orphans {
  private final Families before;
  private final Families kept;
  private final Families left;
  private final boolean mine;
  private final Map<ItemKey, Item> merged;
  private final List<String> clashes;

  /**
   * All items are under their merged names.
   *
   * @param mine whether the edit that keeps the family is the one that wins a clash
   */
  Orphans(
      Instance base,
      Instance keeping,
      Instance removing,
      boolean mine,
      Map<ItemKey, Item> merged,
      List<String> clashes) {
    before = new Families(base);
    kept = new Families(keeping);
    left = new Families(removing);
    this.mine = mine;
    this.merged = merged;
    this.clashes = clashes;
  }

  void passOn() {
    for (Item item : List.copyOf(merged.values())) {
      if (item.part() == Part.GROUP) {
        merged.put(item.key(), listed(listed(item, Field.GROUP_FROM), Field.GROUP_TO));
      } else if (item.part() == Part.ARC && (isGone(item.from()) || isGone(item.to()))) {
        merged.remove(item.key());
        kept.covered(item.key()).stream()
            .filter(pair -> has(pair.id()) && has(pair.to()))
            .forEach(this::connect);
      }
    }
  }

  private boolean has(String id) {
    return merged.containsKey(new ItemKey.Node(id));
  }

  private boolean isGone(String id) {
    return !has(id) && kept.lineage().isFamily(id) && !kept.lineage().members(id).isEmpty();
  }

  private Item listed(Item group, Field end) {
    return group.names(end).stream().noneMatch(this::isGone)
        ? group
        : group.withNames(
            end,
            group.names(end).stream()
                .flatMap(
                    name -> isGone(name) ? kept.lineage().members(name).stream() : Stream.of(name))
                .distinct()
                .toList());
  }

  /** Has a pair of nodes state what the edit that kept the family has changed for it. */
  private void connect(ItemKey pair) {
    Item wanted = kept.item(pair);
    Item bare = wanted.withValues(Map.of());
    Item was = before.find(pair);
    Item other = left.find(pair);
    Set<Slot> changed = differing(requireNonNullElse(was, bare), wanted);
    if (was != null && changed.isEmpty()) {
      return;
    }
    if (was != null && other == null) {
      clashes.add(wanted.label() + (mine ? " was removed" : " was changed"));
      if (!mine) {
        return;
      }
      changed.addAll(differing(bare, wanted));
    }
    for (Slot slot :
        other == null ? Set.<Slot>of() : differing(requireNonNullElse(was, bare), other)) {
      if (other != null && changed.contains(slot) && differing(wanted, other).contains(slot)) {
        clashes.add(
            "the "
                + new Figure(pair, slot).label()
                + " is now "
                + Differences.value(slot, (mine ? other : wanted).get(slot), ""));
        changed.removeIf(own -> !mine && own.equals(slot));
      }
    }
    merged.put(pair, Inheritance.restated(merged.getOrDefault(pair, bare), changed, wanted));
  }

  /** The cells in which two versions of an item differ. */
  private static Set<Slot> differing(Item one, Item other) {
    return Stream.of(one, other)
        .flatMap(item -> item.values().keySet().stream())
        .filter(slot -> !Objects.equals(one.values().get(slot), other.values().get(slot)))
        .map(Inheritance::cell)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
