package poolwright.lp.natives;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where the product's classes and libraries are, however it was started. */
public final class ClassPath {
  private ClassPath() {}

  /**
   * The launcher names its home, dev mode names its build folder, and any other program has its
   * own.
   */
  public static List<Path> entries() throws IOException {
    String home = System.getProperty("poolwright.home");
    String build = System.getProperty("poolwright.build");
    List<Path> entries = new ArrayList<>();
    if (home != null) {
      for (String folder : List.of("app", "lib/main", "lib/boot")) {
        try (Stream<Path> jars = Files.list(Path.of(home, folder))) {
          jars.sorted().forEach(entries::add);
        }
      }
      return entries;
    }
    String path =
        build == null
            ? System.getProperty("java.class.path")
            : Path.of(build, "classes")
                + File.pathSeparator
                + Files.readString(Path.of(build, "dev.classpath"));
    return Stream.of(path.split(File.pathSeparator)).map(Path::of).toList();
  }
}
