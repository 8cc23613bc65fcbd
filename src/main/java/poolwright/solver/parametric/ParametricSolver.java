package poolwright.solver.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.model.Range;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.ProfitCurve;
import poolwright.solver.model.FrozenModel;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;

/**
 * The classes I+H-1-1, I+H-1-J and I+H-L-1 of Baltean-Lugojan and Misener, with no LP and no grid.
 * Limits on sources, pools and arcs are dropped first. A best plan that respects them anyway is
 * optimal, and otherwise its value is a bound.
 */
public final class ParametricSolver implements Solver {
  private static final String NAME = "parametric";
  private static final int MAX_TIES = 200;

  private static int[] specified(Network network) {
    return network.blendLimits.stream()
        .mapToInt(limit -> limit.quality().numerator())
        .distinct()
        .sorted()
        .toArray();
  }

  private static int[] sharedPools(Network network) {
    return Arrays.stream(network.pools())
        .filter(p -> network.out[p].length > 1 && network.nodeMax[p] > 0)
        .toArray();
  }

  @Override
  public Optional<String> obstacle(Network network) {
    int[] qualities = specified(network);
    if (qualities.length > 1) {
      return Optional.of(
          "more than one quality is specified: "
              + Words.list(
                  Arrays.stream(qualities)
                      .mapToObj(k -> network.compiled.qualities.get(k).name())
                      .toList(),
                  3));
    }
    int[] shared = sharedPools(network);
    return network
        .poolFeedingPool()
        .or(
            () ->
                shared.length > 1
                    ? Optional.of(
                        network.id(shared[0])
                            + " and "
                            + network.id(shared[1])
                            + " each serve several products")
                    : Optional.empty())
        .or(network::fixedCostArc);
  }

  /**
   * The class has no limit but the demands (Assumption 2.2), so any other must follow from those.
   */
  @Override
  public Optional<String> caveat(Network network) {
    return IntStream.range(0, network.firstProduct)
        .filter(
            v -> canBind(network.nodeMin[v], network.nodeMax[v], demand(network, network.out[v])))
        .mapToObj(network::id)
        .findFirst()
        .or(
            () ->
                network
                    .findArc(
                        a ->
                            network.share(a).min() > 0
                                || network.share(a).max() < 1
                                || canBind(
                                    network.arcMin[a], network.arcMax[a], demand(network, a)))
                    .stream()
                    .mapToObj(network.compiled.unrolling::label)
                    .findFirst())
        .map(place -> "it sets aside a limit that can bind, on " + place);
  }

  private static boolean canBind(double min, double max, double demand) {
    return min > 0 || (max > 0 && max < demand * (1 - Tolerances.ZERO));
  }

  /** All that the products take which some arcs lead to. */
  private static double demand(Network network, int... arcs) {
    return Arrays.stream(arcs)
        .flatMap(
            a ->
                network.isPool(network.to[a])
                    ? Arrays.stream(network.out[network.to[a]])
                    : IntStream.of(a))
        .map(a -> network.to[a])
        .distinct()
        .mapToDouble(t -> network.nodeMax[t])
        .sum();
  }

  @Override
  public void solve(Search search, Deadline deadline) {
    Network network = search.network;
    int quality =
        Arrays.stream(specified(network))
            .findFirst()
            .orElse(
                network.compiled.qualities.isEmpty()
                        || network.compiled.qualities.get(0).denominator() >= 0
                    ? -1
                    : 0);
    int pool = Arrays.stream(sharedPools(network)).findFirst().orElse(Market.NO_POOL);
    Market market = new Market(network, quality, pool, null);
    if (market.hasOpenDemand() && provesUnlimited(search, market, deadline)) {
      return;
    }
    Market.Optimum optimum = market.solve(ParametricSolver::finiteDemand);
    search.tighten(optimum.sweep.best / network.moneyUnit, NAME);
    List<Double> ties = optimum.sweep.bestLevels.stream().limit(MAX_TIES).toList();
    if (ties.isEmpty()) {
      return;
    }
    Optional<Double> feasible =
        ties.stream()
            .filter(level -> Double.isFinite(search.offer(optimum.flows(level), NAME)))
            .findFirst();
    double level = feasible.orElse(ties.get(0));
    if (feasible.isEmpty()) {
      repair(search, optimum.flows(level), deadline);
    }
    if (quality >= 0) {
      search.report(curves(network, quality, pool, optimum, level));
    }
  }

  /** A product with no maximum is known not to pay by now, so it stays at its minimum. */
  private static Range finiteDemand(Buyer buyer) {
    return buyer.demand.hasMax() ? buyer.demand : new Range(buyer.demand.min(), buyer.demand.min());
  }

  /**
   * Whether some product with no maximum can be sold at a profit, which leaves no bound to report.
   */
  private static boolean provesUnlimited(Search search, Market market, Deadline deadline) {
    Market.Optimum margins = market.solve(buyer -> Range.upTo(buyer.demand.hasMax() ? 0 : 1));
    if (margins.sweep.best
        <= Tolerances.ZERO * search.network.moneyUnit / search.network.volumeUnit) {
      return false;
    }
    double ample = search.network.ampleFlow() * search.network.volumeUnit;
    double[] flows =
        market
            .solve(
                buyer ->
                    buyer.demand.hasMax() ? buyer.demand : new Range(buyer.demand.min(), ample))
            .flows(margins.sweep.bestLevels.get(0));
    repair(search, flows, deadline);
    return true;
  }

  /** Outside the class: keeps the recipes that ignore the limits, and lets an LP respect them. */
  private static void repair(Search search, double[] flows, Deadline deadline) {
    Network network = search.network;
    search.offerIdle(NAME);
    new PlanMilp(search, FrozenModel.withRecipes(network, flows), NAME, bound -> {})
        .solve(1, deadline);
    OpenEnded.tryUnbounded(search, deadline, NAME);
    if (!search.settled()) {
      double[] unscaled = Arrays.stream(flows).map(flow -> flow * network.volumeUnit).toArray();
      String broken =
          new PlanChecker(network.compiled.unrolling.given, PlanChecker.TOLERANCE)
              .check(unscaled).faults().stream()
                  .findFirst()
                  .map(fault -> " (" + fault + ")")
                  .orElse("");
      search.say(
          "A limit that this method sets aside turned out to bind"
              + broken
              + ", so its value is only a bound. Try auto.");
    }
  }

  /**
   * The shared pool's curve, and that of each other active pool with the rest held at their best.
   */
  private static List<ProfitCurve> curves(
      Network network, int quality, int shared, Market.Optimum optimum, double level) {
    double[] flows = optimum.flows(level);
    List<ProfitCurve> curves = new ArrayList<>();
    for (int p : network.pools()) {
      if (p == shared) {
        curves.add(optimum.curve(level));
      } else if (Topology.total(network.in[p], flows) > 0) {
        Market.Optimum own =
            new Market(network, quality, p, flows).solve(ParametricSolver::finiteDemand);
        if (!own.sweep.bestLevels.isEmpty()) {
          curves.add(own.curve(network.compiled.blends(flows)[p][quality]));
        }
      }
    }
    return curves;
  }

  @Override
  public Set<Feature> supports() {
    return EnumSet.of(Feature.LAWS);
  }
}
