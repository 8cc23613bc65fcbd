package poolwright.web;

import java.sql.SQLException;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells a database that is away from a fault in the product. */
public final class Outages {
  public static final String MESSAGE =
      "The database cannot be reached just now. Try again in a moment.";

  private Outages() {}

  public static boolean isOutage(Throwable failure) {
    // SQL states 08 and 57P are lost connections and shutdowns.
    return ExceptionUtils.stream(failure)
        .anyMatch(
            cause ->
                cause instanceof SQLException sql
                    && (sql.getSQLState() == null || sql.getSQLState().matches("08.*|57P.*")));
  }
}
