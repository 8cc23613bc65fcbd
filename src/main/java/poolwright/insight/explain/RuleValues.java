package poolwright.insight.explain;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import poolwright.insight.plan.PlanReport;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Measure;
import poolwright.model.text.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.solve.Solving;

/**
 * What a rule costs where small changes do not tell: a count, a yes, a lot or a confidence. Each
 * takes a solve.
 */
final class RuleValues {
  /** A planner waits for the whole explanation meanwhile. */
  static final double MAX_SECONDS = 6;

  private RuleValues() {}

  /**
   * The gain from one more arc under each count that binds, and from dropping each other such rule;
   * NaN where the time did not suffice to prove it.
   */
  static Map<Figure, Double> of(
      Instance instance, Result result, List<PlanReport.Slack> slacks, Deadline deadline) {
    List<PlanReport.Slack> rules =
        slacks.stream()
            .filter(
                slack ->
                    slack.binds()
                        && (slack.limit().slot().field().measure() == Measure.COUNT
                            || isDropped(slack.limit().slot().field())))
            .toList();
    Map<Figure, Double> gains = new HashMap<>();
    for (PlanReport.Slack rule : rules) {
      Field field = rule.limit().slot().field();
      gains.put(
          rule.limit(),
          gain(
              instance,
              result,
              Map.of(rule.limit(), isDropped(field) ? field.loosest() : rule.value() + 1),
              deadline.within(2 * deadline.remaining() / (1 + rules.size() - gains.size()))));
    }
    return gains;
  }

  private static boolean isDropped(Field field) {
    return !field.isNumber() || field == Field.LOT || field == Field.CONFIDENCE;
  }

  /** The gain from dropping every confidence; NaN where there is none, or no proof in the time. */
  static double ofMargins(Instance instance, Result result, Deadline deadline) {
    Map<Figure, Double> sure = Figure.limits(instance);
    sure.keySet().removeIf(limit -> limit.slot().field() != Field.CONFIDENCE);
    sure.replaceAll((limit, value) -> limit.loosest());
    return sure.isEmpty() ? Double.NaN : gain(instance, result, sure, deadline);
  }

  private static double gain(
      Instance instance, Result result, Map<Figure, Double> changes, Deadline deadline) {
    if (result.status() != Status.OPTIMAL || deadline.expired()) {
      return Double.NaN;
    }
    Result better =
        Solving.run(
                Solving.search(
                    Figure.change(instance, changes),
                    Options.of(Method.AUTO),
                    result.plan(),
                    deadline))
            .result();
    if (better.status() != Status.OPTIMAL) {
      return Double.NaN;
    }
    double profit = requireNonNull(better.profit());
    return profit > requireNonNull(result.bound()) + Tolerances.LIMIT * Math.abs(profit)
        ? profit - requireNonNull(result.profit())
        : 0;
  }
}
