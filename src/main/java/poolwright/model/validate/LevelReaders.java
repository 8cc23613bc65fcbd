package poolwright.model.validate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.formula.Formula;

/**
 * Which plain qualities of each material are read downstream, and by what. It may lack any other
 * level. A figure counts in every period if it is given in one.
 */
public final class LevelReaders {
  /** A quality of what an arc carries, and a figure that depends on it. */
  private record Reading(int arc, String quality, Figure reader) {}

  private final Topology topology;
  private final Map<String, Formula> formulas;
  private final List<Item> rows;
  private final Map<Integer, List<Topology.Route>> byOutlet;
  private final Deque<Reading> todo = new ArrayDeque<>();

  /** By the names of a node and a quality. For a process, the node is followed by its outlet. */
  private final Map<List<String>, Figure> readers = new HashMap<>();

  /** The instance need not be valid. Arcs and rows that name no node are left out. */
  LevelReaders(Instance instance, Map<String, Formula> formulas) {
    this.formulas = formulas;
    Set<String> nodes = instance.nodes().stream().map(Item::id).collect(Collectors.toSet());
    topology =
        new Topology(
            instance.withItems(
                instance.items().stream()
                    .filter(
                        entry ->
                            entry.part().isNode()
                                || (nodes.contains(entry.id()) && nodes.contains(entry.to())))
                    .toList()));
    List<Item> items = topology.instance.items();
    rows = topology.yields(items);
    List<Topology.Route> routes = topology.routes();
    byOutlet = routes.stream().collect(Collectors.groupingBy(Topology.Route::outlet));
    for (int v = topology.firstPool; v < topology.nodes.size(); v++) {
      int node = v;
      readings(items.get(v), (quality, reader) -> mark(node, quality, reader));
    }
    for (Topology.Route route : routes) {
      readings(
          rows.get(route.row()),
          (quality, reader) -> todo.add(new Reading(route.inlet(), quality, reader)));
    }
    while (!todo.isEmpty()) {
      trace(todo.remove());
    }
  }

  /** For a network with no derived quality. */
  public LevelReaders(Instance instance) {
    this(instance, Map.of());
  }

  /** A figure that reads this quality of a source, or of a pool's opening stock. */
  public Optional<Figure> of(String node, String quality) {
    return Optional.ofNullable(readers.get(List.of(node, quality)));
  }

  private void readings(Item entry, BiConsumer<String, Figure> reading) {
    for (Slot slot : entry.values().keySet()) {
      Field field = slot.field();
      if (field.perQuality()
          && ((field.isLimit() && field != Field.CONFIDENCE)
              || field == Field.TARGET
              || field == Field.YIELD_PER)) {
        parts(slot.quality()).forEach(part -> reading.accept(part, Figure.of(entry, slot.in(""))));
      }
    }
  }

  /** The plain levels that a quality is worked out from. */
  private Collection<String> parts(String quality) {
    Formula formula = formulas.get(quality);
    String weight = topology.instance.law(quality).weightedBy();
    return formula != null
        ? formula.uses(topology.instance.qualities())
        : weight.isEmpty() ? List.of(quality) : List.of(quality, weight);
  }

  private void mark(int node, String quality, Figure reader) {
    if (readers.putIfAbsent(List.of(topology.id(node), quality), reader) == null) {
      Arrays.stream(topology.in[node]).forEach(a -> todo.add(new Reading(a, quality, reader)));
    }
  }

  private void trace(Reading reading) {
    Item arc = topology.arc(reading.arc);
    if (!topology.isProcess(topology.from[reading.arc])) {
      mark(topology.from[reading.arc], reading.quality, reading.reader);
    } else if (readers.putIfAbsent(List.of(arc.from(), arc.to(), reading.quality), reading.reader)
        == null) {
      for (Topology.Route route : byOutlet.getOrDefault(reading.arc, List.of())) {
        if (passes(rows.get(route.row()), reading.quality)) {
          parts(reading.quality)
              .forEach(part -> todo.add(new Reading(route.inlet(), part, reading.reader)));
        }
      }
    }
  }

  private boolean passes(Item row, String quality) {
    return (row.varies() ? topology.instance.horizon() : List.of(""))
        .stream()
            .map(row::in)
            .anyMatch(
                own ->
                    Stream.of(Field.RECOVERY, Field.FACTOR)
                        .map(field -> own.values().get(new Slot(field, quality)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(share -> share != 0)
                        .orElse(!own.values().containsKey(new Slot(Field.QUALITY, quality))));
  }
}
