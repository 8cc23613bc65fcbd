package poolwright.server.schedules;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import poolwright.insight.change.Differences;
import poolwright.insight.change.ProfitChange;
import poolwright.model.Objective;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunEnded;
import poolwright.server.runs.RunState;
import poolwright.server.runs.Runs;
import poolwright.server.web.Stored;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/**
 * Tells the team when a run that started by itself needs attention, and records what each scheduled
 * run changed.
 */
@Singleton
public class Reviewer {
  /** A run may end on a page's thread, as when it is cancelled. What is stored is still plain. */
  void review(@Observes RunEnded event) {
    Notation.PLAIN.run(() -> review(event.run()));
  }

  private static void review(Run run) {
    if (run.scheduleId != null) {
      Firing.<Firing>find("runId", run.id)
          .firstResultOptional()
          .ifPresent(firing -> review(run, firing));
    } else if (run.ofNewRevision && run.profit == null) {
      trouble(run, "revision " + run.revision + " could not be solved")
          .ifPresent(
              subject ->
                  Notice.post(
                      run.instance, run.id, subject, summary(run, pair(run, run.previous()))));
    }
  }

  private static void review(Run run, Firing firing) {
    Optional<Runs.RunPair> pair =
        pair(
            run,
            Optional.ofNullable(firing.previousRunId).map(id -> Stored.load(Run.class, id, "run")));
    double threshold = Stored.load(Schedule.class, firing.scheduleId, "schedule").threshold;
    firing.summary = summary(run, pair);
    trouble(run, "a scheduled run failed")
        .or(() -> pair.flatMap(own -> move(own, threshold)))
        .ifPresent(subject -> Notice.post(run.instance, run.id, subject, firing.summary));
  }

  /** Empty unless the run has finished with a result. */
  private static Optional<Runs.RunPair> pair(Run run, Optional<Run> previous) {
    return previous
        .filter(any -> run.state == RunState.FINISHED && run.status != null)
        .map(last -> Runs.RunPair.of(last, run));
  }

  private static String summary(Run run, Optional<Runs.RunPair> pair) {
    Optional<Result> result = run.readResult();
    if (run.state != RunState.FINISHED || result.isEmpty()) {
      return run.state == RunState.FAILED ? "Failed: " + run.error : "Cancelled.";
    }
    List<String> parts = new ArrayList<>();
    Objective aim = run.aim();
    Optional<ProfitChange> change = pair.flatMap(Runs.RunPair::profitChange);
    if (run.profit == null) {
      parts.add(Words.capitalised(Verdicts.sentence(result.get())));
    } else if (change.isEmpty()) {
      parts.add(aim.title() + " " + aim.text(run.profit) + ".");
    } else {
      int moved = pair.orElseThrow().flows().size();
      parts.add(change.get().sentence(aim));
      parts.add(moved == 0 ? "The plan is the same." : Words.count(moved, "flow") + " changed.");
    }
    pair.map(Runs.RunPair::inputs)
        .filter(changes -> !changes.isEmpty())
        .ifPresent(
            changes ->
                parts.add(
                    "Revision "
                        + run.revision
                        + ": "
                        + Words.list(
                            changes.stream().map(Differences.InputChange::sentence).toList(), 3)
                        + "."));
    return String.join(" ", parts);
  }

  /** That the run failed, or finished with no plan. */
  private static Optional<String> trouble(Run run, String failure) {
    return run.state == RunState.FAILED
        ? Optional.of(failure)
        : Optional.ofNullable(run.status)
            .filter(any -> run.state == RunState.FINISHED && run.profit == null)
            .map(status -> Verdicts.headline(status).toLowerCase(Locale.ROOT));
  }

  private static Optional<String> move(Runs.RunPair pair, double percent) {
    Objective aim = pair.second().aim();
    return pair.first().profit() == null
        ? Optional.of("there is a plan again")
        : pair.profitChange()
            .filter(change -> change.passes(percent / 100))
            .map(
                change ->
                    aim.noun()
                        + (aim.value(change.after()) > aim.value(change.before())
                            ? " rose"
                            : " fell")
                        + (change.before() == 0
                            ? ""
                            : " by "
                                + Words.percent(Math.abs(change.after() / change.before() - 1))));
  }
}
