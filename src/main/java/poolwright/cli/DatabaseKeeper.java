package poolwright.cli;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.jboss.logging.Logger;
import poolwright.server.web.Chores;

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

  void start(@Observes StartupEvent event, Chores chores) {
    Server.embedded()
        .ifPresent(
            database ->
                chores.every(
                    Duration.ofSeconds(1),
                    "Keeping the database",
                    () -> {
                      keep(database);
                      return false;
                    }));
  }

  private void keep(EmbeddedDatabase database) {
    try {
      if (database.revive()) {
        LOG.warn("The embedded database had died, and was started again");
      }
      failures.set(0);
    } catch (IOException e) {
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
