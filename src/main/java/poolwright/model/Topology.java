package poolwright.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid instance by position. Nodes are numbered sources first, then pools, then processes, then
 * products; arcs keep the instance's order. The arrays are shared for speed and must not be
 * changed.
 */
public final class Topology {
  private static final int MAX_COLUMNS = 8;

  public final Instance instance;
  public final List<Item> nodes;
  public final int firstPool;
  public final int firstProcess;
  public final int firstProduct;
  public final int[] from;
  public final int[] to;

  /** The arcs that enter each node. */
  public final int[][] in;

  /** The arcs that leave each node. */
  public final int[][] out;

  /** Each source's level of each quality. */
  public final double[][] sourceLevels;

  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Integer> periods = new HashMap<>();

  private final Map<String, FlowFormula> formulas = new ConcurrentHashMap<>();
  private volatile @Nullable List<List<Item>> items;

  public Topology(Instance instance) {
    this.instance = instance;
    nodes = instance.nodes();
    firstPool = instance.sources().size();
    firstProcess = firstPool + instance.pools().size();
    firstProduct = firstProcess + instance.processes().size();
    for (int v = 0; v < nodes.size(); v++) {
      positions.put(nodes.get(v).id(), v);
    }
    instance.horizon().forEach(period -> periods.put(period, periods.size()));
    from = new int[instance.arcs().size()];
    to = new int[from.length];
    for (int a = 0; a < from.length; a++) {
      from[a] = node(arc(a).from());
      to[a] = node(arc(a).to());
    }
    in = group(to, a -> true);
    out = group(from, a -> true);
    sourceLevels = new double[firstPool][instance.qualities().size()];
    for (int s = 0; s < firstPool; s++) {
      for (int k = 0; k < sourceLevels[s].length; k++) {
        sourceLevels[s][k] = source(s).level(instance.qualities().get(k));
      }
    }
  }

  /** For each node, the accepted arcs that have it as their {@code end}. */
  public int[][] group(int[] end, IntPredicate accepted) {
    int[] count = new int[nodes.size()];
    for (int a = 0; a < end.length; a++) {
      count[end[a]] += accepted.test(a) ? 1 : 0;
    }
    int[][] groups = new int[count.length][];
    Arrays.setAll(groups, v -> new int[count[v]]);
    for (int a = end.length - 1; a >= 0; a--) {
      if (accepted.test(a)) {
        groups[end[a]][--count[end[a]]] = a;
      }
    }
    return groups;
  }

  /** The node's position, or -1. */
  public int node(String id) {
    return positions.getOrDefault(id, -1);
  }

  /** The position of the arc between two nodes, or -1. */
  public int arcBetween(String fromId, String toId) {
    int tail = node(fromId);
    int head = node(toId);
    if (tail >= 0) {
      for (int a : out[tail]) {
        if (to[a] == head) {
          return a;
        }
      }
    }
    return -1;
  }

  public Item arc(int a) {
    return instance.arcs().get(a);
  }

  public Item source(int v) {
    return instance.sources().get(v);
  }

  public Item product(int v) {
    return instance.products().get(v - firstProduct);
  }

  public String id(int v) {
    return nodes.get(v).id();
  }

  public boolean isSource(int v) {
    return v < firstPool;
  }

  public boolean isPool(int v) {
    return v >= firstPool && v < firstProcess;
  }

  public boolean isProcess(int v) {
    return v >= firstProcess && v < firstProduct;
  }

  /**
   * A row of yields with one inlet and one outlet that it is for.
   *
   * @param row its position among the instance's yields
   */
  public record Route(int row, int inlet, int outlet) {}

  /** Each inlet of a process with each outlet that makes something of it, outlet by outlet. */
  public List<Route> routes() {
    Map<List<String>, Integer> rows = new HashMap<>();
    for (int y = 0; y < instance.yields().size(); y++) {
      Item row = instance.yields().get(y);
      rows.put(List.of(row.process(), row.to(), row.feed()), y);
    }
    List<Route> routes = new ArrayList<>();
    for (int u = firstProcess; u < firstProduct; u++) {
      for (int outlet : out[u]) {
        int common = rows.getOrDefault(List.of(id(u), id(to[outlet]), ""), -1);
        for (int inlet : in[u]) {
          int row = rows.getOrDefault(List.of(id(u), id(to[outlet]), id(from[inlet])), common);
          if (row >= 0) {
            routes.add(new Route(row, inlet, outlet));
          }
        }
      }
    }
    return routes;
  }

  /** The groups among all the items of one period. */
  public <T> List<T> groups(List<T> all) {
    return all.subList(nodes.size() + from.length, all.size() - instance.yields().size());
  }

  /** The yields among all the items of one period. */
  public <T> List<T> yields(List<T> all) {
    return all.subList(all.size() - instance.yields().size(), all.size());
  }

  public boolean isProduct(int v) {
    return v >= firstProduct;
  }

  /** Each node's column in a drawing: to the right of what feeds it, as far as there is room. */
  public int[] columns() {
    int deepest = firstProcess == firstProduct ? 2 : MAX_COLUMNS;
    int[] columns = new int[nodes.size()];
    int last = 1;
    for (int p : downstreamOrder()) {
      columns[p] =
          Math.min(deepest, 1 + Arrays.stream(in[p]).map(a -> columns[from[a]]).max().orElse(0));
      last = Math.max(last, columns[p] + 1);
    }
    Arrays.fill(columns, firstProduct, columns.length, last);
    return columns;
  }

