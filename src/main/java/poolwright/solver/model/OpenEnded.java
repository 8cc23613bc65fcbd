package poolwright.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Outcome;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;

/**
 * Binaries need a limit on the flows that they switch. Where the instance has none, a model borrows
 * {@link Network#ampleFlow()}, and this class says afterwards whether that could have mattered.
 */
public final class OpenEnded {
  private OpenEnded() {}

  /** The arcs that can carry any amount. */
  public static int[] arcs(Network network) {
    return IntStream.range(0, network.arcs)
        .filter(a -> Double.isInfinite(network.arcMax[a]))
        .toArray();
  }

  /** Limits every such arc of the model. */
  public static void cap(Network network, LinearModel model) {
    double ample = network.ampleFlow();
    for (int a : arcs(network)) {
      model.setBounds(a, model.lower(a), ample);
    }
  }

  /** Whether no plan that needs more than the borrowed limit can earn the given scaled profit. */
  public static boolean harmless(Search search, double profit, Deadline deadline) {
    int[] open = arcs(search.network);
    if (open.length == 0) {
      return true;
    }
    LinearModel model = Formulation.linear(search.network);
    model.add(Sum.of(open).atLeast(search.network.ampleFlow()));
    return search.engine().solve(model, deadline).objective <= profit;
  }

  /** The most profitable flow on the allowed arcs that no maximum limits; zeros if none pays. */
  public static double[] ray(
      Network network, IntPredicate allowed, Engine engine, Deadline deadline) {
    LinearModel model = Formulation.linear(network).directions();
    IntStream.range(0, network.arcs)
        .filter(allowed.negate())
        .forEach(a -> model.setBounds(a, 0, 0));
    IntStream.range(0, model.size())
        .filter(j -> model.upper(j) > 0)
        .forEach(
            j ->
                model.setBounds(
                    j,
                    model.lower(j) < 0 ? Double.NEGATIVE_INFINITY : 0,
                    Double.POSITIVE_INFINITY));
    model.add(Sum.of(IntStream.range(0, network.arcs).toArray()).atMost(100));
    LpSolution ray = engine.solve(model, deadline);
    return IntStream.range(0, network.arcs)
        .mapToDouble(
            a ->
                ray.optimal()
                        && ray.objective > Tolerances.FEASIBILITY
                        && ray.values[a] > Tolerances.FEASIBILITY
                    ? ray.values[a]
                    : 0)
        .toArray();
  }

  /**
   * Whether the best plan sends far more along an unlimited arc than all the limits together allow
   * elsewhere.
   */
  public static boolean runsAway(Search search) {
    double[] flows = search.bestFlows();
    double large = search.network.ampleFlow() / 4;
    return flows != null && Arrays.stream(arcs(search.network)).anyMatch(a -> flows[a] >= large);
  }

  /**
   * Proves the instance unbounded if the best plan can grow for ever: with its own recipes, or with
   * those that they tend to once its limited sources are diluted away.
   */
  public static void tryUnbounded(Search search, Deadline deadline, String by) {
    Network network = search.network;
    double[] flows = search.bestFlows();
    if (flows == null || !runsAway(search)) {
      return;
    }
    double[] ray = ray(network, a -> flows[a] > 0, search.engine(), deadline);
    double[] diluted =
        IntStream.range(0, network.arcs)
            .mapToDouble(
                a -> Topology.total(network.in[network.to[a]], ray) > 0 ? ray[a] : flows[a])
            .toArray();
    for (double[] recipes : List.of(flows, diluted)) {
      LinearModel model = FrozenModel.withRecipes(network, recipes);
      if (network.hasOnOffRules()) {
        SwitchModel.hold(network, model, flows);
      }
      // The plan is on its lots, and so is some multiple of any ray from it.
      if (!network.lots.isEmpty() && !Arrays.equals(recipes, flows)) {
        new Steps(network).hold(model, flows);
      }
      if (search.engine().solve(model, deadline).outcome == Outcome.UNBOUNDED) {
        search.proveUnbounded(by);
        return;
      }
    }
  }

  /**
   * Whether a model with no limit has true plans far out. A recycle through a process could seem to
   * grow from nothing, but the levels of such a flow are unknown.
   */
  public static boolean isFed(Search search, LinearModel model, String by, Deadline deadline) {
    if (search.network.compiled.processes.isEmpty()) {
      return true;
    }
    LinearModel capped = model.copy();
    cap(search.network, capped);
    LpSolution far = search.engine().solve(capped, deadline);
    return far.optimal() && Double.isFinite(search.offer(far.values, by));
  }

  /** Whether every flow that the rows of a switch or a tier speak of has a limit. */
  public static boolean switchesAreLimited(Network network) {
    return new Steps(network).terms().isEmpty()
        && network.switches.stream()
            .allMatch(
                choice ->
                    Double.isFinite(Topology.total(choice.arcs(), network.arcMax))
                        && choice.ifOn().stream()
                            .allMatch(
                                limit ->
                                    Double.isFinite(
                                        Topology.total(limit.whole(), network.arcMax))));
  }
}
