package poolwright.solver.solve;

import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.blocks.WarmStart;
import poolwright.solver.linear.LinearSolver;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;

/**
 * Solves networks that differ in a few figures, one after another on one thread. Where they are
 * plain LPs, each goes on from the one before.
 */
public final class Series {
  private final Solver linear = new LinearSolver(new WarmStart());

  public Result solve(Instance instance, Options options, @Nullable Plan start, Deadline deadline) {
    Search search = Solving.search(instance, options.withMethod(Method.AUTO), start, deadline);
    boolean plain =
        search.network.pools().length == 0
            && !search.network.hasChoices()
            && linear.refusal(search.network).isEmpty();
    return (plain ? Solving.run(search, linear) : Solving.run(search)).result();
  }
}
