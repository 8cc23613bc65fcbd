package poolwright.solver.auto;

import java.util.List;
import poolwright.lp.Deadline;
import poolwright.solver.Method;
import poolwright.solver.Search;
import poolwright.solver.Solver;
import poolwright.solver.model.Relaxation;

/** Picks the best method for the network. */
public final class AutoSolver implements Solver {
  @Override
  public void solve(Search search, Deadline deadline) {
    for (Method method : List.of(Method.LINEAR, Method.SINGLE_IN_OR_OUT)) {
      if (method.solver().obstacle(search.network).isEmpty()) {
        method.solver().solve(search, deadline);
        return;
      }
    }
    search.offerIdle("auto");
    Relaxation.bound(search, deadline, "auto");
  }
}
