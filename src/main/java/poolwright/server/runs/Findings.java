package poolwright.server.runs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.insight.explain.CostRange;
import poolwright.insight.explain.Explanation;
import poolwright.insight.offer.Appraisal;
import poolwright.insight.plan.KeptRecipes;
import poolwright.insight.progress.Progress;
import poolwright.insight.steady.Threshold;
import poolwright.insight.study.Sweep;
import poolwright.solver.Result;

/**
 * The answer to a {@link Question}, so far.
 *
 * @param result of a recipe sheet
 * @param searching whether that result may still improve
 */
public record Findings(
    @Nullable Explanation explanation,
    @Nullable Sweep sweep,
    @Nullable KeptRecipes keptRecipes,
    @Nullable Result result,
    boolean searching,
    @Nullable List<Threshold> thresholds,
    @Nullable List<CostRange> costRanges,
    @Nullable Appraisal appraisal,
    @Nullable Progress progress) {
  static final Findings NONE = new Findings(null, null, null, null, true, null, null, null, null);

  static Findings ofSweep(Sweep sweep) {
    return new Findings(null, sweep, null, null, false, null, null, null, null);
  }

  static Findings ofRun(@Nullable Explanation explanation, @Nullable KeptRecipes kept) {
    return new Findings(explanation, null, kept, null, false, null, null, null, null);
  }

  static Findings ofRanges(List<CostRange> ranges) {
    return new Findings(null, null, null, null, false, null, ranges, null, null);
  }

  static Findings ofOffer(Appraisal appraisal) {
    return new Findings(null, null, null, null, false, null, null, appraisal, null);
  }

  static Findings ofSheet(Result result, boolean searching, @Nullable Explanation explanation) {
    return new Findings(
        explanation, null, null, result.withoutLog(), searching, null, null, null, null);
  }

  static Findings ofThresholds(List<Threshold> thresholds) {
    return new Findings(null, null, null, null, false, thresholds, null, null, null);
  }

  Findings at(@Nullable Progress now) {
    return new Findings(
        explanation, sweep, keptRecipes, result, searching, thresholds, costRanges, appraisal, now);
  }
}
