package poolwright.server.workers;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import poolwright.server.runs.Run;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.web.Release;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;

/** The workers and the queue of all teams. */
@Singleton
@Transactional
public class Cluster {
  private static final Duration FORGOTTEN = Duration.ofHours(1);

  public record WorkerInfo(
      String name, int slots, long running, String version, boolean alive, Instant startedAt) {}

  /** One team's part of the queue. */
  public record TeamLoad(String team, long running, long queued, @Nullable Instant waitingSince) {}

  public record ClusterInfo(List<WorkerInfo> workers, List<TeamLoad> queue) {}

  /** Totals since the installation began, for metrics. */
  record Totals(
      long queued,
      long running,
      double longestWait,
      long started,
      double waitSeconds,
      long ended,
      double solveSeconds,
      long failed,
      long slots) {}

  private final UUID own = UUID.randomUUID();

  void signIn(String name) {
    if (WorkerNode.update("seenAt = ?1 where id = ?2", Stored.now(), own) == 0) {
      WorkerNode.delete("name = ?1 or seenAt < ?2", name, Instant.now().minus(FORGOTTEN));
      WorkerNode node = new WorkerNode();
      node.id = own;
      node.name = name;
      node.slots = Settings.get().workers();
      node.version = Release.VERSION;
      node.seenAt = node.createdAt;
      node.persist();
    }
  }

  void signOut() {
    WorkerNode.deleteById(own);
  }

  private static Instant aliveSince() {
    return Instant.now()
        .minusSeconds((long) Workers.MISSED_HEARTBEATS * Settings.get().heartbeatSeconds());
  }

  public ClusterInfo get(Actor actor) {
    Access.requireAdmin(actor);
    List<WorkerInfo> workers =
        WorkerNode.<WorkerNode>list("seenAt > ?1 order by name", Instant.now().minus(FORGOTTEN))
            .stream()
            .map(
                node ->
                    new WorkerInfo(
                        node.name,
                        node.slots,
                        Run.count(
                            "worker = ?1 and state = poolwright.server.runs.RunState.RUNNING",
                            node.name),
                        node.version,
                        node.seenAt.isAfter(aliveSince()),
                        node.createdAt))
            .toList();
    return new ClusterInfo(
        workers,
        Panache.getEntityManager()
            .createQuery(
                """
        select t.name, count(*) filter (where r.state = poolwright.server.runs.RunState.RUNNING),
          count(*) filter (where r.state = poolwright.server.runs.RunState.QUEUED),
          min(r.createdAt) filter (where r.state = poolwright.server.runs.RunState.QUEUED)
        from Run r join Team t on t.id = r.teamId
        where r.state in (poolwright.server.runs.RunState.RUNNING, poolwright.server.runs.RunState.QUEUED)
        group by t.id, t.name order by count(*) desc""",
                TeamLoad.class)
            .getResultList());
  }

  Totals totals() {
    Object[] row =
        (Object[])
            Panache.getEntityManager()
                .createNativeQuery(
                    """
        select count(*) filter (where state = 'QUEUED'), count(*) filter (where state = 'RUNNING'),
          extract(epoch from now() - min(created_at) filter (where state = 'QUEUED')),
          count(started_at), sum(extract(epoch from started_at - created_at)),
          count(seconds) filter (where finished_at is not null), sum(seconds) filter (where finished_at is not null),
          count(*) filter (where state = 'FAILED'), (select sum(slots) from worker_node where seen_at > ?1)
        from run""")
                .setParameter(1, aliveSince())
                .getSingleResult();
    IntFunction<Number> at = column -> (Number) requireNonNullElse(row[column], 0);
    return new Totals(
        at.apply(0).longValue(),
        at.apply(1).longValue(),
        at.apply(2).doubleValue(),
        at.apply(3).longValue(),
        at.apply(4).doubleValue(),
        at.apply(5).longValue(),
        at.apply(6).doubleValue(),
        at.apply(7).longValue(),
        at.apply(8).longValue());
  }
}
