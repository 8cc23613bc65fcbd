package poolwright.lp.natives;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the solver libraries in the OR-Tools package. */
public final class NativeLibraries {
  private static final Pattern NEEDED = Pattern.compile("(lib)?(highs|scip|z|zlib1)[.].*");

  private NativeLibraries() {}

  /** Binds the native methods of a class to the library with this base name. */
  public static synchronized void register(Class<?> binding, String name) {
    // The libraries are named in full. With no path given, JNA would run ldconfig to make one.
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    try {
      Path folder = unpack();

      try (Stream<Path> files = Files.list(folder)) {
        Path library =
            files
                .filter(file -> file.getFileName().toString().matches("(lib)?" + name + "[.].*"))
                .sorted()
                .findFirst()
                .orElseThrow(
                    () -> new UnsatisfiedLinkError("no " + name + " library in " + folder));
        Native.register(binding, NativeLibrary.getInstance(library.toString()));
      }
    } catch (IOException e) {
      throw new UnsatisfiedLinkError("cannot unpack the solver libraries: " + e);
    }
  }

  private static Path unpack() throws IOException {
    String prefix = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL url;
    try (URLClassLoader jars = Bundled.loader()) {
      // Asking the parent first would open every jar of the class path.
      url = jars.findResource(prefix);
      url = url == null ? jars.getResource(prefix) : url;
    }
    if (url == null || !(url.openConnection() instanceof JarURLConnection connection)) {
      throw new UnsatisfiedLinkError(
          "there are no solver libraries for " + Platform.RESOURCE_PREFIX);
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      String name = Path.of(jar.getName()).getFileName().toString().replaceAll("[.]jar$", "");
      return UserCache.folder(
          name,
          folder -> {
            for (JarEntry entry : Collections.list(jar.entries())) {
              String file = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
              if (NEEDED.matcher(file).matches()) {
                try (InputStream in = jar.getInputStream(entry)) {
                  Files.copy(in, folder.resolve(file));
                }
              }
            }
          });
    }
  }
}
