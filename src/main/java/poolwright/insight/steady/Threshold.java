package poolwright.insight.steady;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Options;
import poolwright.solver.Steadiness;
import poolwright.solver.network.PlanCleaner;

/**
 * What a steady solve comes to at one least saving. Each is solved by itself, since products share
 * stocks: one recipe's saving may need another's change.
 *
 * @param saving against the plan in force, with what any forced change costs
 */
public record Threshold(double minSaving, int changed, double saving) {
  private static final int MAX_SOLVES = 7;

  /**
   * With no least saving, then with ones that double from a part of the mean saving for a unit,
   * until nothing changes by choice.
   */
  public static List<Threshold> ladder(
      Instance instance,
      Plan inForce,
      Steadiness settings,
      Options options,
      Deadline deadline,
      Consumer<List<Threshold>> progress) {
    List<Threshold> found = new ArrayList<>();
    Double keptProfit =
        new SteadySolve(inForce, Steadiness.FREE.withMaxMove(0))
            .planAlone(instance, options, deadline.within(deadline.remaining() / MAX_SOLVES))
            .map(plan -> PlanChecker.audit(instance, plan).profit())
            .orElse(null);
    double least = 0;
    for (int step = 0; step < MAX_SOLVES && !deadline.expired(); step++) {
      Optional<Plan> plan =
          new SteadySolve(inForce, settings.withMinSaving(least))
              .planAlone(
                  instance,
                  options,
                  deadline.within(deadline.remaining() / Math.min(3, MAX_SOLVES - step)));
      if (plan.isEmpty()) {
        break;
      }
      Review review = Review.of(instance, inForce, plan.get(), keptProfit);
      if (!review.comparable()) {
        break;
      }
      List<Review.Row> changed =
          review.rows().stream().filter(row -> row.state() == Review.State.CHANGED).toList();
      found.add(
          new Threshold(
              least, changed.size(), PlanCleaner.rounded(review.saving() + review.forced())));
      progress.accept(List.copyOf(found));
      double chosen =
          changed.stream()
              .filter(row -> !row.forced() || row.saving() > 0)
              .mapToDouble(Review.Row::amount)
              .sum();
      if (chosen == 0 || review.saving() <= 0) {
        break;
      }
      least =
          new BigDecimal(step == 0 ? review.saving() / chosen / 4 : 2 * least)
              .round(new MathContext(1))
              .doubleValue();
    }
    return found;
  }
}
