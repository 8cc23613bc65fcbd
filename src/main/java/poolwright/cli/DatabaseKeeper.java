package poolwright.cli;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.jboss.logging.Logger;

/**
 * Starts the embedded PostgreSQL again if it dies. While that keeps failing, the node is not live.
 */
@Liveness
@Singleton
public class DatabaseKeeper implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(DatabaseKeeper.class);

  /** Its old processes need a moment to end, so the first tries may fail. */
  private static final int PATIENT_TRIES = 30;

  private final AtomicInteger failures = new AtomicInteger();

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  void start(@Observes StartupEvent event) {
    Server.embedded()
        .ifPresent(
            database -> {
              Future<?> unused =
                  timer.scheduleWithFixedDelay(() -> keep(database), 1, 1, TimeUnit.SECONDS);
            });
  }

  void stop(@Observes ShutdownEvent event) {
    timer.shutdown();
  }

  private void keep(EmbeddedDatabase database) {
    try {
      if (database.revive()) {
        LOG.warn("The embedded database had died, and was started again");
      }
      failures.set(0);
    } catch (IOException | RuntimeException e) {
      if (failures.incrementAndGet() == PATIENT_TRIES) {
        LOG.error(
            "The embedded database does not start; see postgres.log in the data folder. "
                + e.getMessage());
      }
    }
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("embedded database")
        .status(failures.get() < PATIENT_TRIES)
        .build();
  }
}
