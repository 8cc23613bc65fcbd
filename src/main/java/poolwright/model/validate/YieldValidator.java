package poolwright.model.validate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Law;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/** Finds the faults in the table of yields, and in the arcs around processes. */
final class YieldValidator {
  private final Instance instance;
  private final Set<ItemKey> arcs = new HashSet<>();
  private final Set<ItemKey> outlets = new HashSet<>();
  private final Set<String> processes = new LinkedHashSet<>();

  YieldValidator(Instance instance) {
    this.instance = instance;
    instance.processes().forEach(process -> processes.add(process.id()));
    instance.yields().forEach(row -> outlets.add(new ItemKey.Arc(row.process(), row.to())));
    Map<String, long[]> degrees = new HashMap<>();
    processes.forEach(process -> degrees.put(process, new long[2]));
    for (Item arc : processes.isEmpty() ? List.<Item>of() : instance.arcs()) {
      arcs.add(arc.key());
      degrees.getOrDefault(arc.to(), new long[2])[0]++;
      degrees.getOrDefault(arc.from(), new long[2])[1]++;
    }
    long routes =
        instance.horizon().size()
            * Math.max(
                instance.yields().size(),
                degrees.values().stream().mapToLong(own -> own[0] * own[1]).sum());
    SizeLimits.atMost(routes, SizeLimits.ROUTES, "yields (feeds times outlets, in all periods)");
    SizeLimits.atMost(
        routes * instance.qualities().size(),
        SizeLimits.LEVELS,
        "levels in yields (yields times qualities)");
  }

  /** Whether a row of yields names the arc, so that any fault in its ends is that row's. */
  boolean implies(Item arc) {
    return outlets.contains(arc.key());
  }

  void arc(PlacedItem item) {
    Item arc = item.entry();
    if (processes.contains(arc.id()) && !implies(arc)) {
      item.fault(
          "",
          "the connection "
              + arc.label()
              + " leaves a process, but no row of yields says what it makes; add one with the process '"
              + arc.id()
              + "' and the outlet '"
              + arc.to()
              + "'");
    }
  }

  void row(PlacedItem item) {
    Item row = item.entry();
    if (!processes.contains(row.id())) {
      item.fault(
          "process",
          row.id().isBlank()
              ? "the row needs a 'process'"
              : "no process '" + row.id() + "'" + Words.suggestion(row.id(), processes));
    } else if (row.id().equals(row.to())) {
      item.fault(
          "to",
          "the process '" + row.id() + "' cannot feed itself; send the recycle through a pool");
    } else if (!row.feed().isEmpty() && !arcs.contains(new ItemKey.Arc(row.feed(), row.id()))) {
      List<String> inlets =
          instance.arcs().stream()
              .filter(arc -> arc.to().equals(row.id()))
              .map(Item::from)
              .toList();
      String hint = Words.suggestion(row.feed(), inlets);
      item.fault(
          "feed",
          "there is no connection "
              + row.feed()
              + " → "
              + row.id()
              + " for this feed"
              + (hint.isEmpty()
                  ? "; list it among the connections, since a row does not imply it"
                  : hint));
    }
    for (Slot slot : row.values().keySet().stream().map(Slot::column).distinct().toList()) {
      item.periods(instance.periods(), row.values().keySet().toArray(Slot[]::new)).stream()
          .filter(period -> row.in(period).values().containsKey(slot))
          .flatMap(
              period -> fault(row.in(period), slot).map(text -> Map.entry(period, text)).stream())
          .findFirst()
          .ifPresent(
              found ->
                  item.fault(row.varies(slot) ? slot.in(found.getKey()) : slot, found.getValue()));
    }
  }

  private Optional<String> fault(Item row, Slot slot) {
    String quality = slot.quality();
    Law law = instance.law(quality);
    if (slot.field() == Field.YIELD_PER && !law.equals(Law.LINEAR)) {
      return Optional.of("a yield cannot follow '" + quality + "', which has a blending law");
    }
    boolean keeps =
        slot.field() == Field.FACTOR
            && row.get(slot)
                == (row.values().containsKey(new Slot(Field.QUALITY, quality)) ? 0 : 1);
    if ((slot.field() == Field.FACTOR || slot.field() == Field.RECOVERY)
        && !keeps
        && law.index() != Law.Index.LINEAR) {
      return Optional.of(
          "'"
              + quality
              + "' blends by an index, so a row can only fix its level or leave it alone, and takes no "
              + slot.field().key()
              + " for it");
    }
    if (slot.field() != Field.RECOVERY) {
      return Optional.empty();
    }
    for (Field other : List.of(Field.QUALITY, Field.FACTOR)) {
      if (row.values().containsKey(new Slot(other, quality))) {
        return Optional.of(
            "the row has both a recovery and a "
                + other.key()
                + " for '"
                + quality
                + "', which each settle its level; keep one");
      }
    }
    return row.has(Field.YIELD) || !row.levels(Field.YIELD_PER).isEmpty()
        ? Optional.empty()
        : Optional.of(
            "a recovery needs a yield or a yieldPer: a row that makes nothing carries no "
                + quality);
  }
}
