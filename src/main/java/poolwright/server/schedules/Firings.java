package poolwright.server.schedules;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.server.instances.Revision;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.Runs;
import poolwright.server.web.Stored;
import poolwright.solver.Options;

/**
 * Fires the schedules. Each time that one is to fire has a task. A task that outlives a change of
 * the schedule, or is run twice, finds that the schedule is not due and does nothing.
 */
@Singleton
@Transactional
public class Firings {
  /** Its id is that of a schedule, then a space and the time. */
  static final TaskDescriptor<Void> FIRE = TaskDescriptor.of("fire");

  private final RunQueue queue;

  Firings(RunQueue queue) {
    this.queue = queue;
  }

  Task<Void> task() {
    return Tasks.oneTime(FIRE)
        .onFailure(new FailureHandler.OnFailureRetryLater<>(Duration.ofSeconds(5)))
        .execute(
            (task, context) ->
                fireIfDue(
                    UUID.fromString(task.getId().split(" ", -1)[0]),
                    context.getExecution().executionTime));
  }

  /** The schedule's run and its next time are stored together, or not at all. */
  void fireIfDue(UUID id, Instant time) {
    if (!Stored.hold(Schedule.class, id)) {
      return;
    }
    Schedule schedule = Stored.load(Schedule.class, id, "schedule");
    if (schedule.nextAt != null && !schedule.nextAt.isAfter(time)) {
      schedule.advance();
      if (!schedule.instance.archived) {
        fire(schedule);
      }
    }
  }

  private void fire(Schedule schedule) {
    if (busy(schedule)) {
      record(schedule, "Skipped: the last run had not ended.");
    } else if (schedule.skipUnchanged
        && schedule
            .lastFinished()
            .filter(
                last ->
                    (requireNonNull(last.status).isProved()
                            || (last.steadiness != null && last.concluded))
                        && isAsSteadyAs(last)
                        && (last.revision == schedule.instance.revision
                            || Differences.of(
                                    last.network(),
                                    Revision.of(schedule.instance.id, schedule.instance.revision)
                                        .network())
                                .isEmpty()))
            .isPresent()) {
      record(schedule, "Skipped: nothing has changed, and the last result is proved.");
    } else {
      Quotas.refusal(schedule.teamId, 1)
          .ifPresentOrElse(
              why -> {
                record(schedule, "Skipped: " + why);
                if (Notice.count(
                        "instanceId = ?1 and runId is null and not dismissed", schedule.instance.id)
                    == 0) {
                  Notice.post(schedule.instance, null, "a scheduled run was skipped", why);
                }
              },
              () -> launch(schedule));
    }
  }

  /** Whether a run kept near the same plan, by the same settings, as one that started now would. */
  private static boolean isAsSteadyAs(Run last) {
    Optional<InForce> steady =
        InForce.of(last.instance.id)
            .filter(inForce -> inForce.steadiness != null && last.method.rule().isEmpty());
    return steady
        .map(
            inForce ->
                Objects.equals(inForce.steadiness, last.steadiness)
                    && inForce.flows.equals(last.startPlan))
        .orElse(last.steadiness == null);
  }

  static boolean busy(Schedule schedule) {
    return Run.count("scheduleId = ?1 and finishedAt is null", schedule.id) > 0;
  }

  Run launch(Schedule schedule) {
    Run run = Runs.draft(schedule.instance, Json.read(schedule.options, Options.class), "Schedule");
    run.scheduleId = schedule.id;
    Run.<Run>find("scheduleId = ?1 and profit is not null order by seq desc", schedule.id)
        .firstResultOptional()
        .or(() -> Run.best(schedule.instance.id))
        .ifPresent(run::startFrom);
    UUID previous =
        schedule
            .lastFinished()
            .or(() -> Run.standing(schedule.instance.id))
            .map(last -> last.id)
            .orElse(null);
    run.keepSteady();
    queue.submit(run);
    Firing firing = record(schedule, "Solving revision " + run.revision + ".");
    firing.runId = run.id;
    firing.previousRunId = previous;
    return run;
  }

  private static Firing record(Schedule schedule, String summary) {
    Firing firing = new Firing();
    firing.scheduleId = schedule.id;
    firing.summary = summary;
    firing.persist();
    return firing;
  }
}
