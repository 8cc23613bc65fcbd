package poolwright.server.approvals;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.model.Plan;
import poolwright.server.web.Refusal;
import poolwright.server.web.Sequenced;

/** One plan that was put in force. It outlives its run, and is never changed. */
@Entity
public class Approval extends Sequenced {
  public UUID instanceId;
  public int version;

  /** The one that it was checked and priced on. */
  public int revision;

  public @Nullable UUID runId;
  public @Nullable UUID trialId;
  public String author;
  public String note;

  @Basic(fetch = FetchType.LAZY)
  public String flows;

  /** The recipes that got a new version, each a {@link Approvals.Changed} as JSON. */
  public String changed;

  public double profit;

  /** As in {@link Review}, against the plan before it. */
  public double saving;

  public double forced;
  public boolean leastCost;
  public String money;

  static Approval of(UUID instanceId, int version) {
    return Approval.<Approval>find("instanceId = ?1 and version = ?2", instanceId, version)
        .firstResultOptional()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.NOT_FOUND, "This network has no approved version " + version + "."));
  }

  public static Optional<Approval> latest(UUID instanceId) {
    return Approval.<Approval>find("instanceId = ?1 order by version desc", instanceId)
        .firstResultOptional();
  }

  Plan plan() {
    return Json.read(flows, Plan.class);
  }
}
