package poolwright.server.trials;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.insight.change.Variation;
import poolwright.model.Instance;
import poolwright.server.instances.Revision;
import poolwright.server.instances.StoredInstance;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Sequenced;

/** A plan that a user brought, as it was priced and checked on one revision. */
@Entity
public class Trial extends Sequenced {
  public UUID instanceId;
  public int revision;

  /** The unsaved changes that it was priced with, as JSON. */
  public String variation;

  public String name;
  public String author;

  @Basic(fetch = FetchType.LAZY)
  public String flows;

  /** An {@link OwnRecipe} as JSON; null if it did not come from a recipe sheet. */
  public @Nullable String typed;

  public double profit;
  public boolean leastCost;
  public String money;
  public String faults;

  static Trial require(Actor actor, UUID id, Role role) {
    Trial trial = load(Trial.class, id, "own recipe");
    Access.require(actor, trial.instance().teamId, role, "own recipe");
    return trial;
  }

  StoredInstance instance() {
    return load(StoredInstance.class, instanceId, "own recipe");
  }

  Instance network() {
    return Json.read(variation, Variation.class)
        .on(Revision.of(instanceId, revision).network())
        .withName(instance().name);
  }
}
