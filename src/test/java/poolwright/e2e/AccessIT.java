package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import poolwright.OtherSystem;
import poolwright.formats.Example;
import poolwright.formats.Samples;
import poolwright.model.text.Words;
import poolwright.server.door.Pages;

/**
 * Walks every route and screen as each kind of caller. One that is not listed here fails the test.
 */
class AccessIT {
  private enum Who {
    ANONYMOUS,
    OUTSIDER,
    VIEWER,
    EDITOR,
    OWNER,
    ADMIN
  }

  /**
   * Each route under the least caller that may use it. An outsider is signed in, but to another
   * team.
   */
  private static final Map<Who, String> ROUTES =
      Map.of(
          Who.OUTSIDER,
          """
          GET /me, POST /me/password, GET /tokens, GET /teams, POST /teams, GET /template, GET /schedule-preview""",
          Who.VIEWER,
          """
          GET /teams/{id}, GET /teams/{id}/members, GET /teams/{id}/instances, GET /teams/{id}/runs, GET /teams/{id}/batches,
          GET /teams/{id}/schedules, GET /teams/{id}/notices, GET /teams/{id}/reports, GET /teams/{id}/dashboard, GET /teams/{id}/mapping,
          GET /instances/{id}, GET /instances/{id}/inspection, GET /instances/{id}/export, GET /instances/{id}/revisions,
          GET /instances/{id}/revisions/{number}/changes, GET /instances/{id}/runs, GET /instances/{id}/sweeps,
          GET /instances/{id}/schedules, GET /instances/{id}/trend, GET /runs/{id}, GET /runs/{id}/export,
          GET /runs/{id}/differences/{other}, GET /runs/{id}/explanation,
          GET /runs/{id}/changes, GET /runs/{id}/batch-sheet, GET /sweeps/{id}, GET /batches/{id}, GET /batches/{id}/export,
          GET /teams/{id}/my-mail, PUT /teams/{id}/my-mail, GET /instances/{id}/revisions/{number}/files, GET /files/{id},
          GET /schedules/{id}, GET /schedules/{id}/history, GET /reports/{id}, GET /reports/{id}/export,
          GET /instances/{id}/offers, GET /offers/{id}, GET /runs/{id}/cost-ranges,
          GET /instances/{id}/trials, GET /trials/{id}, GET /trials/{id}/batch-sheet, GET /instances/{id}/cases,
          GET /instances/{id}/approvals, GET /instances/{id}/approvals/{number}, GET /instances/{id}/in-force,
          GET /instances/{id}/in-force/export, GET /instances/{id}/in-force/batch-sheet, GET /runs/{id}/review, GET /runs/{id}/thresholds,
          GET /instances/{id}/savings, GET /teams/{id}/savings,
          GET /instances/{id}/cases/runs, GET /teams/{id}/materials, GET /materials/{id}/history, GET /instances/{id}/materials""",
          Who.EDITOR,
          """
          POST /teams/{id}/instances, POST /teams/{id}/batches, POST /teams/{id}/notices/dismiss, PATCH /instances/{id},
          POST /instances/{id}/copies, POST /instances/{id}/revisions, POST /instances/{id}/revisions/{number}/restore,
          PATCH /instances/{id}/values, POST /instances/{id}/runs, POST /instances/{id}/comparisons, POST /instances/{id}/sweeps,
          POST /instances/{id}/schedules, POST /runs/{id}/cancel, POST /runs/{id}/roll-forward, POST /instances/{id}/updates, PUT /teams/{id}/mapping,
          POST /teams/{id}/imports, POST /instances/{id}/offers, POST /offers/{id}/accept,
          POST /teams/{id}/generated, POST /batches/{id}/results, DELETE /batches/{id}/results,
          POST /batches/{id}/cancel, POST /batches/{id}/longer, PATCH /schedules/{id},
          GET /inputs/{id}/waiting, POST /inputs/{id}/waiting,
          POST /schedules/{id}/run, POST /schedules/{id}/fetch, POST /notices/{id}/dismiss, POST /reports, DELETE /reports/{id}, DELETE /schedules/{id},
          POST /instances/{id}/trials, DELETE /trials/{id}, POST /instances/{id}/cases, PUT /cases/{id}, POST /instances/{id}/cases/runs,
          POST /instances/{id}/approvals, POST /instances/{id}/in-force/roll-forward, PUT /instances/{id}/steady, DELETE /instances/{id}/steady,
          DELETE /cases/{id}, POST /teams/{id}/materials, PUT /instances/{id}/materials, DELETE /materials/{id}""",
          Who.OWNER,
          """
          POST /teams/{id}/materials/schedules, POST /teams/{id}/webhooks, GET /teams/{id}/webhooks, PATCH /webhooks/{id},
          POST /webhooks/{id}/test, GET /webhooks/{id}/deliveries, DELETE /webhooks/{id},
          PATCH /teams/{id}, GET /teams/{id}/audit, GET /teams/{id}/invitations, POST /teams/{id}/invitations, DELETE /invitations/{id},
          PUT /teams/{id}/members/{account}, DELETE /teams/{id}/members/{account}""",
          Who.ADMIN,
          "GET /admin/sign-in, PUT /admin/sign-in, GET /admin/accounts, GET /admin/cluster, POST /admin/accounts/{id}/reset-password, POST /admin/accounts/{id}/make-admin, GET /admin/mail, POST /admin/mail/test, POST /admin/mail/retry, GET /admin/hosts, POST /admin/hosts, DELETE /admin/hosts/{id}");

