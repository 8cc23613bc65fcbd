package poolwright.batches;

import jakarta.persistence.Entity;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.runs.Run;
import poolwright.teams.Access;
import poolwright.teams.Actor;
import poolwright.teams.Role;
import poolwright.web.Sequenced;

/** Runs that were asked for together. */
@Entity
public class Batch extends Sequenced {
  public UUID teamId;

  /** Set for a comparison of methods on one instance. */
  public @Nullable UUID instanceId;

  public String title;
  public String author;

  /**
   * The methods that do not apply to a comparison's instance, as a JSON list of {@link
   * Classifier.Fit}.
   */
  public String leftOut = "[]";

  static Batch require(Actor actor, UUID id, Role role) {
    Batch batch = load(Batch.class, id, "batch");
    Access.require(actor, batch.teamId, role, "batch");
    return batch;
  }

  List<Run> runs() {
    return Run.list("from Run r join fetch r.instance where r.batchId = ?1 order by r.seq", id);
  }
}
