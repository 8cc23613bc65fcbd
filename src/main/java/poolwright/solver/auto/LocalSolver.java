package poolwright.solver.auto;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.model.Relaxation;
import poolwright.solver.network.Feature;
import poolwright.solver.parts.Pieces;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;
import poolwright.solver.search.Threads;

/** Local search on every thread, with the PQ relaxation for a bound and a first start. */
public final class LocalSolver implements Solver {
  private static final double BOUND_SHARE = 0.25;

  /** A thread stops after this many fruitless descents for each outlet of a pool. */
  private static final int DESCENTS_PER_OUTLET = 150;

  @Override
  public void solve(Search search, Deadline deadline) {
    search.offerIdle("local");
    if (Pieces.solve(search, deadline)) {
      return;
    }
    Threads.together(
        IntStream.range(0, search.options.threads())
            .<Runnable>mapToObj(number -> () -> explore(search, number, deadline))
            .toList());
  }

  private static void explore(Search search, int number, Deadline deadline) {
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, number)) {
      explorer.begin(deadline);
      if (number == 0) {
        Relaxation.bound(search, deadline.within(BOUND_SHARE * deadline.remaining()), "local")
            .ifPresent(flows -> explorer.adopt(flows, deadline));
      }
      while (!deadline.expired() && !explorer.exhausted(DESCENTS_PER_OUTLET)) {
        explorer.step(deadline);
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
        Feature.TIERS,
        Feature.CURVES,
        Feature.CONFIDENCES);
  }
}
