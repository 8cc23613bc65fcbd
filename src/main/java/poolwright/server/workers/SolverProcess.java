package poolwright.server.workers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.lp.natives.ClassPath;
import poolwright.server.runs.SolverMessage;
import poolwright.server.web.Settings;

/** A worker's handle on one solver process. */
final class SolverProcess implements AutoCloseable {
  private static final int KILLED = 128 + 9;
  private static final int OUT_OF_HEAP = 3;
  private static final SolverMessage END = new SolverMessage(null, null, null, false, false);

  private final Process process;
  private final BlockingQueue<SolverMessage> messages = new LinkedBlockingQueue<>();

  /** Writes happen here, because a frozen process blocks them. */
  private final ExecutorService writer = Executors.newSingleThreadExecutor();

  private volatile String lastWords = "";
  private boolean ended;

  SolverProcess() throws IOException {
    List<String> command = new ArrayList<>();
    // A little lower keeps pages quick. Much lower, and any other busy program would starve it.
    if (Files.isExecutable(Path.of("/usr/bin/nice"))) {
      command.addAll(List.of("/usr/bin/nice", "-n", "3"));
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + Settings.get().solverMemoryMb() / 2 + "m",
            "-Xms16m",
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "-Xlog:disable",
            "--enable-native-access=ALL-UNNAMED",
            SolverMain.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("POOLWRIGHT_.*|JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS"));
    builder
        .environment()
        .put(
            "CLASSPATH",
            ClassPath.entries().stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator)));
    process = builder.start();
    Thread reader = new Thread(this::read, "solver-output-" + process.pid());
    reader.setDaemon(true);
    reader.start();
  }

  private void read() {
    try (BufferedReader in = process.inputReader(UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.startsWith(SolverMessage.MARK)) {
          messages.add(Json.read(line.substring(SolverMessage.MARK.length()), SolverMessage.class));
        } else if (!line.isBlank()) {
          lastWords = line;
        }
      }
    } catch (IOException | UncheckedIOException cutShort) {
      // The process died in the middle of a line. Its exit status tells the rest.
    } finally {
      messages.add(END);
    }
  }

  void send(String line) {
    writer.execute(
        () -> {
          try {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
          } catch (IOException gone) {
            // The reader reports the end of the process.
          }
        });
  }

  /** The next message, or null if none comes in time or the process has ended. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable SolverMessage next(long millis) throws InterruptedException {
    SolverMessage message = messages.poll(millis, TimeUnit.MILLISECONDS);
    ended |= message == END;
    return ended ? null : message;
  }

  boolean ended() {
    return ended;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Whether it was ended by a signal from outside, which is no fault of the run. */
  boolean wasKilled() throws InterruptedException {
    return exitStatus() == KILLED || exitStatus() == 128 + 15 || exitStatus() == 128 + 2;
  }

  /** Why it ended by itself. */
  String causeOfExit() throws InterruptedException {
    return exitStatus() == OUT_OF_HEAP
        ? outOfMemory()
        : "The solver crashed with exit status "
            + exitStatus()
            + (lastWords.isEmpty() ? "" : " (" + lastWords + ")")
            + ". Try another method, or the ojalgo engine.";
  }

  static String outOfMemory() {
    return "The solver ran out of memory (it may use "
        + Settings.get().solverMemoryMb()
        + " MB). Try the local method, or raise POOLWRIGHT_SOLVER_MEMORY_MB.";
  }

  private int exitStatus() throws InterruptedException {
    return process.waitFor(2, TimeUnit.SECONDS) ? process.exitValue() : -1;
  }

  /** The memory that it holds, native included; zero where the system does not say. */
  long megabytes() {
    try (Stream<String> lines =
        Files.lines(Path.of("/proc", String.valueOf(process.pid()), "status"))) {
      return lines
          .filter(line -> line.startsWith("RssAnon:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException | UncheckedIOException e) {
      return 0;
    }
  }

  /** The processor time that it has had; zero where the system does not say. */
  double processorSeconds() {
    return process.info().totalCpuDuration().map(used -> used.toNanos() / 1e9).orElse(0.0);
  }

  /**
   * Whether any of its threads runs, or waits for a core or a disk; empty if the system does not
   * say.
   */
  Optional<Boolean> isRunnable() {
    try (Stream<Path> threads =
        Files.list(Path.of("/proc", String.valueOf(process.pid()), "task"))) {
      return Optional.of(threads.anyMatch(SolverProcess::isRunnable));
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static boolean isRunnable(Path thread) {
    try {
      String line = Files.readString(thread.resolve("stat"));
      return "RD".indexOf(line.charAt(line.lastIndexOf(')') + 2)) >= 0;
    } catch (IOException ended) {
      return false;
    }
  }

  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    writer.shutdownNow();
  }
}
