package poolwright.e2e;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import poolwright.cli.EmbeddedDatabase;

/**
 * A PostgreSQL of its own, a web node with no workers, and as many worker processes as a test
 * starts.
 */
final class Installation implements AutoCloseable {
  /** Gives a run's later attempts one second. The attempt that is under way keeps its limit. */
  static final String SHORTEN =
      "update run set options = jsonb_set(options::jsonb, '{timeLimit}', '1') where id = ?::uuid";

  final App web;
  final Api api;
  private final Path folder = Processes.scratch();
  private final List<App> workers = new ArrayList<>();
  private final Map<String, String> common = new HashMap<>();
  private EmbeddedDatabase database;

  Installation(Map<String, String> settings) throws IOException {
    database = EmbeddedDatabase.start(folder, 0);
    common.putAll(
        Map.of(
            "DB_URL",
            database.url(),
            "DB_USER",
            EmbeddedDatabase.USER,
            "DB_PASSWORD",
            database.password()));
    common.putAll(settings);
    web =
        new App(
            List.of(Processes.LAUNCHER), List.of(common, App.WITH_ADMIN, Map.of("WORKERS", "0")));
    api = web.admin();
  }

  /** A worker process that solves one run at a time, unless the settings say otherwise. */
  App worker(Map<String, String> settings) {
    workers.add(
        new App(
            List.of(Processes.LAUNCHER, "worker"),
            List.of(common, Map.of("WORKERS", "1"), settings)));
    return workers.get(workers.size() - 1);
  }

  void stopWorkers() {
    workers.forEach(App::close);
    workers.clear();
  }

  void restartDatabase() throws IOException {
    database.close();
    database = EmbeddedDatabase.start(folder, database.port());
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(database.url(), EmbeddedDatabase.USER, database.password());
  }

  /** Runs a statement, and returns the first column of its rows. */
  List<String> sql(String statement, Object... values) {
    try (Connection connection = connect();
        PreparedStatement prepared = connection.prepareStatement(statement)) {
      for (int i = 0; i < values.length; i++) {
        prepared.setObject(i + 1, values[i], Types.OTHER);
      }
      List<String> column = new ArrayList<>();
      ResultSet rows = prepared.execute() ? prepared.getResultSet() : null;
      while (rows != null && rows.next()) {
        column.add(rows.getString(1));
      }
      return column;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    stopWorkers();
    web.close();
    database.close();
  }
}
