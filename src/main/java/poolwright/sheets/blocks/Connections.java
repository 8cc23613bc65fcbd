package poolwright.sheets.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Inheritance;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Lineage;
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
  static List<Item> complete(Instance frame, List<Item> read, boolean listed, Questions questions) {
    List<Item> given = inSeries(read);
    List<Item> entries = new ArrayList<>(given);
    Function<Part, List<String>> ids =
        part ->
            given.stream().filter(entry -> entry.part() == part).map(Item::id).distinct().toList();
    List<String> pools =
        Stream.of(Part.POOL, Part.PROCESS).flatMap(part -> ids.apply(part).stream()).toList();
    Instance nodes =
        frame.withItems(given.stream().filter(entry -> entry.part().isNamed()).toList());
    Lineage lineage = new Lineage(nodes);
    List<String> sources = ids.apply(Part.SOURCE);
    List<String> products = ids.apply(Part.PRODUCT);
    if (!listed && pools.isEmpty() && !sources.isEmpty() && !products.isEmpty()) {
      questions.assume(
          "no arcs",
          "",
          "there are no pools and no connections, so every source may feed every product"
              + (lineage.sites().size() > 1 ? " that is not at another site" : ""));
      Map<ItemKey, Item> arcs = new LinkedHashMap<>();
      Stream.concat(
              lineage.everyArc(nodes.sources(), nodes.products()).stream(),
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
                        + ", and where does it go? List the connections, from and to",
                    new Choice.Option(
                        ALL, "Every source feeds every pool, and every pool every product")))
            .equals(ALL)) {
      questions.note(
          "",
          "there are no connections, so as the mapping says every source may feed every pool, and every pool every product");
      entries.addAll(
          lineage.everyArc(
              nodes.sources(),
              Stream.concat(nodes.pools().stream(), nodes.processes().stream()).toList()));
      entries.addAll(lineage.everyArc(nodes.pools(), nodes.products()));
    }
    Map<String, Map<Slot, Double>> shares = new LinkedHashMap<>();
    entries.replaceAll(
        entry -> {
          if (entry.part() != Part.SOURCE && entry.part() != Part.FAMILY) {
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
          own.keySet()
              .removeAll(
                  Stream.of(Field.MIN_SHARE, Field.MAX_SHARE)
                      .map(Slot::of)
                      .map(Inheritance::lift)
                      .toList());
          return entry.withValues(own);
        });
    if (nodes.hasLineage()) {
      entries.addAll(ownArcs(entries, shares.keySet(), lineage));
    }
    entries.replaceAll(
        entry ->
            entry.part() == Part.ARC && shares.containsKey(entry.id())
                ? entry.with(shares.get(entry.id())).with(entry.values())
                : entry);
    boolean losses =
        entries.stream().anyMatch(entry -> entry.part().isNamed() && entry.has(Field.YIELD));
    if (losses && nodes.hasLineage()) {
      questions.warn(
          "sources",
          "families and sites are written out in full, since the sources' yields need a process for each product");
      return throughLosses(frame.withItems(entries).items());
    }
    return throughLosses(entries);
  }

  /** For members that have a share of their own: an arc to wherever their families go. */
  private static List<Item> ownArcs(List<Item> entries, Set<String> sources, Lineage lineage) {
    Map<String, List<Item>> leaving =
        entries.stream()
            .filter(entry -> entry.part() == Part.ARC)
            .collect(Collectors.groupingBy(Item::from));
    Set<ItemKey> known =
        entries.stream().map(Item::key).collect(Collectors.toCollection(HashSet::new));
    return sources.stream()
        .flatMap(
            source ->
                lineage.line(source).stream()
                    .flatMap(holder -> leaving.getOrDefault(holder, List.of()).stream())
                    .map(arc -> Item.arc(source, arc.to())))
        .filter(
            arc ->
                (lineage.isFamily(arc.from())
                        || lineage.isFamily(arc.to())
                        || lineage.together(arc.from(), arc.to()))
                    && known.add(arc.key()))
        .toList();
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
