package poolwright.model.validate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Law;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.fault.SizeLimits;

/**
 * Finds the faults in on/off rules and groups. A rule turns a flow off by way of its largest
 * amount, so each flow that it switches needs one: its own, or one that its neighbours imply.
 */
final class SwitchValidator {
  private static final Set<Field> SWITCHING =
      EnumSet.of(
          Field.MIN_IF_USED,
          Field.MIN_SHARE_IF_USED,
          Field.MAX_INLETS,
          Field.MAX_OUTLETS,
          Field.MAX_USED,
          Field.REQUIRES,
          Field.FILL_OR_DRAW,
          Field.FIXED_COST);

  private final Topology topology;
  private final List<PlacedItem> items;
  private final List<Topology.Route> routes;
  private final int firstArc;
  private final int firstGroup;
  private final Set<Figure> reported = new HashSet<>();

  SwitchValidator(Topology topology, List<PlacedItem> items) {
    this.topology = topology;
    this.items = items;
    routes = topology.routes();
    firstArc = topology.nodes.size();
    firstGroup = firstArc + topology.from.length;
  }

  static boolean concerns(PlacedItem item) {
    return item.entry().part() == Part.GROUP
        || item.entry().values().keySet().stream().anyMatch(slot -> switches(item.entry(), slot));
  }

  /** The methods find their own way around a fixed cost on an arc with no limit. */
  private static boolean switches(Item entry, Slot slot) {
    return SWITCHING.contains(slot.field())
        && (slot.field() != Field.FIXED_COST || entry.part() != Part.ARC);
  }

  void run() {
    List<String> horizon = topology.instance.horizon();
    long covered = 0;
    for (PlacedItem group : topology.groups(items)) {
      covered +=
          (long) horizon.size()
              * (topology.members(group.entry()).length + topology.entering(group.entry()).length);
      SizeLimits.atMost(
          covered, SizeLimits.GROUP_ARCS, "connections in groups, counted in every period");
    }
    for (String period :
        items.stream().anyMatch(item -> item.entry().varies()) ? horizon : List.of("")) {
      List<Item> entries = items.stream().map(item -> item.entry().in(period)).toList();
      boolean[] unlimited = unlimitedArcs(entries);
      for (int i = 0; i < entries.size(); i++) {
        for (Slot slot : entries.get(i).values().keySet()) {
          if (switches(entries.get(i), slot)) {
            check(i, slot, period, entries, unlimited);
          }
        }
      }
    }
  }

  private void check(int i, Slot slot, String period, List<Item> entries, boolean[] unlimited) {
    Item entry = entries.get(i);
    Optional<String> fault =
        (slot.field() == Field.REQUIRES
                ? requirement(entry, slot.quality(), entries)
                : Optional.<String>empty())
            .or(
                () ->
                    Arrays.stream(switched(i, entry, slot))
                        .filter(a -> unlimited[a])
                        .mapToObj(
                            a ->
                                "this rule needs a finite limit on the flow "
                                    + topology.arc(a).label()
                                    + ", which has none: give that connection, or a node at one of its ends, a max")
                        .findFirst());
    if (fault.isPresent() && reported.add(Figure.of(entry, slot))) {
      items.get(i).fault(slot.in(period), fault.get());
    }
  }

  private Optional<String> requirement(Item arc, String other, List<Item> entries) {
    int needed = topology.arcBetween(other, arc.to());
    if (needed < 0 || other.equals(arc.id())) {
      return Optional.of(
          needed < 0
              ? "there is no connection " + other + " → " + arc.to() + " to require"
              : "a connection cannot require itself");
    }
    Item required = entries.get(firstArc + needed);
    return Stream.of(Field.MIN_IF_USED, Field.MIN_SHARE_IF_USED, Field.MIN, Field.MIN_SHARE)
            .anyMatch(required::has)
        ? Optional.empty()
        : Optional.of(
            required.label()
                + " needs a minIfUsed to be required, or the least drop of it would count as using it");
  }

