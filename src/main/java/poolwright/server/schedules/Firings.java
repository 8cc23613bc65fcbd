package poolwright.server.schedules;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Renames;
import poolwright.server.approvals.Approval;
import poolwright.server.inputs.Input;
import poolwright.server.instances.Revised;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.notices.Alerts;
import poolwright.server.notices.News;
import poolwright.server.notices.Topic;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.Runs;
import poolwright.server.tasks.Agenda;
import poolwright.server.tasks.Schedulers;
import poolwright.server.web.Stored;
import poolwright.solver.Options;
import poolwright.solver.Steadiness;

/**
 * Fires the schedules. Each time that one is to fire has a task. A task that outlives a change of
 * the schedule, or is run twice, finds that the schedule is not due and does nothing.
 */
@Singleton
@Transactional
public class Firings {
  /** Its id is that of a schedule, then a space and the time. */
  static final TaskDescriptor<Void> FIRE = TaskDescriptor.of("fire");

  /** Its id is that of a firing. {@link Rounds} works on it. */
  static final TaskDescriptor<Void> FETCH = TaskDescriptor.of("fetch");

  private static final int MOST_MISSED = 1000;

  private final RunQueue queue;
  private final Alerts alerts;

  Firings(RunQueue queue, Alerts alerts) {
    this.queue = queue;
    this.alerts = alerts;
  }

  @Transactional(Transactional.TxType.SUPPORTS)
  void start(@Observes StartupEvent event, Schedulers schedulers) {
    schedulers.start(
        Agenda.SCHEDULES,
        Tasks.oneTime(FIRE)
            .onFailure(new FailureHandler.OnFailureRetryLater<>(Duration.ofSeconds(5)))
            .execute(
                (task, context) ->
                    fireIfDue(
                        UUID.fromString(task.getId().split(" ", -1)[0]),
                        context.getExecution().executionTime)));
  }

  /** The schedule's firing and its next time are stored together, or not at all. */
  void fireIfDue(UUID id, Instant time) {
    if (!Stored.hold(Schedule.class, id)) {
      return;
    }
    Schedule schedule = Stored.load(Schedule.class, id, "schedule");
    Instant due = schedule.nextAt;
    if (due == null || due.isAfter(time)) {
      return;
    }
    schedule.advance();
    if (schedule.rests()) {
      return;
    }
    if (schedule.rollForward && InForce.of(requireNonNull(schedule.instance).id).isPresent()) {
      // A period ends at each of its times, whether or not the server was up.
      schedule.end(
          Stream.iterate(
                  due,
                  at -> at.isBefore(requireNonNull(schedule.nextAt)),
                  schedule.timetable()::next)
              .limit(MOST_MISSED)
              .count());
    }
    if (isBusy(schedule)) {
      Firing.record(schedule, "Skipped: the last run had not ended.");
    } else if (schedule.rollForward
        || schedule.instance == null
        || Input.count("scheduleId", id) > 0) {
      begin(schedule, Duration.ZERO);
    } else {
      solve(schedule, Firing.record(schedule, ""));
    }
  }

  /** Whether it is fetching or solving. A fetch that has failed holds nothing up. */
  static boolean isBusy(Schedule schedule) {
    return Run.count("scheduleId = ?1 and finishedAt is null", schedule.id)
            + Firing.count("scheduleId = ?1 and pending and failures = 0", schedule.id)
        > 0;
  }

  /**
   * A firing that has yet to fetch, in place of any that is still trying.
   *
   * @param delay until its task is due, for a caller who will do the work itself
   */
  static Firing begin(Schedule schedule, Duration delay) {
    Firing.update(
        "pending = false, summary = case when failures > 0 then summary else ?1 end where scheduleId = ?2 and pending",
        "Given up for the next time, with nothing changed.",
        schedule.id);
    Firing firing = Firing.record(schedule, "Fetching.");
    firing.pending = true;
    Agenda.INPUTS.add(FETCH, firing.id, firing.createdAt.plus(delay));
    return firing;
  }

  /** Ends a firing with a run of the latest revision, unless there is a reason for none. */
  void solve(Schedule schedule, Firing firing) {
    StoredInstance instance = requireNonNull(schedule.instance);
    Run run = Runs.draft(instance, Json.read(schedule.options, Options.class), "Schedule");
    run.keepSteady();
    schedule
        .readSteadiness()
        .ifPresent(own -> InForce.of(instance.id).ifPresent(inForce -> run.keepNear(inForce, own)));
    if (schedule.skipUnchanged
        && !firing.byHand
        && schedule.lastFinished().filter(last -> settles(last, run)).isPresent()) {
      firing.end("Skipped: nothing has changed, and the last result is proved.");
      return;
    }
    Optional<String> refusal = Quotas.refusal(schedule.teamId, 1);
    if (refusal.isPresent()) {
      firing.end("Skipped: " + refusal.get());
      alerts.raise(
          schedule.id, schedule.about(new News.Failure(News.Failure.Step.START, refusal.get())));
      return;
    }
    alerts.clear(schedule.id, Topic.RUN_FAILED);
    if (run.steadiness == null) {
      Run.<Run>find("scheduleId = ?1 and profit is not null order by seq desc", schedule.id)
          .firstResultOptional()
          .or(() -> Run.best(instance.id))
          .ifPresent(run::startFrom);
    }
    firing.previousRunId = baseline(schedule, instance.id).map(last -> last.id).orElse(null);
    run.scheduleId = schedule.id;
    queue.submit(run);
    firing.runId = run.id;
    firing.end("Solving revision " + run.revision + ".");
  }

  /**
   * What a new run is compared with: the schedule's last one, unless a plan has been approved
   * since. Its approver has seen the figures up to then.
   */
  private static Optional<Run> baseline(Schedule schedule, UUID instanceId) {
    Optional<Run> last = schedule.lastFinished();
    Optional<Approval> since =
        Approval.latest(instanceId)
            .filter(approval -> last.isEmpty() || approval.createdAt.isAfter(last.get().createdAt));
    int seen = since.map(approval -> approval.revision).orElse(0);
    return Stream.of(
            since.map(approval -> approval.runId).flatMap(id -> Run.<Run>findByIdOptional(id)),
            last,
            Run.standing(instanceId))
        .flatMap(Optional::stream)
        .filter(run -> run.revision >= seen)
        .findFirst();
  }

  /**
   * Whether an earlier run has proved the answer to a new one: the same figures, and the same plan
   * to keep near.
   */
  private static boolean settles(Run last, Run next) {
    return (requireNonNull(last.status).isProved() || (last.steadiness != null && last.concluded))
        && Objects.equals(last.steadiness, next.steadiness)
        && (next.steadiness == null || Objects.equals(last.startPlan, next.startPlan))
        && (last.revision == next.revision
            || Differences.of(last.network(), next.network()).isEmpty());
  }

  /** A recipe that a schedule holds stays held under its new name. */
  void followNames(@Observes Revised event) {
    StoredInstance instance = event.instance();
    for (Schedule schedule :
        Schedule.<Schedule>list("instance = ?1 and steadiness is not null", instance)) {
      Steadiness own = schedule.readSteadiness().orElseThrow();
      if (!own.on(event.network(), Map.of()).equals(own)) {
        schedule.steadiness =
            Json.write(
                own.on(
                    event.network(),
                    Renames.plain(
                        Revision.of(instance.id, instance.revision - 1).network(),
                        event.network())));
      }
    }
  }
}
