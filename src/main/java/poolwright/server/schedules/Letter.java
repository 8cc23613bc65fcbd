package poolwright.server.schedules;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;
import poolwright.server.teams.Account;
import poolwright.server.web.Stored;

/** A notice on its way to one member. It is deleted once the mail server has taken it. */
@Entity
public class Letter extends Stored {
  @ManyToOne public Notice notice;
  @ManyToOne public Account account;
  public int attempts;

  /** Why the last attempt failed. */
  public @Nullable String error;
}
