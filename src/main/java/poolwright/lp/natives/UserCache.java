package poolwright.lp.natives;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.file.PathUtils;

/** Folders that are unpacked once for each user, so that a killed process leaves nothing behind. */
public final class UserCache {
  /** Fills an empty folder. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  private UserCache() {}

  /** The named folder, filled first if it is not there. Processes may race to do so. */
  public static Path folder(String name, Filler filler) throws IOException {
    Path root = root();
    Path folder = root.resolve(name);
    if (!Files.isDirectory(folder)) {
      Path draft = Files.createTempDirectory(root, "unpacking");
      try {
        filler.fill(draft);
        Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        PathUtils.deleteDirectory(draft);
        if (!Files.isDirectory(folder)) {
          throw e;
        }
      }
    }
    return folder;
  }

  private static Path root() throws IOException {
    String configured = System.getenv("XDG_CACHE_HOME");
    Path base =
        configured == null || configured.isBlank()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured);
    try {
      if (base.isAbsolute()
          && Files.isWritable(Files.createDirectories(base.resolve("poolwright")))) {
        return base.resolve("poolwright");
      }
    } catch (IOException noHome) {
      // A service account may have no home. A private temporary folder serves instead.
    }
    return Files.createTempDirectory("poolwright");
  }
}
