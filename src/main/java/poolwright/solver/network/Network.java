package poolwright.solver.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Range;
import poolwright.model.Topology;
import poolwright.solver.compile.Compiled;
import poolwright.solver.compile.CurvedLimit;
import poolwright.solver.compile.PoolOrder;
import poolwright.solver.compile.Presolved;
import poolwright.solver.compile.Unrolling;
import poolwright.solver.compile.limit.AmountLimit;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.Lot;
import poolwright.solver.compile.limit.SumLimit;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.compile.limit.SwitchLimit;
import poolwright.solver.compile.limit.Tiers;

/**
 * An instance as the solvers see it: scaled, so that typical flows and margins are in the tens,
 * with the capacities that the limits imply, and without arcs that can carry nothing and
 * specifications that every blend meets. Positions are those of the {@link Topology}, in which
 * periods and stocks are {@link Unrolling unrolled}. The arrays are shared between threads and must
 * not be changed.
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

  /** The user's units of flow in one scaled unit. */
  public final double volumeUnit;

  /** The user's units of profit in one scaled unit. */
  public final double moneyUnit;

  /** The instance's rules in the user's units, with those that cannot bind. */
  public final Compiled compiled;

  /** The flow limits beyond the bounds on nodes, arcs and shares. */
  public final List<FlowLimit> flowLimits;

  public final List<BlendLimit> blendLimits;

  public final List<AmountLimit> amountLimits;

  public final List<SumLimit> sumLimits;

  public final List<CurvedLimit> curvedLimits;

  public final List<Lot> lots;

  public final List<Tiers> tiers;

  public final List<Switch> switches;
  public final List<SwitchLimit> switchLimits;

  /** Each feature that the network has, with a figure that brings it. */
  public final Map<Feature, Figure> features;

  /** Every pool, before those that feed it as far as cycles allow. */
  public final int[] downstreamFirst;

  private final double dilution;

  private final Range[] shares;
  private final BlendLimit[][] limitsInto;

  /** The nodes on whose blend some blend limit depends. */
  private final BitSet watched = new BitSet();

  public Network(Instance instance) {
    this(instance, true, Double.POSITIVE_INFINITY);
  }

  /** The network in the user's own units, for models that leave the product. */
  public static Network unscaled(Instance instance) {
    return new Network(instance, false, Double.POSITIVE_INFINITY);
  }

  /** A loss of {@code prohibitive} or more for each unit of flow does not set the scale. */
  public Network(Instance instance, boolean scaled, double prohibitive) {
    compiled = new Compiled(instance);
    topology = compiled.unrolling.topology;
    nodes = topology.nodes.size();
    arcs = topology.from.length;
    firstPool = topology.firstPool;
    firstProduct = topology.firstProduct;
    from = topology.from;
    to = topology.to;
    Presolved lists = new Presolved(compiled, scaled, prohibitive);
    volumeUnit = lists.volumeUnit;
    moneyUnit = volumeUnit * lists.priceUnit;
    dilution = lists.dilution;
    arcMin = lists.arcMin;
    arcMax = lists.arcMax;
    nodeMin = lists.nodeMin;
    nodeMax = lists.nodeMax;
    shares = lists.shares;
    in = lists.in;
    out = lists.out;
    origins = lists.origins;
    flowLimits = lists.rows;
    blendLimits = lists.blendLimits;
    amountLimits = lists.amountLimits;
    sumLimits = lists.sumLimits;
    curvedLimits = lists.curvedLimits;
    lots = lists.lots;
    tiers = lists.tiers;
    switches = lists.switches;
    switchLimits = lists.switchLimits;
    features = Feature.of(compiled, lists);
    downstreamFirst = PoolOrder.downstreamFirst(topology, out);
    gain =
        IntStream.range(0, arcs).mapToDouble(a -> topology.margin(a) / lists.priceUnit).toArray();
    fixedCost = new double[arcs];
    Arrays.setAll(fixedCost, a -> arcMax[a] > 0 ? 0 : topology.arc(a).fixedCost() / moneyUnit);
    switches.stream()
        .filter(choice -> choice.arcs().length == 1)
        .forEach(choice -> fixedCost[choice.arcs()[0]] += choice.cost());
    Map<Integer, List<BlendLimit>> byHead =
        blendLimits.stream().collect(Collectors.groupingBy(limit -> to[limit.arcs()[0]]));
    limitsInto = new BlendLimit[nodes][];
    Arrays.setAll(limitsInto, v -> byHead.getOrDefault(v, List.of()).toArray(BlendLimit[]::new));

    watchUpstream();
  }

  private void watchUpstream() {
    Deque<Integer> todo = new ArrayDeque<>();
    Stream.concat(blendLimits.stream(), amountLimits.stream().map(AmountLimit::content))
        .forEach(limit -> Arrays.stream(limit.arcs()).forEach(a -> watch(from[a], todo)));
    curvedLimits.forEach(limit -> Arrays.stream(limit.arcs()).forEach(a -> watch(from[a], todo)));
    while (!todo.isEmpty()) {
      Arrays.stream(in[todo.remove()]).forEach(a -> watch(from[a], todo));
    }
  }

  private void watch(int v, Deque<Integer> todo) {
    if (!watched.get(v)) {
      watched.set(v);
      todo.add(v);
    }
  }

  /** The blend limits on all or one of the arcs that enter a node. */
  public BlendLimit[] limitsInto(int v) {
    return limitsInto[v];
  }

  /**
   * Whether a limit depends on a pool's outlets all having one blend, which no linear model can
   * say.
   */
  public boolean needsRecipe(int pool) {
    return watched.get(pool) && origins[pool].length > 1 && out[pool].length > 1;
  }

  /** Whether each of the node's origins comes by an arc of its own, straight from a source. */
  public boolean hasInletPerOrigin(int v) {
    return in[v].length == origins[v].length && fedBySourcesOnly(v);
  }

  /** Whether there are switches beyond a fixed cost on an arc, which can rule a plan out. */
  public boolean hasOnOffRules() {
    return features.containsKey(Feature.ON_OFF_RULES);
  }

  /** Whether a plan must choose a number of lots or a tier. */
  public boolean hasSteps() {
    return !lots.isEmpty() || tiers.stream().anyMatch(Tiers::needChoice);
  }

  /** Whether its models have any whole numbers. */
  public boolean hasChoices() {
    return !switches.isEmpty() || hasSteps();
  }

  /** The coefficient of a source's material in a blend limit. */
  public double excess(BlendLimit limit, int source) {
    return limit.coefficient(compiled.levels[source]);
  }

  public Instance instance() {
    return compiled.unrolling.given.instance;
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
    return compiled.unrolling.name(v);
  }

  public Range share(int a) {
    return shares[a];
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
        .mapToObj(a -> compiled.unrolling.label(a) + " has a fixed cost")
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
        || Arrays.stream(nodeMin).anyMatch(min -> min > 0)
        || flowLimits.stream().anyMatch(limit -> limit.rightSide() < 0)
        || sumLimits.stream().anyMatch(limit -> limit.rightSide() < 0)
        || amountLimits.stream().anyMatch(limit -> limit.room() < 0);
  }

  public boolean hasSpecifications() {
    return !blendLimits.isEmpty() || !amountLimits.isEmpty() || !curvedLimits.isEmpty();
  }

  /**
   * The number of pairs of a pool outlet and a source that can reach it: the size of a path model.
   */
  public long paths() {
    return Arrays.stream(pools()).mapToLong(p -> (long) origins[p].length * out[p].length).sum();
  }

  /** A flow far above every finite limit, to stand in where a model needs a limit and has none. */
  public double ampleFlow() {
    DoubleStream amounts =
        Stream.concat(
                flowLimits.stream(), switches.stream().flatMap(choice -> choice.ifOn().stream()))
            .mapToDouble(limit -> Math.abs(limit.rightSide()));
    DoubleStream contents =
        amountLimits.stream()
            .mapToDouble(
                limit ->
                    Arrays.stream(limit.volumes(compiled.levels))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
    return 100
        * (1
            + dilution
            + DoubleStream.concat(
                    Stream.of(
                            amounts,
                            contents,
                            lots.stream().mapToDouble(Lot::size),
                            tiers.stream().flatMapToDouble(own -> Arrays.stream(own.starts())),
                            sumLimits.stream().flatMapToDouble(SumLimit::volumes))
                        .flatMapToDouble(sizes -> sizes),
                    Stream.of(arcMin, nodeMin, nodeMax).flatMapToDouble(Arrays::stream))
                .filter(Double::isFinite)
                .sum());
  }

  /**
   * The least scaled money that a choice between plans is likely to be about: the smallest margin,
   * or the spread of all margins if that is less, on the smallest capacity.
   */
  public double finestStake() {
    DoubleSummaryStatistics margins =
        IntStream.range(0, arcs)
            .filter(a -> arcMax[a] > 0 && gain[a] != 0)
            .mapToDouble(a -> Math.abs(gain[a]))
            .summaryStatistics();
    double spread = margins.getMax() - margins.getMin();
    double smallest = Arrays.stream(arcMax).filter(max -> max > 0).min().orElse(1);
    return Math.min(margins.getMin(), spread > 0 ? spread : Double.POSITIVE_INFINITY) * smallest;
  }
}
