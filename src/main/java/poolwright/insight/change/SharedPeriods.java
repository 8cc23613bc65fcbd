package poolwright.insight.change;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.solver.network.PlanCleaner;

/**
 * Two plans over different periods, as after rolling forward. Their totals cannot be compared, but
 * what they earn in the periods that both have can.
 *
 * @param periods none if they share none
 */
public record SharedPeriods(List<String> periods, double firstProfit, double secondProfit) {
  /** Empty if the networks have the same periods. */
  public static Optional<SharedPeriods> of(
      Instance first, Plan firstPlan, Instance second, Plan secondPlan) {
    if (Set.copyOf(first.periods()).equals(Set.copyOf(second.periods()))) {
      return Optional.empty();
    }
    List<String> shared = second.periods().stream().filter(first.periods()::contains).toList();
    return Optional.of(
        new SharedPeriods(
            shared, profit(first, firstPlan, shared), profit(second, secondPlan, shared)));
  }

  private static double profit(Instance instance, Plan plan, List<String> periods) {
    Map<String, Double> profits = PlanChecker.audit(instance, plan).byPeriod();
    return PlanCleaner.rounded(
        periods.stream().mapToDouble(period -> profits.getOrDefault(period, 0.0)).sum());
  }

  /** The part of a plan that is in these periods. */
  public Plan within(Plan plan) {
    Set<String> shared = Set.copyOf(periods);
    return new Plan(plan.flows().stream().filter(flow -> shared.contains(flow.when())).toList());
  }

  /** Such as "in the 6 periods that both plans have". */
  public String where() {
    return "in "
        + (periods.size() == 1
            ? periods.get(0) + ", the one period"
            : "the " + periods.size() + " periods")
        + " that both plans have";
  }
}
