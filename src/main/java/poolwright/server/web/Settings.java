package poolwright.server.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import poolwright.solver.Options;

/** The POOLWRIGHT_* environment variables. */
public final class Settings {
  private Settings() {}

  public static Optional<String> text(String name) {
    return Optional.ofNullable(System.getenv("POOLWRIGHT_" + name))
        .filter(value -> name.endsWith("PASSWORD") ? !value.isEmpty() : !value.isBlank());
  }

  public static int number(String name, int absent, int least, int most) {
    String value = text(name).orElse(String.valueOf(absent)).strip();
    if (!value.matches("\\d{1,9}")
        || Integer.parseInt(value) < least
        || Integer.parseInt(value) > most) {
      throw new IllegalArgumentException(
          "POOLWRIGHT_"
              + name
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not '"
              + value
              + "'");
    }
    return Integer.parseInt(value);
  }

  /**
   * Reads every setting that can be wrong, so that a wrong one stops the start and not a request.
   */
  public static void validate() {
    port();
    workers();
    solverMegabytes();
    longestSolve();
    longestQueue();
    dailySolveSeconds();
    heartbeatSeconds();
    smtpPort();
    text("PDF_FONT").ifPresent(Settings::checkFont);
    text("SMTP_CA_FILE")
        .filter(file -> !Files.isReadable(Path.of(file)))
        .ifPresent(
            file -> {
              throw new IllegalArgumentException(
                  "POOLWRIGHT_SMTP_CA_FILE names " + file + ", which cannot be read");
            });
  }

  private static void checkFont(String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      if (!new String(in.readNBytes(4), StandardCharsets.ISO_8859_1)
          .matches("\\x00\\x01\\x00\\x00|true|ttcf")) {
        throw new IllegalArgumentException(
            "POOLWRIGHT_PDF_FONT names " + file + ", which is no TrueType font");
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "POOLWRIGHT_PDF_FONT names " + file + ", which cannot be read", e);
    }
  }

  public static int port() {
    return number("PORT", 8080, 0, 65_535);
  }

  public static String host() {
    return text("HOST").orElse("127.0.0.1");
  }

  public static Path data() {
    return text("DATA")
        .map(Path::of)
        .orElse(Path.of(System.getProperty("user.home"), ".poolwright"))
        .toAbsolutePath()
        .normalize();
  }

  /** Solves at once on this node. */
  public static int workers() {
    return number("WORKERS", Math.max(2, Options.cores() / 2), 0, 256);
  }

  /** The threads that one solve gets unless its run asks for fewer. */
  public static int solveThreads() {
    return Math.min(Options.cores(), Math.max(2, Options.cores() / Math.max(1, workers())));
  }

  public static int solverMegabytes() {
    return number("SOLVER_MEMORY_MB", 2048, 64, 1 << 20);
  }

  /** The longest time limit of a run, in seconds. */
  public static int longestSolve() {
    return number("MAX_TIME_LIMIT", 3600, 1, 7 * 86_400);
  }

  /** The most runs that one team can have waiting. */
  public static int longestQueue() {
    return number("MAX_QUEUE", 2000, 1, 1_000_000);
  }

  /** The solving time that one team can use in 24 hours. */
  public static int dailySolveSeconds() {
    return number("MAX_DAILY_SECONDS", 172_800, 1, 999_999_999);
  }

  /** A worker that misses four heartbeats is taken for dead. */
  public static int heartbeatSeconds() {
    return number("HEARTBEAT_SECONDS", 5, 1, 600);
  }

  /** How long a node may stay silent inside a transaction before PostgreSQL ends it. */
  public static int transactionSeconds() {
    return Math.max(15, 6 * heartbeatSeconds());
  }

  public static int smtpPort() {
    return number("SMTP_PORT", 587, 1, 65_535);
  }

  public static String version() {
    return Objects.requireNonNullElse(System.getProperty("poolwright.version"), "development");
  }
}
