package poolwright.solver.parts;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.FlowFormula;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.solver.network.Network;

/**
 * Splits an instance into those that it is the sum of: plants that share nothing, and periods that
 * no stock ties.
 */
final class Components {
  /** An instance with no periods may stand for one period of the whole, which is then named. */
  record Component(Instance instance, String period) {
    /** Its part of a plan of the whole. */
    Plan of(Map<List<String>, List<Flow>> byTail) {
      return new Plan(
          instance.nodes().stream()
              .flatMap(node -> byTail.getOrDefault(List.of(node.id(), period), List.of()).stream())
              .map(flow -> period.isEmpty() ? flow : new Flow(flow.from(), flow.to(), flow.flow()))
              .toList());
    }

    Flow inWhole(Flow flow) {
      return period.isEmpty() ? flow : new Flow(flow.from(), flow.to(), flow.flow(), period);
    }
  }

  private final Topology given;
  private final int[] leader;

  private Components(Topology given) {
    this.given = given;
    leader = IntStream.range(0, given.nodes.size()).toArray();
  }

  static boolean splitsPeriods(Network network) {
    return !network.instance().periods().isEmpty()
        && !network.compiled.unrolling.hasStocks()
        && network.instance().groups().stream()
            .noneMatch(group -> group.has(Field.OVER_ALL_PERIODS));
  }

  /** Empty if it is all of one piece. */
  static List<Component> of(Network network) {
    Instance whole = network.instance();
    List<List<Item>> plants = new Components(network.compiled.unrolling.given).plants();
    if (!splitsPeriods(network)) {
      return plants.stream()
          .filter(any -> plants.size() > 1)
          .map(items -> new Component(whole.withItems(items), ""))
          .toList();
    }
    return whole.periods().stream()
        .flatMap(
            period ->
                plants.stream()
                    .map(
                        items ->
                            new Component(
                                whole.over(
                                    List.of(),
                                    items.stream().map(item -> item.in(period)).toList()),
                                period)))
        .toList();
  }

  private int find(int node) {
    int v = node;
    while (leader[v] != v) {
      leader[v] = leader[leader[v]];
      v = leader[v];
    }
    return v;
  }

  private void join(int one, int other) {
    leader[find(one)] = find(other);
  }

  private List<List<Item>> plants() {
    for (int a = 0; a < given.from.length; a++) {
      join(given.from[a], given.to[a]);
    }
    Map<String, Integer> groups = new HashMap<>();
    for (Item group : given.instance.groups()) {
      FlowFormula sum = given.formula(group);
      int[] nodes =
          IntStream.concat(
                  Arrays.stream(sum.arcs()).map(a -> given.to[a]), Arrays.stream(sum.nodes()))
              .toArray();
      Arrays.stream(nodes).forEach(v -> join(v, nodes[0]));
      groups.put(group.id(), nodes.length == 0 ? 0 : nodes[0]);
    }
    // What lacks a source or a product is no instance, so it goes with a part that has both.
    Set<Integer> fed =
        IntStream.range(0, given.firstPool).mapToObj(this::find).collect(Collectors.toSet());
    BitSet whole = new BitSet();
    IntStream.range(given.firstProduct, leader.length)
        .map(this::find)
        .filter(fed::contains)
        .forEach(whole::set);
    IntUnaryOperator plant = v -> whole.get(find(v)) ? find(v) : whole.nextSetBit(0);
    return List.copyOf(
        given.instance.items().stream()
            .collect(
                Collectors.groupingBy(
                    item ->
                        plant.applyAsInt(
                            item.part() == Part.GROUP
                                ? requireNonNull(groups.get(item.id()))
                                : given.node(item.id())),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }
}
