package poolwright.server.runs;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import poolwright.model.text.Words;
import poolwright.server.teams.Team;
import poolwright.server.web.Refusal;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;

/** The limits on what one team can ask of the workers. */
public final class Quotas {
  private Quotas() {}

  /**
   * Refuses new runs that would take the team past a limit. Call it in the transaction that stores
   * them.
   */
  public static void admit(UUID teamId, int runs) {
    refusal(teamId, runs)
        .ifPresent(
            message -> {
              throw new Refusal(Refusal.TOO_MANY, message);
            });
  }

  public static Optional<String> refusal(UUID teamId, int runs) {
    Stored.serialise("quota " + teamId);
    long waiting =
        Run.count("teamId = ?1 and state = poolwright.server.runs.RunState.QUEUED", teamId);
    if (waiting + runs > Settings.get().maxQueue()) {
      return Optional.of(
          "A team can have "
              + Words.count(Settings.get().maxQueue(), "run")
              + " waiting. Yours has "
              + waiting
              + ", and this would add "
              + runs
              + ".");
    }
    double used =
        Panache.getEntityManager()
            .createQuery(
                "select coalesce(sum(seconds), 0.0) from Run where teamId = ?1 and startedAt > ?2",
                Double.class)
            .setParameter(1, teamId)
            .setParameter(2, Instant.now().minus(Duration.ofDays(1)))
            .getSingleResult();
    Team team = Stored.load(Team.class, teamId, "team");
    if (team.deletedRunAt != null
        && team.deletedRunAt.isAfter(Instant.now().minus(Duration.ofDays(1)))) {
      used += team.deletedSeconds;
    }
    return used < Settings.get().maxDailySeconds()
        ? Optional.empty()
        : Optional.of(
            "Your team has used its "
                + Words.count(Settings.get().maxDailySeconds(), "second")
                + " of solving time for the last 24 hours.");
  }
}
