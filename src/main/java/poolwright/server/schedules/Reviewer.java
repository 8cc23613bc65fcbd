package poolwright.server.schedules;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Differences;
import poolwright.insight.change.ProfitChange;
import poolwright.model.Objective;
import poolwright.model.text.Message;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.server.instances.Revision;
import poolwright.server.notices.Alerts;
import poolwright.server.notices.News;
import poolwright.server.notices.Occurrence;
import poolwright.server.notices.Topic;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunEnded;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.server.runs.Runs;
import poolwright.server.web.Stored;
import poolwright.solver.Verdicts;

/**
 * Tells the team when a run that started by itself needs attention, and records what each scheduled
 * run changed.
 */
@Singleton
public class Reviewer {
  private final Alerts alerts;

  Reviewer(Alerts alerts) {
    this.alerts = alerts;
  }

  /** A run may end on a page's thread, as when it is cancelled. What is stored is still plain. */
  void review(@Observes RunEnded event) {
    Run run = event.run();
    if (run.question == null && run.variation == null) {
      Notation.PLAIN.run(
          () -> {
            watch(run);
            if (run.scheduleId != null) {
              Firing.<Firing>find("runId", run.id)
                  .firstResultOptional()
                  .ifPresent(firing -> compare(run, firing));
            }
          });
    }
  }

  /**
   * Any run's plan for the latest figures ends a lack of one. A run that a later revision's plan
   * has overtaken tells nothing.
   */
  private void watch(Run run) {
    UUID instanceId = run.instance.id;
    if (run.state == RunState.FINISHED
        && run.profit != null
        && run.revision == run.instance.revision) {
      alerts.clear(instanceId, Topic.NO_PLAN);
      alerts.clear(instanceId, Topic.RUN_FAILED);
    } else if (!run.isAutomatic()
        || Run.best(instanceId).filter(later -> later.revision > run.revision).isPresent()) {
      return;
    } else if (run.state == RunState.FAILED) {
      alerts.raise(
          instanceId, Occurrence.of(run, new News.Failure(News.Failure.Step.SOLVE, run.error)));
    } else if (run.state == RunState.FINISHED && run.profit == null && run.status != null) {
      alerts.raise(
          instanceId,
          Occurrence.of(
              run,
              News.NoPlan.of(
                  run.status, Message.of(() -> withoutPlan(run, pair(run, run.previous()))))));
      alerts.clear(instanceId, Topic.RUN_FAILED);
      alerts.clear(instanceId, Topic.PROPOSAL);
    }
  }

  private void compare(Run run, Firing firing) {
    Optional<Run> previous =
        Optional.ofNullable(firing.previousRunId).map(id -> Stored.load(Run.class, id, "run"));
    firing.summarise(Message.of(() -> summary(run, firing, pair(run, previous))));
    pair(run, previous)
        .filter(any -> run.profit != null)
        .ifPresent(
            pair -> {
              ProfitChange change = pair.profitChange().orElse(null);
              if (change == null
                  ? pair.first().profit() == null
                  : change.passes(
                      Stored.load(Schedule.class, firing.scheduleId, "schedule").threshold / 100)) {
                alerts.replace(
                    run.instance.id,
                    Occurrence.of(
                        run,
                        moved(
                            run,
                            pair,
                            change,
                            Message.of(() -> revised(run, pair(run, previous)).strip()))));
              }
            });
  }

  private static String summary(Run run, Firing firing, Optional<Runs.RunPair> pair) {
    String outcome;
    if (run.state != RunState.FINISHED || run.status == null) {
      outcome = run.state == RunState.FAILED ? "Failed: " + run.error : "Cancelled.";
    } else if (run.profit == null) {
      outcome = withoutPlan(run, pair);
    } else {
      outcome =
          pair.flatMap(Runs.RunPair::profitChange)
              .map(change -> String.join(" ", moved(run, pair.orElseThrow(), change, null).lines()))
              .orElse(
                  run.aim().title() + " " + run.aim().text(run.profit) + "." + revised(run, pair));
    }
    return firing.revision != null && pair.map(Reviewer::changes).orElse(List.of()).isEmpty()
        ? outcome
            + " Revision "
            + run.revision
            + ": "
            + Revision.of(run.instance.id, run.revision).note
            + "."
        : outcome;
  }

  /** Empty unless the run has finished with a result. */
  private static Optional<Runs.RunPair> pair(Run run, Optional<Run> previous) {
    return previous
        .filter(any -> run.state == RunState.FINISHED && run.status != null)
        .map(last -> Runs.RunPair.of(last, run));
  }

  private static News.Moved moved(
      Run run, Runs.RunPair pair, @Nullable ProfitChange change, @Nullable Message revised) {
    Objective aim = run.aim();
    return new News.Moved(
        run.revision,
        aim,
        change == null ? null : aim.value(change.after()) > aim.value(change.before()),
        change,
        pair.flows().size(),
        changes(pair).size(),
        changes(pair).stream().limit(News.MOST).toList(),
        revised);
  }

  /** After rolling forward nearly every stock differs, so a list of the changes says nothing. */
  private static List<Differences.InputChange> changes(Runs.RunPair pair) {
    Function<RunInfo, String> periods =
        run -> String.valueOf(Revision.of(run.instanceId(), run.revision()).periods);
    return periods.apply(pair.first()).equals(periods.apply(pair.second()))
        ? pair.inputs()
        : List.of();
  }

  private static String withoutPlan(Run run, Optional<Runs.RunPair> pair) {
    return Words.capitalised(Verdicts.sentence(run.requireResult())) + revised(run, pair);
  }

  private static String revised(Run run, Optional<Runs.RunPair> pair) {
    return pair.map(Reviewer::changes)
        .filter(changes -> !changes.isEmpty())
        .map(
            changes ->
                " "
                    + News.Moved.sentence(
                        run.revision, changes.size(), changes.stream().limit(News.MOST).toList()))
        .orElse("");
  }
}
