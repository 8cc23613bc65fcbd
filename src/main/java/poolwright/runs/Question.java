package poolwright.runs;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.insight.Explanation;
import poolwright.insight.Sweep;
import poolwright.lp.Deadline;
import poolwright.network.Instance;
import poolwright.solver.Options;
import poolwright.solver.Result;

/** What a study is asked: to explain a result, or else to sweep a number. */
record Question(@Nullable Result result, Sweep.@Nullable Span span) {
  /** Works it out, in the solver process. */
  Findings answer(
      Instance instance, Options options, Deadline cancel, Consumer<Findings> progress) {
    Deadline deadline = cancel.within(options.timeLimit());
    return span == null
        ? new Findings(Explanation.of(instance, requireNonNull(result), deadline), null)
        : new Findings(
            null,
            Sweep.of(
                instance,
                span,
                options,
                deadline,
                curve -> progress.accept(new Findings(null, curve))));
  }
}
