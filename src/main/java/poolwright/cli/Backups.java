package poolwright.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import poolwright.formats.Json;
import poolwright.server.web.Release;

/**
 * A backup is a zip of every table in PostgreSQL's COPY format, with the version of the schema that
 * they fit.
 */
final class Backups {
  private static final String FORMAT = "poolwright-backup/1";
  private static final String MANIFEST = "backup.json";

  @JsonIgnoreProperties(ignoreUnknown = true)
  record Manifest(String format, String productVersion, String schema, List<String> tables) {}

  /** The tables, in an order in which each refers only to those before it. */
  private static final String TABLES =
      """
      with recursive depth(tab, level) as (
        select oid, 0 from pg_class where relkind = 'r' and relnamespace = current_schema()::regnamespace
        union select conrelid, level + 1 from pg_constraint join depth on confrelid = tab where contype = 'f' and conrelid <> confrelid)
      select relname from depth join pg_class on oid = tab where relname <> 'flyway_schema_history'
      group by relname order by max(level), relname""";

  private Backups() {}

  /** All tables are read at one moment, so a server may go on working meanwhile. */
  static void write(Database database, OutputStream out) throws IOException, SQLException {
    try (Connection connection = database.connect();
        ZipOutputStream zip = new ZipOutputStream(out)) {
      connection.setAutoCommit(false);
      connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      List<String> tables = column(connection, TABLES);
      if (tables.isEmpty()) {
        throw new IOException("this database has nothing to back up");
      }
      String schema =
          column(
                  connection,
                  "select version from flyway_schema_history where success order by installed_rank desc")
              .get(0);
      zip.putNextEntry(new ZipEntry(MANIFEST));
      zip.write(Json.pretty(new Manifest(FORMAT, Release.VERSION, schema, tables)).getBytes(UTF_8));
      for (String table : tables) {
        zip.putNextEntry(new ZipEntry(table + ".tsv"));
        copier(connection).copyOut("copy \"" + table + "\" to stdout", zip);
      }
    }
  }

  /**
   * Builds the backup's schema in an empty database and fills it, all or nothing. A newer product
   * migrates it at its next start.
   */
  static void read(Path file, Database database) throws IOException, SQLException {
    try (ZipFile zip = new ZipFile(file.toFile());
        Connection connection = database.connect()) {
      Manifest manifest = manifest(zip);
      boolean used = !column(connection, TABLES).isEmpty();
      if (used && !isUnfilled(connection)) {
        throw new IOException(
            "the database is not empty; set POOLWRIGHT_DATA to a new folder, or POOLWRIGHT_DB_URL to an empty database");
      }
      Flyway flyway =
          Flyway.configure()
              .dataSource(database.source())
              .target(manifest.schema)
              .cleanDisabled(false)
              .load();
      if (Arrays.stream(flyway.info().all())
          .noneMatch(known -> known.getVersion().toString().equals(manifest.schema))) {
        throw new IOException(
            "the backup is from Poolwright "
                + manifest.productVersion
                + ", which is newer than this one");
      }
      if (used) {
        flyway.clean();
      }
      flyway.migrate();
      try {
        fill(connection, zip);
      } catch (IOException | SQLException e) {
        connection.rollback();
        flyway.clean();
        throw new IOException(
            "the backup is damaged, and nothing was restored: " + e.getMessage(), e);
      }
    } catch (ZipException e) {
      throw new IOException(file + " is not a Poolwright backup, or is cut short", e);
    }
  }

  /** Whether it has only our schema and not one row, as a restore that was killed leaves it. */
  private static boolean isUnfilled(Connection connection) throws SQLException {
    if (column(connection, "select 1 where to_regclass('flyway_schema_history') is not null")
            .isEmpty()
        || column(
                connection,
                "select 1 from flyway_schema_history where script = 'V1__teams_instances_runs.sql'")
            .isEmpty()) {
      return false;
    }
    for (String table : column(connection, TABLES)) {
      if (!column(connection, "select 1 from \"" + table + "\" limit 1").isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static Manifest manifest(ZipFile zip) throws IOException {
    Manifest manifest = Json.MAPPER.readValue(entry(zip, MANIFEST), Manifest.class);
    if (!FORMAT.equals(manifest.format) || !String.valueOf(manifest.schema).matches("\\d{1,9}")) {
      throw new IOException("this version restores " + FORMAT + ", not " + manifest.format);
    }
    return manifest;
  }

  private static CheckedInputStream entry(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException(name + " is missing");
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32());
  }

  private static void fill(Connection connection, ZipFile zip) throws IOException, SQLException {
    connection.setAutoCommit(false);
    for (String table : column(connection, TABLES)) {
      try (CheckedInputStream in = entry(zip, table + ".tsv")) {
        copier(connection).copyIn("copy \"" + table + "\" from stdin", in);
        if (in.getChecksum().getValue() != zip.getEntry(table + ".tsv").getCrc()) {
          throw new IOException("the checksum of " + table + " is wrong");
        }
      }
    }
    for (String statement :
        column(
            connection,
            "select format('select setval(pg_get_serial_sequence(%L, %L), coalesce(max(%I), 0) + 1, false) from %I', table_name, column_name, column_name, table_name) from information_schema.columns where is_identity = 'YES' and table_schema = current_schema()")) {
      column(connection, statement);
    }
    connection.commit();
  }

  private static CopyManager copier(Connection connection) throws SQLException {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }

  private static List<String> column(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
