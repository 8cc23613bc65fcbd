package poolwright.server.instances;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import poolwright.model.Instance;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/** A team's network: a name and a series of revisions. */
@Entity
@Table(name = "instance")
public class StoredInstance extends Stored {
  public UUID teamId;
  public String name;

  /** The number of the latest revision. */
  public int revision;

  /** The latest revision's sizes, in words. */
  public String summary;

  public boolean archived;

  /** Whether each new revision is solved as soon as it is saved. */
  public boolean solveOnRevision;

  public Instant updatedAt;

  /** The instance, if the actor has the role in its team. */
  public static StoredInstance require(Actor actor, UUID id, Role role) {
    StoredInstance instance = load(StoredInstance.class, id, "network");
    Access.require(actor, instance.teamId, role, "network");
    return instance;
  }

  /** The latest revision's network, under the instance's current name. */
  public Instance network() {
    return Revision.of(id, revision).network().withName(name);
  }

  public void requireActive() {
    if (archived) {
      throw Refusal.conflict("'" + name + "' is archived. Restore it first.");
    }
  }
}
