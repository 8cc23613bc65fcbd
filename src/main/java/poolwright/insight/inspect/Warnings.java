package poolwright.insight.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Topology;
import poolwright.model.fault.Fault;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.model.validate.FarLimits;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.RecipeVertex;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.network.Reduction;

/** Likely slips in a valid instance. */
public final class Warnings {
  private static final int MOST = 100;

  /** The joint test of a product's specifications is skipped once this much time has gone. */
  private static final double SECONDS = 2;

  private final Network network;
  private final Topology topology;
  private final List<Item> items;
  private final boolean leastCost;
  private final List<Fault> found = new ArrayList<>();

  private Warnings(Network network) {
    this.network = network;
    topology = network.compiled.unrolling.given;
    items = network.instance().items();
    leastCost = Objective.of(network.instance()).leastCost();
  }

  public static List<Fault> of(Network network) {
    Warnings warnings = new Warnings(network);
    warnings.freeSources();
    FarLimits.of(network.instance()).stream()
        .filter(far -> far.figure().slot().field().isMinimum() == (far.value() < far.least()))
        .limit(MOST / 10)
        .forEach(
            far ->
                warnings.warn(
                    warnings.topology.node(far.figure().id()),
                    far.sentence() + ". Is one of them in per cent?"));
    warnings.found.addAll(UnusedFigures.of(network.instance(), () -> network.compiled));
    Deadline deadline = Deadline.after(SECONDS);
    for (int v = 0; v < warnings.topology.nodes.size() && warnings.found.size() < MOST; v++) {
      if (warnings.connected(v) && warnings.topology.isProduct(v)) {
        warnings.product(v, deadline);
      }
    }
    warnings.found.addAll(YieldWarnings.of(warnings.topology));
    return List.copyOf(warnings.found);
  }

  /** A product gets one warning at most, for the first period that has one. */
  private void product(int v, Deadline deadline) {
    List<String> periods = network.compiled.unrolling.periods;
    int before = found.size();
    boolean pays = false;
    for (int t = 0; t < periods.size() && found.size() == before; t++) {
      int copy = network.compiled.unrolling.node(t, v);
      String when = periods.get(t).isEmpty() ? "" : "in " + periods.get(t) + ", ";
      unreachable(copy).ifPresent(message -> warn(v, when + message));
      if (found.size() == before
          && network.in[copy].length > 0
          && !deadline.expired()
          && RecipeVertex.outOfReach(network, copy)) {
        warn(
            v,
            when + "no blend of the sources that reach it can meet all its specifications at once");
      }
      pays = pays || leastCost || deadline.expired() || mayPay(copy);
    }
    if (found.size() == before && !pays) {
      warn(
          v,
          "it can never pay: every blend that meets its specifications costs more than it sells for");
    }
  }

  private boolean warn(int v, String message) {
    found.add(
        new Fault(topology.nodes.get(v).part().noun() + " '" + topology.id(v) + "'", message));
    return false;
  }

  /** A cost that is left blank reads as 0. */
  private void freeSources() {
    int[] free = IntStream.range(0, topology.firstPool).filter(this::free).toArray();
    if (2 * free.length < topology.firstPool) {
      Arrays.stream(free)
          .limit(MOST)
          .forEach(s -> warn(s, "it costs nothing, unlike most sources. Is its cost missing?"));
    }
  }

  private boolean free(int source) {
    return network.compiled.unrolling.periods.stream()
        .anyMatch(
            period ->
                items.get(source).in(period).get(Field.MAX) > 0
                    && IntStream.concat(
                            IntStream.of(source),
                            Arrays.stream(topology.out[source]).map(a -> topology.nodes.size() + a))
                        .mapToObj(i -> items.get(i).in(period))
                        .noneMatch(
                            item ->
                                item.has(Field.COST)
                                    || item.has(Field.FIXED_COST)
                                    || item.tiers().size() > 1));
  }

  private boolean connected(int v) {
    boolean fed =
        topology.isSource(v) || items.get(v).has(Field.OPENING) || topology.in[v].length > 0;
    boolean drained =
        topology.isProduct(v)
            || network.compiled.unrolling.kept(0, v) >= 0
            || topology.out[v].length > 0;
    if (topology.in[v].length + topology.out[v].length == 0) {
      return warn(v, "it has no connections, so nothing can flow through it");
    }
    if (fed && !drained && topology.isProcess(v)) {
      return warn(v, "it has no yields, so all that enters it is lost");
    }
    return (fed && drained)
        || warn(v, "no connection " + (fed ? "leaves" : "enters") + " it, so it stays idle");
  }

  private Optional<String> unreachable(int t) {
    if (!Reduction.ORIGINS.isValidFor(network)) {
      return Arrays.stream(network.limitsInto(t))
          .filter(
              limit ->
                  limit.node() == t
                      && !limit.isPriced()
                      && network.compiled.spans().over(limit.arcs(), limit.form()).min() > 0)
          .findFirst()
          .map(
              limit ->
                  "nothing that reaches it can meet its "
                      + limit.figure().slot().label()
                      + " of "
                      + Words.figure(limit.value()));
    }
    return Arrays.stream(network.limitsInto(t))
        .filter(
            limit ->
                limit.node() == t
                    && !limit.isPriced()
                    && Arrays.stream(network.origins[t])
                        .allMatch(s -> network.excess(limit, s) > 0))
        .findFirst()
        .map(
            limit -> {
              DoubleSummaryStatistics levels =
                  Arrays.stream(network.origins[t])
                      .mapToDouble(
                          s ->
                              PlanCleaner.rounded(
                                  limit.quality().level(network.compiled.levels[s])))
                      .summaryStatistics();
              return "no blend can meet its "
                  + limit.figure().slot().label()
                  + " of "
                  + Words.figure(limit.value())
                  + ": the sources that reach it range from "
                  + Words.figure(levels.getMin())
                  + " to "
                  + Words.figure(levels.getMax());
            });
  }

  /** With stocks, tiers, processes or a bonus for quality, the margins alone do not tell. */
  private boolean mayPay(int t) {
    if (network.in[t].length == 0
        || network.compiled.unrolling.hasStocks()
        || !network.tiers.isEmpty()
        || !Reduction.ORIGINS.isValidFor(network)
        || Arrays.stream(network.limitsInto(t)).anyMatch(BlendLimit::isPriced)) {
      return true;
    }
    double[] losses = losses(t);
    double[] costs = Arrays.stream(network.origins[t]).mapToDouble(s -> losses[s]).toArray();
    return !Arrays.stream(costs).allMatch(Double::isFinite)
        || RecipeVertex.cheapestBlend(network, t, costs) <= Tolerances.ZERO;
  }

  /**
   * The least loss on a unit from each node to the product; not finite if a cycle of pools pays by
   * itself.
   */
  private double[] losses(int product) {
    double[] loss = new double[network.nodes];
    Arrays.fill(loss, Double.POSITIVE_INFINITY);
    loss[product] = 0;
    Set<Integer> changed = Set.of(product);
    for (int round = 0; !changed.isEmpty(); round++) {
      if (round > Math.min(50, network.firstProduct - network.firstPool + 1)) {
        Arrays.fill(loss, Double.NaN);
        break;
      }
      Set<Integer> next = new HashSet<>();
      for (int v : changed) {
        for (int a : network.in[v]) {
          if (loss[v] - network.gain[a] < loss[network.from[a]]) {
            loss[network.from[a]] = loss[v] - network.gain[a];
            if (network.isPool(network.from[a])) {
              next.add(network.from[a]);
            }
          }
        }
      }
      changed = next;
    }
    return loss;
  }
}
