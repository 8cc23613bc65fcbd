package poolwright.server.teams;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/** Single-use, expiring links into a team. */
@Singleton
@Transactional
public class Invitations {
  public static final int DEFAULT_DAYS = 7;
  private static final int MAX_DAYS = 30;

  /** An invitation. Its link is there only in the answer to its creation. */
  public record Invite(
      UUID id,
      String team,
      Role role,
      Instant expiresAt,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String url) {
    static Invite of(Invitation invitation, @Nullable String url) {
      return new Invite(
          invitation.id, invitation.team.name, invitation.role, invitation.expiresAt, url);
    }
  }

  /** A new account's browser login, and the team that it joined. */
  public record Welcome(String login, UUID teamId) {}

  public Invite create(Actor actor, UUID teamId, Role role, int days, String origin) {
    Invitation invitation = new Invitation();
    invitation.team = Access.require(actor, teamId, Role.OWNER).team;
    if (days < 1 || days > MAX_DAYS) {
      throw Refusal.invalid("An invitation lasts from 1 to " + MAX_DAYS + " days.");
    }
    String secret = Secrets.create();
    invitation.inviterId = actor.accountId();
    invitation.role = role;
    invitation.secretHash = Secrets.hash(secret);
    Credential maker = Access.credential(actor);
    // A link would otherwise let a token with an end open the team after that.
    invitation.expiresAt =
        ObjectUtils.min(
            Stored.now().plus(Duration.ofDays(days)),
            maker.kind == Credential.Kind.TOKEN ? maker.expiresAt : null);
    invitation.tokenId = maker.kind == Credential.Kind.TOKEN ? maker.id : null;
    invitation.persist();
    AuditEntry.write(teamId, actor.accountId(), "invitation created", "as " + role.id());
    return Invite.of(invitation, origin + "/invite/" + secret);
  }

  public List<Invite> open(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.OWNER);
    return Invitation.<Invitation>list(
            "team.id = ?1 and expiresAt > ?2 order by createdAt", teamId, Instant.now())
        .stream()
        .map(invitation -> Invite.of(invitation, null))
        .toList();
  }

  public void revoke(Actor actor, UUID id) {
    Invitation invitation = Stored.load(Invitation.class, id, "invitation");
    Access.require(actor, invitation.team.id, Role.OWNER, "invitation");
    AuditEntry.write(
        invitation.team.id, actor.accountId(), "invitation revoked", "as " + invitation.role.id());
    invitation.delete();
  }

  public Invite preview(String secret) {
    return Invite.of(find(secret), null);
  }

  /** Joins with an existing account, and returns the team's id. */
  public UUID accept(Actor actor, String secret) {
    return join(Access.wholeAccount(actor), find(secret));
  }

  public Welcome signUp(String secret, String name, String email, String password) {
    Invitation invitation = find(secret);
    Account account = Accounts.create(name, email, password);
    account.emailUnchecked = true;
    return new Welcome(Logins.browserLogin(account), join(account, invitation));
  }

  static Invitation find(String secret) {
    return Invitation.<Invitation>find(
            "secretHash = ?1 and expiresAt > ?2", Secrets.hash(secret), Instant.now())
        .withLock(LockModeType.PESSIMISTIC_WRITE)
        .firstResultOptional()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.NOT_FOUND,
                    "This invitation has been used, revoked or has expired. Ask the team's owner for a new one."));
  }

  static UUID join(Account account, Invitation invitation) {
    Team team = invitation.team;
    if (Membership.of(account.id, team.id).isPresent()) {
      throw Refusal.conflict(
          "You are in this team already. The link still works for someone else.");
    }
    Membership.create(account, team, invitation.role);
    AuditEntry.write(team.id, account.id, "member joined", "as " + invitation.role.id());
    invitation.delete();
    return team.id;
  }
}
