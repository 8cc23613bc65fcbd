package poolwright.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.model.text.Words;

/**
 * A pooling network. {@code Validator} says whether it makes sense.
 *
 * @param qualities the plain ones, of which sources give levels
 * @param blending the law of each quality that has one
 * @param derived further qualities, each with its formula
 * @param periods empty for an instance with no time in it
 * @param tables the items of each part. The arcs are the given ones, then those that only the
 *     yields imply. Families are written out here, so that no item has a family, a site or a code.
 * @param statement the same tables as they were {@link #stated}; empty if that is no different
 */
public record Instance(
    String name,
    List<String> qualities,
    Units units,
    Map<String, Law> blending,
    Map<String, String> derived,
    List<String> periods,
    Map<Part, List<Item>> tables,
    Map<Part, List<Item>> statement) {
  /** The order of {@link #items}. */
  private static final List<Part> PARTS =
      List.of(
          Part.FAMILY,
          Part.SOURCE,
          Part.POOL,
          Part.PROCESS,
          Part.PRODUCT,
          Part.ARC,
          Part.GROUP,
          Part.YIELD);

  private static final int DRAWN_ARCS = 30;

  public static final Instance EMPTY =
      new Instance("", List.of(), Units.NONE, Map.of(), Map.of(), List.of(), Map.of(), Map.of());

  public Instance {
    qualities = List.copyOf(qualities);
    Map<String, Law> laws = new LinkedHashMap<>(blending);
    laws.values().removeIf(Law.LINEAR::equals);
    blending = Collections.unmodifiableMap(laws);
    derived = Collections.unmodifiableMap(new LinkedHashMap<>(derived));
    periods = List.copyOf(periods);
    tables = Map.copyOf(tables);
    statement = Map.copyOf(statement);
  }

  /** An instance with no name, qualities or items yet. */
  public static Instance frame(
      Units units, Map<String, Law> blending, Map<String, String> derived, List<String> periods) {
    return new Instance("", List.of(), units, blending, derived, periods, Map.of(), Map.of());
  }

  /** An instance with no units, laws or periods, not validated. */
  public static Instance of(String name, List<String> qualities, Collection<Item> items) {
    return EMPTY.withName(name).withQualities(qualities).withItems(items);
  }

  public List<Item> items(Part part) {
    return tables.getOrDefault(part, List.of());
  }

  /** The nodes, then the arcs, then the groups, then the yields. */
  public List<Item> items() {
    return itemsOf(PARTS);
  }

  /** Sources, then pools, then processes, then products. */
  public List<Item> nodes() {
    return itemsOf(PARTS.subList(1, PARTS.indexOf(Part.ARC)));
  }

  /** The families, which only a {@link #stated} instance lists, and then the nodes. */
  public List<Item> named() {
    return itemsOf(PARTS.subList(0, PARTS.indexOf(Part.ARC)));
  }

  /** Whether it states any family, site or code. */
  public boolean hasLineage() {
    return !statement.isEmpty();
  }

  /**
   * The instance as its author states it, with each figure once. That is for writing, comparing and
   * editing, and cannot be solved: {@link #withItems} writes its items out again.
   */
  public Instance stated() {
    return hasLineage() ? withTables(statement) : this;
  }

  /** The instance written out in full, with no trace of its families. */
  public Instance flat() {
    return hasLineage() ? withTables(tables) : this;
  }

  private Instance withTables(Map<Part, List<Item>> other) {
    return new Instance(name, qualities, units, blending, derived, periods, other, Map.of());
  }

  private List<Item> itemsOf(List<Part> parts) {
    List<Item> items = new ArrayList<>();
    parts.forEach(part -> items.addAll(items(part)));
    return Collections.unmodifiableList(items);
  }

  public List<Item> sources() {
    return items(Part.SOURCE);
  }

  public List<Item> pools() {
    return items(Part.POOL);
  }

  public List<Item> processes() {
    return items(Part.PROCESS);
  }

  public List<Item> products() {
    return items(Part.PRODUCT);
  }

  public List<Item> arcs() {
    return items(Part.ARC);
  }

  public List<Item> groups() {
    return items(Part.GROUP);
  }

  public List<Item> yields() {
    return items(Part.YIELD);
  }

  /** The items that a file must list: all but the bare arcs that yields imply. */
  public List<Item> listedItems() {
    Set<ItemKey> implied = outlets(yields());
    return items().stream()
        .filter(item -> !item.values().isEmpty() || !implied.contains(item.key()))
        .toList();
  }

  /** The items in order, as a new map that may be changed. */
  public Map<ItemKey, Item> itemsByKey() {
    Map<ItemKey, Item> items = new LinkedHashMap<>();
    items().forEach(item -> items.put(item.key(), item));
    return items;
  }

  public Law law(String quality) {
    return blending.getOrDefault(quality, Law.LINEAR);
  }

  /** The plain qualities, then the derived ones. */
  public List<String> allQualities() {
    return derived.isEmpty()
        ? qualities
        : Stream.concat(qualities.stream(), derived.keySet().stream()).toList();
  }

  /** The periods, or one with an empty name where there are none. */
  public List<String> horizon() {
    return periods.isEmpty() ? List.of("") : periods;
  }

  public Instance withName(String other) {
    return new Instance(other, qualities, units, blending, derived, periods, tables, statement);
  }

  public Instance withQualities(List<String> other) {
    return new Instance(name, other, units, blending, derived, periods, tables, statement);
  }

  public Instance withUnits(Units other) {
    return new Instance(name, qualities, other, blending, derived, periods, tables, statement);
  }

  public Instance withBlending(Map<String, Law> other) {
    return new Instance(name, qualities, units, other, derived, periods, tables, statement);
  }

  public Instance withDerived(Map<String, String> other) {
    return new Instance(name, qualities, units, blending, other, periods, tables, statement);
  }

  public Instance withPeriods(List<String> other) {
    return over(other, stated().items());
  }

  /** The instance with other items, not validated. It has only the families that are among them. */
  public Instance withItems(Collection<Item> items) {
    return over(periods, items);
  }

  public Instance withArcs(List<Item> arcs) {
    return withItems(
        Stream.concat(items().stream().filter(item -> item.part() != Part.ARC), arcs.stream())
            .toList());
  }

  /** The instance with other periods, and items that are given for them. */
  public Instance over(List<String> otherPeriods, Collection<Item> items) {
    List<Item> stated = Inheritance.tidied(items, otherPeriods);
    boolean lineage = stated.stream().anyMatch(Inheritance::isStated);
    Map<Part, List<Item>> given = sorted(stated, otherPeriods);
    Instance asStated =
        new Instance(name, qualities, units, blending, derived, otherPeriods, given, Map.of());
    return lineage
        ? new Instance(
            name,
            qualities,
            units,
            blending,
            derived,
            otherPeriods,
            sorted(Expansion.of(asStated), otherPeriods),
            given)
        : asStated;
  }

  private static Map<Part, List<Item>> sorted(List<Item> items, List<String> otherPeriods) {
    Map<Part, List<Item>> sorted = new EnumMap<>(Part.class);
    items.forEach(
        item ->
            sorted
                .computeIfAbsent(item.part(), part -> new ArrayList<>())
                .add(item.canonical(otherPeriods)));
    Set<ItemKey> missing = outlets(sorted.getOrDefault(Part.YIELD, List.of()));
    if (!missing.isEmpty()) {
      List<Item> arcs = sorted.computeIfAbsent(Part.ARC, part -> new ArrayList<>());
      arcs.forEach(arc -> missing.remove(arc.key()));
      missing.forEach(key -> arcs.add(new Item(Part.ARC, key, Map.of())));
    }
    sorted.replaceAll((part, own) -> List.copyOf(own));
    return sorted;
  }

  private static Set<ItemKey> outlets(List<Item> yields) {
    Set<ItemKey> arcs = new LinkedHashSet<>();
    yields.forEach(row -> arcs.add(new ItemKey.Arc(row.process(), row.to())));
    return arcs;
  }

  /**
   * Whether its sources go straight into its products, and by too many arcs for a drawing to be
   * read.
   */
  public boolean isBestTabulated() {
    return pools().isEmpty() && processes().isEmpty() && arcs().size() > DRAWN_ARCS;
  }

  /** The sizes in words, such as "3 sources, 1 pool, 2 products, 6 arcs, 1 quality". */
  public String size() {
    return String.join(
            ", ",
            Words.count(sources().size(), "source")
                + (pools().isEmpty() ? "" : ", " + Words.count(pools().size(), "pool"))
                + (processes().isEmpty() ? "" : ", " + Words.count(processes().size(), "process")),
            Words.count(products().size(), "product"),
            Words.count(arcs().size(), "connection"),
            Words.count(allQualities().size(), "quality"))
        + (statement.containsKey(Part.FAMILY)
            ? ", " + Words.count(stated().items(Part.FAMILY).size(), "family")
            : "")
        + (stated().groups().isEmpty() ? "" : ", " + Words.count(stated().groups().size(), "group"))
        + (periods.isEmpty() ? "" : ", " + Words.count(periods.size(), "period"));
  }
}
