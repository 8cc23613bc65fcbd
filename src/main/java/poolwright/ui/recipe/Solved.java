package poolwright.ui.recipe;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Variation;
import poolwright.insight.explain.Explanation;
import poolwright.model.Instance;
import poolwright.solver.Result;

/**
 * The answer to one solve of a recipe sheet.
 *
 * @param run null for a solve of unsaved changes
 */
record Solved(
    int revision,
    Variation changes,
    @Nullable UUID run,
    Instance network,
    Result result,
    Readings readings,
    @Nullable Explanation explanation) {

  static Solved of(
      int revision, Variation changes, @Nullable UUID run, Instance network, Result result) {
    return new Solved(
        revision,
        changes,
        run,
        network,
        result,
        result.status().hasPlan() ? new Readings(network, result.plan()) : Readings.NONE,
        null);
  }

  Solved explained(@Nullable Explanation found) {
    return new Solved(revision, changes, run, network, result, readings, found);
  }
}
