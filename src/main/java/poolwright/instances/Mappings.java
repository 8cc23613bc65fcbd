package poolwright.instances;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import poolwright.formats.Json;
import poolwright.formats.table.Mapping;
import poolwright.network.Words;
import poolwright.teams.Access;
import poolwright.teams.Actor;
import poolwright.teams.AuditEntry;
import poolwright.teams.Role;
import poolwright.teams.Team;
import poolwright.web.Inputs;
import poolwright.web.Stored;

/** Keeps what each team has said that its own sheets and headings mean. */
@Singleton
@Transactional
public class Mappings {
  public Mapping get(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.VIEWER);
    return of(Stored.load(Team.class, teamId, "team"));
  }

  private static Mapping of(Team team) {
    return team.mapping == null ? Mapping.NONE : Json.read(team.mapping, Mapping.class);
  }

  public Mapping replace(Actor actor, UUID teamId, Mapping mapping) {
    return change(actor, teamId, old -> mapping);
  }

  /** Adds answers to those that the team has. */
  public Mapping remember(Actor actor, UUID teamId, Map<String, String> answers) {
    return change(actor, teamId, old -> Inputs.parsed(() -> old.with(answers)));
  }

  private static Mapping change(Actor actor, UUID teamId, UnaryOperator<Mapping> change) {
    Access.require(actor, teamId, Role.EDITOR);
    Team team = Stored.load(Team.class, teamId, "team");
    team.lock();
    Mapping changed = change.apply(of(team));
    team.mapping = Json.write(changed);
    AuditEntry.write(
        teamId,
        actor.accountId(),
        "mapping changed",
        Words.count(changed.answers().size(), "answer"));
    return changed;
  }
}
