package poolwright.formats.gams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.fault.TooLargeException;
import poolwright.model.text.Words;
import poolwright.model.validate.Places;
import poolwright.model.validate.Validator;

/**
 * Makes an instance of the published GAMS layouts: Alfaki and Haugland's matrices, the sets of
 * Luedtke et al., and the data of the GAMS library's pool model.
 */
public final class GamsInstance {
  private final Faults faults = new Faults();
  private final Consumer<Fault> notes;
  private final GamsParser data;
  private final Map<ItemKey, Item> entries = new LinkedHashMap<>();
  private final Map<ItemKey, Integer> lines = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> qualities = new LinkedHashSet<>();
  private final Set<String> nodes = new LinkedHashSet<>();

  private GamsInstance(String source, Consumer<Fault> notes) {
    this.notes = notes;
    try {
      data = new GamsParser(GamsText.of(source, faults, notes), faults);
    } catch (TooLargeException e) {
      throw e;
    } catch (InvalidInstanceException e) {
      throw new InvalidInstanceException(
          Stream.concat(faults.list().stream(), e.faults().stream()).toList());
    }
  }

  /** Reads a valid instance, or throws with every fault. */
  public static Instance read(String source, Consumer<Fault> notes) {
    GamsInstance reader = new GamsInstance(source, notes);
    boolean sets =
        reader.data.symbols.containsKey("v") || reader.data.symbols.containsKey("lambda");
    boolean library = reader.data.symbols.containsKey("componentquality");
    if (library) {
      reader.readLibrary();
    } else if (sets) {
      reader.readSets();
    } else {
      reader.readMatrices();
    }
    reader.data.symbols.values().stream()
        .filter(symbol -> !reader.used.contains(symbol.name()) && !symbol.values().isEmpty())
        .forEach(
            symbol ->
                notes.accept(
                    new Fault(
                        "line " + symbol.line(),
                        "'" + symbol.name() + "' is no part of this layout, and was left out")));
    Instance instance = Instance.of("", List.copyOf(reader.qualities), reader.entries.values());
    Validator.validate(
        instance,
        (part, index, field) -> reader.place(instance, part, index, field),
        reader.faults);
    return sets || library ? instance : QualityFolding.fold(instance, notes);
  }

  private void readMatrices() {
    require("Alfaki and Haugland's layout", "i", "s", "t", "k", "a", "c", "q");
    declare("i", "s", "t");
    arcs("a");
    read("c", 2, List.of(Part.ARC), Field.COST);
    levels("q", false, Map.of(Part.SOURCE, Field.QUALITY, Part.PRODUCT, Field.QUALITY_MAX));
    read("bl", 1, Part.tables().subList(0, 3), Field.MIN);
    read("bu", 1, Part.tables().subList(0, 3), Field.MAX);
  }

  private void readSets() {
    require("the layout of Luedtke et al.", "v", "i", "j", "k", "a", "cost", "lambda");
    declare("v", "i", "j");
    symbol("l", 1).ifPresent(pools -> known(pools, 0, nodes));
    arcs("a");
    read("cost", 2, List.of(Part.ARC), Field.COST);
    levels("lambda", true, Map.of(Part.SOURCE, Field.QUALITY));
    levels("overbeta", true, Map.of(Part.PRODUCT, Field.QUALITY_MAX));
    levels("underbeta", true, Map.of(Part.PRODUCT, Field.QUALITY_MIN));
    read("c", 1, Part.tables().subList(0, 3), Field.MAX);
    read("ub", 2, List.of(Part.ARC), Field.MAX);
  }

  private void readLibrary() {
    require(
        "the layout of the GAMS library's pool model",
        "comp",
        "pro",
        "qual",
        "pool",
        "cu",
        "cprice",
        "pru",
        "pprice",
        "psize");
    List<String> sets = List.of("comp", "pool", "pro");
    for (String set : sets) {
      symbol(set, 1)
          .orElseThrow()
          .values()
          .forEach(
              (key, value) -> {
                if (!nodes.add(key.get(0))) {
                  faults.add(
                      "line " + value.line(),
                      "'" + key.get(0) + "' is in two of the sets comp, pool and pro");
                }
                add(
                    new Item(Part.tables().get(sets.indexOf(set)), key.get(0), "", Map.of()),
                    value.line());
              });
    }
    qualities.addAll(symbol("qual", 1).orElseThrow().elements());
    SizeLimits.check(nodes.size(), 0, qualities.size());
    read("cprice", 1, List.of(Part.SOURCE), Field.COST);
    read("cl", 1, List.of(Part.SOURCE), Field.MIN);
    read("cu", 1, List.of(Part.SOURCE), Field.MAX);
    read("psize", 1, List.of(Part.POOL), Field.MAX);
    read("pprice", 1, List.of(Part.PRODUCT), Field.PRICE);
    read("prl", 1, List.of(Part.PRODUCT), Field.MIN);
    read("pru", 1, List.of(Part.PRODUCT), Field.MAX);
    levels("componentquality", false, Map.of(Part.SOURCE, Field.QUALITY));
    levels("productqualitylower", false, Map.of(Part.PRODUCT, Field.QUALITY_MIN));
    levels("productqualityupper", false, Map.of(Part.PRODUCT, Field.QUALITY_MAX));
    arcs("componentpoolfraction", Field.MAX_SHARE);
    arcs("poolproductbound", Field.MAX);
    arcs("componentproductbound", Field.MAX);
  }

