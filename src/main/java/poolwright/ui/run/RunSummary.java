package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import poolwright.insight.plan.Ledger;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.ui.kit.Ui;

/** The head of a run page: the figures, and in plain words what they prove. */
final class RunSummary {
  private RunSummary() {}

  /**
   * Whether the run has ended with a proof, so that how it got there is only of interest to a
   * researcher.
   */
  static boolean isSettled(RunInfo run) {
    return !run.state().isActive() && run.status() == Status.OPTIMAL;
  }

  static Component solving(RunInfo run, Result result) {
    Double gap = RunBadge.gap(result.profit(), result.bound());
    return Ui.box(
        "stats",
        Ui.stat(run.aim().boundTitle(), run.aim().text(result.bound())),
        Ui.stat(
            RunBadge.isBestSteady(run) ? "Keeping steady costs at most" : "Gap",
            gap == null ? "–" : gap > 10 ? "over " + Words.percent(10) : Words.percent(gap)),
        Ui.stat("Solving time", Words.seconds(result.seconds())));
  }

  static Component of(RunInfo run, Optional<Ledger.Line> totals) {
    Result result = run.result();
    Div summary = Ui.box("card summary", Ui.row(RunBadge.of(run)));
    if (result != null
        && result.status().hasPlan()
        && !Verdicts.isIdle(result.status(), result.profit())) {
      Objective aim = run.aim();
      Div stats = Ui.box("stats", Ui.stat(aim.title(), aim.text(result.profit())));
      if (totals.isPresent()) {
        Ledger.Line total = totals.get();
        if (!aim.leastCost()) {
          stats.add(Ui.stat("Revenue", aim.sum(total.revenue())));
        }
        if (!aim.leastCost() || total.other() != 0) {
          stats.add(Ui.stat("Materials", aim.sum(total.materials())));
        }
        if (total.other() != 0) {
          stats.add(Ui.stat("Other costs", aim.sum(total.other())));
        }
      }
      summary.add(stats);
      if (!isSettled(run)) {
        summary.add(solving(run, result));
      }
    }
    if (run.error() != null) {
      summary.add(Ui.notice("bad", new Span(run.error())));
    }
    switch (run.state()) {
      case QUEUED ->
          summary.add(
              new Paragraph(
                  run.attempts() > 0
                      ? "Interrupted. The next free worker takes it up from its saved plan."
                      : "Waiting for a free worker."));
      case RUNNING -> {
        double elapsed =
            Duration.between(
                        Objects.requireNonNullElse(run.startedAt(), run.createdAt()), Instant.now())
                    .toMillis()
                / 1000.0;
        summary.add(
            Ui.meter(
                Math.min(0.999, elapsed / run.options().timeLimit()),
                Math.round(elapsed) + " of at most " + Words.seconds(run.options().timeLimit())));
      }
      case CANCELLED ->
          summary.add(
              new Paragraph(
                  run.profit() == null || Verdicts.isIdle(run.status(), run.profit())
                      ? "Cancelled before any plan was found."
                      : "Cancelled. This is the best plan that had been found."));
      case FINISHED, FAILED -> {}
    }
    if (result != null && (result.status().hasPlan() || run.state() == RunState.FINISHED)) {
      List<String> paragraphs = Verdicts.findings(result);
      summary.add(Ui.text("verdict", paragraphs.get(0)));
      paragraphs.stream()
          .skip(1)
          .filter(any -> !isSettled(run))
          .forEach(text -> summary.add(Ui.hint(text)));
    }
    return summary;
  }
}