  /** These go by a password, or by whose token it is, and have their own test. */
  private static final List<String> PERSONAL =
      List.of("POST /tokens", "DELETE /tokens/{id}", "DELETE /me");

  /**
   * These would take the workspace from the other routes, so each is tried on a thing of its own.
   */
  private static final List<String> DELETIONS =
      List.of("DELETE /runs/{id}", "DELETE /instances/{id}", "DELETE /teams/{id}");

  private static final Map<Who, String> SCREENS =
      Map.of(
          Who.OUTSIDER, "/, /account",
          Who.VIEWER,
              """
          /teams/:id, /teams/:id/instances, /teams/:id/runs, /teams/:id/batches, /teams/:id/schedules, /teams/:id/reports, /teams/:id/members, /teams/:id/library, /teams/:id/notifications,
          /instances/:id, /instances/:id/in-force, /runs/:id/review, /runs/:id, /runs/:id/against/:other, /batches/:id, /sweeps/:id, /offers/:id, /schedules/:id""",
          Who.EDITOR, "/teams/:id/new, /instances/:id/edit, /imports/:id, /imports/:id/edit",
          Who.ADMIN, "/admin");

  /**
   * The plain pages, with what anyone reads there who has no valid link. All else is behind the
   * gate.
   */
  private static final Map<String, String> PAGES =
      Map.of(
          "/login",
          "No account?",
          "/login/sso",
          "Single sign-on is not set up here",
          "/forgot",
          "does not reset passwords by email",
          "/setup/unknown",
          "The first account exists already",
          "/invite/unknown",
          "This invitation has been used",
          "/reset/unknown",
          "This link has been used");

  private static final List<Who> CALLERS = List.of(Who.values()).subList(0, 5);
  private static final App APP = App.shared();
  private static final Map<Who, Visitor> BROWSERS = new EnumMap<>(Who.class);
  private static final Map<Who, Api> CLIENTS = new EnumMap<>(Who.class);
  private static final OtherSystem ERP = new OtherSystem();
  private static Workspace workspace;

