package poolwright.solver.global;

import java.util.Collections;
import poolwright.lp.Deadline;
import poolwright.solver.Search;
import poolwright.solver.Solver;
import poolwright.solver.Threads;
import poolwright.solver.local.Explorer;

/** Spatial branch and bound on every thread, after a short local search for a first plan. */
public final class GlobalSolver implements Solver {
  private static final double FIRST_PLAN_SHARE = 0.1;
  private static final double TIGHTENING_SHARE = 0.1;

  @Override
  public void solve(Search search, Deadline deadline) {
    search.offerIdle(Tree.NAME);
    try (Explorer explorer = new Explorer(search, 0);
        Tree tree = new Tree(search)) {
      explorer.begin(deadline);
      explorer.explore(
          Math.min(20, search.network.pools().length),
          deadline.within(FIRST_PLAN_SHARE * deadline.remaining()));
      tree.plant(TIGHTENING_SHARE * deadline.remaining(), deadline);
      if (!deadline.expired()) {
        Threads.together(Collections.nCopies(search.options.threads(), () -> tree.grow(deadline)));
      }
    }
  }
}
