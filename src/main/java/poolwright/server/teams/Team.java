package poolwright.server.teams;

import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Stored;

@Entity
@DynamicUpdate
public class Team extends Stored {
  public String name;

  /** Whether only owners may approve a plan. */
  public boolean ownersApprove;

  /** The solving time of deleted runs, which counts for a day after the last of them began. */
  public double deletedSeconds;

  public @Nullable Instant deletedRunAt;

  /** What its own sheets and headings mean, as JSON. */
  @Basic(fetch = FetchType.LAZY)
  public @Nullable String mapping;
}
