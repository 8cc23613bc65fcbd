package poolwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationsTest {
  @Test
  void theSchedulesAndTheWaitingMailOfAnEarlierReleaseBecomeTasks(@TempDir Path folder)
      throws IOException, SQLException {
    try (Database database = Database.of(EmbeddedDatabase.start(folder, 0));
        Connection connection = database.connect();
        Statement sql = connection.createStatement()) {
      Backups.read(Path.of("src/test/resources/releases/0.3.0/backup.zip"), database);
      // The second letter has been given up.
      sql.execute(
          """
          insert into letter (id, notice_id, account_id, attempts, due_at, created_at)
          select gen_random_uuid(), notice.id, (select id from account limit 1), 3, due, now()
          from notice, (values (timestamptz '2030-01-01 00:00Z'), (null)) as times (due)""");

      Flyway.configure().dataSource(database.source()).load().migrate();

      List<String> tasks = new ArrayList<>();
      try (ResultSet rows =
          sql.executeQuery(
              """
          select concat_ws(' ', task_name, (execution_time at time zone 'UTC')::date, consecutive_failures)
          from (table schedule_task union all table mail_task) as task
          where split_part(task_instance, ' ', 1)::uuid in
            (select id from schedule union select id from notice union select id from letter)""")) {
        while (rows.next()) {
          tasks.add(rows.getString(1));
        }
      }
      assertThat(tasks)
          .containsExactlyInAnyOrder("fire 2028-02-29", "address 2026-12-31", "send 2030-01-01 3");
    }
  }
}
