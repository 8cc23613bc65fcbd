package poolwright.server.teams;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Stored;

/** An API token or a browser login. */
@Entity
public class Credential extends Stored {
  /** A token opens only the API, and a login only the pages. */
  public enum Kind {
    TOKEN,
    BROWSER
  }

  @ManyToOne public Account account;

  @Enumerated(EnumType.STRING)
  public Kind kind;

  public String name;
  public String secretHash;
  public @Nullable Instant expiresAt;
  public @Nullable Instant lastUsedAt;

  boolean expired() {
    return expiresAt != null && expiresAt.isBefore(Instant.now());
  }
}
