package poolwright.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import poolwright.network.Entry;
import poolwright.network.Measure;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Words;

/** The arcs that a file of tables implies without listing them. */
final class Connections {
  private static final String ALL = "all";

  private Connections() {}

  /**
   * The entries with arcs for a file that has none, and with each source's limits on its share
   * moved to the arcs that leave it.
   *
   * @param named whether the file names its instance, as one that the product wrote does
   */
  static List<Entry> complete(List<Entry> given, boolean named, Decisions decisions) {
    List<Entry> entries = new ArrayList<>(given);
    Function<Part, List<String>> ids =
        part ->
            given.stream().filter(entry -> entry.part() == part).map(Entry::id).distinct().toList();
    List<String> pools = ids.apply(Part.POOL);
    if (!named
        && ids.apply(Part.ARC).isEmpty()
        && !ids.apply(Part.SOURCE).isEmpty()
        && !ids.apply(Part.PRODUCT).isEmpty()) {
      if (pools.isEmpty()) {
        decisions.assume(
            "no arcs",
            "",
            "there are no pools and no arcs, so every source may feed every product");
        entries.addAll(Entry.arcsBetween(ids.apply(Part.SOURCE), ids.apply(Part.PRODUCT)));
      } else if (decisions
          .ask(
              "pools without arcs",
              "pools",
              "what feeds "
                  + Words.list(pools, 3)
                  + ", and where does it go? List the arcs, from and to",
              new Choice.Option(ALL, "Every source feeds every pool, and every pool every product"))
          .equals(ALL)) {
        decisions.note(
            "",
            "there are no arcs, so as the mapping says every source may feed every pool, and every pool every product");
        entries.addAll(Entry.arcsBetween(ids.apply(Part.SOURCE), pools));
        entries.addAll(Entry.arcsBetween(pools, ids.apply(Part.PRODUCT)));
      }
    }
    Map<String, Map<Slot, Double>> shares = new HashMap<>();
    entries.replaceAll(
        entry -> {
          if (entry.part() != Part.SOURCE) {
            return entry;
          }
          Map<Slot, Double> own = new LinkedHashMap<>(entry.values());
          own.keySet().removeIf(slot -> slot.field().measure() == Measure.SHARE);
          entry
              .values()
              .forEach(
                  (slot, value) -> {
                    if (!own.containsKey(slot)) {
                      shares
                          .computeIfAbsent(entry.id(), id -> new LinkedHashMap<>())
                          .put(slot, value);
                    }
                  });
          return new Entry(entry.part(), entry.id(), entry.to(), own);
        });
    entries.replaceAll(
        entry ->
            entry.part() == Part.ARC && shares.containsKey(entry.id())
                ? entry.with(shares.get(entry.id())).with(entry.values())
                : entry);
    return entries;
  }
}
