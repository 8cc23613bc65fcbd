package poolwright.solver.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.solver.Network;
import poolwright.solver.Search;
import poolwright.solver.Solver;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.PathModel;
import poolwright.solver.model.PlanMilp;

/**
 * One LP, or a MILP with fixed costs, for the networks whose path model is exact (Boland,
 * Kalinowski and Rigterink, Table 2, rows 1, 3 and 14).
 */
public final class LinearSolver implements Solver {
  private static final String NAME = "linear";

  @Override
  public Optional<String> obstacle(Network network) {
    // With one product, its blend is that of all that is drawn, however the pools mix it.
    if (network.products().length <= 1 || !network.hasSpecifications()) {
      return Optional.empty();
    }
    return Arrays.stream(network.pools())
        .filter(p -> network.origins[p].length > 1 && network.out[p].length > 1)
        .mapToObj(
            p ->
                network.id(p)
                    + " mixes "
                    + network.origins[p].length
                    + " sources and sends the same blend to "
                    + network.out[p].length
                    + " places")
        .findFirst();
  }

  @Override
  public void solve(Search search, Deadline deadline) {
    Network network = search.network;
    search.offerIdle(NAME);
    LinearModel model =
        network.hasSpecifications() ? new PathModel(network).complete() : FlowModel.build(network);
    boolean borrowsLimit = network.hasFixedCosts() && OpenEnded.arcs(network).length > 0;
    if (borrowsLimit) {
      // Fixed costs are finite, so they decide neither feasibility nor unboundedness.
      new PlanMilp(search, model, NAME, bound -> search.tighten(bound, NAME)).solve(1, deadline);
      OpenEnded.cap(network, model);
    }
    FlowModel.addFixedCosts(network, model, Double.POSITIVE_INFINITY);
    DoubleConsumer bounds = borrowsLimit ? bound -> {} : bound -> search.tighten(bound, NAME);
    double bound =
        new PlanMilp(search, model, NAME, bounds).solve(search.options.threads(), deadline);
    if (borrowsLimit && OpenEnded.harmless(search, search.profit(), deadline)) {
      search.tighten(Math.max(bound, search.profit()), NAME);
    }
  }
}
