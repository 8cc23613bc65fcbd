package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import com.microsoft.playwright.options.AriaRole;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import org.jose4j.jwk.RsaJsonWebKey;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An installation with a single sign-on provider and a mail server, both on loopback. */
class SignOnIT {
  private static final String CHIEF = "chief@example.org";
  private static final String NEW_PASSWORD = "staple of another horse";

  private static Provider provider;
  private static GreenMail mail;
  private static App app;
  private static Api admin;
  private static String team;

  @BeforeAll
  static void setUpByTheProvider() throws IOException {
    provider = new Provider();
    provider.down = true;
    mail = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
    mail.start();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    app =
        App.serve(
            Map.of(
                "PORT",
                String.valueOf(port),
                "URL",
                "http://127.0.0.1:" + port,
                "OIDC_ISSUER",
                provider.issuer,
                "OIDC_CLIENT_ID",
                Provider.CLIENT,
                "OIDC_CLIENT_SECRET",
                Provider.SECRET,
                "SMTP_HOST",
                "127.0.0.1",
                "SMTP_PORT",
                String.valueOf(mail.getSmtp().getPort()),
                "WORKERS",
                "0"));
    String link = app.setupLink();
    assertThat(new FormClient(app).post("/login/sso").body()).contains("cannot be reached");
    provider.down = false;
    provider.vouchFor("chief", CHIEF, true);
    assertThat(signOn(new FormClient(app), "/").statusCode())
        .as("the provider's word makes no first account")
        .isEqualTo(403);
    assertThat(signOn(new FormClient(app), "/setup/guess").statusCode()).isEqualTo(404);
    try (Visitor chief = new Visitor(app)) {
      chief.page.navigate(link);
      chief
          .shots("first-account-sign-on")
          .click("Use single sign-on")
          .sees("Administration")
          .follow("Account")
          .sees(CHIEF)
          .doesNotSee("Current password")
          .fill("What the token is for", "test")
          .click("Create token");
      admin = new Api(app, "Bearer " + chief.field("Token").inputValue());
      assertThat(chief.page.context().cookies()).noneMatch(cookie -> cookie.name.startsWith("q_"));
    }
    team = admin.team();
  }

  @AfterAll
  static void stop() {
    app.close();
    mail.stop();
    provider.close();
  }

  /** The address to which the provider sends the browser back. */
  private static String callback(FormClient client, String next) {
    return FormClient.location(
        client.get(FormClient.location(client.post("/login/sso", "next", next))));
  }

  private static HttpResponse<String> signOn(FormClient client, String next) {
    return client.get(callback(client, next));
  }

  private static boolean getsIn(String next) {
    FormClient client = new FormClient(app);
    signOn(client, next);
    return client.isSignedIn();
  }

  private static String invitation() {
    return URI.create(
            admin
                .post("/teams/" + team + "/invitations", Map.of("role", "viewer"))
                .json()
                .get("url")
                .asText())
        .getPath();
  }

  private static String memberWithPassword() {
    String email = Visitor.email("member");
    assertThat(
            new FormClient(app)
                .post(invitation(), "name", "Member", "email", email, "password", App.PASSWORD)
                .statusCode())
        .isEqualTo(303);
    return email;
  }

  private static Processes.Ended recover(String email) {
    return Processes.run(app.settings, Processes.LAUNCHER, "recover", email);
  }

