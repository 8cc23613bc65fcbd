package poolwright.lp.engine;

import java.util.function.Function;
import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Outcome;
import poolwright.model.text.Tolerances;

/**
 * On a model with unlimited variables, both engines now and then give a wrong verdict of infeasible
 * or unbounded. So each is decided again by LPs that cannot be unbounded: one with no objective,
 * and one for a direction that pays.
 */
final class SecondOpinion {
  private SecondOpinion() {}

  /**
   * The true outcome of a model that an engine found no optimum for; unfinished if it has one after
   * all.
   */
  static Outcome on(
      LinearModel model, boolean saidInfeasible, Function<LinearModel, LpSolution> engine) {
    if (IntStream.range(0, model.size())
        .noneMatch(
            j ->
                model.gain[j] != 0
                    && Double.isInfinite(model.gain[j] > 0 ? model.upper[j] : model.lower[j]))) {
      return saidInfeasible ? Outcome.INFEASIBLE : Outcome.UNFINISHED;
    }
    LinearModel feasibilityProblem = model.copy();
    feasibilityProblem.clearGains();
    Outcome feasibility = engine.apply(feasibilityProblem).outcome;
    if (feasibility != Outcome.OPTIMAL) {
      return feasibility;
    }
    LpSolution direction = engine.apply(model.directions());
    return direction.optimal() && direction.objective > Tolerances.LIMIT
        ? Outcome.UNBOUNDED
        : Outcome.UNFINISHED;
  }
}
