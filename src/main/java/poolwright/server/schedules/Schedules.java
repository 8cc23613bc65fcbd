package poolwright.server.schedules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.server.inputs.Feeds;
import poolwright.server.inputs.Input;
import poolwright.server.inputs.KeptFile;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.InForce;
import poolwright.server.runs.Quotas;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.SteadyRequest;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Steadiness;

/** Sets up, changes and lists scheduled re-solves. */
@Singleton
@Transactional
public class Schedules {
  public static final double DEFAULT_THRESHOLD = 5;
  private static final int MAX_PER_INSTANCE = 20;
  private static final int PREVIEWED = 5;
  private static final int MAX_STALE_HOURS = 100_000;

  /**
   * A new schedule needs only a cron. In a change, whatever is null stays as it is.
   *
   * @param threshold the change in profit, in percent, past which the team is notified
   * @param steady with no settings in it, the schedule goes back to the instance's own
   * @param staleAfterHours 0 for never
   */
  public record ScheduleRequest(
      @Nullable String cron,
      @Nullable String zone,
      @Nullable String method,
      @Nullable Double timeLimit,
      @Nullable Boolean skipUnchanged,
      @Nullable Double threshold,
      @Nullable Boolean paused,
      @Nullable List<Feeds.InputRequest> inputs,
      @Nullable Boolean rollForward,
      @Nullable SteadyRequest steady,
      @Nullable Double staleAfterHours) {
    public static ScheduleRequest pause(boolean paused) {
      return new ScheduleRequest(
          null, null, null, null, null, null, paused, null, null, null, null);
    }

    public static ScheduleRequest at(String cron) {
      return new ScheduleRequest(cron, null, null, null, null, null, null, null, null, null, null);
    }
  }

  /**
   * A schedule.
   *
   * @param instanceId null for one of the library
   * @param nextAt null while it is paused, or its instance is archived
   * @param toRollPast the periods that have ended and are still in the instance
   */
  public record ScheduleInfo(
      UUID id,
      UUID teamId,
      @Nullable UUID instanceId,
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
      String author,
      List<ScheduleInputs.InputInfo> inputs,
      boolean rollForward,
      List<String> toRollPast,
      @Nullable Steadiness steady,
      @Nullable Double staleAfterHours) {
    public static ScheduleInfo of(Schedule schedule) {
      Options options = Json.read(schedule.options, Options.class);
      return new ScheduleInfo(
          schedule.id,
          schedule.teamId,
          schedule.instance == null ? null : schedule.instance.id,
          schedule.name(),
          schedule.cron,
          schedule.zone,
          schedule.timetable().words(),
          options.method(),
          options.timeLimit(),
          schedule.skipUnchanged,
          schedule.threshold,
          schedule.paused,
          schedule.rests() ? null : schedule.nextAt,
          schedule.author,
          Input.of(schedule.id).stream().map(ScheduleInputs.InputInfo::of).toList(),
          schedule.rollForward,
          schedule.toRollPast(),
          schedule.readSteadiness().orElse(null),
          schedule.staleAfterHours);
    }
  }

  /**
   * One time that a schedule came due.
   *
   * @param runId null if nothing was solved
   * @param revision the one that it saved from its files, or by rolling forward
   */
  public record FiringInfo(
      Instant at,
      @Nullable UUID runId,
      @Nullable UUID previousRunId,
      String summary,
      @Nullable Integer revision,
      List<KeptFile.FileInfo> files) {
    static FiringInfo of(Firing firing) {
      return new FiringInfo(
          firing.createdAt,
          firing.runId,
          firing.previousRunId,
          firing.message().read(),
          firing.revision,
          KeptFile.infos("firingId = ?1", firing.id));
    }
  }

  private final ScheduleInputs inputs;

  Schedules(ScheduleInputs inputs) {
    this.inputs = inputs;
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
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    instance.requireActive();
    if (Schedule.count("instance.id", instanceId) >= MAX_PER_INSTANCE) {
      throw Refusal.conflict("A network can have " + MAX_PER_INSTANCE + " schedules.");
    }
    return create(actor, instance.teamId, instance, request);
  }

  /** One that fetches price lists and analyses, and solves nothing itself. */
  public ScheduleInfo createForLibrary(Actor actor, UUID teamId, ScheduleRequest request) {
    Access.require(actor, teamId, Role.OWNER);
    if (Schedule.count("teamId = ?1 and instance is null", teamId) >= MAX_PER_INSTANCE) {
      throw Refusal.conflict("The library can have " + MAX_PER_INSTANCE + " schedules.");
    }
    return create(actor, teamId, null, request);
  }

