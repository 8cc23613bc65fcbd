package poolwright.server.teams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.server.Office;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/** The throttle, the limits of tokens, and what a new password ends. */
@QuarkusTest
class CredentialsTest {
  private static final String PASSWORD = "correct horse";
  private static final String NEW_PASSWORD = "staple of another horse";

  @Inject Office office;
  @Inject Accounts accounts;
  @Inject Logins logins;
  @Inject Passwords passwords;
  @Inject Teams teams;
  @Inject Tokens tokens;
  @Inject Identities identities;
  @Inject Invitations invitations;

  private final String email = UUID.randomUUID() + "@example.org";
  private final String proxy = UUID.randomUUID().toString();
  private UUID team;
  private Actor member;

  @BeforeEach
  void join() {
    team = office.team();
    member = office.member(team, Role.EDITOR, email);
  }

  private static void isRefused(int status, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> assertThat(refusal.status()).as(refusal.getMessage()).isEqualTo(status));
  }

  /** Counts wrong passwords without the time of checking them. */
  private static void fail(int times, String email, String address) {
    QuarkusTransaction.requiringNew()
        .run(
            () ->
                IntStream.range(0, times)
                    .forEach(n -> LoginFailure.write(Secrets.hash(email), address)));
  }

  private static void expire(Credential.Kind kind, Actor owner) {
    QuarkusTransaction.requiringNew()
        .run(
            () ->
                Credential.update(
                    "expiresAt = ?1 where kind = ?2 and account.id = ?3",
                    Instant.now().minusSeconds(1),
                    kind,
                    owner.accountId()));
  }

  private String token(Actor owner, UUID only, Instant end) {
    return tokens.create(owner, new Tokens.NewToken("script", only, false, end)).token();
  }

  private Optional<Actor> bearer(String token) {
    return logins.authenticate(Credential.Kind.TOKEN, token);
  }

  @Test
  void mistakesAtOtherAccountsLockNobodyOutOfASharedAddress() {
    IntStream.range(0, 15).forEach(n -> fail(10, n + email, proxy));
    isRefused(401, () -> logins.signIn(email, "a slip", proxy, ""));
    assertThat(logins.signIn(email, PASSWORD, proxy, "").login()).isNotEmpty();
    fail(3, email, proxy);
    isRefused(429, () -> logins.signIn(email, PASSWORD, proxy, ""));
  }

  @Test
  void guessesAtAnAccountAreStoppedButNotItsOwnersBrowser() {
    String device = logins.signIn(email, PASSWORD, proxy, "").device();
    String colleague = logins.signIn("admin@example.org", PASSWORD, proxy, "").device();
    fail(9, email, proxy);
    isRefused(401, () -> logins.signIn(email, "the tenth", proxy, ""));
    isRefused(429, () -> logins.signIn(email, PASSWORD, proxy, colleague));
    assertThat(logins.signIn(email, PASSWORD, "elsewhere", "").login()).isNotEmpty();
    IntStream.range(0, 9).forEach(n -> fail(10, email, "192.0.2." + n));
    isRefused(429, () -> logins.signIn(email, PASSWORD, "elsewhere", ""));

    String next = logins.signIn(email, PASSWORD, proxy, device).device();
    IntStream.range(0, 10)
        .forEach(n -> isRefused(401, () -> logins.signIn(email, "guess", proxy, next)));
    isRefused(429, () -> logins.signIn(email, PASSWORD, proxy, next));
  }

  @Test
  void aNewPasswordEndsTheTokensUnlessTheyAreKept() {
    String token = token(member, null, null);
    String phone = logins.signIn(email, PASSWORD, proxy, "").login();
    isRefused(422, () -> passwords.change(member, PASSWORD, "password", false, proxy));
    passwords.change(member, PASSWORD, NEW_PASSWORD, true, proxy);
    assertThat(logins.authenticate(Credential.Kind.BROWSER, phone)).isEmpty();
    assertThat(bearer(token)).isPresent();
    passwords.change(bearer(token).orElseThrow(), NEW_PASSWORD, PASSWORD, false, proxy);
    assertThat(bearer(token)).isEmpty();
  }

  @Test
  void anAdministratorsResetEndsEverything() {
    String token = token(member, null, null);
    String link = passwords.forgotten(email).orElseThrow().secret();
    passwords.reset(office.admin, member.accountId());
    assertThat(bearer(token)).isEmpty();
    isRefused(401, () -> accounts.profile(member));
    isRefused(404, () -> passwords.owner(link));
  }

  @Test
  void resetLinksAreFewShortLivedAndEndTogether() {
    String token = token(member, null, null);
    List<String> links =
        IntStream.range(0, 5)
            .mapToObj(n -> passwords.forgotten(email))
            .flatMap(Optional::stream)
            .map(Passwords.Reset::secret)
            .toList();
    assertThat(links).hasSize(3);
    assertThat(logins.authenticate(Credential.Kind.BROWSER, links.get(0))).isEmpty();
    isRefused(409, () -> passwords.enter(links.get(0)));
    passwords.choose(links.get(0), NEW_PASSWORD, true);
    assertThat(bearer(token)).isPresent();
    links.forEach(link -> isRefused(404, () -> passwords.choose(link, NEW_PASSWORD, true)));

    String late = passwords.forgotten(email).orElseThrow().secret();
    expire(Credential.Kind.RESET, member);
    isRefused(404, () -> passwords.choose(late, NEW_PASSWORD, true));
  }

  @Test
  void aTokenMakesNoOtherNorGetsAPasswordThatWould() {
    Actor script = bearer(token(office.admin, null, null)).orElseThrow();
    isRefused(403, () -> token(script, null, null));
    isRefused(403, () -> passwords.reset(script, script.accountId()));
    Actor dated = bearer(token(office.admin, null, Instant.now().plusSeconds(3600))).orElseThrow();
    isRefused(403, () -> passwords.reset(dated, member.accountId()));
  }

  @Test
  void aTokenShowsItsLastUseAndEndsAtItsDate() {
    isRefused(422, () -> token(member, null, Instant.now().minusSeconds(1)));
    String token = token(member, null, Instant.now().plusSeconds(3600));
    assertThat(tokens.list(member).get(0).lastUsedAt()).isNull();
    assertThat(bearer(token)).isPresent();
    assertThat(tokens.list(member).get(0).lastUsedAt()).isNotNull();
    expire(Credential.Kind.TOKEN, member);
    assertThat(bearer(token)).isEmpty();
  }

  @Test
  void aTeamsTokenReachesNothingBeyondIt() {
    UUID other = office.team();
    isRefused(404, () -> token(member, other, null));
    Actor script = bearer(token(office.admin, team, null)).orElseThrow();
    assertThat(teams.mine(script)).extracting(Teams.TeamInfo::id).containsExactly(team);
    assertThat(accounts.administers(script)).isFalse();
    isRefused(404, () -> teams.get(script, other));
    isRefused(403, () -> accounts.delete(script));
    isRefused(403, () -> tokens.revoke(script, script.credentialId()));
  }

  @Test
  void theOtherBrowsersCanBeSignedOut() {
    logins.signIn(email, PASSWORD, proxy, "");
    assertThat(logins.browsers(member))
        .extracting(Logins.Login::current)
        .containsExactly(false, true);
    logins.signOutOthers(member);
    assertThat(logins.browsers(member)).extracting(Logins.Login::current).containsExactly(true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whoeverTypedAnEmailKeepsTheAccountOnlyIfItsOwnerComesInTheSameBrowser(boolean sameBrowser) {
    String token = token(member, null, null);
    String device = logins.signIn(email, PASSWORD, proxy, "").device();

    String login =
        identities
            .signIn(
                new Identities.Identity("https://id.example.org", email, "Owner", email, true),
                "",
                sameBrowser ? device : "")
            .orElseThrow();

    Actor owner = logins.authenticate(Credential.Kind.BROWSER, login).orElseThrow();
    assertThat(owner.accountId()).isEqualTo(member.accountId());
    assertThat(List.of(bearer(token).isPresent(), accounts.profile(owner).hasPassword()))
        .containsOnly(sameBrowser);
  }

  @Test
  void aTokenWithAnEndLeavesNoWayInThatOutlastsIt() {
    Instant end = Stored.now().plusSeconds(600);
    Actor dated = bearer(token(office.admin, null, end)).orElseThrow();

    isRefused(403, () -> accounts.makeAdmin(dated, member.accountId()));
    isRefused(403, () -> passwords.allow(dated, true));
    assertThat(invitations.create(dated, team, Role.OWNER, 7, "").expiresAt()).isEqualTo(end);
  }

  @Test
  void anInvitationEndsWithTheTokenThatMadeIt() {
    Actor script = bearer(token(office.admin, null, null)).orElseThrow();
    UUID byHand = invitations.create(office.admin, team, Role.VIEWER, 7, "").id();
    invitations.create(script, team, Role.OWNER, 7, "");

    tokens.revoke(office.admin, script.credentialId());

    assertThat(invitations.open(office.admin, team))
        .extracting(Invitations.Invite::id)
        .containsExactly(byHand);
  }
}
