package poolwright.insight;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.EngineChoice;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Sum;
import poolwright.network.Blends;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Plan;
import poolwright.network.Topology;
import poolwright.solver.Network;

/**
 * What loosening each binding limit is worth, to first order. Every constraint that binds is
 * linearised in the flows and in the pools' qualities, so recipes are free to change. Each limit
 * gets an LP of its own, because dual values are not unique at a degenerate plan.
 */
final class Marginals {
  /**
   * How far any flow may move for one unit of loosening. It keeps the LP bounded where the plan is
   * optimal only up to rounding.
   */
  private static final double REACH = 1e4;

  /**
   * A limit this close, relative to its scale, is treated as binding: a descent stops a little
   * short of some.
   */
  private static final double NEAR = 1e-5;

  private final Network network;
  private final Topology topology;
  private final double[] flows;
  private final double[] through;
  private final double[][] levels;
  private final LinearModel model = new LinearModel();

  /**
   * For an arc that leaves an idle pool, the variable for its flow from each inlet. Such a pool can
   * take any recipe.
   */
  private final Map<Integer, Map<Integer, Integer>> routes = new HashMap<>();

  /** The variable for the change in an active pool's level of a quality, times its volume. */
  private final Map<List<Integer>, Integer> shifts = new HashMap<>();

  /** The variable that loosens a limit, and how many of its units are one unit of the limit. */
  private record Handle(int variable, double units) {}

  private final Map<Figure, Handle> handles = new LinkedHashMap<>();

  private Marginals(Network network, Plan plan) {
    this.network = network;
    topology = network.topology;
    flows =
        Arrays.stream(topology.flows(plan))
            .map(flow -> flow > 1e-6 * network.volumeUnit ? flow : 0)
            .toArray();
    levels = Blends.levels(topology, flows);
    through =
        IntStream.range(0, network.nodes).mapToDouble(v -> topology.throughput(v, flows)).toArray();
    for (int a = 0; a < flows.length; a++) {
      boolean shut =
          flows[a] == 0
              && (network.fixedCost[a] > 0
                  || (idlePool(network.from[a]) && idlePool(network.to[a])));
      model.addVariable(flows[a] > 0 ? -REACH : 0, shut ? 0 : REACH, network.gain[a]);
    }
    IntStream.range(network.firstPool, network.firstProduct).forEach(this::balance);
    Map<Figure, PlanReport.Slack> slacks =
        new PlanReport(network.instance(), topology.plan(flows))
            .slacks().stream().collect(Collectors.toMap(PlanReport.Slack::limit, slack -> slack));
    Figure.limits(network.instance())
        .forEach((limit, value) -> constrain(limit, value, slacks.get(limit)));
  }

  /**
   * The gain in profit per unit by which a limit is loosened. It has the binding limits that there
   * was time for; the others are worth nothing.
   */
  static Map<Figure, Double> of(Network network, Plan plan, Deadline deadline) {
    return new Marginals(network, plan).solve(deadline);
  }

  private boolean idlePool(int v) {
    return network.isPool(v) && through[v] == 0;
  }

  private void balance(int pool) {
    int[] inlets = Arrays.stream(topology.in[pool]).filter(a -> model.upper(a) > 0).toArray();
    int[] outlets = Arrays.stream(topology.out[pool]).filter(a -> model.upper(a) > 0).toArray();
    if (!idlePool(pool)) {
      model.add(Sum.of(inlets).add(outlets, -1).equalTo(0));
      return;
    }
    for (int out : outlets) {
      Map<Integer, Integer> parts = new LinkedHashMap<>();
      Sum total = Sum.of(out, -1);
      for (int in : inlets) {
        int part = model.addVariable(0, REACH, 0);
        parts.put(in, part);
        total.add(part, 1);
      }
      routes.put(out, parts);
      model.add(total.equalTo(0));
    }
    for (int in : inlets) {
      Sum total = Sum.of(in, -1);
      Arrays.stream(outlets)
          .forEach(out -> total.add(requireNonNull(requireNonNull(routes.get(out)).get(in)), 1));
      model.add(total.equalTo(0));
    }
  }

