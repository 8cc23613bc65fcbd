package poolwright.server.web;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** Background work that every node repeats while it runs. */
@Singleton
public class Chores {
  private static final Logger LOG = Logger.getLogger(Chores.class);

  /** A thread for each chore, so that a slow mail server does not hold up the schedules. */
  private final ScheduledExecutorService timer =
      Executors.newScheduledThreadPool(4, task -> new Thread(task, "chores"));

  /**
   * Runs a chore at intervals, and again at once for as long as it says that there is more to do.
   */
  public void every(Duration interval, String name, BooleanSupplier chore) {
    Future<?> unused =
        timer.scheduleWithFixedDelay(
            () -> {
              try {
                boolean more = true;
                while (more && !timer.isShutdown()) {
                  more = chore.getAsBoolean();
                }
              } catch (RuntimeException e) {
                LOG.log(
                    Outages.isOutage(e) || timer.isShutdown()
                        ? Logger.Level.DEBUG
                        : Logger.Level.ERROR,
                    name + " failed",
                    e);
              }
            },
            0,
            interval.toMillis(),
            TimeUnit.MILLISECONDS);
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    timer.shutdown();
    timer.awaitTermination(2, TimeUnit.SECONDS);
  }
}
