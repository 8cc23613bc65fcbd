package poolwright.server.schedules;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import jakarta.enterprise.inject.spi.CDI;
import javax.sql.DataSource;

/**
 * A table of db-scheduler's tasks. Mail has its own, because only the nodes with a mail server work
 * on it.
 */
enum Agenda {
  SCHEDULES("schedule_task"),
  MAIL("mail_task");

  final String table;

  Agenda(String table) {
    this.table = table;
  }

  /** What it writes is part of the caller's transaction. */
  SchedulerClient client() {
    return SchedulerClient.Builder.create(CDI.current().select(DataSource.class).get())
        .tableName(table)
        .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
        .build();
  }
}
