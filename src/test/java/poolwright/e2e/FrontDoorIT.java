package poolwright.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.BrowserContext;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import poolwright.formats.Json;

/** What someone without a login can reach, however the request is spelt. */
class FrontDoorIT {
  private static final String SOCKET =
      "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

  private static final List<String> OF_VAADIN =
      List.of(
          "/",
          "/account",
          "/index.html",
          "/?v-r=init&location=",
          "/?v-r=uidl&v-uiId=0",
          "/?v-r=heartbeat&v-uiId=0",
          "/VAADIN/push?v-r=push",
          "/VAADIN/dynamic/resource/0/x/upload",
          "/VAADIN/static/push/vaadinPush.js",
          "/styles/app.css",
          "/sw.js",
          "/nowhere");

  private static final List<String> PUBLIC =
      List.of(
          "/login",
          "/login/sso",
          "/forgot",
          "/forgot/sent",
          "/invite/x",
          "/setup/x",
          "/reset/x",
          "/shared/x",
          "/manual/guide",
          "/manual/images/x.png",
          "/icon.svg",
          "/styles/door.css",
          "/api/v1",
          "/api/v1/me",
          "/q",
          "/q/health",
          "/q/openapi");

  private final App app = App.shared();

  private Socket send(String line, String host, String headers) throws IOException {
    URI server = URI.create(app.url);
    Socket socket = new Socket(server.getHost(), server.getPort());
    socket
        .getOutputStream()
        .write(
            (line + " HTTP/1.1\r\nHost: " + host + "\r\nContent-Length: 0\r\n" + headers + "\r\n")
                .getBytes(ISO_8859_1));
    return socket;
  }

