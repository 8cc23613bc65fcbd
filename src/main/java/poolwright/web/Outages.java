package poolwright.web;

import java.sql.SQLException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells a database that is away from a fault in the product. */
public final class Outages {
  public static final String MESSAGE =
      "The database cannot be reached just now. Try again in a moment.";

  private Outages() {}

  public static boolean isOutage(Throwable failure) {
    // A commit that fails keeps its reason among the suppressed exceptions.
    // SQL states 08 and 57P are lost connections and shutdowns.
    return ExceptionUtils.stream(failure)
        .flatMap(
            cause ->
                Stream.concat(
                    Stream.of(cause),
                    Stream.of(cause.getSuppressed()).flatMap(ExceptionUtils::stream)))
        .anyMatch(
            cause ->
                cause instanceof SQLException sql
                    && (sql.getSQLState() == null || sql.getSQLState().matches("08.*|57P.*")));
  }
}
