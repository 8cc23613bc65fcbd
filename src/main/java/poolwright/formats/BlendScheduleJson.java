package poolwright.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.validate.Places;
import poolwright.model.validate.Validator;

/**
 * Reads the JSON in which Ovalle, Bhatia, Laird and Grossmann publish multiperiod blending
 * problems.
 */
final class BlendScheduleJson {
  private static final List<String> READ =
      List.of(
          "S",
          "B",
          "D",
          "Q",
          "T",
          "A",
          "FIN",
          "CIN",
          "F_bounds",
          "FD_bounds",
          "CD_bounds",
          "C_bounds",
          "I_bounds",
          "I0",
          "C0",
          "betaT_s",
          "betaT_d",
          "alphaN",
          "betaN",
          "Fmax");

  /** These follow from the others. */
  private static final List<String> DERIVED =
      List.of("N", "Nin", "Nout", "NB", "BN", "SD", "BD", "R", "B_hat", "C0_hat");

  private static final Pattern ELEMENT = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s,()'\"]+)");

  private final JsonItem root;
  private final List<String> qualities;
  private final List<String> periods;
  private final List<Item> entries = new ArrayList<>();
  private final Map<String, Map<List<String>, JsonItem>> tables = new LinkedHashMap<>();

  /** The entries of the tables that have not been asked for yet. */
  private final Set<JsonItem> unread = new LinkedHashSet<>();

  /** The tank that stands in for each supply or demand that holds stock. */
  private final Map<String, String> tanks = new HashMap<>();

  private BlendScheduleJson(JsonItem root) {
    this.root = root;
    qualities = names("Q");
    periods = names("T");
    for (String name : READ.subList(READ.indexOf("FIN"), READ.indexOf("Fmax"))) {
      Map<List<String>, JsonItem> table = new HashMap<>();
      root.get(name)
          .members()
          .forEach(
              (key, value) -> {
                table.put(
                    !key.startsWith("(")
                        ? List.of(key)
                        : ELEMENT
                            .matcher(key)
                            .results()
                            .map(
                                found ->
                                    found.group(
                                        found.group(1) != null
                                            ? 1
                                            : found.group(2) != null ? 2 : 3))
                            .toList(),
                    value);
                unread.add(value);
              });
      tables.put(name, table);
    }
  }

  static boolean matches(JsonItem root) {
    return Stream.of("S", "B", "D", "FIN").allMatch(name -> root.get(name).present());
  }

  static Instance read(JsonItem root, Faults faults, Consumer<Fault> notes) {
    root.allow(
        Stream.of(
                READ.stream(),
                DERIVED.stream(),
                root.members().keySet().stream().filter(name -> name.startsWith("_")))
            .flatMap(names -> names)
            .toList());
    BlendScheduleJson reader = new BlendScheduleJson(root);
    SizeLimits.checkUnrolled(
        Stream.of("S", "B", "D").mapToLong(name -> root.get(name).items().size()).sum(),
        root.get("A").items().size(),
        reader.qualities.size(),
        reader.periods.size());
    reader.names("S").forEach(reader::supply);
    reader.names("B").forEach(reader::blender);
    reader.names("D").forEach(reader::demand);
    root.get("A").items().forEach(reader::arc);
    reader.unread.forEach(
        item ->
            notes.accept(
                new Fault(
                    item.place(),
                    "this entry is of no node, connection, quality or period of the network, and was left out")));
    Instance instance =
        Instance.of("", reader.qualities, reader.entries).withPeriods(reader.periods);
    return Validator.validate(instance, Places.byName(instance), faults);
  }

  private List<String> names(String set) {
    return root.get(set).items().stream().map(JsonItem::text).toList();
  }

  private Optional<JsonItem> at(String table, String... key) {
    Optional<JsonItem> item =
        Optional.ofNullable(requireNonNull(tables.get(table)).get(List.of(key)));
    item.ifPresent(unread::remove);
    return item;
  }

  private double number(String table, String... key) {
    return at(table, key).map(item -> item.number(0)).orElse(0.0);
  }

  private void range(Map<Slot, Double> values, Slot min, Slot max, String table, String... key) {
    at(table, key)
        .ifPresent(
            item -> {
              if (item.items().size() == 2) {
                values.put(min, item.items().get(0).number(min.field().absent()));
                values.put(max, item.items().get(1).number(max.field().absent()));
              } else {
                item.fault("expected a lower and an upper bound");
              }
            });
  }

