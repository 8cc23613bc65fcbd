package poolwright.solver.global;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import poolwright.lp.Deadline;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.network.Feature;
import poolwright.solver.parts.Pieces;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;
import poolwright.solver.search.Threads;
import poolwright.solver.switching.SwitchSearch;

/**
 * Spatial branch and bound on every thread, after a short local search for a first plan. A network
 * with many on/off rules goes to the {@link SwitchSearch} instead.
 */
public final class GlobalSolver implements Solver {
  private static final double FIRST_PLAN_SHARE = 0.1;
  private static final double TIGHTENING_SHARE = 0.1;
  private static final double QUICK_SECONDS = 0.3;

  @Override
  public void solve(Search search, Deadline deadline) {
    solve(search, Cutting.of(search), deadline);
  }

  static void solve(Search search, Cutting cutting, Deadline deadline) {
    search.offerIdle(Tree.NAME);
    if (Pieces.solve(search, deadline)) {
      return;
    }
    if (SwitchSearch.suits(search)) {
      SwitchSearch.run(search, deadline);
      return;
    }
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, 0);
        Tree tree = new Tree(search, cutting)) {
      explorer.begin(deadline);
      explorer.explore(
          Math.min(20, search.network.pools().length),
          deadline.within(FIRST_PLAN_SHARE * deadline.remaining()));
      tree.solveRoot(TIGHTENING_SHARE * deadline.remaining(), deadline);
      // A network that the tree settles at once is not worth a MILP's start.
      if (search.network.hasChoices()) {
        tree.grow(deadline, QUICK_SECONDS);
        SwitchSearch.round(search, deadline);
      }
      if (!deadline.expired()) {
        Threads.together(Collections.nCopies(search.options.threads(), () -> tree.grow(deadline)));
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