  /**
   * The change in (quality - level) x flow over all that enters a node, in units of the quality's
   * scale.
   */
  private Sum excess(int node, int k, double level, double sign) {
    double weight = sign / topology.qualityScale(k);
    Sum sum = new Sum();
    for (int a : topology.in[node]) {
      int tail = network.from[a];
      if (idlePool(tail)) {
        routes
            .getOrDefault(a, Map.of())
            .forEach(
                (in, part) ->
                    sum.add(part, snapped(weight * (levels[network.from[in]][k] - level))));
      } else {
        sum.add(a, snapped(weight * (levels[tail][k] - level)));
        if (network.isPool(tail) && flows[a] > 0) {
          sum.add(shift(tail, k), sign * flows[a] / through[tail]);
        }
      }
    }
    return sum;
  }

  private static double snapped(double excess) {
    return Math.abs(excess) < 1e-7 ? 0 : excess;
  }

  private int shift(int pool, int k) {
    Integer known = shifts.get(List.of(pool, k));
    if (known != null) {
      return known;
    }
    int variable = model.addVariable(-1e3 * REACH, 1e3 * REACH, 0);
    shifts.put(List.of(pool, k), variable);
    model.add(excess(pool, k, levels[pool][k], 1).add(variable, -1).equalTo(0));
    return variable;
  }

  /**
   * The specifications and shares of an idle node have no slack, and hold for whatever starts to
   * flow.
   */
  private void constrain(Figure limit, double value, PlanReport.@Nullable Slack slack) {
    Field field = limit.slot().field();
    int arc = limit.to().isEmpty() ? -1 : topology.arcBetween(limit.id(), limit.to());
    int node = arc < 0 ? topology.node(limit.id()) : network.to[arc];
    int k = topology.instance.qualities().indexOf(limit.slot().quality());
    boolean onFlow = field == Field.MIN || field == Field.MAX;
    double scale = onFlow ? value : k >= 0 ? topology.qualityScale(k) : 1;
    if (slack != null && slack.slack() > NEAR * scale) {
      return;
    }
    double sign = field.isMinimum() ? -1 : 1;
    int[] arcs = network.isSource(node) ? topology.out[node] : topology.in[node];
    Sum sum =
        k >= 0
            ? excess(node, k, slack == null ? value : slack.actual(), sign)
            : arc < 0
                ? new Sum().add(arcs, sign)
                : Sum.of(arc, sign).add(arcs, onFlow ? 0 : -sign * value);
    int loosen = model.addVariable(0, 0, 0);
    model.add(sum.add(loosen, -1).atMost(0));
    if (slack != null) {
      handles.put(
          limit, new Handle(loosen, (onFlow ? 1 : through[node] / scale) / network.volumeUnit));
    }
  }

  private Map<Figure, Double> solve(Deadline deadline) {
    Map<Figure, Double> values = new LinkedHashMap<>();
    try (LpSolver solver = EngineChoice.AUTO.engine().newSolver()) {
      LpSolution base = solver.solve(model, deadline);
      while (base.optimal() && shutSeparatingOutlets(base.values)) {
        base = solver.solve(model, deadline);
      }
      for (Map.Entry<Figure, Handle> limit : handles.entrySet()) {
        Handle handle = limit.getValue();
        /* A limit with no dual value cannot gain, since the LP's value is concave in it. */
        boolean worthless =
            base.optimal()
                && EngineChoice.AUTO.isNative()
                && base.reducedGains[handle.variable] < 1e-9;
        model.setBounds(handle.variable, 1, 1);
        LpSolution loosened = worthless || !base.optimal() ? base : solver.solve(model, deadline);
        model.setBounds(handle.variable, 0, 0);
        double gain = loosened.objective - base.objective;
        values.put(
            limit.getKey(),
            !loosened.optimal()
                ? Double.NaN
                : gain < 1e-6 ? 0 : gain * handle.units * network.moneyUnit);
      }
    }
    return values;
  }

  /**
   * An idle pool could pay here by giving its outlets different blends, which a real one cannot. It
   * keeps only its main outlet.
   */
  private boolean shutSeparatingOutlets(double[] point) {
    boolean changed = false;
    for (int pool : IntStream.range(0, network.nodes).filter(this::idlePool).toArray()) {
      List<Integer> used =
          Arrays.stream(topology.out[pool])
              .filter(a -> point[a] > 1e-3)
              .boxed()
              .sorted(Comparator.comparingDouble(a -> -point[a]))
              .toList();
      used.stream().skip(1).forEach(a -> model.setBounds(a, 0, 0));
      changed |= used.size() > 1;
    }
    return changed;
  }
}