  @BeforeAll
  static void gather() {
    Api admin = APP.admin();
    workspace = new Workspace(admin, Example.TWO_FUELS.instance(), 5);
    connectTheErp(admin);
    BROWSERS.put(Who.ANONYMOUS, new Visitor(APP));
    CLIENTS.putAll(Map.of(Who.ANONYMOUS, new Api(APP, ""), Who.ADMIN, admin));
    for (Who who : CALLERS.subList(1, 5)) {
      String role = who == Who.OUTSIDER ? "owner" : who.name().toLowerCase(Locale.ROOT);
      String email = Visitor.email(role);
      BROWSERS.put(
          who,
          Visitor.invited(
              APP,
              admin,
              who == Who.OUTSIDER ? admin.team() : workspace.ids.get("teams"),
              role,
              email));
      CLIENTS.put(who, Api.login(APP, email, App.PASSWORD));
    }
    try (Visitor spare =
        Visitor.invited(APP, admin, workspace.ids.get("teams"), "viewer", Visitor.email("spare"))) {
      spare.sees("Sign out");
      workspace.ids.put(
          "accounts",
          admin.get(workspace.path("/teams/{id}/members")).json().at("/items/4/id").asText());
    }
  }

  /** A webhook, a file that was applied, and one that waits. */
  private static void connectTheErp(Api admin) {
    workspace.ids.put("hosts", admin.post("/admin/hosts", body("POST /admin/hosts")).id());
    workspace.ids.put(
        "webhooks",
        admin.post(workspace.path("/teams/{id}/webhooks"), body("POST /teams/{id}/webhooks")).id());
    JsonNode schedule =
        admin
            .post(
                workspace.path("/teams/{id}/materials/schedules"),
                Map.of(
                    "cron",
                    "0 6 29 2 *",
                    "inputs",
                    List.of(Map.of("url", ERP.serve("/list.csv", "name,cost\nSalt,7")))))
            .expect(201);
    String fetch = "/schedules/" + schedule.get("id").asText() + "/fetch";
    workspace.ids.put("inputs", schedule.at("/inputs/0/id").asText());
    workspace.ids.put("files", admin.post(fetch, null).expect(200).at("/files/0/id").asText());
    ERP.serve("/list.csv", "<html>");
    admin.post(fetch, null).expect(200);
  }

  @AfterAll
  static void leave() {
    ERP.close();
    BROWSERS.values().forEach(Visitor::close);
  }

  private static Map<String, Who> listed(Map<Who, String> lists) {
    Map<String, Who> least = new LinkedHashMap<>();
    new TreeMap<>(lists)
        .forEach(
            (who, list) ->
                Arrays.stream(list.split(",\\s*", -1)).forEach(item -> least.put(item, who)));
    return least;
  }

  private static Object body(String route) {
    return switch (route) {
      case "POST /teams/{id}/instances", "POST /instances/{id}/revisions" ->
          Api.file(Example.TWO_FUELS.instance());
      case "POST /instances/{id}/updates" -> "name,max\nTank,280".getBytes(StandardCharsets.UTF_8);
      case "POST /teams/{id}/materials" -> "name,cost\nCrude A,7".getBytes(UTF_8);
      case "PUT /instances/{id}/materials" -> Map.of("follow", List.of("Crude B"));
      case "POST /instances/{id}/approvals" ->
          Map.of(
              "trial",
              APP.admin()
                  .post(workspace.path("/instances/{id}/trials"), Map.of("flows", List.of()))
                  .id());
      case "POST /instances/{id}/trials" -> Map.of("flows", List.of());
      case "POST /instances/{id}/cases", "PUT /cases/{id}" ->
          Map.of(
              "name",
              UUID.randomUUID(),
              "changes",
              List.of(Map.of("id", "Tank", "field", "max", "value", 0)));
      case "POST /teams/{id}/imports" -> Samples.CSV.getBytes(UTF_8);
      case "PUT /teams/{id}/mapping" -> Map.of("answers", Map.of());
      case "POST /teams", "PATCH /teams/{id}" -> Map.of("name", "Renamed");
      case "POST /me/password" -> Map.of("current", "not this", "password", "long enough");
      case "PUT /admin/sign-in" -> Map.of("passwords", true);
      case "POST /reports" -> Map.of("title", "Plan", "runs", List.of(workspace.ids.get("runs")));
      case "POST /teams/{id}/batches" ->
          Map.of("instances", List.of(workspace.ids.get("instances")), "methods", List.of("auto"));
      case "POST /teams/{id}/generated" ->
          Map.of("class", "one-quality", "sources", 2, "products", 2);
      case "POST /batches/{id}/results" ->
          Map.of(
              "label",
              UUID.randomUUID(),
              "results",
              List.of(Map.of("instance", workspace.ids.get("instances"), "flows", List.of())));
      case "PATCH /instances/{id}/values" ->
          Map.of("changes", List.of(Map.of("id", "Tank", "field", "max", "value", 250)));
      case "POST /instances/{id}/offers" -> Map.of("name", "Cargo", "like", "Crude A", "amount", 5);
      case "POST /instances/{id}/sweeps" ->
          Map.of("id", "Tank", "field", "max", "low", 1, "high", 2, "steps", 1);
      case "POST /instances/{id}/schedules", "POST /teams/{id}/materials/schedules" ->
          Map.of("cron", "0 6 29 2 *");
      case "POST /teams/{id}/webhooks" -> Map.of("url", ERP.url("/hook"));
      case "POST /admin/hosts" -> Map.of("host", ERP.host());
      case "POST /inputs/{id}/waiting" -> Map.of("file", "another", "apply", false);
      case "POST /teams/{id}/invitations", "PUT /teams/{id}/members/{account}" ->
          Map.of("role", "viewer");
      default -> route.matches("(GET|DELETE) .*") ? null : Map.of();
    };
  }

