package poolwright.sheets.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.sheets.question.Choice;

/** The arcs that a file of tables implies without listing them. */
final class Connections {
  private static final String ALL = "all";

  private Connections() {}

  /**
   * The entries with the arcs that a file implies, and with each source's limits on its share moved
   * to the arcs that leave it.
   *
   * @param listed whether the file lists its arcs, even if it lists none
   */
  static List<Item> complete(List<Item> read, boolean listed, Questions questions) {
    List<Item> given = inSeries(read);
    List<Item> entries = new ArrayList<>(given);
    Function<Part, List<String>> ids =
        part ->
            given.stream().filter(entry -> entry.part() == part).map(Item::id).distinct().toList();
    List<String> pools =
        Stream.of(Part.POOL, Part.PROCESS).flatMap(part -> ids.apply(part).stream()).toList();
    List<String> sources = ids.apply(Part.SOURCE);
    List<String> products = ids.apply(Part.PRODUCT);
    if (!listed && pools.isEmpty() && !sources.isEmpty() && !products.isEmpty()) {
      questions.assume(
          "no arcs", "", "there are no pools and no arcs, so every source may feed every product");
      Map<ItemKey, Item> arcs = new LinkedHashMap<>();
      Stream.concat(
              Item.arcsBetween(sources, products).stream(),
              given.stream().filter(entry -> entry.part() == Part.ARC))
          .forEach(arc -> arcs.put(arc.key(), arc));
      entries.removeIf(entry -> entry.part() == Part.ARC);
      entries.addAll(arcs.values());
    } else if (!listed
        && ids.apply(Part.ARC).isEmpty()
        && !sources.isEmpty()
        && !products.isEmpty()
        && questions
            .ask(
                new Questions.Question(
                    "pools without arcs",
                    "pools",
                    null,
                    "what feeds "
                        + Words.list(pools, 3)
                        + ", and where does it go? List the arcs, from and to",
                    new Choice.Option(
                        ALL, "Every source feeds every pool, and every pool every product")))
            .equals(ALL)) {
      questions.note(
          "",
          "there are no arcs, so as the mapping says every source may feed every pool, and every pool every product");
      entries.addAll(Item.arcsBetween(sources, pools));
      entries.addAll(Item.arcsBetween(ids.apply(Part.POOL), products));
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
          return entry.withValues(own);
        });
    entries.replaceAll(
        entry ->
            entry.part() == Part.ARC && shares.containsKey(entry.id())
                ? entry.with(shares.get(entry.id())).with(entry.values())
                : entry);
    return throughLosses(entries);
  }

  /**
   * Where sources have a yield, each node that they feed gets a process before it, in which the
   * rest is lost.
   */
  private static List<Item> throughLosses(List<Item> entries) {
    Map<String, Double> yields = new HashMap<>();
    entries.stream()
        .filter(entry -> entry.part() == Part.SOURCE && entry.has(Field.YIELD))
        .forEach(entry -> yields.put(entry.id(), entry.get(Field.YIELD)));
    if (yields.isEmpty()) {
      return entries;
    }
    Map<String, String> processes = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> entry.part() == Part.ARC && yields.containsKey(entry.id()))
        .forEach(arc -> processes.put(arc.to(), "Making " + arc.to()));
    List<Item> changed = new ArrayList<>();
    for (Item entry : entries) {
      String process =
          processes.get(
              entry.part() == Part.ARC ? entry.to() : entry.part().isNode() ? entry.id() : "");
      if (process != null && entry.part() == Part.ARC) {
        changed.add(new Item(Part.ARC, entry.id(), process, entry.values()));
        changed.add(
            new Item(
                Part.YIELD,
                new ItemKey.Yield(process, entry.to(), entry.id()),
                Map.of(Slot.of(Field.YIELD), yields.getOrDefault(entry.id(), 1.0))));
      } else if (process != null) {
        changed.add(
            new Item(
                Part.PROCESS,
                process,
                "",
                Map.of(Slot.of(Field.MAX_INLETS), entry.get(Field.MAX_INLETS))));
        changed.add(new Item(Part.ARC, process, entry.id(), Map.of()));
        changed.add(entry.with(Slot.of(Field.MAX_INLETS), Field.MAX_INLETS.absent()));
      } else {
        changed.add(
            entry.part() == Part.SOURCE
                ? entry.with(Slot.of(Field.YIELD), Double.NaN)
                : entry.withNames(
                    Field.GROUP_TO,
                    entry.names(Field.GROUP_TO).stream()
                        .map(name -> processes.getOrDefault(name, name))
                        .toList()));
      }
    }
    return changed;
  }

  /**
   * What one process makes and another is fed is a pool, though their tables of yields list it as a
   * product and as a source.
   */
  private static List<Item> inSeries(List<Item> entries) {
    Set<String> made =
        entries.stream()
            .filter(entry -> entry.part() == Part.YIELD)
            .map(Item::to)
            .collect(Collectors.toSet());
    Predicate<Item> bare =
        entry ->
            entry.values().isEmpty()
                && (entry.part() == Part.SOURCE || entry.part() == Part.PRODUCT);
    Map<String, Item> inner = new LinkedHashMap<>();
    for (Item entry : entries) {
      if (made.contains(entry.id())
          && (entry.part() == Part.POOL || entry.part() == Part.PROCESS)) {
        inner.put(entry.id(), entry);
      } else if (made.contains(entry.id()) && entry.part() == Part.SOURCE && bare.test(entry)) {
        inner.putIfAbsent(entry.id(), new Item(Part.POOL, entry.id(), "", Map.of()));
      }
    }
    List<Item> kept = new ArrayList<>(entries);
    kept.removeIf(entry -> bare.test(entry) && inner.containsKey(entry.id()));
    inner.values().stream().filter(entry -> !entries.contains(entry)).forEach(kept::add);
    return kept;
  }
}
