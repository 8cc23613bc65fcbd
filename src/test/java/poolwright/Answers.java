package poolwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import poolwright.formats.InstanceJson;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.solve.Solving;

/** The checks that every solver test makes. */
public final class Answers {
  private Answers() {}

  /**
   * Solves, and checks that the plan passes the checker at its stated profit and within its bound.
   */
  public static Result solve(Instance instance, Options options) {
    Result result = Solving.solve(instance, options);
    if (result.status().hasPlan()) {
      PlanChecker.Verdict verdict = PlanChecker.check(instance, result.plan());
      assertThat(verdict.faults()).isEmpty();
      assertThat(result.profit())
          .isCloseTo(verdict.profit(), within(1e-7 * Math.max(1, Math.abs(verdict.profit()))));
      assertThat(result.bound() == null || result.bound() >= result.profit())
          .as("bound %s, profit %s", result.bound(), result.profit())
          .isTrue();
    } else {
      assertThat(result.flows()).isEmpty();
    }
    return result;
  }

  public static Result solve(Instance instance, Method method) {
    return solve(instance, Options.of(method).withGap(1e-6));
  }

  public static void assertProfit(Result result, double expected, String what) {
    assertThat(result.profit())
        .as("%s: %s by %s", what, result.status(), result.solvedBy())
        .isCloseTo(
            expected,
            within(
                1e-4 * Math.abs(expected)
                    + (Math.abs(expected) > 1e-8 && Math.abs(expected) < 1e-6 ? 1e-12 : 1e-5)));
  }

  /**
   * Checks a proved answer. Negative infinity stands for infeasible, and positive for unbounded.
   */
  public static void assertProved(Result result, double expected, String what) {
    assertThat(result.status())
        .as("%s: %s against %s, bound %s", what, result.profit(), expected, result.bound())
        .isEqualTo(
            Double.isFinite(expected)
                ? Status.OPTIMAL
                : expected < 0 ? Status.INFEASIBLE : Status.UNBOUNDED);
    if (Double.isFinite(expected)) {
      assertProfit(result, expected, what);
    }
  }

  /** A proved result as {@link #assertProved} takes it. */
  public static double value(Result result) {
    assertThat(result.status().isProved())
        .as("%s with profit %s and bound %s", result.status(), result.profit(), result.bound())
        .isTrue();
    return result.status() == Status.OPTIMAL
        ? result.profit()
        : result.status() == Status.INFEASIBLE
            ? Double.NEGATIVE_INFINITY
            : Double.POSITIVE_INFINITY;
  }

  public static Instance changed(
      Instance instance, String id, String to, Field field, double value) {
    return Figure.change(instance, Map.of(new Figure(Items.key(id, to), Slot.of(field)), value));
  }

  /** An instance from JSON in which apostrophes stand for quotation marks. */
  public static Instance json(String text) {
    return InstanceJson.read(text.replace('\'', '"'));
  }
}
