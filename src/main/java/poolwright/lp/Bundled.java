package poolwright.lp;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the jars with this platform's native programs. They are added to the libraries after
 * Quarkus has listed its own.
 */
public final class Bundled {
  private Bundled() {}

  /** The class path, with those jars if the product was started by its launcher. */
  public static URLClassLoader loader() throws IOException {
    List<URL> jars = new ArrayList<>();
    String home = System.getProperty("poolwright.home");
    if (home != null) {
      try (DirectoryStream<Path> found =
          Files.newDirectoryStream(
              Path.of(home, "lib", "main"), "{ortools,embedded-postgres-binaries}-*.jar")) {
        for (Path jar : found) {
          jars.add(jar.toUri().toURL());
        }
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), Bundled.class.getClassLoader());
  }
}
