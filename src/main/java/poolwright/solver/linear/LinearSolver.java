package poolwright.solver.linear;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Outcome;
import poolwright.solver.blocks.BlockSearch;
import poolwright.solver.blocks.WarmStart;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.Formulation;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.parts.Apart;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;

/**
 * One LP, or a MILP with switches, for the networks whose path model is exact (Boland, Kalinowski
 * and Rigterink, Table 2, rows 1, 3 and 14).
 */
public final class LinearSolver implements Solver {
  private static final String NAME = "linear";

  /** With fewer arcs, the parts of a network are solved as quickly together. */
  private static final int WORTH_SPLITTING = 1500;

  private final Supplier<WarmStart> warm;

  public LinearSolver() {
    warm = WarmStart::new;
  }

  /** For one thread, on which each solve goes on from the one before. */
  public LinearSolver(WarmStart shared) {
    warm = () -> shared;
  }

  @Override
  public Optional<String> obstacle(Network network) {
    if (!Reduction.ORIGINS.isValidFor(network)) {
      return Formulation.nonlinearity(network);
    }
    // With one product, its blend is that of all that is drawn, however the pools mix it.
    if (network.products().length <= 1
        && network.blendLimits.stream().allMatch(limit -> !network.isPool(limit.node()))
        && network.amountLimits.stream()
            .noneMatch(limit -> network.isPool(limit.content().node()))) {
      return Optional.empty();
    }
    return Arrays.stream(network.pools())
        .filter(network::needsRecipe)
        .mapToObj(
            p ->
                network.id(p)
                    + " mixes "
                    + network.origins[p].length
                    + " sources and sends the same blend to "
                    + network.out[p].length
                    + " places"
                    + (network.compiled.unrolling.hasStocks() ? ", counting any stock" : ""))
        .findFirst();
  }

  @Override
  public void solve(Search search, Deadline deadline) {
    Network network = search.network;
    search.offerIdle(NAME);
    if (network.arcs >= WORTH_SPLITTING
        && (Apart.solve(search, !network.hasChoices(), deadline) || search.settled())) {
      return;
    }
    LinearModel model =
        network.hasSpecifications() || !Reduction.ORIGINS.isValidFor(network)
            ? Formulation.linear(network)
            : FlowModel.build(network);
    boolean borrowsLimit = false;
    if (network.hasChoices() && OpenEnded.arcs(network).length > 0) {
      LpSolution relaxed = search.engine().solve(model, deadline);
      search.tighten(relaxed.objective, NAME);
      // Fixed costs and discounts are finite, so they decide neither feasibility nor unboundedness.
      if (relaxed.outcome == Outcome.UNBOUNDED
          && !network.hasOnOffRules()
          && network.lots.isEmpty()
          && OpenEnded.isFed(search, model, NAME, deadline)) {
        search.proveUnbounded(NAME);
      }
      borrowsLimit = !relaxed.optimal() || !OpenEnded.switchesAreLimited(network);
    }
    if (borrowsLimit) {
      OpenEnded.cap(network, model);
    }
    FlowModel.addFixedCosts(network, model, Double.POSITIVE_INFINITY);
    DoubleConsumer bounds = borrowsLimit ? bound -> {} : bound -> search.tighten(bound, NAME);
    if (!borrowsLimit) {
      BlockSearch.run(search, model, warm.get(), deadline);
      if (search.settled()) {
        return;
      }
    }
    double bound =
        new PlanMilp(search, model, NAME, bounds)
            .pruningBy(search::profit)
            .solve(search.options.threads(), deadline);
    if (borrowsLimit) {
      OpenEnded.tryUnbounded(search, deadline, NAME);
      if (OpenEnded.harmless(search, bound, deadline)) {
        search.tighten(bound, NAME);
      }
    }
  }

  @Override
  public Set<Feature> supports() {
    return EnumSet.of(
        Feature.STOCKS,
        Feature.FIXED_COSTS,
        Feature.ON_OFF_RULES,
        Feature.GROUPS,
        Feature.LAWS,
        Feature.RATIOS,
        Feature.POOL_SPECIFICATIONS,
        Feature.INLET_SPECIFICATIONS,
        Feature.QUALITY_PRICES,
        Feature.AMOUNTS,
        Feature.FORMULAS,
        Feature.PROCESSES,
        Feature.LOTS,
        Feature.TIERS);
  }
}
