package poolwright.server.batches;

import jakarta.persistence.Entity;
import jakarta.persistence.FlushModeType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.server.batches.price.Evidence;
import poolwright.server.runs.Run;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Sequenced;
import poolwright.solver.Method;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.Status;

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
    Batch batch = load(Batch.class, id, "comparison");
    Access.require(actor, batch.teamId, role, "comparison");
    return batch;
  }

  /**
   * Keeps each later query of the transaction from first looking over all the loaded runs for
   * changes. Its own changes are then not seen.
   */
  static void deferWrites() {
    getEntityManager().setFlushMode(FlushModeType.COMMIT);
  }

  List<Run> runs() {
    return Run.list("from Run r join fetch r.instance where r.batchId = ?1 order by r.seq", id);
  }

  /**
   * By instance: what any run, of this batch or not, has shown about the revision that it has here.
   */
  Map<UUID, List<Evidence>> evidence() {
    return getEntityManager()
        .createQuery(
            """
            select r.instance.id, r.method, r.status, r.obeys, max(r.profit), min(r.bound), min(r.ruleBound)
            from Run r
            where r.status is not null and r.variation is null
              and (r.instance.id, r.revision) in (select b.instance.id, b.revision from Run b where b.batchId = ?1)
            group by r.instance.id, r.method, r.status, r.obeys""",
            Object[].class)
        .setParameter(1, id)
        .getResultList()
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> (UUID) row[0],
                Collectors.mapping(
                    row ->
                        new Evidence(
                            (Method) row[1],
                            (Status) row[2],
                            (SingleFlowRule) row[3],
                            (Double) row[4],
                            (Double) row[5],
                            (Double) row[6]),
                    Collectors.toList())));
  }

  /**
   * By run, the nodes of its search tree if it had one. The database picks them out, so the plans
   * are not loaded.
   */
  Map<UUID, Long> nodes() {
    List<?> rows =
        getEntityManager()
            .createNativeQuery(
                "select id, cast(cast(result as json) -> 'tree' ->> 'nodes' as bigint) from run where batch_id = ?1")
            .setParameter(1, id)
            .getResultList();
    return rows.stream()
        .map(Object[].class::cast)
        .filter(row -> row[1] != null)
        .collect(Collectors.toMap(row -> (UUID) row[0], row -> (Long) row[1]));
  }

  /**
   * Where each run that had a plan to start from got it: the id of a run, "in force" or "given".
   */
  Map<UUID, String> starts() {
    return Run.<Run>list("batchId = ?1 and startPlan is not null", id).stream()
        .collect(
            Collectors.toMap(
                run -> run.id,
                run ->
                    run.steadiness != null
                        ? "in force"
                        : Objects.toString(run.startRunId, "given")));
  }

  /** The runs that were first asked for, by instance and in their order. */
  Map<UUID, List<Run>> cells() {
    return runs().stream()
        .filter(run -> !run.followUp)
        .collect(
            Collectors.groupingBy(run -> run.instance.id, LinkedHashMap::new, Collectors.toList()));
  }
}
