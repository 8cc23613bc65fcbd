package poolwright.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import poolwright.model.fault.SizeLimits;

/**
 * A node, an arc, a group or a yield as a row of a table: its names and the figures that were
 * given. Readers, writers and editors work on entries, so that none needs code for each kind of
 * item.
 *
 * @param id the node's or group's id, the arc's tail, or the yield's process
 * @param to the arc's head or the yield's outlet; empty for the others
 * @param feed the yield's feed; empty if it has none, and for the others
 * @param values only those that differ from their field's {@link Field#absent() absent} value. One
 *     for a single period overrides the one for every period.
 */
public record Entry(Part part, String id, String to, Map<Slot, Double> values, String feed) {
  public Entry {
    Map<Slot, Double> given = new LinkedHashMap<>();
    boolean formula = part == Part.GROUP && !formula(values).isEmpty();
    values.forEach(
        (slot, value) -> {
          double absent = absent(slot.field(), formula);
          // Adding zero turns -0.0 into 0.0, so that equal networks are equal records.
          double own = value == slot.field().absentOn(part) ? absent : value + 0.0;
          if (own != absent || !slot.period().isEmpty()) {
            given.put(slot, own);
          }
        });
    values = Collections.unmodifiableMap(given);
  }

  public Entry(Part part, String id, String to, Map<Slot, Double> values) {
    this(part, id, to, values, "");
  }

  /** An item with no figures, by the names that its part's {@link Part#naming} lists. */
  public static Entry named(Part part, List<String> names) {
    return new Entry(
        part,
        names.get(0),
        names.size() > 1 ? names.get(1) : "",
        Map.of(),
        names.size() > 2 ? names.get(2) : "");
  }

  /** Its names by their fields in the JSON form, without a feed that it does not have. */
  public Map<String, String> naming() {
    Map<String, String> names = new LinkedHashMap<>();
    List<String> own = feed.isEmpty() ? List.of(id, to) : List.of(id, to, feed);
    for (int i = 0; i < Math.min(own.size(), part.naming().size()); i++) {
      names.put(part.naming().get(i), own.get(i));
    }
    return names;
  }

  /** The same item with other figures. */
  public Entry withValues(Map<Slot, Double> others) {
    return new Entry(part, id, to, others, feed);
  }

  private static double absent(Field field, boolean formula) {
    return formula ? field.absentOn(Part.GROUP) : field.absent();
  }

  /** The value that a field has here when it is left out. */
  public double absent(Field field) {
    return absent(field, field == Field.MIN && !formula().isEmpty());
  }

  /** Whether a figure of it is money, or may be: a group's formula can be a budget. */
  public boolean mayBeMoney(Slot slot) {
    return slot.field().isMoney() || !formula().isEmpty();
  }

  /** A group's formula; empty if it has none. */
  public String formula() {
    return part == Part.GROUP ? formula(values) : "";
  }

  private static String formula(Map<Slot, Double> values) {
    for (Map.Entry<Slot, Double> figure : values.entrySet()) {
      if (figure.getKey().field() == Field.FORMULA && figure.getValue() != 0) {
        return figure.getKey().quality();
      }
    }
    return "";
  }

  public static Entry of(Node node) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    if (node instanceof Source source) {
      values.put(Slot.of(Field.COST), source.cost());
    }
    if (node instanceof ProcessUnit process) {
      values.put(Slot.of(Field.COST), process.cost());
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
    values.putAll(node.rules().values());
    return new Entry(Part.of(node), node.id(), "", values);
  }

