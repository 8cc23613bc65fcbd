package poolwright.server;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import poolwright.cli.EmbeddedDatabase;

/** Gives a {@code @QuarkusTest} a new embedded PostgreSQL. */
public class TestDatabase implements QuarkusTestResourceLifecycleManager {
  private EmbeddedDatabase database;

  @Override
  public Map<String, String> start() {
    try {
      database =
          EmbeddedDatabase.start(
              Files.createTempDirectory(Path.of("target").toAbsolutePath(), "database"), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Map.of(
        "quarkus.datasource.jdbc.url",
        database.url(),
        "quarkus.datasource.username",
        EmbeddedDatabase.USER,
        "quarkus.datasource.password",
        database.password());
  }

  @Override
  public void stop() {
    database.close();
  }
}
