package poolwright.server.schedules;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.server.instances.Revision;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.Runs;
import poolwright.server.web.Stored;
import poolwright.solver.Options;

/**
 * Fires the schedules that are due. Every node tries; the lock on a schedule's row lets one of them
 * do it.
 */
@Singleton
@Transactional
public class Firings {
  private final RunQueue queue;

  Firings(RunQueue queue) {
    this.queue = queue;
  }

  /**
   * Fires one schedule, and says whether any was due. Its run and its next time are stored
   * together, or not at all.
   */
  boolean fireNext() {
    Optional<Schedule> due = Stored.takeDue(Schedule.class, "schedule", "next_at");
    due.ifPresent(
        schedule -> {
          schedule.advance();
          if (!schedule.instance.archived) {
            fire(schedule);
          }
        });
    return due.isPresent();
  }

  private void fire(Schedule schedule) {
    if (busy(schedule)) {
      record(schedule, "Skipped: the last run had not ended.");
    } else if (schedule.skipUnchanged
        && schedule
            .lastFinished()
            .filter(
                last ->
                    requireNonNull(last.status).isProved()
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
