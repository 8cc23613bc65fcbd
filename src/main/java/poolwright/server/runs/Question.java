package poolwright.server.runs;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.insight.explain.CostRange;
import poolwright.insight.explain.Explanation;
import poolwright.insight.offer.Appraisal;
import poolwright.insight.offer.Offer;
import poolwright.insight.plan.KeptRecipes;
import poolwright.insight.progress.Meter;
import poolwright.insight.steady.Threshold;
import poolwright.insight.study.Sweep;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.solver.Options;
import poolwright.solver.Result;

/**
 * What a study is asked: to explain a result, with the plan of the previous revision if there is
 * one; to sweep a number; to try some least savings; to appraise an offer; to find the ranges of a
 * result's costs; or, with none of these, to solve a recipe sheet and explain that.
 */
public record Question(
    @Nullable Result result,
    Sweep.@Nullable Span span,
    @Nullable Plan previous,
    boolean thresholds,
    @Nullable Offer offer,
    boolean costRanges) {
  Question(@Nullable Result result, Sweep.@Nullable Span span, @Nullable Plan previous) {
    this(result, span, previous, false, null, false);
  }

  /** The part of a recipe sheet's time that goes to the search. */
  static final double SEARCH_SHARE = 2.0 / 3;

  /** Works it out, in the solver process. */
  public Findings answer(Instance instance, Job job, Deadline cancel, Consumer<Findings> listener) {
    AtomicReference<Findings> soFar = new AtomicReference<>(Findings.NONE);
    Consumer<Findings> progress =
        found -> listener.accept(soFar.updateAndGet(last -> found.at(last.progress())));
    Meter meter = new Meter(steps -> listener.accept(soFar.updateAndGet(last -> last.at(steps))));
    Options options = job.options();
    Deadline deadline = cancel.within(options.timeLimit());
    if (thresholds) {
      return Findings.ofThresholds(
          Threshold.ladder(
              instance,
              requireNonNull(job.start()),
              requireNonNull(job.steady()),
              options,
              deadline,
              some -> progress.accept(Findings.ofThresholds(some))));
    }
    if (offer != null) {
      return Findings.ofOffer(Appraisal.of(instance, offer, deadline, meter));
    }
    if (span != null) {
      return Findings.ofSweep(
          Sweep.of(
              instance,
              span,
              options,
              deadline,
              meter,
              curve -> progress.accept(Findings.ofSweep(curve))));
    }
    if (result == null) {
      Result found =
          job.solve(
              instance,
              options.withTimeLimit(SEARCH_SHARE * options.timeLimit()),
              previous,
              cancel,
              better -> progress.accept(Findings.ofSheet(better, true, null)));
      progress.accept(Findings.ofSheet(found, false, null));
      return Findings.ofSheet(
          found, false, deadline.expired() ? null : Explanation.of(instance, found, deadline));
    }
    if (costRanges) {
      return Findings.ofRanges(CostRange.of(instance, result, deadline, meter));
    }
    KeptRecipes kept =
        previous == null
            ? null
            : KeptRecipes.of(instance, previous, deadline.within(deadline.remaining() / 5));
    progress.accept(Findings.ofRun(null, kept));
    return Findings.ofRun(Explanation.of(instance, result, deadline, meter), kept);
  }
}
