package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import poolwright.Company;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.model.Instance;

/** A site runs the plan that was approved, until a change is worth the trouble. */
class WeekIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private void patch(String path, String id, String field, double value) {
    api.call(
            "PATCH",
            path + "/values",
            Map.of("changes", List.of(Map.of("id", id, "field", field, "value", value))))
        .expect(200);
  }

  private JsonNode notices() {
    return api.get("/teams/" + team + "/notices").json().get("items");
  }

  @Test
  void aCompanysThreeWeeks() {
    String path = "/instances/" + api.upload(team, Company.week(0));
    IntConsumer prices = week -> api.post(path + "/updates", Company.prices(week)).expect(201);
    try (Visitor owner = Visitor.signedIn(app, App.ADMIN);
        Visitor planner = Visitor.invited(app, api, team, "editor", Visitor.email("planner"))) {
      planner
          .open(path)
          .doesNotSee("In force")
          .click("Solve")
          .sees("Proved best")
          .shot("week-solved")
          .click("Approve")
          .fill("Note", "January")
          .click("Approve this plan")
          .sees("In force: version 1")
          .sees("1,047,281");

      prices.accept(1);
      planner
          .sees("The sheet now has the figures of revision 2")
          .sees("1,047,744")
          .click("Steady solve")
          .fill("Min saving for a recipe to change (EUR/t)", "0,5")
          .shots("week-steady")
          .click("Solve")
          .sees("No recipe changes.")
          .sees("at least 0.5 EUR/t")
          .sees("1,047,561");

      owner.open("/teams/" + team + "/members").tick("Only owners approve plans");
      api.until("/teams/" + team, own -> own.get("ownersApprove").asBoolean());
      prices.accept(2);
      planner
          .open(path)
          .sees("1,049,684")
          .click("Solve")
          .sees("less than the plan in force")
          .sees("The proposal would save")
          .shot("week-standing")
          .click("Review the proposal")
          .sees("In this team, an owner approves.")
          .sees("from left to right")
          .doesNotSee("More are being solved")
          .shots("week-review");
      Locator first =
          planner
              .page
              .locator("vaadin-checkbox")
              .filter(
                  new Locator.FilterOptions()
                      .setHas(planner.page.locator("[aria-label^='Accept the new']")))
              .first();
      String kept =
          first
              .locator("input")
              .getAttribute("aria-label")
              .replace("Accept the new recipe of ", "");
      first.evaluate(
          "box => box.closest('vaadin-grid-cell-content').assignedSlot.parentElement.focus()");
      planner.page.keyboard().press("Space");
      planner.click("Solve this mix").sees("recipes held").sees("In this team, an owner approves.");
      owner.open("/teams/" + team).sees("Plans in force").page.getByText("Review: saves").click();
      owner
          .click("Approve")
          .fill("Note", "Cheaper wheat")
          .click("Approve this plan")
          .sees("In force: version 2");
      JsonNode second = api.get(path + "/approvals").json().at("/items/0");
      assertThat(second.get("changed").findValuesAsText("id")).isNotEmpty().doesNotContain(kept);
      assertThat(second.get("saving").asDouble())
          .isCloseTo(second.get("profit").asDouble() + 1_049_684.5, within(1.0))
          .isPositive();

      prices.accept(3);
      patch(path, "Wheat North", "quality.SID Lys", 0.2);
      assertThat(notices().findValuesAsText("subject"))
          .singleElement()
          .asString()
          .startsWith("Two mills: the plan in force is off specification for ");
      planner
          .open(path)
          .sees("Off specification")
          .shot("week-off")
          .click("Steady solve")
          .fill("Largest move of any ingredient (points)", "0")
          .click("Solve")
          .sees("cannot stay on specification")
          .shot("week-stuck");
      planner.page.getByText("Solve with moves of").click();
      planner.sees("Must change").sees("Staying on specification");
      owner
          .open(path)
          .click("Review the proposal")
          .click("Approve")
          .click("Approve this plan")
          .sees("In force: version 3")
          .sees("On specification")
          .follow("Recipes and history")
          .tab("History")
          .sees("Cheaper wheat")
          .shot("week-history");
      owner
          .open("/teams/" + team)
          .sees("Saved so far")
          .shot("week-dashboard")
          .click("Share the savings")
          .click("Create report")
          .sees("Report link");
    }
    assertThat(notices()).isEmpty();
    String link = api.get("/teams/" + team + "/reports").json().at("/items/0/url").asText();
    assertThat(Api.open(link).text())
        .contains("Saved so far", "market moves do not count")
        .doesNotContain("Wheat");
    assertThat(api.get("/teams/" + team + "/savings").json().at("/items/0/forced").asDouble())
        .isNotZero();
    api.call("DELETE", path, null).expect(204);
    assertThat(Api.open(link).status()).isEqualTo(404);
  }

  @Test
  void anApprovalIsCheckedOutlivesItsRunAndFollowsItsInstance() throws IOException {
    String instance = api.upload(team, Example.TWO_FUELS.instance());
    String path = "/instances/" + instance;
    api.get(path + "/in-force").expect(404);
    api.post(path + "/runs", Map.of("steady", Map.of())).expect(409);
    String run = api.solve(instance, "auto").get("id").asText();
    String other = api.post(path + "/trials", Map.of("flows", List.of())).id();
    assertThat(
            api.post(path + "/approvals", Map.of("run", run, "note", "First"))
                .expect(201)
                .get("version")
                .asInt())
        .isEqualTo(1);
    api.post(path + "/approvals", Map.of("trial", other, "over", 0)).expect(409);
    api.post(path + "/approvals", Map.of("run", run)).expect(201);
    assertThat(Pdf.of(api.get(path + "/in-force/batch-sheet"), "in-force").text())
        .contains("Version 2, approved by", "recipe version 1");
    assertThat(Pdf.of(api.get("/trials/" + other + "/batch-sheet"), "not-approved").text())
        .contains("NOT APPROVED");

    patch(path, "Fuel Y", "qualityMax.sulfur", 1.2);
    patch(path, "Crude B", "cost", 15);
    api.post(path + "/approvals", Map.of("run", run)).expect(409);
    api.call("DELETE", "/runs/" + run, null).expect(204);
    api.post(
            path + "/revisions",
            api.get(path + "/export").text().replace("Crude B", "Brent").getBytes(UTF_8))
        .expect(201);

    JsonNode inForce = api.get(path + "/in-force").expect(200);
    assertThat(inForce.get("profit").asDouble()).isEqualTo(500);
    assertThat(inForce.get("faults").findValuesAsText("place")).containsExactly("Fuel Y");
    assertThat(inForce.get("recipes").findValuesAsText("version")).containsOnly("1");
    assertThat(api.get(path + "/in-force/export?format=csv").text()).contains("Tank,1,Brent,100");
    assertThat(notices()).hasSize(1);
    assertThat(
            Pdf.of(api.get(path + "/in-force/batch-sheet"), "in-force-off")
                .text()
                .replaceAll("\\s+", " "))
        .containsOnlyOnce(", OFF");
    api.post(path + "/runs", Map.of("steady", Map.of("hold", List.of("Tnak")))).expect(422);
    api.post(path + "/runs", Map.of("steady", Map.of("maxMove", 5))).expect(422);

    Instance now = InstanceJson.read(api.get(path + "/export").text());
    api.post(
            path + "/revisions",
            Api.file(
                now.withItems(
                    now.items().stream().filter(item -> !item.id().equals("Crude C")).toList())))
        .expect(201);
    assertThat(Pdf.of(api.get(path + "/in-force/batch-sheet"), "in-force-short").text())
        .contains("want of an ingredient", "Tank, recipe version")
        .doesNotContain("Fuel Y, recipe version");
  }

  @Test
  void schedulesAndNewRevisionsAreSteadyAndThePlanRollsForward() {
    String instance =
        api.upload(team, Example.TWO_FUELS.instance().withPeriods(List.of("Mon", "Tue")));
    String path = "/instances/" + instance;
    api.post(path + "/approvals", Map.of("run", api.solve(instance, "auto").get("id").asText()))
        .expect(201);
    api.call("PUT", path + "/steady", Map.of("maxMove", 0)).expect(204);
    api.call("PATCH", path, Map.of("solveOnRevision", true)).expect(200);
    patch(path, "Crude B", "cost", 13);
    String schedule = api.post(path + "/schedules", Map.of("cron", "0 6 29 2 *")).id();

    for (String run :
        List.of(
            api.get(path + "/runs").json().at("/items/0/id").asText(),
            api.post("/schedules/" + schedule + "/run", null).id())) {
      JsonNode result = api.ended(run).get("result");
      assertThat(result.get("changed")).isEmpty();
      assertThat(result.at("/restriction/status").asText()).isEqualTo("optimal");
    }
    api.post(path + "/in-force/roll-forward", null).expect(201);
    JsonNode inForce = api.get(path + "/in-force").json();
    assertThat(inForce.get("recipes").findValuesAsText("period")).containsOnly("Tue");
    assertThat(inForce.get("profit").asDouble()).isEqualTo(700);
  }
}
