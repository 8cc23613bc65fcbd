package poolwright.server.schedules;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import poolwright.server.web.Chores;

/** Starts firing schedules and sending mail on this node. */
@Singleton
public class ScheduleClock {
  void start(@Observes StartupEvent event, Chores chores, Firings firings, Outbox outbox) {
    chores.every(Duration.ofSeconds(1), "Firing schedules", firings::fireNext);
    if (Relay.isSetUp()) {
      chores.every(
          Duration.ofSeconds(2), "Sending mail", () -> outbox.addressNext() || outbox.sendNext());
    }
  }
}
