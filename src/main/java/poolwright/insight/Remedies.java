package poolwright.insight;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import poolwright.lp.Deadline;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Plan;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.PlanCleaner;
import poolwright.solver.Result;
import poolwright.solver.Search;
import poolwright.solver.Solving;

/** Searches for the least loosening of limits that gives an infeasible instance a plan. */
final class Remedies {
  private static final int MOST_LIMITS = 8;
  private static final int STEPS = 14;

  private final Instance instance;
  private final Map<Figure, Double> limits;
  private final Deadline deadline;
  private final double each;

  private Remedies(Instance infeasible, Deadline deadline) {
    instance = Figure.withoutMoney(infeasible);
    limits = Figure.limits(instance);
    this.deadline = deadline;
    each = deadline.remaining() / 30;
  }

  /**
   * Each remedy gives new values for some limits, with which a checked plan exists. The smallest
   * relative change comes first.
   */
  static List<Map<Figure, Double>> find(
      Instance infeasible, List<Figure> conflict, Deadline deadline) {
    Remedies search = new Remedies(infeasible, deadline);
    List<Map<Figure, Double>> found =
        conflict.stream()
            .limit(MOST_LIMITS)
            .flatMap(limit -> search.alone(limit).stream())
            .sorted(Comparator.comparingDouble(search::size))
            .toList();
    return found.isEmpty() ? List.of(search.together()) : found;
  }

  private double size(Map<Figure, Double> remedy) {
    return remedy.entrySet().stream()
        .mapToDouble(
            change ->
                Math.abs(change.getValue() - value(change.getKey()))
                    / Math.max(Math.abs(change.getValue()), Math.abs(value(change.getKey()))))
        .sum();
  }

  private double value(Figure limit) {
    return limits.getOrDefault(limit, 0.0);
  }

  private Optional<Plan> plan(Map<Figure, Double> changes) {
    if (deadline.expired()) {
      return Optional.empty();
    }
    Result result =
        Solving.run(
                new Search(
                    Figure.change(instance, changes),
                    Options.of(Method.AUTO).withThreads(1),
                    null,
                    deadline.within(each)))
            .result();
    return result.status().hasPlan() ? Optional.of(result.plan()) : Optional.empty();
  }

  private Optional<Map<Figure, Double>> alone(Figure limit) {
    return plan(Map.of(limit, limit.slot().field().absent()))
        .flatMap(
            plan ->
                new PlanReport(instance, plan)
                    .slacks().stream().filter(slack -> slack.limit().equals(limit)).findFirst())
        .map(slack -> Map.of(limit, nearest(Map.of(), limit, slack.actual())));
  }

  /** Bisects, among round numbers, between a value that works and the limit's own. */
  private double nearest(Map<Figure, Double> others, Figure limit, double working) {
    double own = value(limit);
    double outward = limit.slot().field().isMinimum() ? -1 : 1;
    double good = working;
    double bad = own;
    for (int n = 0; n < 3 * STEPS; n++) {
      double step =
          Math.pow(
              10,
              Math.floor(Math.log10(Math.max(1e-300, Math.max(Math.abs(own), Math.abs(good)))))
                  - 3);
      good = PlanCleaner.rounded(outward * step * Math.ceil(outward * good / step - 1e-6));
      double middle = PlanCleaner.rounded(step * Math.rint((good + bad) / 2 / step));
      if ((middle - bad) * (good - middle) <= 0) {
        break;
      }
      Map<Figure, Double> changes = new HashMap<>(others);
      changes.put(limit, middle);
      if (plan(changes).isPresent()) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  /**
   * With several separate conflicts no single limit is enough. With no minima doing nothing is a
   * plan, so they are put back one by one, as far as each will go.
   */
  private Map<Figure, Double> together() {
    Map<Figure, Double> changes = new LinkedHashMap<>();
    limits.keySet().stream()
        .filter(limit -> limit.slot().field() == Field.MIN)
        .forEach(limit -> changes.put(limit, 0.0));
    for (Figure limit : List.copyOf(changes.keySet())) {
      changes.remove(limit);
      if (plan(changes).isEmpty()) {
        changes.put(limit, nearest(changes, limit, 0));
      }
    }
    return changes;
  }
}