  private static String head(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1))
        .lines()
        .takeWhile(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"))
        .toLowerCase(Locale.ROOT);
  }

  /**
   * The status line and the headers of the answer, in lower case. No client tidies the request
   * first.
   */
  private String ask(String line, String host, String headers) throws IOException {
    try (Socket socket = send(line, host, headers)) {
      return head(socket);
    }
  }

  private void isTurnedAway(String line, String headers) throws IOException {
    String answer = ask(line, "localhost", headers);
    assertThat(answer).as(line).doesNotContain("jsessionid");
    assertThat(
            answer.matches("(?s)http/1.1 303.*location: /login.*|http/1.1 40[01].*|http/1.1 405.*")
                || answer.contains("application/problem+json")
                || answer.contains("default-src 'none'"))
        .as("%s is answered by the gate, the API or a plain page:%n%s", line, answer)
        .isTrue();
  }

  @Test
  void nothingOfVaadinAnswersWithoutALogin() throws IOException {
    String token = Api.token(app, App.ADMIN, App.PASSWORD);
    FormClient member = new FormClient(app);
    member.signIn(App.ADMIN, App.PASSWORD);
    assertThat(
            ask(
                "GET /",
                "localhost",
                "Cookie: poolwright-login=" + member.cookie("poolwright-login") + "\r\n"))
        .as("with a login, Vaadin answers")
        .startsWith("http/1.1 200")
        .contains("jsessionid");
    for (String path : OF_VAADIN) {
      for (String method : List.of("GET", "HEAD", "POST", "PUT", "OPTIONS", "TRACE", "PROPFIND")) {
        assertThat(ask(method + " " + path, "localhost", ""))
            .as("%s %s", method, path)
            .matches("(?s)http/1.1 (303|401).*")
            .doesNotContain("set-cookie");
      }
      for (String headers :
          List.of(
              SOCKET,
              "Authorization: Bearer " + token + "\r\n",
              "Cookie: poolwright-login=" + token + "\r\n",
              "Cookie: poolwright-login=" + member.cookie("poolwright-browser") + "\r\n")) {
        isTurnedAway("GET " + path, headers);
      }
      for (String odd : List.of("/", "/.", "/;x", "/%2e", "/%zz", "http://localhost")) {
        isTurnedAway("GET " + odd + path, "");
        isTurnedAway("GET " + odd + path, SOCKET);
      }
    }
    for (String open : PUBLIC) {
      for (String up :
          List.of("/..", "/%2e%2e", "/..;", "%2f..", "%5c..", ";/..", "%3b/..", "/../../../..")) {
        for (String path : List.of("/?v-r=init&location=", "/VAADIN/static/push/vaadinPush.js")) {
          isTurnedAway("GET " + open + up.repeat(open.split("/", -1).length - 1) + path, "");
        }
      }
      for (String method : List.of("GET", "POST", "PUT", "DELETE")) {
        assertThat(ask(method + " " + open + "?v-r=init&location=", "localhost", ""))
            .as("%s %s", method, open)
            .doesNotContain("jsessionid")
            .doesNotStartWith("http/1.1 5");
      }
      isTurnedAway("GET " + open, SOCKET);
    }
  }

  @Test
  void thePlainPagesHaveTheirFilesAndNoScript() {
    assertThat(Api.open(app.url + "/login").text())
        .doesNotContainIgnoringCase("vaadin")
        .doesNotContain("<script");
    for (String path :
        List.of(
            "/icon.svg",
            "/styles/door.css",
            "/styles/colours.css",
            "/manual/guide",
            "/manual/images/recipe.png",
            "/q/health/ready")) {
      assertThat(Api.open(app.url + path).status()).as(path).isEqualTo(200);
    }
  }

  @Test
  void anOpenSocketIsClosedWhenItsLoginEnds() throws IOException {
    FormClient member = new FormClient(app);
    member.signIn(App.ADMIN, App.PASSWORD);
    JsonNode page =
        Json.read(member.get("/?v-r=init&location=").body(), JsonNode.class).get("appConfig");
    try (Socket socket =
        send(
            "GET /VAADIN/push?v-r=push&X-Atmosphere-Transport=websocket&v-uiId="
                + page.get("v-uiId")
                + "&v-pushId="
                + page.at("/uidl/Vaadin-Push-ID").asText(),
            "localhost",
            SOCKET
                + "Cookie: poolwright-login="
                + member.cookie("poolwright-login")
                + "; JSESSIONID="
                + member.cookie("JSESSIONID")
                + "\r\n")) {
      assertThat(head(socket)).startsWith("http/1.1 101");
      // Signing in again ends the earlier login.
      member.signIn(App.ADMIN, App.PASSWORD);
      assertThat(member.cookie("JSESSIONID")).isEmpty();
      socket.getInputStream().readAllBytes();
      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void anOpenPageThatHasLostItsLoginGoesToSignIn() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.follow("Account").sees("Create team").settle();
      planner
          .page
          .context()
          .clearCookies(new BrowserContext.ClearCookiesOptions().setName("poolwright-login"));
      planner.page.evaluate("() => document.querySelector('.screen .form vaadin-button')?.click()");
      planner.sees("No account?");
      assertThat(planner.page.url()).endsWith("/login?next=/account");
    }
  }

  @Test
  void aFormFromElsewhereIsRefused() {
    FormClient victim = new FormClient(app);
    String fields = "email=admin%40example.org&password=correct+horse&token=";
    for (String path : List.of("/login", "/login/sso")) {
      for (HttpRequest.Builder forged :
          List.of(
              victim.form(path, fields),
              victim.form(path, fields + new FormClient(app).cookie("poolwright-form")),
              victim
                  .form(path, fields + victim.cookie("poolwright-form"))
                  .header("Sec-Fetch-Site", "same-site"),
              victim.form(path, "{}").setHeader("Content-Type", "text/plain"))) {
        assertThat(victim.send(forged).statusCode()).isEqualTo(403);
      }
    }
    assertThat(victim.post("/login", "email", "x".repeat(20_000)).statusCode()).isEqualTo(413);
    assertThat(victim.signIn("a\0b", "x").statusCode()).isEqualTo(422);
    assertThat(victim.isSignedIn()).isFalse();
    victim.send(victim.form("/login", fields + victim.cookie("poolwright-form")));
    assertThat(victim.isSignedIn()).isTrue();
  }

  @Test
  void signingInLeadsOnlyToOurOwnPagesAndTypedTextStaysText() {
    FormClient client = new FormClient(app);
    assertThat(FormClient.location(client.get("/admin"))).isEqualTo("/login?next=/admin");
    Map.of(
            "/admin",
            "/admin",
            "//example.org",
            "/",
            "https://example.org",
            "/",
            "/%5Cexample.org",
            "/",
            "/a%0d%0ab",
            "/",
            "/reset/x",
            "/")
        .forEach(
            (next, reached) ->
                assertThat(
                        FormClient.location(
                            client.post(
                                "/login?next=" + next,
                                "email",
                                App.ADMIN,
                                "password",
                                App.PASSWORD)))
                    .isEqualTo(reached));
    assertThat(client.signIn("\"><img src=x>", "x").body())
        .contains("&quot;&gt;&lt;img src=x&gt;")
        .doesNotContain("<img src=x");
  }

  @Test
  void onLoopbackOnlyItsOwnNamesAreAnswered() throws IOException {
    for (String path : List.of("/login", "/api/v1/me", "/shared/x", "/q/health/ready", "/")) {
      for (String host :
          List.of(
              "example.org", "localhost.example.org", "127.0.0.1.example.org:8080", "192.0.2.7")) {
        assertThat(ask("GET " + path, host, "X-Forwarded-Host: localhost\r\n"))
            .as(host)
            .startsWith("http/1.1 421");
      }
    }
    for (String host : List.of("localhost:9000", "LOCALHOST", "127.0.0.1", "[::1]:8080")) {
      assertThat(ask("GET /login", host, "")).as(host).startsWith("http/1.1 200");
    }
  }

  @Test
  void aWeakFirstPasswordStopsTheStart() {
    Processes.Ended ended =
        Processes.run(
            Map.of(
                "DATA",
                Processes.scratch().resolve("data").toString(),
                "PORT",
                "0",
                "ADMIN_EMAIL",
                App.ADMIN,
                "ADMIN_PASSWORD",
                "x"),
            Processes.LAUNCHER);
    assertThat(ended.status()).as(ended.err()).isEqualTo(2);
    assertThat(ended.err())
        .contains("POOLWRIGHT_ADMIN_PASSWORD", "at least 8 characters")
        .hasLineCount(1);
  }
}
