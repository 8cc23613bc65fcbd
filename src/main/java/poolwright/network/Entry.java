package poolwright.network;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A node or an arc as a row of a table: its names and the numbers that were given. Readers, writers
 * and editors work on entries, so that none needs code for each kind of item.
 *
 * @param id the node's id, or the arc's tail
 * @param to the arc's head; empty for a node
 * @param values only those that differ from their field's {@link Field#absent() absent} value
 */
public record Entry(Part part, String id, String to, Map<Slot, Double> values) {
  public Entry {
    Map<Slot, Double> given = new LinkedHashMap<>();
    // Adding zero turns -0.0 into 0.0, so that equal networks are equal records.
    values.forEach(
        (slot, value) -> {
          if (value != slot.field().absent()) {
            given.put(slot, value + 0.0);
          }
        });
    values = Collections.unmodifiableMap(given);
  }

  public static Entry of(Node node) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    if (node instanceof Source source) {
      values.put(Slot.of(Field.COST), source.cost());
    }
    if (node instanceof Product product) {
      values.put(Slot.of(Field.PRICE), product.price());
    }
    put(values, Field.MIN, Field.MAX, node.flow());
    if (node instanceof Source source) {
      put(values, Field.QUALITY, source.quality());
    }
    if (node instanceof Product product) {
      put(values, Field.QUALITY_MIN, product.qualityMin());
      put(values, Field.QUALITY_MAX, product.qualityMax());
    }
    return new Entry(Part.of(node), node.id(), "", values);
  }

  public static Entry of(Arc arc) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    values.put(Slot.of(Field.COST), arc.cost());
    values.put(Slot.of(Field.FIXED_COST), arc.fixedCost());
    put(values, Field.MIN, Field.MAX, arc.flow());
    put(values, Field.MIN_SHARE, Field.MAX_SHARE, arc.share());
    return new Entry(Part.ARC, arc.from(), arc.to(), values);
  }

  /** The nodes, then the arcs. */
  public static List<Entry> all(Instance instance) {
    return Stream.concat(
            instance.nodes().stream().map(Entry::of), instance.arcs().stream().map(Entry::of))
        .toList();
  }

  /** The instance's entries by {@link #key}, in order, as a map that may be changed. */
  public static Map<List<String>, Entry> byKey(Instance instance) {
    Map<List<String>, Entry> entries = new LinkedHashMap<>();
    all(instance).forEach(entry -> entries.put(entry.key(), entry));
    return entries;
  }

  /** The instance that these entries make up, not yet validated. */
  public static Instance assemble(String name, List<String> qualities, Collection<Entry> entries) {
    return new Instance(
        name,
        qualities,
        convert(
            entries,
            Part.SOURCE,
            e -> new Source(e.id, e.get(Field.COST), e.flow(), e.levels(Field.QUALITY))),
        convert(entries, Part.POOL, e -> new Pool(e.id, e.flow())),
        convert(
            entries,
            Part.PRODUCT,
            e ->
                new Product(
                    e.id,
                    e.get(Field.PRICE),
                    e.flow(),
                    e.levels(Field.QUALITY_MIN),
                    e.levels(Field.QUALITY_MAX))),
        convert(
            entries,
            Part.ARC,
            e ->
                new Arc(
                    e.id,
                    e.to,
                    e.get(Field.COST),
                    e.get(Field.FIXED_COST),
                    e.flow(),
                    new Range(e.get(Field.MIN_SHARE), e.get(Field.MAX_SHARE)))));
  }

  private static <T> List<T> convert(
      Collection<Entry> entries, Part part, Function<Entry, T> converter) {
    return entries.stream().filter(entry -> entry.part == part).map(converter).toList();
  }

  private static void put(Map<Slot, Double> values, Field min, Field max, Range range) {
    values.put(Slot.of(min), range.min());
    values.put(Slot.of(max), range.max());
  }

  private static void put(Map<Slot, Double> values, Field field, Map<String, Double> levels) {
    levels.forEach((quality, level) -> values.put(new Slot(field, quality), level));
  }

  public double get(Slot slot) {
    return values.getOrDefault(slot, slot.field().absent());
  }

  public double get(Field field) {
    return get(Slot.of(field));
  }

  public Entry with(Slot slot, double value) {
    Map<Slot, Double> changed = new LinkedHashMap<>(values);
    changed.put(slot, value);
    if (slot.field() == Field.QUALITY && Double.isNaN(value)) {
      changed.remove(slot);
    }
    return new Entry(part, id, to, changed);
  }

  /** What tells this entry from every other of its instance. */
  public List<String> key() {
    return List.of(id, to);
  }

  public String label() {
    return part == Part.ARC ? id + " → " + to : id;
  }

  public Map<String, Double> levels(Field field) {
    Map<String, Double> levels = new LinkedHashMap<>();
    values.forEach(
        (slot, value) -> {
          if (slot.field() == field) {
            levels.put(slot.quality(), value);
          }
        });
    return levels;
  }

  private Range flow() {
    return new Range(get(Field.MIN), get(Field.MAX));
  }
}
