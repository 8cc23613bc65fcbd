package poolwright.ui.run;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Tolerances;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.ui.kit.Ui;

/** A run's state, or its result's status once it has finished. */
public final class RunBadge {

  private RunBadge() {}

  /** Known only of a run that comes with its result. */
  static boolean isBestUnderItsRule(RunInfo run) {
    return run.state() == RunState.FINISHED
        && run.status() == Status.FEASIBLE
        && Optional.ofNullable(run.result())
            .map(Result::restriction)
            .filter(restriction -> restriction.status() == Status.OPTIMAL)
            .isPresent();
  }

  /** Its distance from the bound is then the price of its settings, and no gap. */
  public static boolean isBestSteady(RunInfo run) {
    return run.state() == RunState.FINISHED
        && run.status() == Status.FEASIBLE
        && run.steady() != null
        && run.concluded();
  }

  public static Span of(RunInfo run) {
    Status status = run.status();
    if (isBestUnderItsRule(run)) {
      return Ui.badge("plain", Verdicts.headline(requireNonNull(run.result())));
    }
    if (isBestSteady(run)) {
      return Ui.badge("plain", Verdicts.BEST_STEADY);
    }
    return run.state() == RunState.FINISHED && status != null
        ? Ui.badge(tone(status), Verdicts.headline(status, run.profit()))
        : of(run.state());
  }

  public static Span of(RunState state) {
    return switch (state) {
      case QUEUED -> Ui.badge("plain", "Queued");
      case RUNNING -> Ui.badge("busy", "Solving");
      case CANCELLED -> Ui.badge("plain", "Cancelled");
      case FAILED -> Ui.badge("bad", "Failed");
      case FINISHED -> Ui.badge("good", "Finished");
    };
  }

  public static Span of(Status status) {
    return Ui.badge(tone(status), Verdicts.headline(status));
  }

  public static String tone(Status status) {
    return switch (status) {
      case OPTIMAL -> "good";
      case FEASIBLE, NO_PLAN -> "warn";
      case INFEASIBLE, UNBOUNDED -> "bad";
      case NOT_APPLICABLE -> "plain";
    };
  }

  /** How much more than the profit the bound allows, as a fraction of it. */
  public static @Nullable Double gap(@Nullable Double profit, @Nullable Double bound) {
    if (profit == null || bound == null) {
      return null;
    }
    if (bound - profit <= Tolerances.ZERO * Math.abs(profit)) {
      return 0.0;
    }
    return profit == 0 ? null : (bound - profit) / Math.abs(profit);
  }
}
