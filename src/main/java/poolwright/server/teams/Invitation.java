package poolwright.server.teams;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.util.UUID;
import poolwright.server.web.Stored;

/** A link that lets one person join a team. Using it deletes it. */
@Entity
public class Invitation extends Stored {
  @ManyToOne public Team team;
  public UUID inviterId;

  @Enumerated(EnumType.STRING)
  public Role role;

  public String secretHash;
  public Instant expiresAt;
}
