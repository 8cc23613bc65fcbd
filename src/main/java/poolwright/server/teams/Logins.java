package poolwright.server.teams;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/** Browser logins and personal API tokens. */
@Singleton
@Transactional(dontRollbackOn = Refusal.class) // A wrong password must stay counted.
public class Logins {
  public static final Duration LOGIN_LIFE = Duration.ofDays(14);

  /** Checked when there is no such account, so that the answer takes as long either way. */
  private static final String DECOY_HASH = Secrets.hashPassword(Secrets.create());

  /** A token. Its secret is there only in the answer to its creation. */
  public record Token(
      UUID id,
      String name,
      Instant createdAt,
      @Nullable Instant lastUsedAt,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String token) {}

  /** The account with this email and password. {@code address} is the client's, for throttling. */
  Optional<Account> verify(String email, String password, String address) {
    String login = Words.printable(email.strip().toLowerCase(Locale.ROOT), 300);
    LoginFailure.throttle(Secrets.hash(login), address);
    Optional<Account> account = Account.<Account>find("email", login).firstResultOptional();
    if (Secrets.matches(password, account.map(found -> found.passwordHash).orElse(DECOY_HASH))) {
      LoginFailure.delete("emailHash = ?1 and address = ?2", Secrets.hash(login), address);
      return account;
    }
    LoginFailure.write(Secrets.hash(login), address);
    return Optional.empty();
  }

  private Account require(String email, String password, String address) {
    return verify(email, password, address)
        .orElseThrow(
            () -> new Refusal(Refusal.UNAUTHENTICATED, "The email or the password is wrong."));
  }

  /** Returns the secret of a new browser login. */
  public String signIn(String email, String password, String address) {
    return browserLogin(require(email, password, address));
  }

  static String browserLogin(Account account) {
    Credential.delete("account = ?1 and expiresAt < ?2", account, Instant.now());
    String secret = Secrets.create();
    issue(account, Credential.Kind.BROWSER, "browser", secret).expiresAt =
        Stored.now().plus(LOGIN_LIFE);
    return secret;
  }

  public void signOut(Actor actor) {
    Credential.deleteById(actor.credentialId());
  }

  public Optional<Actor> authenticate(Credential.Kind kind, String secret) {
    return Credential.<Credential>find(
            "from Credential c join fetch c.account where c.secretHash = ?1 and c.kind = ?2",
            Secrets.hash(secret),
            kind)
        .firstResultOptional()
        .filter(credential -> !credential.expired())
        .map(
            credential -> {
              if (credential.lastUsedAt == null
                  || credential.lastUsedAt.isBefore(Instant.now().minusSeconds(60))) {
                Credential.update("lastUsedAt = ?1 where id = ?2", Stored.now(), credential.id);
              }
              return new Actor(credential.account.id, credential.id, credential.account.name);
            });
  }

  public Token createToken(String email, String password, String address, @Nullable String name) {
    return token(require(email, password, address), name);
  }

  public Token createToken(Actor actor, String name) {
    return token(Access.account(actor), name);
  }

  private static Token token(Account account, @Nullable String name) {
    String secret = "pw_" + Secrets.create();
    Credential credential =
        issue(account, Credential.Kind.TOKEN, Inputs.name(name, "token's name"), secret);
    return new Token(credential.id, credential.name, credential.createdAt, null, secret);
  }

  private static Credential issue(
      Account account, Credential.Kind kind, String name, String secret) {
    Credential credential = new Credential();
    credential.account = account;
    credential.kind = kind;
    credential.name = name;
    credential.secretHash = Secrets.hash(secret);
    credential.persist();
    return credential;
  }

  public List<Token> tokens(Actor actor) {
    return Credential.<Credential>list(
            "account = ?1 and kind = ?2 order by createdAt desc",
            Access.account(actor),
            Credential.Kind.TOKEN)
        .stream()
        .map(token -> new Token(token.id, token.name, token.createdAt, token.lastUsedAt, null))
        .toList();
  }

  public void revokeToken(Actor actor, UUID id) {
    if (Credential.delete(
            "id = ?1 and account = ?2 and kind = ?3",
            id,
            Access.account(actor),
            Credential.Kind.TOKEN)
        == 0) {
      throw new Refusal(Refusal.NOT_FOUND, "You have no such token.");
    }
  }
}
