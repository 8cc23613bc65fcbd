package poolwright.insight.explain;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.compile.Compiled;
import poolwright.solver.network.Network;
import poolwright.solver.solve.Series;

/**
 * Finds by second solves how far a price can move before a plan stops being the best. Each plan
 * that is better at some price breaks even with it at a nearer one, which is tried next
 * (Dinkelbach's method).
 */
public final class Repricing {
  private static final double GAP = 1e-6;
  private static final double LINEAR_GAP = 1e-9;
  private static final int MAX_SOLVES = 24;

  /** A search makes this many solves or so. */
  private static final int USUAL_SOLVES = 60;

  private final Instance instance;
  private final boolean stepped;
  private final boolean linear;
  private final Series series = new Series();
  private double gap = GAP;

  public Repricing(Network network) {
    instance = network.instance();
    Compiled compiled = network.compiled;
    stepped = !compiled.switches.isEmpty() || !compiled.lots.isEmpty() || !compiled.tiers.isEmpty();
    linear =
        !stepped
            && instance.pools().isEmpty()
            && instance.processes().isEmpty()
            && compiled.curvedLimits.isEmpty();
  }

  /** Whether it has switches, lots or tiers, so that small changes tell little. */
  boolean isStepped() {
    return stepped;
  }

  /** Whether small changes tell all. */
  public boolean isLinear() {
    return linear;
  }

  /** Whether one profit is above another by more than the solves can tell apart. */
  public boolean exceeds(double profit, double other) {
    return profit - other > 2 * (linear ? LINEAR_GAP : gap) * Math.abs(other) + Tolerances.ZERO;
  }

  /**
   * The first solve of many. If the fine gap takes too long for that, this and all later ones have
   * a run's gap.
   */
  public Result first(Map<Figure, Double> changes, @Nullable Plan start, Deadline deadline) {
    Result fine =
        solve(
            changes,
            start,
            linear ? deadline : deadline.within(deadline.remaining() / USUAL_SOLVES));
    if (fine.status().isProved()) {
      return fine;
    }
    gap = Options.DEFAULT_GAP;
    return solve(
        changes,
        fine.status().hasPlan() ? fine.plan() : start,
        deadline.within(deadline.remaining() / 4));
  }

  /** Solves with some figures changed, to a finer gap than a run's. */
  public Result solve(Map<Figure, Double> changes, @Nullable Plan start, Deadline deadline) {
    return series.solve(
        Figure.change(instance, changes),
        Options.of(Method.AUTO).withGap(gap).withThreads(1),
        start,
        deadline);
  }

  /**
   * The price between two, as near to the second as can be, at which a plan is still the best.
   * Empty if there was no proof in the time.
   *
   * @param sure a price at which the plan is the best
   * @param priced the changes that make a price
   */
  public OptionalDouble edge(
      Plan plan,
      double sure,
      double far,
      DoubleFunction<Map<Figure, Double>> priced,
      Deadline deadline) {
    ToDoubleBiFunction<Plan, Double> profit =
        (own, price) ->
            PlanChecker.check(Figure.change(instance, priced.apply(price)), own).profit();
    double price = far;
    for (int n = 0; n < MAX_SOLVES; n++) {
      Result other = solve(priced.apply(price), plan, deadline);
      if (other.status() != Status.OPTIMAL) {
        break;
      }
      double better = requireNonNull(other.profit());
      double standing = profit.applyAsDouble(plan, price);
      if (!exceeds(better, standing) || price == sure) {
        return OptionalDouble.of(price);
      }
      double loss =
          Math.max(0, profit.applyAsDouble(plan, sure) - profit.applyAsDouble(other.plan(), sure));
      price =
          loss == 0
              ? sure
              : price + (sure - price) * (better - standing) / (better - standing + loss);
    }
    return OptionalDouble.empty();
  }
}
