package poolwright.server.workers;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import poolwright.server.runs.RunQueue;
import poolwright.server.runs.Tickets;
import poolwright.server.web.Outages;
import poolwright.server.web.Settings;

/**
 * This node's worker pool: db-scheduler threads that each draw a ticket and see one run through.
 */
@Singleton
public class Workers {
  private static final Logger LOG = Logger.getLogger(Workers.class);
  private static final Duration POLL = Duration.ofMillis(300);
  static final int MISSED_HEARTBEATS = 4;

  private final String name =
      new SchedulerName.Hostname().getName() + "/" + ProcessHandle.current().pid();
  private final DataSource dataSource;
  private final RunQueue queue;
  private final SolverPool pool = new SolverPool();
  private volatile @Nullable Scheduler scheduler;
  private volatile boolean stopping;

  Workers(DataSource dataSource, RunQueue queue) {
    this.dataSource = dataSource;
    this.queue = queue;
  }

  public String name() {
    return name;
  }

  void start(@Observes StartupEvent event, Cluster cluster) {
    if (Settings.get().workers() > 0) {
      // The scheduler stops this executor when it stops itself.
      ScheduledExecutorService housekeeper = Executors.newScheduledThreadPool(3);
      Future<?> unused =
          housekeeper.scheduleWithFixedDelay(
              () -> signIn(cluster), 0, Settings.get().heartbeatSeconds(), TimeUnit.SECONDS);
      pool.warm();
      Scheduler started =
          Scheduler.create(
                  dataSource,
                  Tasks.oneTime(Tickets.TASK)
                      .onFailure(new FailureHandler.OnFailureRetryLater<>(Duration.ofSeconds(2)))
                      .execute((ticket, context) -> work(ticket.getId())))
              .tableName(Tickets.TABLE)
              .schedulerName(new SchedulerName.Fixed(name))
              .threads(Settings.get().workers())
              .pollingInterval(POLL)
              // Tickets are locked only by a free thread, so a busy node never sits on work that
              // another could do.
              .pollUsingFetchAndLockOnExecute(0.5, 3)
              .heartbeatInterval(Duration.ofSeconds(Settings.get().heartbeatSeconds()))
              .missedHeartbeatsLimit(MISSED_HEARTBEATS)
              .housekeeperExecutor(housekeeper)
              .shutdownMaxWait(Duration.ofSeconds(10))
              .build();
      scheduler = started;
      started.start();
    }
  }

  private void signIn(Cluster cluster) {
    try {
      cluster.signIn(name);
    } catch (RuntimeException e) {
      LOG.log(
          Outages.isOutage(e) ? Logger.Level.DEBUG : Logger.Level.ERROR, "Signing in failed", e);
    }
  }

  void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) Tickets.Issued issued) {
    Scheduler running = scheduler;
    if (running != null && !stopping) {
      running.triggerCheckForDueExecutions();
    }
  }

  private void work(String ticket) {

    Optional<RunQueue.Claim> claim = queue.claim(ticket, name);
    try {
      if (claim.isPresent()) {
        new Attempt(queue, claim.get(), () -> stopping).run(pool);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while solving", e);
    }
  }

  void stop(@Observes ShutdownEvent event, Cluster cluster) {
    Scheduler running = scheduler;
    if (running != null) {
      running.pause();
    }
    stopping = true;
    pool.close();
    if (running != null) {
      running.stop();
      cluster.signOut();
    }
  }
}