  public static Entry of(Arc arc) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    values.put(Slot.of(Field.COST), arc.cost());
    values.put(Slot.of(Field.FIXED_COST), arc.fixedCost());
    put(values, Field.MIN, Field.MAX, arc.flow());
    put(values, Field.MIN_SHARE, Field.MAX_SHARE, arc.share());
    values.putAll(arc.rules().values());
    return new Entry(Part.ARC, arc.from(), arc.to(), values);
  }

  public static Entry of(Group group) {
    return new Entry(Part.GROUP, group.id(), "", group.rules().values());
  }

  public static Entry of(Yield row) {
    return new Entry(Part.YIELD, row.process(), row.to(), row.rules().values(), row.feed());
  }

  /** The nodes, then the arcs, then the groups, then the yields. */
  public static List<Entry> all(Instance instance) {
    List<Entry> entries = new ArrayList<>();
    instance.nodes().forEach(node -> entries.add(of(node)));
    instance.arcs().forEach(arc -> entries.add(of(arc)));
    instance.groups().forEach(group -> entries.add(of(group)));
    instance.yields().forEach(row -> entries.add(of(row)));
    return Collections.unmodifiableList(entries);
  }

  /** The entries that a file must list: {@link #all} but the bare arcs that yields imply. */
  public static List<Entry> listed(Instance instance) {
    Set<List<String>> implied =
        instance.yields().stream()
            .map(row -> List.of(row.process(), row.to()))
            .collect(Collectors.toSet());
    return all(instance).stream()
        .filter(
            entry ->
                entry.part != Part.ARC || !entry.values.isEmpty() || !implied.contains(entry.key()))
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
    return assemble(name, qualities, Plant.NONE, entries);
  }

  public static Instance assemble(
      String name, List<String> qualities, Plant plant, Collection<Entry> entries) {
    List<Entry> rows = entries.stream().map(entry -> entry.canonical(plant.periods())).toList();
    return new Instance(
        name,
        qualities,
        convert(
            rows,
            Part.SOURCE,
            e -> new Source(e.id, e.get(Field.COST), e.flow(), e.levels(Field.QUALITY), e.rules())),
        convert(rows, Part.POOL, e -> new Pool(e.id, e.flow(), e.rules())),
        convert(
            rows,
            Part.PRODUCT,
            e ->
                new Product(
                    e.id,
                    e.get(Field.PRICE),
                    e.flow(),
                    e.levels(Field.QUALITY_MIN),
                    e.levels(Field.QUALITY_MAX),
                    e.rules())),
        convert(
            rows,
            Part.ARC,
            e ->
                new Arc(
                    e.id,
                    e.to,
                    e.get(Field.COST),
                    e.get(Field.FIXED_COST),
                    e.flow(),
                    new Range(e.get(Field.MIN_SHARE), e.get(Field.MAX_SHARE)),
                    e.rules())),
        convert(rows, Part.GROUP, e -> new Group(e.id, new Rules(e.values))),
        plant,
        convert(
            rows, Part.PROCESS, e -> new ProcessUnit(e.id, e.get(Field.COST), e.flow(), e.rules())),
        convert(rows, Part.YIELD, e -> new Yield(e.id, e.to, e.feed, new Rules(e.values))));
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

  private Rules rules() {
    List<Field> rules = Field.rules(part);
    Map<Slot, Double> own = new LinkedHashMap<>(values);
    own.keySet().removeIf(slot -> slot.period().isEmpty() && !rules.contains(slot.field()));
    return own.isEmpty() ? Rules.NONE : new Rules(own);
  }

  /** Each number stands either once for every period, or for each period that has it. */
  private Entry canonical(List<String> periods) {
    if (!varies() || periods.isEmpty()) {
      return this;
    }
    Map<Slot, Double> tidy = new LinkedHashMap<>();
    for (Slot slot : values.keySet().stream().map(given -> given.in("")).distinct().toList()) {
      boolean same = periods.stream().map(period -> get(slot.in(period))).distinct().count() == 1;
      for (String period : same ? periods.subList(0, 1) : periods) {
        double value = get(slot.in(period));
        if (Double.compare(value, absent(slot.field())) != 0) {
          tidy.put(same ? slot : slot.in(period), value);
        }
      }
    }
    // A figure in a period that the instance lacks stays, for the validator to name.
    values.forEach(
        (slot, value) -> {
          if (!slot.period().isEmpty()
              && (!slot.field().perPeriod() || !periods.contains(slot.period()))) {
            tidy.put(slot, value);
          }
        });
    return withValues(tidy);
  }

  /** Whether any number is given for single periods. */
  public boolean varies() {
    for (Slot slot : values.keySet()) {
      if (!slot.period().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Whether this number is given for single periods. */
  public boolean varies(Slot slot) {
    return values.keySet().stream()
        .anyMatch(given -> !given.period().isEmpty() && given.in("").equals(slot.in("")));
  }

  /** The entry as it stands in one period. */
  public Entry in(String period) {
    if (!varies()) {
      return this;
    }
    Map<Slot, Double> own = new LinkedHashMap<>();
    values.forEach(
        (slot, value) -> {
          if (slot.period().isEmpty()) {
            own.putIfAbsent(slot, value);
          } else if (slot.period().equals(period)) {
            own.put(slot.in(""), value);
          }
        });
    return withValues(own);
  }

  public double get(Slot slot) {
    Double value = values.get(slot);
    if (value == null && !slot.period().isEmpty()) {
      value = values.get(slot.in(""));
    }
    return value == null ? absent(slot.field()) : value;
  }

  public double get(Field field) {
    return get(Slot.of(field));
  }

  public boolean has(Field field) {
    return values.containsKey(Slot.of(field));
  }

  /** The entry with one figure changed. A slot with no period changes it in every period. */
  public Entry with(Slot slot, double value) {
    return with(Map.of(slot, value));
  }

  public Entry with(Map<Slot, Double> changes) {
    Map<Slot, Double> changed = new LinkedHashMap<>(values);
    changed.keySet().removeIf(slot -> !slot.period().isEmpty() && changes.containsKey(slot.in("")));
    changes.forEach(
        (slot, value) -> {
          changed.put(slot, value);
          if (value.isNaN() && Double.isNaN(slot.field().absent()) && slot.period().isEmpty()) {
            changed.remove(slot);
          }
        });
    return withValues(changed);
  }

  /** A node's cost or price from each amount on, starting with its plain one at 0. */
  public NavigableMap<Double, Double> tiers() {
    NavigableMap<Double, Double> rates =
        new TreeMap<>(Map.of(0.0, get(part == Part.PRODUCT ? Field.PRICE : Field.COST)));
    levels(Field.TIERS).forEach((amount, rate) -> rates.put(Slot.tier(amount).start(), rate));
    return rates;
  }

  /** The nodes that a field lists. */
  public List<String> names(Field field) {
    return values.keySet().stream().filter(slot -> slot.field() == field).map(Slot::node).toList();
  }

  public Entry withNames(Field field, Collection<String> names) {
    Map<Slot, Double> changed = new LinkedHashMap<>(values);
    changed.keySet().removeIf(slot -> slot.field() == field);
    names.forEach(name -> changed.put(new Slot(field, name), 1.0));
    return withValues(changed);
  }

  /** What tells this entry from every other of its instance. */
  public List<String> key() {
    return part == Part.YIELD ? key(id, to, feed) : key(id, to, part == Part.GROUP);
  }

  /** A group may have the name of a node. */
  static List<String> key(String id, String to, boolean group) {
    return group ? List.of(id, to, Part.GROUP.singular()) : List.of(id, to);
  }

  static List<String> key(String process, String to, String feed) {
    return List.of(process, to, Part.YIELD.singular(), feed);
  }

  public String label() {
    return part == Part.YIELD ? label(id, to, feed) : part == Part.ARC ? id + " → " + to : id;
  }

  /** Such as "Naphtha from Crude A in Still". */
  public static String label(String process, String to, String feed) {
    return to + " from " + (feed.isEmpty() ? "" : feed + " in ") + process;
  }

  /** A field's values by quality, less those that are given for single periods. */
  public Map<String, Double> levels(Field field) {
    Map<String, Double> levels = new LinkedHashMap<>();
    values.forEach(
        (slot, value) -> {
          if (slot.field() == field && slot.period().isEmpty()) {
            levels.put(slot.quality(), value);
          }
        });
    return levels;
  }

  private Range flow() {
    return new Range(get(Field.MIN), get(Field.MAX));
  }

  /** A free arc from each of some nodes to each of some others. */
  public static List<Entry> arcsBetween(List<String> tails, List<String> heads) {
    SizeLimits.check(0, (long) tails.size() * heads.size(), 0);
    return tails.stream()
        .flatMap(from -> heads.stream().map(to -> new Entry(Part.ARC, from, to, Map.of())))
        .toList();
  }
}