  @Test
  void aWrongStateOrABadTokenSignsNobodyIn() {
    provider.vouchFor("chief", CHIEF, true);
    FormClient client = new FormClient(app);
    assertThat(
            client.get(callback(client, "/").replaceFirst("state=.*", "state=wrong")).statusCode())
        .isEqualTo(403);
    assertThat(client.get(callback(new FormClient(app), "/")).statusCode())
        .as("begun in another browser")
        .isEqualTo(403);
    assertThat(
            client
                .get(callback(client, "/").replaceFirst("code=[^&]*", "error=access_denied"))
                .statusCode())
        .isEqualTo(403);
    assertThat(client.get("/login/sso").statusCode()).isEqualTo(403);
    Map.of(
            "exp",
            Instant.now().getEpochSecond() - 60,
            "aud",
            "another",
            "iss",
            "https://example.org",
            "nonce",
            "wrong")
        .forEach(
            (claim, value) -> {
              provider.vouchFor("chief", CHIEF, true);
              provider.spoil(claim, value);
              assertThat(signOn(client, "/").body())
                  .as(claim)
                  .contains("did not confirm who you are");
            });
    provider.vouchFor("chief", CHIEF, true);
    RsaJsonWebKey own = provider.signingKey;
    provider.signingKey = Provider.newKey();
    int forged = signOn(client, "/").statusCode();
    provider.signingKey = own;
    assertThat(forged).isEqualTo(403);
    assertThat(client.isSignedIn()).isFalse();

    String right = callback(client, "/admin");
    assertThat(FormClient.location(client.get(right))).isEqualTo("/admin");
    assertThat(client.isSignedIn()).isTrue();
    assertThat(client.get(right).statusCode()).as("played again").isEqualTo(403);
  }

  @Test
  void anIdentityJoinsAnAccountOnlyByAVerifiedEmail() {
    String email = memberWithPassword();
    Api script = Api.login(app, email, App.PASSWORD);
    provider.vouchFor(email, email, false);
    try (Visitor visitor = new Visitor(app)) {
      visitor
          .open("/account")
          .shots("login-sign-on")
          .click("Use single sign-on")
          .sees("has not verified your email")
          .shots("sign-on-refused");
      assertThat(getsIn(invitation())).as("an invitation opens nobody else's account").isFalse();
      provider.vouchFor(email, email.toUpperCase(Locale.ROOT), "true");
      visitor.follow("Back to sign in").click("Use single sign-on").sees("Member · " + email);
    }
    // The email was typed in another browser, so whoever made this token may not be its owner.
    script.get("/me").expect(401);

    provider.vouchFor(email, "renamed@example.org", false);
    assertThat(getsIn("/")).as("the subject counts, and not the email").isTrue();
    provider.vouchFor("successor", email, true);
    assertThat(getsIn("/")).as("another subject with the same email").isFalse();
  }

  @Test
  void aNewcomerNeedsAnInvitation() {
    String email = Visitor.email("newcomer");
    provider.vouchFor(email, email, true);
    assertThat(signOn(new FormClient(app), "/").body())
        .contains("There is no account for " + email);
    assertThat(getsIn("/invite/guess")).isFalse();
    provider.vouchFor(email, email, false);
    String link = invitation();
    try (Visitor newcomer = new Visitor(app)) {
      newcomer
          .open(link)
          .shots("invitation")
          .click("Use single sign-on")
          .follow("Members")
          .sees(email);
    }
    assertThat(Api.open(app.url + link).status()).isEqualTo(404);
    Api.basic(app, email, "").post("/tokens", Map.of("name", "x")).expect(401);
  }