  private Map<Slot, Double> stock(String node, Function<String, Double> level) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    range(values, Slot.of(Field.STOCK_MIN), Slot.of(Field.STOCK_MAX), "I_bounds", node);
    double opening = number("I0", node);
    values.put(Slot.of(Field.OPENING), opening);
    for (String quality : qualities) {
      double own =
          at("C0", quality, node).map(item -> item.number(0)).orElseGet(() -> level.apply(quality));
      if (opening > 0) {
        values.put(new Slot(Field.OPENING_QUALITY, quality), own);
      }
    }
    values.values().removeIf(value -> value == 0 && opening == 0);
    return values;
  }

  /** The file's costs and prices are on what leaves a supply's tank and enters a demand's. */
  private boolean addTank(String node, Map<Slot, Double> values) {
    if (!values.isEmpty()) {
      tanks.put(node, node + " tank");
    }
    return !values.isEmpty();
  }

  private void supply(String id) {
    Map<Slot, Double> stock = stock(id, quality -> number("CIN", quality, id));
    Map<Slot, Double> values = new LinkedHashMap<>();
    if (addTank(id, stock)) {
      entries.add(new Item(Part.POOL, id + " tank", "", stock));
      entries.add(Item.arc(id, id + " tank"));
    } else {
      values.put(Slot.of(Field.COST), number("betaT_s", id));
    }
    for (Field side : List.of(Field.MIN, Field.MAX)) {
      periods.forEach(period -> values.put(Slot.of(side).in(period), number("FIN", id, period)));
    }
    qualities.forEach(
        quality ->
            at("CIN", quality, id)
                .ifPresent(level -> values.put(new Slot(Field.QUALITY, quality), level.number(0))));
    entries.add(new Item(Part.SOURCE, id, "", values));
  }

  private void blender(String id) {
    Map<Slot, Double> values = stock(id, quality -> 0.0);
    values.put(Slot.of(Field.FILL_OR_DRAW), 1.0);
    for (String quality : qualities) {
      Slot min = new Slot(Field.QUALITY_MIN, quality);
      Slot max = new Slot(Field.QUALITY_MAX, quality);
      range(values, min, max, "C_bounds", quality);
      // Nearly always these only restate the range of the supplies.
      double[] levels =
          names("S").stream().mapToDouble(supply -> number("CIN", quality, supply)).toArray();
      if (Arrays.stream(levels)
          .allMatch(
              level ->
                  level >= values.getOrDefault(min, level)
                      && level <= values.getOrDefault(max, level))) {
        values.keySet().removeAll(List.of(min, max));
      }
    }
    entries.add(new Item(Part.POOL, id, "", values));
  }

  private void demand(String id) {
    Map<Slot, Double> stock = stock(id, quality -> 0.0);
    Map<Slot, Double> values = new LinkedHashMap<>();
    boolean stored = addTank(id, stock);
    Map<Slot, Double> receiving = stored ? stock : values;
    periods.forEach(
        period ->
            range(
                values,
                Slot.of(Field.MIN).in(period),
                Slot.of(Field.MAX).in(period),
                "FD_bounds",
                id,
                period));
    receiving.put(Slot.of(Field.CHECK_EACH_INLET), 1.0);
    qualities.forEach(
        quality ->
            range(
                receiving,
                new Slot(Field.QUALITY_MIN, quality),
                new Slot(Field.QUALITY_MAX, quality),
                "CD_bounds",
                quality,
                id));
    if (stored) {
      entries.add(new Item(Part.POOL, id + " tank", "", stock));
      entries.add(Item.arc(id + " tank", id));
    } else {
      values.put(Slot.of(Field.PRICE), number("betaT_d", id));
    }
    entries.add(new Item(Part.PRODUCT, id, "", values));
  }

  private void arc(JsonItem ends) {
    if (ends.items().size() != 2) {
      ends.fault("a connection is a list of two nodes");
      return;
    }
    String from = ends.items().get(0).text();
    String to = ends.items().get(1).text();
    Map<Slot, Double> values = new LinkedHashMap<>();
    values.put(
        Slot.of(Field.COST),
        number("betaN", from, to)
            + (tanks.containsKey(from) ? number("betaT_s", from) : 0)
            - (tanks.containsKey(to) ? number("betaT_d", to) : 0));
    values.put(Slot.of(Field.FIXED_COST), number("alphaN", from, to));
    range(values, Slot.of(Field.MIN_IF_USED), Slot.of(Field.MAX), "F_bounds", from, to);
    values.merge(Slot.of(Field.MAX), root.get("Fmax").number(Field.MAX.absent()), Math::min);
    entries.add(
        new Item(Part.ARC, tanks.getOrDefault(from, from), tanks.getOrDefault(to, to), values));
  }
}
