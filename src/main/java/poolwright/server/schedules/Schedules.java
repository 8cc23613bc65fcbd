package poolwright.server.schedules;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunRequest;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Settings;
import poolwright.solver.Method;
import poolwright.solver.Options;

/** Sets up, changes and lists scheduled re-solves. */
@Singleton
@Transactional
public class Schedules {
  public static final double DEFAULT_THRESHOLD = 5;
  private static final int MAX_PER_INSTANCE = 20;
  private static final int PREVIEWED = 5;

  /**
   * A new schedule needs only a cron. In a change, whatever is null stays as it is.
   *
   * @param threshold the change in profit, in percent, past which the team is notified
   */
  public record ScheduleRequest(
      @Nullable String cron,
      @Nullable String zone,
      @Nullable String method,
      @Nullable Double timeLimit,
      @Nullable Boolean skipUnchanged,
      @Nullable Double threshold,
      @Nullable Boolean paused) {
    public static ScheduleRequest pause(boolean paused) {
      return new ScheduleRequest(null, null, null, null, null, null, paused);
    }
  }

  /**
   * A schedule.
   *
   * @param nextAt null while it is paused, or its instance is archived
   */
  public record ScheduleInfo(
      UUID id,
      UUID teamId,
      UUID instanceId,
      String instanceName,
      String cron,
      String zone,
      String description,
      Method method,
      double timeLimit,
      boolean skipUnchanged,
      double threshold,
      boolean paused,
      @Nullable Instant nextAt,
      String author) {
    public static ScheduleInfo of(Schedule schedule) {
      Options options = Json.read(schedule.options, Options.class);
      return new ScheduleInfo(
          schedule.id,
          schedule.teamId,
          schedule.instance.id,
          schedule.instance.name,
          schedule.cron,
          schedule.zone,
          schedule.timetable().words(),
          options.method(),
          options.timeLimit(),
          schedule.skipUnchanged,
          schedule.threshold,
          schedule.paused,
          schedule.instance.archived ? null : schedule.nextAt,
          schedule.author);
    }
  }

  /** {@code runId} is null if the schedule was skipped that time. */
  public record FiringInfo(
      Instant at, @Nullable UUID runId, @Nullable UUID previousRunId, String summary) {
    static FiringInfo of(Firing firing) {
      return new FiringInfo(firing.createdAt, firing.runId, firing.previousRunId, firing.summary);
    }
  }

  private final Firings firings;

  Schedules(Firings firings) {
    this.firings = firings;
  }

  /** The next few times of a cron, in its zone. */
  public static List<OffsetDateTime> preview(@Nullable String cron, @Nullable String zone) {
    return timetable(cron, zone).upcoming(Instant.now(), PREVIEWED);
  }

  private static Timetable timetable(@Nullable String cron, @Nullable String zone) {
    return Inputs.parsed(
        () -> new Timetable(Inputs.required(cron, "cron"), requireNonNullElse(zone, "UTC")));
  }

  public ScheduleInfo create(Actor actor, UUID instanceId, ScheduleRequest request) {
    Schedule schedule = new Schedule();
    schedule.instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    schedule.instance.requireActive();
    if (Schedule.count("instance.id", instanceId) >= MAX_PER_INSTANCE) {
      throw Refusal.conflict("An instance can have " + MAX_PER_INSTANCE + " schedules.");
    }
    schedule.teamId = schedule.instance.teamId;
    schedule.author = actor.name();
    schedule.cron = Inputs.required(request.cron, "cron");
    schedule.zone = "UTC";
    schedule.options = Json.write(RunRequest.of(Method.AUTO, null).options());
    schedule.threshold = DEFAULT_THRESHOLD;
    return apply(actor, schedule, request, "schedule created");
  }

  public ScheduleInfo update(Actor actor, UUID id, ScheduleRequest request) {
    Schedule schedule = Schedule.require(actor, id, Role.EDITOR);
    schedule.lock();
    return apply(actor, schedule, request, "schedule changed");
  }

  private static ScheduleInfo apply(
      Actor actor, Schedule schedule, ScheduleRequest request, String action) {
    Timetable timetable =
        timetable(
            requireNonNullElse(request.cron, schedule.cron),
            requireNonNullElse(request.zone, schedule.zone));
    Options before = Json.read(schedule.options, Options.class);
    schedule.cron = timetable.cron;
    schedule.zone = timetable.zone.getId();
    schedule.options =
        Json.write(
            RunRequest.of(
                    Inputs.parsed(
                        () ->
                            Method.parse(requireNonNullElse(request.method, before.method().id()))),
                    requireNonNullElse(
                        request.timeLimit,
                        Math.min(before.timeLimit(), Settings.get().maxTimeLimit())))
                .options());
    schedule.skipUnchanged = requireNonNullElse(request.skipUnchanged, schedule.skipUnchanged);
    schedule.threshold = requireNonNullElse(request.threshold, schedule.threshold);
    if (!Double.isFinite(schedule.threshold) || schedule.threshold < 0) {
      throw Refusal.invalid("The threshold is a percentage of 0 or more.");
    }
    schedule.paused = requireNonNullElse(request.paused, schedule.paused);
    schedule.advance();
    schedule.persist();
    audit(actor, schedule, action);
    return ScheduleInfo.of(schedule);
  }

  private static void audit(Actor actor, Schedule schedule, String action) {
    AuditEntry.write(
        schedule.teamId,
        actor.accountId(),
        action,
        schedule.instance.name
            + ": "
            + schedule.timetable().words()
            + (schedule.paused ? ", paused" : ""));
  }

  /** Its runs stay in the history. */
  public void delete(Actor actor, UUID id) {
    Schedule schedule = Schedule.require(actor, id, Role.EDITOR);
    schedule.lock();
    audit(actor, schedule, "schedule deleted");
    schedule.delete();
  }

  /** Solves now, even if paused or unchanged. The regular times stay as they are. */
  public RunInfo runNow(Actor actor, UUID id) {
    Schedule schedule = Schedule.require(actor, id, Role.EDITOR);
    schedule.lock();
    schedule.instance.requireActive();
    if (Firings.busy(schedule)) {
      throw Refusal.conflict("This schedule's last run has not ended yet.");
    }
    Quotas.admit(schedule.teamId, 1);
    return RunInfo.summary(firings.launch(schedule));
  }

  public ScheduleInfo get(Actor actor, UUID id) {
    return ScheduleInfo.of(Schedule.require(actor, id, Role.VIEWER));
  }

  public List<ScheduleInfo> ofInstance(Actor actor, UUID instanceId) {
    StoredInstance.require(actor, instanceId, Role.VIEWER);
    return Schedule.<Schedule>list("instance.id = ?1 order by createdAt", instanceId).stream()
        .map(ScheduleInfo::of)
        .toList();
  }

  /** The soonest first, without those of archived instances. */
  public Paged<ScheduleInfo> ofTeam(
      Actor actor, UUID teamId, @Nullable String cursor, @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    return Paged.byOffset(
        Schedule.<Schedule>find(
            "from Schedule s join fetch s.instance i where s.teamId = ?1 and not i.archived order by s.nextAt nulls last, s.id",
            teamId),
        cursor,
        limit,
        ScheduleInfo::of);
  }

  /** Newest first. */
  public Paged<FiringInfo> history(
      Actor actor, UUID id, @Nullable String cursor, @Nullable Integer limit) {
    Schedule.require(actor, id, Role.VIEWER);
    return Paged.newestFirst(Firing.class, "scheduleId = ?1", id, cursor, limit, FiringInfo::of);
  }
}
