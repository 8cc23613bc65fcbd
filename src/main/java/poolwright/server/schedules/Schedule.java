package poolwright.server.schedules;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Run;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Stored;

/** A standing order to solve an instance's latest revision. */
@Entity
public class Schedule extends Stored {
  public UUID teamId;
  @ManyToOne public StoredInstance instance;
  public String cron;
  public String zone;
  public String options;
  public boolean skipUnchanged;

  /** A change in profit of more than this percentage notifies the team. */
  public double threshold;

  public boolean paused;

  /** Null while paused. */
  public @Nullable Instant nextAt;

  public String author;

  static Schedule require(Actor actor, UUID id, Role role) {
    Schedule schedule = load(Schedule.class, id, "schedule");
    Access.require(actor, schedule.teamId, role, "schedule");
    return schedule;
  }

  Timetable timetable() {
    return new Timetable(cron, zone);
  }

  /**
   * Counting from now, and not from the last time, makes any number of missed times a single one.
   */
  void advance() {
    nextAt = paused ? null : timetable().next(now());
    if (nextAt != null) {
      Agenda.SCHEDULES
          .client()
          .scheduleIfNotExists(Firings.FIRE.instance(id + " " + nextAt).scheduledTo(nextAt));
    }
  }

  /** Its latest run that finished with a result. */
  Optional<Run> lastFinished() {
    return Run.<Run>find(
            "scheduleId = ?1 and state = poolwright.server.runs.RunState.FINISHED and status is not null order by seq desc",
            id)
        .firstResultOptional();
  }
}
