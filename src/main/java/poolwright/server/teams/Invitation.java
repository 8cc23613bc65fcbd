package poolwright.server.teams;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Stored;

/** A link that lets one person join a team. Using it deletes it. */
@Entity
public class Invitation extends Stored {
  @ManyToOne public Team team;
  public UUID inviterId;

  /** The token that made it, if one did. The database deletes it with that token. */
  public @Nullable UUID tokenId;

  @Enumerated(EnumType.STRING)
  public Role role;

  public String secretHash;
  public Instant expiresAt;
}
