package poolwright.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    description =
        "Restores a backup into a new data folder or an empty database. It never overwrites data.")
final class RestoreCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE")
  private Path file;

  @Override
  public Integer call() throws IOException, SQLException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString());
    }
    try (Database database = Database.open()) {
      Backups.read(file, database);
    }
    Main.OUT.println("Restored " + file);
    return 0;
  }
}
