package poolwright.server.workers;

import jakarta.persistence.Entity;
import java.time.Instant;
import poolwright.server.web.Stored;

/** A process with workers, as last heard from. */
@Entity
public class WorkerNode extends Stored {
  public String name;
  public int slots;
  public String version;
  public Instant seenAt;
}