  /** An arc for each limit that is not zero. */
  private void arcs(String name, Field limit) {
    symbol(name, 2)
        .ifPresent(
            limits ->
                limits
                    .values()
                    .forEach(
                        (key, value) -> {
                          if (value.number() != 0) {
                            add(
                                new Item(
                                    Part.ARC,
                                    key.get(0),
                                    key.get(1),
                                    Map.of(Slot.of(limit), value.number())),
                                value.line());
                          }
                        }));
  }

  private void require(String layout, String... names) {
    List<String> missing =
        Arrays.stream(names).filter(name -> !data.symbols.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      faults.add(
          "",
          "this GAMS file lacks "
              + Words.list(missing, 9)
              + ": "
              + layout
              + " needs "
              + Words.list(List.of(names), 9));
      faults.throwIfAny();
    }
  }

  private Optional<Symbol> symbol(String name, int dimensions) {
    used.add(name);
    data.statements
        .changeOf(name)
        .ifPresent(
            line ->
                faults.add(
                    "line " + line,
                    "this statement computes '"
                        + name
                        + "', but statements are never run; write its values out"));
    Optional<Symbol> symbol = Optional.ofNullable(data.symbols.get(name));
    if (symbol
        .filter(found -> found.values().keySet().stream().anyMatch(key -> key.size() != dimensions))
        .isPresent()) {
      faults.add(
          "line " + symbol.orElseThrow().line(),
          "each entry of '" + name + "' needs " + Words.count(dimensions, "label"));
      faults.throwIfAny();
    }
    return symbol;
  }

  private void known(Symbol symbol, int position, Set<String> labels) {
    symbol
        .values()
        .forEach(
            (key, value) -> {
              if (!labels.contains(key.get(position))) {
                faults.add(
                    "line " + value.line(),
                    "'"
                        + symbol.name()
                        + "' names '"
                        + key.get(position)
                        + "', which is not declared"
                        + Words.suggestion(key.get(position), labels));
              }
            });
  }

  private void declare(String all, String sourceSet, String productSet) {
    Symbol every = symbol(all, 1).orElseThrow();
    Symbol sources = symbol(sourceSet, 1).orElseThrow();
    Symbol products = symbol(productSet, 1).orElseThrow();
    nodes.addAll(every.elements());
    qualities.addAll(symbol("k", 1).orElseThrow().elements());
    SizeLimits.check(nodes.size(), 0, qualities.size());
    known(sources, 0, nodes);
    known(products, 0, nodes);
    every
        .values()
        .forEach(
            (key, value) -> {
              String id = key.get(0);
              if (sources.get(id) != 0 && products.get(id) != 0) {
                faults.add(
                    "line " + products.line(), "'" + id + "' is both a source and a product");
              }
              add(
                  new Item(
                      sources.get(id) != 0
                          ? Part.SOURCE
                          : products.get(id) != 0 ? Part.PRODUCT : Part.POOL,
                      id,
                      "",
                      Map.of()),
                  value.line());
            });
  }

  private void add(Item item, int line) {
    entries.put(item.key(), item);
    lines.put(item.key(), line);
  }

  private void arcs(String name) {
    Symbol arcs = symbol(name, 2).orElseThrow();
    SizeLimits.check(0, arcs.values().size(), 0);
    arcs.values()
        .forEach(
            (key, value) -> {
              if (value.number() != 0) {
                add(new Item(Part.ARC, key.get(0), key.get(1), Map.of()), value.line());
              }
            });
  }

  private void read(String name, int dimensions, List<Part> parts, Field field) {
    symbol(name, dimensions)
        .ifPresent(
            symbol -> {
              IntStream.range(0, dimensions).forEach(position -> known(symbol, position, nodes));
              List<String> closed = new ArrayList<>();
              entries.replaceAll(
                  (key, item) -> {
                    if (!parts.contains(item.part())) {
                      return item;
                    }
                    List<String> labels = List.of(key.id(), key.to()).subList(0, dimensions);
                    if (field == Field.MAX && !symbol.values().containsKey(labels)) {
                      closed.add(item.label());
                    }
                    return item.with(Slot.of(field), symbol.get(labels.toArray(String[]::new)));
                  });
              if (!closed.isEmpty()) {
                notes.accept(
                    new Fault(
                        "line " + symbol.line(),
                        "'"
                            + name
                            + "' has no value for "
                            + Words.list(closed, 5)
                            + ", which in GAMS means a maximum of 0; write INF for no limit"));
              }
            });
  }

  private void levels(String name, boolean qualityFirst, Map<Part, Field> fields) {
    symbol(name, 2)
        .ifPresent(
            symbol -> {
              known(symbol, qualityFirst ? 0 : 1, qualities);
              known(symbol, qualityFirst ? 1 : 0, nodes);
              entries.replaceAll(
                  (key, item) -> {
                    Field field = fields.get(item.part());
                    if (field == null) {
                      return item;
                    }
                    Map<Slot, Double> values = new LinkedHashMap<>(item.values());
                    qualities.forEach(
                        quality ->
                            values.put(
                                new Slot(field, quality),
                                qualityFirst
                                    ? symbol.get(quality, item.id())
                                    : symbol.get(item.id(), quality)));
                    return new Item(item.part(), item.id(), "", values);
                  });
            });
  }

  private String place(Instance instance, Part part, int index, String field) {
    String named = Places.byName(instance).of(part, index, field);
    if (index < 0 || part == Part.QUALITY) {
      return named;
    }
    Item item =
        switch (part) {
          case SOURCE -> instance.sources().get(index);
          case POOL -> instance.pools().get(index);
          case PRODUCT -> instance.products().get(index);
          default -> instance.arcs().get(index);
        };
    return "line " + lines.get(item.key()) + ", " + named;
  }
}