  /** The pools and processes, each after its feeds. A recycle starts where it is first entered. */
  public List<Integer> downstreamOrder() {
    int[] waiting = new int[nodes.size()];
    Arrays.stream(to).forEach(v -> waiting[v]++);
    List<Integer> order = new ArrayList<>(IntStream.range(0, firstPool).boxed().toList());
    boolean[] placed = new boolean[firstProduct];
    IntConsumer place =
        p -> {
          if (p < firstProduct && !placed[p]) {
            placed[p] = true;
            order.add(p);
          }
        };
    for (int i = 0; i < firstProduct; i++) {
      if (i == order.size()) {
        IntStream.range(firstPool, firstProduct)
            .filter(p -> !placed[p])
            .boxed()
            .min(Comparator.comparing(p -> waiting[p] == in[p].length))
            .ifPresent(place::accept);
      }
      Arrays.stream(out[order.get(i)])
          .map(a -> to[a])
          .filter(v -> --waiting[v] == 0)
          .forEach(place);
    }
    return order.subList(firstPool, firstProduct);
  }

  /** Profit per unit on an arc: the price at its head, less its own cost and those at its ends. */
  public double margin(int a) {
    return (isProduct(to[a]) ? product(to[a]).price() : 0)
        - (isProcess(to[a]) ? instance.processes().get(to[a] - firstProcess).cost() : 0)
        - arc(a).cost()
        - (isSource(from[a]) ? source(from[a]).cost() : 0);
  }

  /** Where a flow stands in {@link #flows}, or -1 if the instance lacks its arc or period. */
  public int position(Flow flow) {
    int a = arcBetween(flow.from(), flow.to());
    int t = periods.getOrDefault(flow.when(), -1);
    return a < 0 || t < 0 ? -1 : t * from.length + a;
  }

  /**
   * A plan's flows by arc, one period after another. Flows on arcs that this instance lacks are
   * left out.
   */
  public double[] flows(Plan plan) {
    double[] flows = new double[periods.size() * from.length];
    for (Flow flow : plan.flows()) {
      int position = position(flow);
      if (position >= 0) {
        flows[position] = flow.flow();
      }
    }
    return flows;
  }

  public Plan plan(double[] flows) {
    List<Flow> used = new ArrayList<>();
    for (int i = 0; i < Math.min(flows.length, periods.size() * from.length); i++) {
      if (flows[i] > 0) {
        Item arc = arc(i % from.length);
        String period =
            instance.periods().isEmpty() ? null : instance.periods().get(i / from.length);
        used.add(new Flow(arc.from(), arc.to(), flows[i], period));
      }
    }
    return new Plan(used);
  }

  /** The arcs of a group. A list that it leaves out stands for every node. */
  public int[] members(Item group) {
    if (!group.formula().isEmpty()) {
      return formula(group).arcs();
    }
    Set<String> tails = Set.copyOf(group.names(Field.GROUP_FROM));
    if (!group.names(Field.GROUP_TO).isEmpty()) {
      return Arrays.stream(entering(group))
          .filter(a -> tails.isEmpty() || tails.contains(id(from[a])))
          .toArray();
    }
    return tails.isEmpty() ? IntStream.range(0, from.length).toArray() : arcsAt(tails, out);
  }

  /** A group's formula. For a group that has none, it adds up the flows of its arcs. */
  public FlowFormula formula(Item group) {
    if (!group.formula().isEmpty()) {
      return formulas.computeIfAbsent(group.formula(), text -> FlowFormula.parse(text, this));
    }
    int[] arcs = members(group);
    return new FlowFormula(
        arcs,
        Arrays.stream(arcs).mapToDouble(a -> 1).toArray(),
        Stream.of(Field.GROUP_FROM, Field.GROUP_TO)
            .flatMap(side -> group.names(side).stream())
            .mapToInt(this::node)
            .toArray());
  }

  /** The arcs that a group's shares are taken of: all that enter the nodes that it goes to. */
  public int[] entering(Item group) {
    return arcsAt(group.names(Field.GROUP_TO), in);
  }

  private int[] arcsAt(Collection<String> ids, int[][] side) {
    return ids.stream()
        .mapToInt(this::node)
        .filter(v -> v >= 0)
        .flatMap(v -> Arrays.stream(side[v]))
        .sorted()
        .toArray();
  }

  public static double total(int[] arcs, double[] flows) {
    double sum = 0;
    for (int a : arcs) {
      sum += flows[a];
    }
    return sum;
  }

  /** What a source gives, or what enters a pool or product. */
  public double throughput(int v, double[] flows) {
    return total(through(v), flows);
  }

  /** The arcs whose flows add up to a node's {@link #throughput}. */
  public int[] through(int v) {
    return isSource(v) ? out[v] : in[v];
  }

  /** A plan's flow on each arc, added over all its periods. */
  public double[] totals(Plan plan) {
    double[] flows = flows(plan);
    double[] totals = new double[from.length];
    for (int i = 0; i < flows.length; i++) {
      totals[i % from.length] += flows[i];
    }
    return totals;
  }

  /** The larger of what enters a node and what leaves it, which differ where it keeps stock. */
  public double turnover(int v, double[] flows) {
    return Math.max(total(in[v], flows), total(out[v], flows));
  }

  /** The {@link Instance#items items} as they stand in each period. */
  public List<List<Item>> itemsByPeriod() {
    List<List<Item>> known = items;
    if (known == null) {
      List<Item> all = instance.items();
      known =
          instance.periods().isEmpty()
              ? List.of(all)
              : instance.periods().stream()
                  .map(period -> all.stream().map(item -> item.in(period)).toList())
                  .toList();
      items = known;
    }
    return known;
  }
}