  private int[] switched(int i, Item entry, Slot slot) {
    if (i >= firstGroup) {
      return topology.members(entry);
    }
    if (i >= firstArc) {
      return slot.field() == Field.MIN_SHARE_IF_USED
          ? topology.in[topology.to[i - firstArc]]
          : new int[] {i - firstArc};
    }
    return switch (slot.field()) {
      // A pool that only fills or draws moves no more than it can hold.
      case FILL_OR_DRAW -> new int[0];
      case MAX_INLETS -> topology.in[i];
      case MAX_OUTLETS -> topology.out[i];
      default -> topology.isSource(i) ? topology.out[i] : topology.in[i];
    };
  }

  /** The arcs on a route or a cycle that has no maximum anywhere. Stocks always have one. */
  private boolean[] unlimitedArcs(List<Item> entries) {
    boolean[] open = new boolean[topology.from.length];
    for (int a = 0; a < open.length; a++) {
      open[a] =
          Stream.of(firstArc + a, topology.from[a], topology.to[a])
              .map(entries::get)
              .noneMatch(
                  entry ->
                      entry.has(Field.MAX)
                          || entry.has(Field.FILL_OR_DRAW)
                          || entry.get(Field.MAX_SHARE) == 0);
    }
    topology.groups(entries).stream()
        .filter(group -> group.has(Field.MAX))
        .map(topology::formula)
        .filter(sum -> Arrays.stream(sum.weights()).allMatch(weight -> weight > 0))
        .flatMapToInt(sum -> Arrays.stream(sum.arcs()))
        .forEach(a -> open[a] = false);
    IntStream.range(0, open.length)
        .filter(a -> open[a] && isCapped(a, entries))
        .forEach(a -> open[a] = false);
    // An inlet that always makes something is limited with the outlet that takes it.
    Map<Integer, List<Integer>> fills = new HashMap<>();
    for (Topology.Route route : routes) {
      Item row = topology.yields(entries).get(route.row());
      if (row.get(Field.YIELD) > 0 && row.levels(Field.YIELD_PER).isEmpty()) {
        fills.computeIfAbsent(route.inlet(), inlet -> new ArrayList<>()).add(route.outlet());
      }
    }
    Deque<Integer> todo = new ArrayDeque<>();
    IntStream.range(topology.firstPool, topology.firstProduct).forEach(todo::add);
    while (!todo.isEmpty()) {
      int p = todo.remove();
      if (topology.isSource(p) || topology.isProduct(p)) {
        continue;
      }
      Predicate<int[]> limited = side -> Arrays.stream(side).noneMatch(a -> open[a]);
      boolean wholly =
          limited.test(topology.in[p]) || (topology.isPool(p) && limited.test(topology.out[p]));
      IntStream.concat(Arrays.stream(topology.in[p]), Arrays.stream(topology.out[p]))
          .filter(a -> open[a])
          .filter(
              a ->
                  wholly
                      || fills.getOrDefault(a, List.of()).stream()
                          .anyMatch(outlet -> !open[outlet]))
          .forEach(
              a -> {
                open[a] = false;
                todo.addAll(List.of(topology.from[a], topology.to[a]));
              });
    }
    return open;
  }

  /**
   * Where no material takes any of an amount away, a maximum on it limits each inlet that brings
   * some.
   */
  private boolean isCapped(int arc, List<Item> entries) {
    Instance instance = topology.instance;
    int tail = topology.from[arc];
    return instance.processes().isEmpty()
        && entries.get(topology.to[arc]).levels(Field.AMOUNT_MAX).entrySet().stream()
            .filter(
                limit ->
                    limit.getValue() >= 0
                        && instance.qualities().contains(limit.getKey())
                        && instance.law(limit.getKey()).equals(Law.LINEAR))
            .anyMatch(
                limit -> {
                  Slot level = new Slot(Field.QUALITY, limit.getKey());
                  Slot opening = new Slot(Field.OPENING_QUALITY, limit.getKey());
                  double least =
                      items.subList(0, firstArc).stream()
                          .map(PlacedItem::entry)
                          .flatMap(node -> node.values().entrySet().stream())
                          .filter(
                              figure ->
                                  figure.getKey().in("").equals(level)
                                      || figure.getKey().equals(opening))
                          .mapToDouble(Map.Entry::getValue)
                          .min()
                          .orElse(0);
                  return least >= 0
                      && (topology.isSource(tail)
                          ? entries.get(tail).get(level) > 0
                          : least > 0
                              && entries.subList(0, topology.firstPool).stream()
                                  .allMatch(source -> source.get(level) > 0));
                });
  }
}
