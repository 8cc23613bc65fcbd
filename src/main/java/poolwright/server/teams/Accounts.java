package poolwright.server.teams;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.server.web.Settings;
import poolwright.server.web.Stored;

/** Creates accounts and looks after their passwords. */
@Singleton
@Transactional
public class Accounts {
  public static final int SHORTEST_PASSWORD = 8;

  /** An account, without its secrets. */
  public record Profile(UUID id, String email, String name, boolean admin, Instant createdAt) {
    static Profile of(Account account) {
      return new Profile(account.id, account.email, account.name, account.admin, account.createdAt);
    }
  }

  private final Logins logins;

  Accounts(Logins logins) {
    this.logins = logins;
  }

  void createFromSettings(@Observes StartupEvent event) {
    Optional<String> email = Settings.get().adminEmail();
    Optional<String> password = Settings.get().adminPassword();
    Stored.serialise("accounts");
    if (email.isPresent() && password.isPresent() && isEmpty()) {
      createAdmin("Administrator", email.get(), password.get());
    }
  }

  public boolean isEmpty() {
    return Account.count() == 0;
  }

  /**
   * Creates the administrator and a team, and returns a browser login. Everyone else is invited.
   */
  public String createFirst(String name, String email, String password) {
    Stored.serialise("accounts");
    if (!isEmpty()) {
      throw Refusal.conflict(
          "The first account exists already. Sign in, or ask for an invitation.");
    }
    return Logins.browserLogin(createAdmin(name, email, strong(password)));
  }

  private static Account createAdmin(String name, String email, String password) {
    Account account = create(name, email, password);
    account.admin = true;
    Teams.found(account, "My team");
    return account;
  }

  static Account create(String name, String email, String password) {
    Account account = new Account();
    account.name = Inputs.name(name, "name");
    account.email = Inputs.name(email, "email address").toLowerCase(Locale.ROOT);
    if (!account.email.matches("[^\\s@:<>,;]+@[^\\s@:<>,;]+")) {
      throw Refusal.invalid("'" + account.email + "' is not an email address.");
    }
    Stored.serialise("accounts");
    if (Account.count("email", account.email) > 0) {
      throw Refusal.conflict(
          "There is already an account for " + account.email + ". Sign in instead.");
    }
    account.passwordHash = Secrets.hashPassword(password);
    account.persist();
    return account;
  }

  static String strong(String password) {
    if (password.length() < SHORTEST_PASSWORD) {
      throw Refusal.invalid("A password needs at least " + SHORTEST_PASSWORD + " characters.");
    }
    return password;
  }

  public Profile profile(Actor actor) {
    return Profile.of(Access.account(actor));
  }

  /** Changes the password, and signs out every other browser. */
  @Transactional(dontRollbackOn = Refusal.class)
  public void changePassword(Actor actor, String current, String replacement, String address) {
    Account account = Access.account(actor);
    String checked = strong(replacement);
    if (logins.verify(account.email, current, address).isEmpty()) {
      throw Refusal.invalid("The current password is wrong.");
    }
    account.passwordHash = Secrets.hashPassword(checked);
    Credential.delete(
        "account = ?1 and kind = ?2 and id <> ?3",
        account,
        Credential.Kind.BROWSER,
        actor.credentialId());
  }

  public List<Profile> all(Actor actor) {
    Access.requireAdmin(actor);
    return Account.<Account>list("order by email").stream().map(Profile::of).toList();
  }

  /**
   * Gives an account a new random password, which is returned, and revokes its logins and tokens.
   */
  public String resetPassword(Actor actor, UUID accountId) {
    Access.requireAdmin(actor);
    Account account = Stored.load(Account.class, accountId, "account");
    String password = Secrets.create().substring(0, 16);
    account.passwordHash = Secrets.hashPassword(password);
    Credential.delete("account = ?1 and id <> ?2", account, actor.credentialId());
    LoginFailure.delete("emailHash", Secrets.hash(account.email));
    return password;
  }

  /** Deletes the actor's own account. What they made stays with their teams, under their name. */
  public void delete(Actor actor) {
    Stored.serialise("accounts");
    Account account = Access.account(actor);
    if (account.admin && Account.count("admin", true) == 1) {
      throw Refusal.conflict(
          "You are the only administrator. Make someone else one first, under Administration.");
    }
    for (Membership own : Membership.<Membership>list("account = ?1 order by team.id", account)) {
      Stored.serialise("members " + own.team.id);
      if (Membership.count(
              "team = ?1 and role = ?2 and account <> ?3", own.team, Role.OWNER, account)
          == 0) {
        throw Refusal.conflict(
            "You are the only owner of "
                + own.team.name
                + ". Make someone else an owner, or delete that team, first.");
      }
      AuditEntry.write(own.team.id, account.id, "account deleted", account.email);
      own.delete();
    }
    Invitation.delete("inviterId", account.id);
    Credential.<Credential>list("account", account).forEach(credential -> credential.delete());
    LoginFailure.delete("emailHash", Secrets.hash(account.email));
    account.delete();
  }

  public Profile makeAdmin(Actor actor, UUID accountId) {
    Access.requireAdmin(actor);
    Account account = Stored.load(Account.class, accountId, "account");
    account.admin = true;
    return Profile.of(account);
  }
}
