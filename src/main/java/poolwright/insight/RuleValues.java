package poolwright.insight;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import poolwright.lp.Deadline;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Measure;
import poolwright.network.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Search;
import poolwright.solver.Solving;
import poolwright.solver.Status;

/** What an on/off rule costs. No small change loosens a count or a yes, so each takes a solve. */
final class RuleValues {
  /** A planner waits for the whole explanation meanwhile. */
  static final double MOST_SECONDS = 6;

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
                            || !slack.limit().slot().field().isNumber()))
            .toList();
    Map<Figure, Double> gains = new HashMap<>();
    for (PlanReport.Slack rule : rules) {
      double gain = Double.NaN;
      if (result.status() == Status.OPTIMAL && !deadline.expired()) {
        Field field = rule.limit().slot().field();
        Instance looser =
            Figure.change(
                instance,
                Map.of(rule.limit(), field.isNumber() ? rule.value() + 1 : field.loosest()));
        Result better =
            Solving.run(
                    new Search(
                        looser,
                        Options.of(Method.AUTO),
                        result.plan(),
                        deadline.within(
                            2 * deadline.remaining() / (1 + rules.size() - gains.size()))))
                .result();
        if (better.status() == Status.OPTIMAL) {
          double profit = requireNonNull(better.profit());
          gain =
              profit > requireNonNull(result.bound()) + Tolerances.LIMIT * Math.abs(profit)
                  ? profit - requireNonNull(result.profit())
                  : 0;
        }
      }
      gains.put(rule.limit(), gain);
    }
    return gains;
  }
}
