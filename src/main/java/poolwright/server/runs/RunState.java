package poolwright.server.runs;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a run is in its life. */
public enum RunState {
  QUEUED,
  RUNNING,
  FINISHED,
  CANCELLED,
  FAILED;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isActive() {
    return this == QUEUED || this == RUNNING;
  }
}