  @Test
  void withPasswordsOffTheCommandLineIsTheWayBackIn() {
    String email = memberWithPassword();
    Api script = Api.login(app, email, App.PASSWORD);
    FormClient member = new FormClient(app);
    member.signIn(email, App.PASSWORD);
    provider.vouchFor("chief", CHIEF, true);
    try (Visitor chief = new Visitor(app);
        Visitor rescuer = new Visitor(app)) {
      chief
          .open("/admin")
          .click("Use single sign-on")
          .click("Turn passwords off")
          .shot("passwords-off")
          .click("Turn off")
          .sees("Passwords are off")
          .shots("admin-sign-in");
      assertThat(member.isSignedIn()).isFalse();
      assertThat(member.signIn(email, App.PASSWORD).statusCode()).isEqualTo(403);
      assertThat(
              member
                  .post(
                      invitation(),
                      "name",
                      "Late",
                      "email",
                      "late@example.org",
                      "password",
                      App.PASSWORD)
                  .statusCode())
          .isEqualTo(403);
      assertThat(member.post("/forgot", "email", email).statusCode()).isEqualTo(404);
      Api.basic(app, email, App.PASSWORD).post("/tokens", Map.of("name", "x")).expect(403);
      script.get("/me").expect(200);
      int row = admin.get("/admin/accounts").json().findValuesAsText("email").indexOf(email);
      chief.role(AriaRole.BUTTON, "End logins and tokens").nth(row).click();
      chief.sees("End the logins and tokens of Member?").click("End them").settle();
      script.get("/me").expect(401);
      rescuer.open("/login").doesNotSee("Password").shots("login-passwords-off");

      assertThat(recover("nobody@example.org").err())
          .contains("no account for nobody@example.org", CHIEF);
      String link = recover(CHIEF).out().strip();
      rescuer.page.navigate(link);
      rescuer
          .shots("recover")
          .click("Sign in this once")
          .follow("Administration")
          .click("Turn passwords on")
          .sees("or with a password");
      assertThat(Api.open(link).status()).isEqualTo(404);
      assertThat(member.signIn(memberWithPassword(), App.PASSWORD).statusCode()).isEqualTo(303);
    } finally {
      admin.call("PUT", "/admin/sign-in", Map.of("passwords", true)).expect(200);
    }
  }

  private static String mailedLink(String email) throws IOException, MessagingException {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> mail.getReceivedMessagesForDomain(email).length > 0);
    return mail.getReceivedMessagesForDomain(email)[0]
        .getContent()
        .toString()
        .lines()
        .filter(line -> line.startsWith("http"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aForgottenPasswordIsResetByMail() throws IOException, MessagingException {
    String email = memberWithPassword();
    Api script = Api.login(app, email, App.PASSWORD);
    FormClient thief = new FormClient(app);
    thief.signIn(email, App.PASSWORD);
    assertThat(FormClient.location(thief.post("/forgot", "email", "nobody@example.org")))
        .isEqualTo("/forgot/sent");
    try (Visitor member = new Visitor(app)) {
      member
          .open("/login")
          .follow("Forgot your password?")
          .shots("forgotten")
          .fill("Email", email)
          .field("Email")
          .press("Enter");
      member.sees("a link is on its way").shots("forgotten-sent");
      assertThat(member.page.reload().request().method()).isEqualTo("GET");
      String link = mailedLink(email);
      assertThat(link).startsWith(app.url + "/reset/");
      member.page.navigate(link);
      member
          .fill("New password", "qwertyuiop")
          .click("Save and sign in")
          .sees("too easy to guess")
          .shots("reset");
      member.page.keyboard().type(NEW_PASSWORD + "\n");
      member.sees("Sign out");
      assertThat(Api.open(link).status()).isEqualTo(404);
    }
    assertThat(thief.isSignedIn()).isFalse();
    script.get("/me").expect(401);
    assertThat(thief.signIn(email, App.PASSWORD).statusCode()).isEqualTo(422);
    assertThat(thief.signIn(email, NEW_PASSWORD).statusCode()).isEqualTo(303);
    assertThat(mail.getReceivedMessagesForDomain("nobody@example.org")).isEmpty();
  }

  @Test
  void aMailedLinkConnectsAnIdentityWhoseEmailIsNotVerified()
      throws IOException, MessagingException {
    String email = memberWithPassword();
    new FormClient(app).post("/forgot", "email", email);
    String link = URI.create(mailedLink(email)).getPath();
    provider.vouchFor("chief", CHIEF, true);
    assertThat(signOn(new FormClient(app), link).body()).contains("belongs to another account");
    provider.vouchFor(email, email, false);
    assertThat(getsIn(link)).isTrue();
    assertThat(getsIn(link)).isFalse();
    assertThat(getsIn("/")).isTrue();
  }
}
