package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the launcher and other programs. */
final class Processes {
  static final String LAUNCHER =
      Path.of(System.getProperty("poolwright.launcher", "poolwright")).toAbsolutePath().toString();

  record Ended(int status, String out, String err) {}

  private Processes() {}

  static ProcessBuilder builder(Map<String, String> settings, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.startsWith("POOLWRIGHT_"));
    settings.forEach((name, value) -> builder.environment().put("POOLWRIGHT_" + name, value));
    builder
        .environment()
        .merge(
            "POOLWRIGHT_JAVA_OPTIONS",
            System.getProperty("poolwright.javaOptions", ""),
            (own, common) -> own + " " + common);
    return builder;
  }

  static Ended run(Map<String, String> settings, Object... command) {
    try {
      Path err = Files.createTempFile(scratch(), "stderr", ".txt");
      Process process =
          builder(settings, Arrays.stream(command).map(Object::toString).toList())
              .redirectError(err.toFile())
              .start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Ended(process.onExit().join().exitValue(), out, Files.readString(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Ended poolwright(Object... arguments) {
    return run(Map.of(), Stream.concat(Stream.of(LAUNCHER), Arrays.stream(arguments)).toArray());
  }

  static void signal(String name, long pid) {
    assertThat(run(Map.of(), "bash", "-c", "kill -" + name + " " + pid).status()).isZero();
  }

  /**
   * Whether the process still runs. One that has ended but has no parent to collect it does not.
   */
  static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** A new folder under target, so that logs are there to read after a failure. */
  static Path scratch() {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(Path.of("target", "e2e").toAbsolutePath()), "t");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