  private ScheduleInfo create(
      Actor actor, UUID teamId, @Nullable StoredInstance instance, ScheduleRequest request) {
    Schedule schedule = new Schedule();
    schedule.instance = instance;
    schedule.teamId = teamId;
    schedule.author = actor.name();
    schedule.cron = Inputs.required(request.cron, "cron");
    schedule.zone = "UTC";
    schedule.options = Json.write(RunRequest.of(Method.AUTO, null).options());
    schedule.threshold = DEFAULT_THRESHOLD;
    return apply(actor, schedule, request, "schedule created");
  }

  public ScheduleInfo update(Actor actor, UUID id, ScheduleRequest request) {
    return apply(actor, Schedule.locked(actor, id, Role.EDITOR), request, "schedule changed");
  }

  private ScheduleInfo apply(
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
    if (request.staleAfterHours != null) {
      if (!(request.staleAfterHours >= 0 && request.staleAfterHours <= MAX_STALE_HOURS)) {
        throw Refusal.invalid(
            "The hours after which a file is late must be from 0 to " + MAX_STALE_HOURS + ".");
      }
      schedule.staleAfterHours = request.staleAfterHours == 0 ? null : request.staleAfterHours;
    }
    setRolling(schedule, requireNonNullElse(request.rollForward, schedule.rollForward));
    setSteadiness(schedule, request.steady);
    schedule.advance();
    schedule.persist();
    audit(actor, schedule, action);
    if (request.inputs != null) {
      inputs.replace(actor, schedule, request.inputs);
    }
    return ScheduleInfo.of(schedule);
  }

  private static void setRolling(Schedule schedule, boolean rolls) {
    StoredInstance instance = schedule.instance;
    if (rolls && !schedule.rollForward) {
      if (instance == null || instance.network().periods().size() < 2) {
        throw Refusal.invalid("Only a network with at least two periods can be rolled forward.");
      }
      Stored.serialise("rolling " + instance.id);
      if (Schedule.count("instance = ?1 and rollForward", instance) > 0) {
        throw Refusal.conflict("Another schedule rolls this network forward already.");
      }
    }
    schedule.rollForward = rolls;
    schedule.ended = rolls ? schedule.ended : new String[0];
  }

  private static void setSteadiness(Schedule schedule, @Nullable SteadyRequest steady) {
    if (steady != null) {
      if (schedule.instance == null) {
        throw Refusal.invalid("A schedule of the library solves nothing, so it takes no 'steady'.");
      }
      schedule.steadiness =
          steady.equals(new SteadyRequest(null, null, null))
              ? null
              : Json.write(steady.on(schedule.instance.network()));
    }
    if (schedule.steadiness != null
        && Json.read(schedule.options, Options.class).method().rule().isPresent()) {
      throw Refusal.invalid("A single-flow method cannot solve steadily.");
    }
  }

  private static void audit(Actor actor, Schedule schedule, String action) {
    AuditEntry.write(
        schedule.teamId,
        actor.accountId(),
        action,
        schedule.name()
            + ": "
            + schedule.timetable().words()
            + (schedule.paused ? ", paused" : ""));
  }

  /**
   * Its runs stay in the history, and its files with their revisions. One with inputs takes an
   * owner.
   */
  public void delete(Actor actor, UUID id) {
    Schedule schedule = Schedule.locked(actor, id, Role.EDITOR);
    inputs.replace(actor, schedule, List.of());
    audit(actor, schedule, "schedule deleted");
    KeptFile.delete(
        "instanceId is null and firingId in (select id from Firing where scheduleId = ?1)", id);
    schedule.delete();
  }

  /**
   * Starts a firing now, even if the schedule is paused or nothing has changed. The regular times
   * stay as they are.
   *
   * @param roll whether the first period has ended, if none is known to have; null for as the
   *     schedule does
   * @param delay as in {@link Firings#begin}
   */
  public UUID begin(Actor actor, UUID id, @Nullable Boolean roll, Duration delay) {
    Schedule schedule = Schedule.locked(actor, id, Role.EDITOR);
    if (schedule.instance != null) {
      schedule.instance.requireActive();
      if (Firings.isBusy(schedule)) {
        throw Refusal.conflict("This schedule's last run has not ended yet.");
      }
      Quotas.admit(schedule.teamId, 1);
    }
    if (schedule.rollForward && requireNonNullElse(roll, true) && schedule.toRollPast().isEmpty()) {
      InForce.require(InForce.of(requireNonNull(schedule.instance).id));
      schedule.end(1);
    }
    Firing firing = Firings.begin(schedule, delay);
    firing.byHand = true;
    return firing.id;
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
            "from Schedule s left join fetch s.instance i where s.teamId = ?1 and (i is null or not i.archived) order by s.nextAt nulls last, s.id",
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
