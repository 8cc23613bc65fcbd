package poolwright.server.runs;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;
import javax.sql.DataSource;

/**
 * The durable queue. A ticket is stored with each run, in the same transaction, but does not name
 * it: whichever worker draws a ticket takes the run whose turn it is, which keeps teams fair.
 */
@Singleton
public class Tickets {
  public static final String TABLE = "run_ticket";
  public static final TaskDescriptor<Void> TASK = TaskDescriptor.of("solve");

  /**
   * Tells this node's workers that there is a new ticket, so that they need not wait for a poll.
   */
  public record Issued() {}

  private final SchedulerClient client;
  private final Event<Issued> issued;

  Tickets(DataSource dataSource, Event<Issued> issued) {
    client =
        SchedulerClient.Builder.create(dataSource)
            .tableName(TABLE)
            .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
            .build();
    this.issued = issued;
  }

  void issue() {
    client.scheduleIfNotExists(
        TASK.instance(UUID.randomUUID().toString()).scheduledTo(Instant.now()));
    issued.fire(new Issued());
  }
}
