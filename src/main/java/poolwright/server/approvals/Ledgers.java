package poolwright.server.approvals;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import poolwright.server.runs.InForce;
import poolwright.server.teams.Actor;

/** Adds up what approvals have saved. */
@Singleton
@Transactional
public class Ledgers {
  private final Approvals approvals;

  Ledgers(Approvals approvals) {
    this.approvals = approvals;
  }

  public List<Savings> ofInstance(Actor actor, UUID instanceId) {
    List<Approvals.Summary> inForce = approvals.summary(actor, instanceId).stream().toList();
    return Savings.of(Approval.list("instanceId", instanceId), inForce);
  }

  public List<Savings> ofTeam(Actor actor, UUID teamId) {
    List<Approvals.Summary> inForce = approvals.summaries(actor, teamId);
    return Savings.of(
        Approval.list("instanceId in (select id from StoredInstance where teamId = ?1)", teamId),
        inForce);
  }

  /** Those of a team that have an approval. */
  public List<UUID> instances(UUID teamId) {
    return InForce.<InForce>list(
            "instanceId in (select id from StoredInstance where teamId = ?1)", teamId)
        .stream()
        .map(inForce -> inForce.instanceId)
        .toList();
  }
}
