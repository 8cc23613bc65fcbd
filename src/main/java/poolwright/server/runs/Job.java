package poolwright.server.runs;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.insight.steady.SteadySolve;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Steadiness;
import poolwright.solver.solve.Solving;

/**
 * What a worker sends to its solver process.
 *
 * @param instance as {@code pooling-instance/1}
 * @param question null for a plain solve
 * @param steady null for a free solve. Otherwise the start is the plan in force
 */
public record Job(
    String instance,
    Options options,
    @Nullable Plan start,
    @Nullable Question question,
    @Nullable Steadiness steady) {
  /** Solves freely from a plan, or else steadily. */
  public Result solve(
      Instance network,
      Options own,
      @Nullable Plan from,
      Deadline cancel,
      Consumer<Result> progress) {
    return steady == null
        ? Solving.solve(network, own, from, cancel, progress)
        : new SteadySolve(requireNonNull(start), steady).on(network, own, cancel, progress);
  }
}
