package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.Networks;
import poolwright.formats.Example;

class DeletingIT {
  @Test
  void deletingDuringASolveLeavesNoRowOrProcess() throws IOException {
    try (Installation site = new Installation(Map.of())) {
      App worker = site.worker(Map.of());
      Api api = site.api;
      Workspace workspace = new Workspace(api, Example.TWO_FUELS.instance(), 5);
      String team = workspace.ids.get("teams");
      api.until(workspace.path("/runs/{id}/explanation"), json -> json.has("explanation"));

      api.call("DELETE", workspace.path("/runs/{id}"), null).expect(204);
      api.get(workspace.path("/runs/{id}")).expect(404);
      assertThat(Api.open(workspace.reportUrl).status()).isEqualTo(404);
      assertThat(api.get(workspace.path("/schedules/{id}/history")).json().get("items")).hasSize(1);

      for (String doomed : List.of("/runs/RUN", "/instances/HARD", "/teams/" + team)) {
        String hard = api.upload(team, Api.hard());
        String run = api.start(hard, "global", 600);
        api.planned(run);
        String url =
            api.post("/reports", Map.of("title", "So far", "runs", List.of(run)))
                .json()
                .get("url")
                .asText();
        List<ProcessHandle> before = worker.solvers();
        api.call("DELETE", doomed.replace("RUN", run).replace("HARD", hard), null).expect(204);

        api.get("/runs/" + run).expect(404);
        assertThat(Api.open(url).status()).isEqualTo(404);
        await()
            .atMost(Duration.ofMinutes(1))
            .until(
                () ->
                    !before.stream().allMatch(Processes::runs)
                        && site.sql("select task_instance from run_ticket").isEmpty());
        if (doomed.contains("HARD")) {
          assertThat(api.get("/teams/" + team + "/audit").json().findValuesAsText("action"))
              .contains("run deleted", "instance deleted");
          assertThat(
                  Double.parseDouble(
                      site.sql("select deleted_seconds from team where id = ?", team).get(0)))
              .isPositive();
        }
      }

      for (String table :
          List.of(
              "run",
              "revision",
              "instance",
              "batch",
              "schedule",
              "firing",
              "notice",
              "report",
              "invitation")) {
        assertThat(site.sql("select id from " + table)).as(table).isEmpty();
      }
      api.get("/teams/" + team).expect(404);
      assertThat(Networks.text(worker.folder.resolve("server.log")))
          .doesNotContain("AssertionFailure", "HHH000099");
    }
  }

  @Test
  void eachScreenSaysWhatGoesAndAsksFirst() {
    App app = App.shared();
    Api api = app.admin();
    String team = api.team();
    String instance = api.upload(team, Example.TWO_FUELS.instance());
    String run = api.solve(instance, "auto").get("id").asText();
    api.post("/reports", Map.of("title", "Plan", "runs", List.of(run))).expect(201);
    String email = Visitor.email("owner");
    try (Visitor owner = Visitor.invited(app, api, team, "owner", email)) {
      api.call("DELETE", "/teams/" + team + "/members/" + api.get("/me").id(), null).expect(204);
      Api own = Api.login(app, email, App.PASSWORD);
      owner
          .open("/runs/" + run)
          .click("Delete")
          .sees("The links of 1 shared report stop working")
          .click("Delete for good")
          .sees("Not solved yet");
      for (String choice : List.of("Archive instead", "Delete for good")) {
        owner.role(AriaRole.MENUITEM, "More").click();
        owner.role(AriaRole.MENUITEM, "Delete").click();
        owner
            .sees("With it go 1 revision")
            .sees("0 runs")
            .shot("delete")
            .click(choice)
            .sees(choice.startsWith("Archive") ? "This instance is archived" : "No instances yet");
      }
      owner
          .follow("Account")
          .click("Delete account")
          .click("Delete for good")
          .sees("You are the only owner of Blending")
          .click("Cancel")
          .follow("Members")
          .click("Delete team")
          .click("Delete for good")
          .sees("Nothing was deleted")
          .fill("Type the team's name", "Blending")
          .click("Delete for good")
          .sees("You are in no team")
          .follow("Account")
          .click("Delete account")
          .click("Delete for good")
          .sees("No account?");
      own.get("/me").expect(401);
    }
  }
}
