package poolwright.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.network.Instance;
import poolwright.network.Range;
import poolwright.network.Topology;

/**
 * An instance as the solvers see it: scaled, so that typical flows and margins are in the tens,
 * with the capacities that the limits imply, and without arcs that can carry nothing and
 * specifications that every blend meets. Positions are those of the {@link Topology}. The arrays
 * are shared between threads and must not be changed.
 */
public final class Network {
  public final Topology topology;
  public final int nodes;
  public final int arcs;
  public final int firstPool;
  public final int firstProduct;
  public final int[] from;
  public final int[] to;

  /** The arcs that enter each node, less those that are closed and constrain nothing. */
  public final int[][] in;

  public final int[][] out;
  public final double[] arcMin;
  public final double[] arcMax;
  public final double[] nodeMin;
  public final double[] nodeMax;

  /** Profit per unit of flow on each arc. */
  public final double[] gain;

  public final double[] fixedCost;

  /** The sources whose material can reach each node, in ascending order. */
  public final int[][] origins;

  /** For each product, the specifications that some blend could break. Empty for other nodes. */
  public final Specification[][] specifications;

  /** The user's units of flow in one scaled unit. */
  public final double volumeUnit;

  /** The user's units of profit in one scaled unit. */
  public final double moneyUnit;

  public Network(Instance instance) {
    this(instance, true);
  }

  /** The network in the user's own units, for models that leave the product. */
  public static Network unscaled(Instance instance) {
    return new Network(instance, false);
  }

  private Network(Instance instance, boolean scaled) {
    topology = new Topology(instance);
    nodes = topology.nodes.size();
    arcs = topology.from.length;
    firstPool = topology.firstPool;
    firstProduct = topology.firstProduct;
    from = topology.from;
    to = topology.to;
    Capacities capacities = new Capacities(topology);
    volumeUnit = scaled ? capacities.volumeUnit() : 1;
    double priceUnit =
        scaled
            ? Capacities.powerOfTwoNear(
                Capacities.geometricMean(table(arcs, topology::margin)) / 16)
            : 1;
    moneyUnit = volumeUnit * priceUnit;
    arcMin = table(arcs, a -> topology.arc(a).flow().min() / volumeUnit);
    arcMax = table(arcs, a -> capacities.arc[a] / volumeUnit);
    nodeMin = table(nodes, v -> topology.nodes.get(v).flow().min() / volumeUnit);
    nodeMax = table(nodes, v -> capacities.node[v] / volumeUnit);
    gain = table(arcs, a -> topology.margin(a) / priceUnit);
    fixedCost = table(arcs, a -> topology.arc(a).fixedCost() / moneyUnit);
    IntPredicate matters = a -> arcMax[a] > 0 || arcMin[a] > 0 || share(a).min() > 0;
    in = topology.group(to, matters);
    out = topology.group(from, matters);
    origins = findOrigins();
    specifications = new Specification[nodes][0];
    for (int t = firstProduct; t < nodes; t++) {
      specifications[t] = findSpecifications(t);
    }
  }

  private static double[] table(int size, IntToDoubleFunction value) {
    double[] table = new double[size];
    Arrays.setAll(table, value);
    return table;
  }

  private int[][] findOrigins() {
    BitSet[] reached = new BitSet[nodes];
    Arrays.setAll(reached, v -> new BitSet());
    for (int s = 0; s < firstPool; s++) {
      spread(s, s, reached);
    }
    // Flow can circulate among pools that no source feeds. None of it can leave, so any source
    // may stand in as its origin.
    for (int p = firstPool; p < firstProduct; p++) {
      if (reached[p].isEmpty()) {
        spread(0, p, reached);
      }
    }
    int[][] found = new int[nodes][];
    Arrays.setAll(found, v -> reached[v].stream().toArray());
    return found;
  }

