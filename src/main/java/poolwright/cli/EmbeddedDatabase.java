package poolwright.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import poolwright.server.teams.Secrets;

/**
 * A real PostgreSQL in the data folder: durable, on loopback only, behind a generated password.
 * Zonky's own launcher is not used, because it always creates a cluster that trusts everyone.
 */
public final class EmbeddedDatabase implements AutoCloseable {
  public static final String USER = "poolwright";

  private final PostgresBinaries binaries = new PostgresBinaries();
  private final Path folder;
  private final Path cluster;
  private final FileChannel lock;
  private final String password;
  private final int port;

  /** The data folder is in use by another process. */
  static final class InUseException extends IOException {
    InUseException(Path folder) {
      super("another Poolwright is using " + folder + "; stop it, or set POOLWRIGHT_DATA");
    }
  }

  private EmbeddedDatabase(Path folder, int wantedPort) throws IOException {
    this.folder = folder;
    cluster = folder.resolve("postgres");
    lock =
        FileChannel.open(
            Files.createDirectories(folder).resolve("lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new InUseException(folder);
    }
    if (!Files.exists(cluster)) {
      create(folder, cluster, binaries);
    }
    password = password(folder);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = wantedPort == 0 ? free.getLocalPort() : wantedPort;
    }
  }

  /** Starts the database in the folder, creating it the first time. Port 0 takes any free one. */
  public static EmbeddedDatabase start(Path folder, int port) throws IOException {
    EmbeddedDatabase database = new EmbeddedDatabase(folder, port);
    database.launch();
    return database;
  }

  private void launch() throws IOException {
    stopOrphan();
    String settings =
        "-p "
            + port
            + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=on -c synchronous_commit=on -c jit=off -c log_checkpoints=off";
    binaries.run(
        cluster,
        "pg_ctl",
        "start",
        "--wait",
        "--timeout=300",
        "-l",
        "postgres.log",
        "-o",
        settings);
  }

  /** Starts it again if it has died, and says whether it had. */
  synchronized boolean revive() throws IOException {
    boolean dead = lock.isOpen() && !isRunning();
    if (dead) {
      launch();
    }
    return dead;
  }

  /** The database of a server that is running on the folder now. */
  static Database running(Path folder) throws IOException {
    int port =
        Integer.parseInt(
            Files.readAllLines(folder.resolve("postgres/postmaster.pid")).get(3).strip());
    return new Database(url(port), USER, password(folder), null);
  }

  private static String password(Path folder) throws IOException {
    return Files.readString(folder.resolve("database-password")).strip();
  }

  /** Made beside its place and then moved, so that a kill cannot leave half a cluster. */
  private static void create(Path folder, Path cluster, PostgresBinaries binaries)
      throws IOException {
    Path secret = folder.resolve("database-password");
    // A temporary file is created readable by its owner alone.
    Files.move(
        Files.writeString(Files.createTempFile(folder, "password", ""), Secrets.create()),
        secret,
        StandardCopyOption.REPLACE_EXISTING);
    Path draft = Files.createTempDirectory(folder, "postgres-new");
    binaries.run(
        draft,
        "initdb",
        "-U",
        USER,
        "--pwfile=" + secret,
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8");
    Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * A killed server leaves its PostgreSQL running. After a reboot, the recorded id may be a
   * stranger's.
   */
  private void stopOrphan() throws IOException {
    if (isRunning()) {
      stop();
    }
    Files.deleteIfExists(cluster.resolve("postmaster.pid"));
  }

  private boolean isRunning() throws IOException {
    List<String> lines;
    try {
      lines = Files.readAllLines(cluster.resolve("postmaster.pid"));
    } catch (NoSuchFileException stopped) {
      return false;
    }
    return lines.size() > 3
        && lines.get(0).matches("\\d+")
        && ProcessHandle.of(Long.parseLong(lines.get(0)))
            .filter(process -> servesCluster(process, lines.get(3).strip()))
            .isPresent();
  }

  private boolean servesCluster(ProcessHandle process, String itsPort) {
    try {
      // A postmaster works in its cluster, whatever path that was named by.
      return Files.isSameFile(Path.of("/proc", String.valueOf(process.pid()), "cwd"), cluster)
          && process.info().command().orElse("postgres").contains("postgres");
    } catch (IOException e) {
      return process
          .info()
          .commandLine()
          .orElse("")
          .matches(".*postgres .*-p " + Pattern.quote(itsPort) + " .*");
    }
  }

  public String url() {
    return url(port);
  }

  private static String url(int port) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  public String password() {
    return password;
  }

  public int port() {
    return port;
  }

  private void stop() throws IOException {
    binaries.run(cluster, "pg_ctl", "stop", "--wait", "--mode=fast");
  }

  @Override
  public synchronized void close() {
    try (lock) {
      stop();
    } catch (IOException e) {
      Main.ERR.println("warning: the database in " + folder + " did not stop: " + e.getMessage());
    }
  }
}
