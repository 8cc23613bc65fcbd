package poolwright.server.teams;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.util.Optional;
import java.util.UUID;
import poolwright.server.web.Stored;

@Entity
public class Membership extends Stored {
  @ManyToOne public Team team;
  @ManyToOne public Account account;

  @Enumerated(EnumType.STRING)
  public Role role;

  static Optional<Membership> of(UUID accountId, UUID teamId) {
    return Membership.<Membership>find("account.id = ?1 and team.id = ?2", accountId, teamId)
        .firstResultOptional();
  }

  static Membership create(Account account, Team team, Role role) {
    Membership membership = new Membership();
    membership.account = account;
    membership.team = team;
    membership.role = role;
    membership.persist();
    return membership;
  }
}