  private void spread(int source, int start, BitSet[] reached) {
    Deque<Integer> todo = new ArrayDeque<>();
    reached[start].set(source);
    todo.add(start);
    while (!todo.isEmpty()) {
      for (int a : out[todo.remove()]) {
        if (!reached[to[a]].get(source)) {
          reached[to[a]].set(source);
          todo.add(to[a]);
        }
      }
    }
  }

  private Specification[] findSpecifications(int t) {
    List<Specification> found = new ArrayList<>();
    List<String> qualities = topology.instance.qualities();
    for (int k = 0; k < qualities.size(); k++) {
      Range range = topology.product(t).specification(qualities.get(k));
      double lowest = Double.POSITIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (int s : origins[t]) {
        lowest = Math.min(lowest, topology.sourceLevels[s][k]);
        highest = Math.max(highest, topology.sourceLevels[s][k]);
      }
      double noise = 1e-13 * Math.max(Math.abs(lowest), Math.abs(highest));
      if (highest > range.max() + noise) {
        found.add(
            new Specification(
                k, range.max(), 1 / Math.max(highest - range.max(), range.max() - lowest)));
      }
      if (lowest < range.min() - noise) {
        found.add(
            new Specification(
                k, range.min(), -1 / Math.max(range.min() - lowest, highest - range.min())));
      }
    }
    return found.toArray(Specification[]::new);
  }

  public Instance instance() {
    return topology.instance;
  }

  public boolean isSource(int v) {
    return v < firstPool;
  }

  public boolean isPool(int v) {
    return topology.isPool(v);
  }

  public boolean isProduct(int v) {
    return v >= firstProduct;
  }

  public String id(int v) {
    return topology.id(v);
  }

  public Range share(int a) {
    return topology.arc(a).share();
  }

  public double excess(Specification specification, int source) {
    return specification.excess(topology.sourceLevels[source]);
  }

  /** The pools that can carry flow. */
  public int[] pools() {
    return IntStream.range(firstPool, firstProduct)
        .filter(p -> in[p].length > 0 && out[p].length > 0)
        .toArray();
  }

  /** The products that can receive flow. */
  public int[] products() {
    return IntStream.range(firstProduct, nodes).filter(t -> in[t].length > 0).toArray();
  }

  /** The first open arc that passes the test. */
  public OptionalInt findArc(IntPredicate test) {
    for (int[] leaving : out) {
      for (int a : leaving) {
        if (test.test(a)) {
          return OptionalInt.of(a);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** "Tank 1 feeds the pool Tank 2", if any pool feeds another. */
  public Optional<String> poolFeedingPool() {
    return findArc(a -> isPool(from[a]) && isPool(to[a])).stream()
        .mapToObj(a -> id(from[a]) + " feeds the pool " + id(to[a]))
        .findFirst();
  }

  /** "Crude A → Tank has a fixed cost", if any open arc has one. */
  public Optional<String> fixedCostArc() {
    return findArc(a -> fixedCost[a] > 0).stream()
        .mapToObj(a -> topology.arc(a).label() + " has a fixed cost")
        .findFirst();
  }

  public boolean fedBySourcesOnly(int v) {
    return Arrays.stream(in[v]).allMatch(a -> isSource(from[a]));
  }

  public boolean hasFixedCosts() {
    return fixedCostArc().isPresent();
  }

  /** Whether anything must flow, so that doing nothing is not a plan. */
  public boolean hasMinima() {
    return Arrays.stream(arcMin).anyMatch(min -> min > 0)
        || Arrays.stream(nodeMin).anyMatch(min -> min > 0);
  }

  public boolean hasSpecifications() {
    return Arrays.stream(specifications).anyMatch(list -> list.length > 0);
  }

  /**
   * The number of pairs of a pool outlet and a source that can reach it: the size of a path model.
   */
  public long paths() {
    return Arrays.stream(pools()).mapToLong(p -> (long) origins[p].length * out[p].length).sum();
  }

  /** A flow far above every finite limit, to stand in where a model needs a limit and has none. */
  public double ampleFlow() {
    return 100
        * (1
            + Stream.of(arcMin, nodeMin, nodeMax)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sum());
  }
}
