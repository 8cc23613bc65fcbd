package poolwright.runs;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.insight.Explanation;
import poolwright.insight.KeptRecipes;
import poolwright.insight.Sweep;
import poolwright.lp.Deadline;
import poolwright.network.Instance;
import poolwright.network.Plan;
import poolwright.solver.Options;
import poolwright.solver.Result;

/**
 * What a study is asked: to explain a result, with the plan of the previous revision if there is
 * one, or else to sweep a number.
 */
record Question(@Nullable Result result, Sweep.@Nullable Span span, @Nullable Plan previous) {
  /** Works it out, in the solver process. */
  Findings answer(
      Instance instance, Options options, Deadline cancel, Consumer<Findings> progress) {
    Deadline deadline = cancel.within(options.timeLimit());
    if (span != null) {
      return new Findings(
          null,
          Sweep.of(
              instance,
              span,
              options,
              deadline,
              curve -> progress.accept(new Findings(null, curve, null))),
          null);
    }
    KeptRecipes kept =
        previous == null
            ? null
            : KeptRecipes.of(instance, previous, deadline.within(deadline.remaining() / 5));
    progress.accept(new Findings(null, null, kept));
    return new Findings(Explanation.of(instance, requireNonNull(result), deadline), null, kept);
  }
}
