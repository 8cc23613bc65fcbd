package poolwright.server.web;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells a database that is away, or a full disk, from a fault in the product. */
public final class Outages {
  private static final long LEAST_FREE_BYTES = 16 << 20;

  private static final String DISK_FULL =
      "The server's disk is full, so nothing can be saved. Ask its administrator to free some space.";

  private static final String AWAY =
      "The database cannot be reached just now. Try again in a moment.";

  private Outages() {}

  /** Whether a row was to be stored for something that another request deleted meanwhile. */
  public static boolean lostItsParent(Throwable failure) {
    return states(failure).anyMatch("23503"::equals);
  }

  public static boolean isOutage(Throwable failure) {
    // These are lost connections, shutdowns, and the timeouts on a lock and on an idle transaction.
    return isDiskFull(failure)
        || states(failure).anyMatch(state -> state.matches("|08.*|57P.*|55P03|25P03"));
  }

  /** What to tell the user of an outage. PostgreSQL stops when it has no room for its journal. */
  public static String message(Throwable failure) {
    File data = Settings.get().data().toFile();
    boolean ownDiskFull =
        Settings.get().dbUrl().isEmpty()
            && data.exists()
            && data.getUsableSpace() < LEAST_FREE_BYTES;
    return ownDiskFull || isDiskFull(failure) ? DISK_FULL : AWAY;
  }

  private static boolean isDiskFull(Throwable failure) {
    return states(failure).anyMatch("53100"::equals)
        || ExceptionUtils.stream(failure)
            .anyMatch(
                cause ->
                    cause instanceof IOException
                        && String.valueOf(cause.getMessage()).contains("No space left on device"));
  }

  /** A commit that fails keeps its reason among the suppressed exceptions. */
  private static Stream<String> states(Throwable failure) {
    return ExceptionUtils.stream(failure)
        .flatMap(
            cause ->
                Stream.concat(
                    Stream.of(cause),
                    Stream.of(cause.getSuppressed()).flatMap(ExceptionUtils::stream)))
        .flatMap(
            cause ->
                cause instanceof SQLException sql
                    ? Stream.of(requireNonNullElse(sql.getSQLState(), ""))
                    : Stream.empty());
  }
}
