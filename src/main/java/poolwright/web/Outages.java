package poolwright.web;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells a database that is away from a fault in the product. */
public final class Outages {
  public static final String MESSAGE =
      "The database cannot be reached just now. Try again in a moment.";

  private Outages() {}

  /** Whether a row was to be stored for something that another request deleted meanwhile. */
  public static boolean lostItsParent(Throwable failure) {
    return states(failure).anyMatch("23503"::equals);
  }

  public static boolean isOutage(Throwable failure) {
    // These are lost connections, shutdowns, and the timeouts on a lock and on an idle transaction.
    return states(failure).anyMatch(state -> state.matches("|08.*|57P.*|55P03|25P03"));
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