  @Test
  void everyRouteAdmitsExactlyItsCallers() {
    List<String> published = new ArrayList<>();
    Api.open(APP.url + "/q/openapi?format=json")
        .json()
        .get("paths")
        .properties()
        .forEach(
            path ->
                path.getValue()
                    .fieldNames()
                    .forEachRemaining(
                        method ->
                            published.add(
                                method.toUpperCase(Locale.ROOT)
                                    + " "
                                    + path.getKey().replace("/api/v1", ""))));
    assertThat(published)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(listed(ROUTES).keySet(), PERSONAL, DELETIONS)
                .flatMap(Collection::stream)
                .toList());
    listed(ROUTES)
        .forEach(
            (route, least) -> {
              boolean used = false;
              for (Who who : least == Who.ADMIN ? List.of(Who.values()) : CALLERS) {
                Api.Answer answer =
                    CLIENTS
                        .get(who)
                        .call(
                            route.split(" ", -1)[0],
                            workspace
                                .path(route.split(" ", -1)[1])
                                .replace("{account}", workspace.ids.get("accounts"))
                                .replace("results", "results?label=Nobody")
                                .replace("preview", "preview?cron=0+6+*+*+*"),
                            body(route));
                boolean allowed = who.compareTo(least) >= 0;
                List<Integer> expected =
                    who == Who.ANONYMOUS
                        ? List.of(401)
                        : !allowed
                            ? List.of(who == Who.OUTSIDER && least != Who.ADMIN ? 404 : 403)
                            : route.endsWith("me/password")
                                ? List.of(422)
                                : route.matches(
                                        "POST .*(roll-forward|mail/test|longer|waiting|accept)")
                                    ? List.of(409)
                                    : (used || route.endsWith("results"))
                                            && route.startsWith("DELETE")
                                            && !route.endsWith("steady")
                                        ? List.of(404)
                                        : route.matches("POST /schedules/.*")
                                                && (used || route.endsWith("fetch"))
                                            ? List.of(200, 202, 409)
                                            : List.of(200, 201, 202, 204);
                assertThat(answer.status())
                    .as("%s as %s: %s", route, who, Words.printable(answer.text(), 200))
                    .isIn(expected);
                used |= allowed;
              }
            });
    assertThat(
            CLIENTS
                .get(Who.OWNER)
                .get(workspace.path("/teams/{id}/audit?limit=200"))
                .json()
                .findValuesAsText("action"))
        .contains(
            "member joined",
            "member removed",
            "role changed",
            "report shared",
            "report revoked",
            "instance created",
            "instance revised",
            "plan approved",
            "trial kept",
            "trial deleted",
            "case created",
            "case deleted",
            "library updated",
            "library followed",
            "material deleted");
  }

  @Test
  void noPlainPageGivesAnyoneMoreThanTheyHad() {
    assertThat(
            new ClassFileImporter()
                .importPaths("target/classes/poolwright/server/door").stream()
                    .filter(
                        type ->
                            type.getMethodCallsFromSelf().stream()
                                .anyMatch(
                                    call -> call.getTargetOwner().isEquivalentTo(Pages.class)))
                    .filter(type -> !type.isEquivalentTo(Pages.class)))
        .as("each page has a class, and a line in the table")
        .hasSize(PAGES.size());
    PAGES.forEach(
        (page, text) -> {
          CALLERS.forEach(
              who ->
                  assertThat(BROWSERS.get(who).page.request().get(APP.url + page).text())
                      .as("%s as %s", page, who)
                      .contains(text));
          FormClient stranger = new FormClient(APP);
          assertThat(
                  stranger
                      .post(
                          page,
                          "name",
                          "Stranger",
                          "email",
                          "stranger@example.org",
                          "password",
                          App.PASSWORD)
                      .statusCode())
              .as(page)
              .isIn(404, 422);
          assertThat(stranger.isSignedIn()).as(page).isFalse();
        });
    assertThat(
            CLIENTS
                .get(Who.ADMIN)
                .call("PUT", "/admin/sign-in", Map.of("passwords", false))
                .expect(409)
                .get("detail")
                .asText())
        .contains("locked out");
  }

  private static Api limited(String limit, Object value) {
    return new Api(
        APP,
        "Bearer "
            + Api.basic(APP, App.ADMIN, App.PASSWORD)
                .post("/tokens", Map.of("name", "limited", limit, value))
                .expect(201)
                .get("token")
                .asText());
  }

  @Test
  void noRouteLetsALimitedTokenPastItsLimit() {
    Workspace own = new Workspace(APP.admin(), Example.TWO_FUELS.instance(), 5);
    workspace.ids.forEach(own.ids::putIfAbsent);
    Api reader = limited("readOnly", true);
    String otherTeam = APP.admin().team();
    Api confined = limited("team", otherTeam);
    Map<String, Who> routes = listed(ROUTES);
    DELETIONS.forEach(route -> routes.put(route, Who.OWNER));
    routes.forEach(
        (route, least) -> {
          String method = route.split(" ", -1)[0];
          String path =
              own.path(route.split(" ", -1)[1])
                  .replace("{account}", own.ids.get("accounts"))
                  .replace("results", "results?label=Nobody")
                  .replace("preview", "preview?cron=0+6+*+*+*");
          if (!method.equals("GET")) {
            assertThat(reader.call(method, path, body(route)).status()).as(route).isEqualTo(403);
          }
          assertThat(confined.call(method, path, body(route)).status())
              .as(route)
              .isEqualTo(
                  route.matches("GET /(me|teams|template|schedule-preview)")
                      ? 200
                      : least == Who.OUTSIDER || least == Who.ADMIN ? 403 : 404);
        });
    reader.get(own.path("/teams/{id}/audit")).expect(200);
    reader.call("DELETE", "/me", null).expect(403);
    confined.upload(otherTeam, Example.TWO_FUELS.instance());
    confined.call("DELETE", "/teams/" + otherTeam, null).expect(204);
    confined.get("/me").expect(401);
  }

  @Test
  void editorsDeleteRunsAndInstancesAndOnlyOwnersTeams() {
    Api owner = CLIENTS.get(Who.OWNER);
    String instance = owner.upload(workspace.ids.get("teams"), Example.TWO_FUELS.instance());
    Map<Who, Integer> refused = Map.of(Who.ANONYMOUS, 401, Who.OUTSIDER, 404, Who.VIEWER, 403);
    for (String path :
        List.of(
            "/runs/" + owner.start(instance, "auto", 5),
            "/instances/" + instance,
            workspace.path("/teams/{id}"))) {
      refused.forEach((who, status) -> CLIENTS.get(who).call("DELETE", path, null).expect(status));
      CLIENTS
          .get(Who.EDITOR)
          .call("DELETE", path, null)
          .expect(path.startsWith("/teams") ? 403 : 204);
    }
    owner.call("DELETE", "/teams/" + owner.team(), null).expect(204);
    CLIENTS.get(Who.ANONYMOUS).call("DELETE", "/me", null).expect(401);
    CLIENTS.get(Who.OUTSIDER).team();
    CLIENTS.get(Who.OUTSIDER).call("DELETE", "/me", null).expect(409);
  }

  @Test
  void tokensArePersonalAndNoTeamReachesIntoAnother() {
    Api outsider = CLIENTS.get(Who.OUTSIDER);
    String token = CLIENTS.get(Who.OWNER).get("/tokens").json().at("/items/0/id").asText();
    outsider.call("DELETE", "/tokens/" + token, null).expect(404);
    CLIENTS.get(Who.ANONYMOUS).call("DELETE", "/tokens/" + token, null).expect(401);
    outsider.post("/tokens", Map.of("name", "by token")).expect(401);
    String team = outsider.team();
    String run =
        outsider
            .solve(outsider.upload(team, Example.TWO_FUELS.instance()), "auto")
            .get("id")
            .asText();
    outsider.post("/teams/" + team + "/batches", body("POST /teams/{id}/batches")).expect(404);
    outsider.get("/runs/" + run + "/differences/" + workspace.ids.get("runs")).expect(404);
    outsider
        .post("/reports", Map.of("title", "Both", "runs", List.of(run, workspace.ids.get("runs"))))
        .expect(404);
  }

  @Test
  void everyScreenAdmitsExactlyItsCallersAndAViewerCanChangeNothing() {
    assertThat(Workspace.screens()).containsExactlyInAnyOrderElementsOf(listed(SCREENS).keySet());
    workspace.ids.put(
        "schedules",
        CLIENTS
            .get(Who.ADMIN)
            .post(
                workspace.path("/instances/{id}/schedules"), body("POST /instances/{id}/schedules"))
            .id());
    CALLERS.forEach(
        who ->
            listed(SCREENS)
                .forEach(
                    (screen, least) -> {
                      Visitor visitor = BROWSERS.get(who).go(workspace.path(screen));
                      if (who == Who.ANONYMOUS) {
                        visitor.sees("No account?");
                      } else if (who.compareTo(least) < 0) {
                        assertThat(visitor.title())
                            .as("%s as %s", screen, who)
                            .isEqualTo(
                                who == Who.OUTSIDER && least != Who.ADMIN
                                    ? "Not found"
                                    : "Not allowed");
                        visitor.doesNotSee("Two fuels");
                      } else {
                        assertThat(visitor.title())
                            .as("%s as %s", screen, who)
                            .doesNotStartWith("Not ");
                        if (who == Who.VIEWER && least == Who.VIEWER) {
                          assertThat(
                                  visitor
                                      .page
                                      .locator(
                                          ".screen vaadin-button:visible, .screen vaadin-menu-bar")
                                      .allInnerTexts())
                              .as(screen)
                              .isSubsetOf(
                                  "Download",
                                  "Side by side",
                                  "Open",
                                  "Swap",
                                  "Leave",
                                  "Link",
                                  "Profit over time",
                                  "Batch sheet",
                                  "Batch sheet in force",
                                  "Review",
                                  "Review the proposal",
                                  "Tank",
                                  "Fuel X",
                                  "Fuel Y",
                                  "Crude A",
                                  "Crude B",
                                  "Crude C",
                                  "Salt",
                                  "Work out the ranges",
                                  screen.endsWith("notifications") ? "Save" : "",
                                  "Previous",
                                  "Next");
                        }
                      }
                    }));
  }
}
