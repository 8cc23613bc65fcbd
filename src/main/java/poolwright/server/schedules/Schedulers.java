package poolwright.server.schedules;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.Task;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import poolwright.server.web.Settings;

/** Runs db-scheduler on this node, with one thread for each {@link Agenda}. */
@Singleton
public class Schedulers {
  private final List<Scheduler> running = new CopyOnWriteArrayList<>();
  private final DataSource dataSource;

  Schedulers(DataSource dataSource) {
    this.dataSource = dataSource;
  }

  void start(@Observes StartupEvent event, Firings firings, Relay relay, Courier courier) {
    run(Agenda.SCHEDULES, Duration.ofSeconds(Settings.get().heartbeatSeconds()), firings.task());
    if (relay.isSetUp()) {
      // A slow heartbeat keeps a short outage from sending a letter twice.
      run(Agenda.MAIL, Duration.ofSeconds(30), courier.addressing(), courier.sending());
    }
  }

  private void run(Agenda agenda, Duration heartbeat, Task<?>... tasks) {
    Scheduler scheduler =
        Scheduler.create(dataSource, tasks)
            .tableName(agenda.table)
            .threads(1)
            .pollingInterval(Duration.ofSeconds(1))
            .heartbeatInterval(heartbeat)
            .missedHeartbeatsLimit(4)
            .shutdownMaxWait(Duration.ofSeconds(2))
            .failureLogging(LogLevel.WARN, agenda != Agenda.MAIL)
            .build();
    running.add(scheduler);
    scheduler.start();
  }

  void stop(@Observes ShutdownEvent event) {
    running.forEach(Scheduler::stop);
  }
}
