package poolwright.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import poolwright.lp.UserCache;

/** Unpacks and runs the PostgreSQL programs that Zonky packages. */
final class PostgresBinaries {
  private final Path home;

  PostgresBinaries() throws IOException {
    String os =
        System.getProperty("os.name")
            .replaceAll("^Mac.*", "Darwin")
            .replaceAll("^Windows.*", "Windows");
    byte[] archive;
    try (InputStream in =
        DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(os, System.getProperty("os.arch"))) {
      archive = in.readAllBytes();
    } catch (IllegalStateException e) {
      throw new IOException(
          "there is no embedded PostgreSQL for this machine; set POOLWRIGHT_DB_URL", e);
    }
    CRC32 checksum = new CRC32();
    checksum.update(archive);
    home =
        UserCache.folder(
            "postgres-" + Long.toHexString(checksum.getValue()), folder -> unpack(archive, folder));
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

  /** Runs a program to its end, and throws with what it printed if it fails. */
  void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    // PostgreSQL refuses to run as root. In a user namespace of its own it is nobody.
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(List.of("unshare", "--user"));
    }
    command.add(home.resolve("bin").resolve(program).toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("PG") || name.startsWith("POOLWRIGHT_"));
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program + " failed: " + output.strip());
    }
  }
}
