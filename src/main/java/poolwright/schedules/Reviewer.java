package poolwright.schedules;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import poolwright.insight.Differences;
import poolwright.network.Aim;
import poolwright.network.Tolerances;
import poolwright.network.Words;
import poolwright.runs.Run;
import poolwright.runs.RunEnded;
import poolwright.runs.RunState;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;
import poolwright.web.Stored;

/** Records what each scheduled run changed, and tells the team when that matters. */
@Singleton
public class Reviewer {
  void review(@Observes RunEnded event) {
    Run run = event.run();
    if (run.scheduleId != null) {
      Firing.<Firing>find("runId", run.id)
          .firstResultOptional()
          .ifPresent(
              firing -> {
                Optional<Run> previous =
                    Optional.ofNullable(firing.previousRunId)
                        .map(id -> Stored.load(Run.class, id, "run"));
                firing.summary = summary(run, previous);
                alarm(
                        run,
                        previous,
                        Stored.load(Schedule.class, firing.scheduleId, "schedule").threshold)
                    .ifPresent(
                        subject -> Notice.post(run.instance, run.id, subject, firing.summary));
              });
    }
  }

  private static String summary(Run run, Optional<Run> previous) {
    Optional<Result> result = run.readResult();
    if (run.state != RunState.FINISHED || result.isEmpty()) {
      return run.state == RunState.FAILED ? "Failed: " + run.error : "Cancelled.";
    }
    List<String> parts = new ArrayList<>();
    Aim aim = run.aim();
    Double before = previous.map(last -> last.profit).orElse(null);
    if (run.profit == null) {
      parts.add(Words.capitalised(Verdicts.sentence(result.get())));
    } else if (before == null) {
      parts.add(aim.title() + " " + aim.text(run.profit) + ".");
    } else {
      int moved =
          Differences.of(previous.orElseThrow().requireResult().plan(), result.get().plan()).size();
      parts.add(
          passes(before, run.profit, 0)
              ? aim.title() + " went from " + aim.text(before) + " to " + aim.text(run.profit) + "."
              : aim.title() + " is still " + aim.text(run.profit) + ".");
      parts.add(moved == 0 ? "The plan is the same." : Words.count(moved, "flow") + " changed.");
    }
    previous
        .filter(last -> last.revision != run.revision)
        .map(last -> Differences.of(last.network(), run.network()))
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

  private static boolean passes(double before, double now, double percent) {
    return Math.abs(now - before)
        > Math.max(percent / 100, Tolerances.FEASIBILITY) * Math.abs(before);
  }

  private static Optional<String> alarm(Run run, Optional<Run> previous, double threshold) {
    if (run.state != RunState.FINISHED) {
      return run.state == RunState.FAILED
          ? Optional.of("a scheduled run failed")
          : Optional.empty();
    }
    Double now = run.profit;
    if (now == null) {
      return Optional.ofNullable(run.status)
          .map(status -> Verdicts.headline(status).toLowerCase(Locale.ROOT));
    }
    return previous.flatMap(
        last -> {
          Double before = last.profit;
          if (before == null) {
            return Optional.of("there is a plan again");
          }
          return passes(before, now, threshold)
              ? Optional.of(
                  run.aim().noun()
                      + " "
                      + (run.aim().value(now) > run.aim().value(before) ? "rose" : "fell")
                      + (before == 0
                          ? ""
                          : " by " + Words.percent(Math.abs((now - before) / before))))
              : Optional.empty();
        });
  }
}
