package poolwright.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.jna.Platform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import poolwright.lp.natives.Bundled;
import poolwright.lp.natives.UserCache;

/** Unpacks and runs the PostgreSQL programs that Zonky packages. */
final class PostgresBinaries {
  private final List<String> prefix = asNobody();
  private final Path home;

  PostgresBinaries() throws IOException {
    byte[] archive = archive();
    CRC32 checksum = new CRC32();
    checksum.update(archive);
    home =
        UserCache.folder(
            "postgres-" + Long.toHexString(checksum.getValue()), folder -> unpack(archive, folder));
  }

  /**
   * The jar stands among the libraries, but Quarkus does not know of it, so it is opened as a file.
   */
  private static byte[] archive() throws IOException {
    String name =
        "postgres-"
            + (Platform.isMac() ? "darwin" : "linux")
            + (Platform.isARM() ? "-arm_64" : "-x86_64")
            + ".txz";
    try (URLClassLoader jars = Bundled.loader();
        InputStream in = jars.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(
            "this release has no PostgreSQL for this machine; take the archive for its platform, or set POOLWRIGHT_DB_URL");
      }
      return in.readAllBytes();
    }
  }

  /** PostgreSQL refuses to run as root. In a user namespace of its own it is nobody. */
  private static List<String> asNobody() throws IOException {
    if (!System.getProperty("user.name").equals("root")) {
      return List.of();
    }
    if (new ProcessBuilder("sh", "-c", "unshare --user true")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join()
            .exitValue()
        != 0) {
      throw new IOException(
          "the embedded PostgreSQL cannot run as root, and this machine does not allow 'unshare --user', as most containers do not."
              + " Start Poolwright as an ordinary user who owns POOLWRIGHT_DATA (with Docker, add --user), or set POOLWRIGHT_DB_URL to a database of your own");
    }
    return List.of("unshare", "--user");
  }

  private static void unpack(byte[] archive, Path folder) throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new XZCompressorInputStream(new ByteArrayInputStream(archive)))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path path = entry.resolveIn(folder);
        Files.createDirectories(entry.isDirectory() ? path : path.getParent());
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
        } else if (entry.isFile()) {
          Files.copy(tar, path);
          path.toFile()
              .setExecutable((entry.getMode() & 0100) != 0 || entry.getName().contains("bin/"));
        }
      }
    }
  }

  /**
   * Runs a program to its end, and throws with what it printed if it fails. These programs hand
   * their arguments to a shell, so the cluster is named in the environment, and other files from
   * beside it.
   */
  void run(Path cluster, String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.add(home.resolve("bin").resolve(program).toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(requireNonNull(cluster.getParent()).toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("PG") || name.startsWith("POOLWRIGHT_"));
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("PGDATA", cluster.toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program + " failed: " + output.strip());
    }
  }
}
