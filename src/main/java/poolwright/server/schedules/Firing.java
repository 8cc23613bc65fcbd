package poolwright.server.schedules;

import jakarta.persistence.Entity;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Sequenced;

/** One time that a schedule came due, and what came of it. */
@Entity
public class Firing extends Sequenced {
  public UUID scheduleId;

  /** Null if it was skipped. */
  public @Nullable UUID runId;

  /** The run that this one started from and is compared with. */
  public @Nullable UUID previousRunId;

  public String summary;
}
