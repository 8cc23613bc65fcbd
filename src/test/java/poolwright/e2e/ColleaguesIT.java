package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.OuterChecker;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.model.Item;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Result;

/** No way of saving loses what another person, script or tab has done meanwhile. */
class ColleaguesIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();
  private final String instance = api.upload(team, Example.TWO_FUELS.instance());
  private final String path = "/instances/" + instance;

  private void patch(String id, String field, double value) {
    api.call(
            "PATCH",
            path + "/values",
            Map.of("changes", List.of(Map.of("id", id, "field", field, "value", value))))
        .expect(200);
  }

  private List<Double> costs() {
    return InstanceJson.read(api.get(path + "/export").text()).sources().stream()
        .map(Item::cost)
        .toList();
  }

  private void priceList(String rows) {
    api.post(
            "/teams/" + team + "/materials?filename=prices.csv",
            ("name,cost\n" + rows).getBytes(UTF_8))
        .expect(201);
  }

  @Test
  void restoringUndoesOnlyWhatItsAuthorSaw() {
    patch("Crude A", "cost", 7);
    patch("Crude B", "cost", 15);
    api.post(path + "/revisions/1/restore?base=2", null).id();

    assertThat(costs()).containsExactly(6.0, 15.0, 10.0);
  }

  @Test
  void aFigureThatIsSetFreeStaysFree() {
    priceList("Crude A,6\nCrude B,16\nCrude C,10\n");
    api.call("PUT", path + "/materials", Map.of("follow", List.of("Crude A", "Crude B", "Crude C")))
        .expect(200);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet grid = planner.open(path + "/edit").grid().set("cost of Crude A", "5");
      patch("Crude B", "cost", 14);
      grid.save().sees("Revision 3");
    }
    priceList("Crude A,7\nCrude B,17\nCrude C,11\n");

    assertThat(costs()).containsExactly(5.0, 14.0, 11.0);
  }

  @Test
  void keepingMineOverrulesOnlyTheClashesThatWereShown() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet grid =
          planner
              .open(path + "/edit")
              .grid()
              .set("cost of Crude A", "5")
              .set("cost of Crude B", "15");
      patch("Crude A", "cost", 8);
      grid.save().sees("the cost of Crude A is now 8").tick("keep mine").shots("edit-clash");
      patch("Crude B", "cost", 18);
      grid.save().sees("the cost of Crude B is now 18");
      assertThat(costs()).containsExactly(8.0, 18.0, 10.0);
      planner.tick("keep mine").click("Save revision").sees("Revision 4");
    }
    assertThat(costs()).containsExactly(5.0, 15.0, 10.0);
  }

  @Test
  void anOpenSheetGoesOnToANewerRevisionAndAppliesNoFactorTwice() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet =
          planner
              .open(path)
              .recipeSheet()
              .set("cost of Crude A", "+50%")
              .set("cost of Crude C", "9");
      planner.sees("Discard 2 changes");
      patch("Crude A", "cost", 9);
      patch("Crude B", "cost", 13);
      planner
          .sees("now has the figures of revision 3")
          .sees("Revision 3 ·")
          .sees("Discard 1 change");
      sheet.shows("cost of Crude A", "9").shows("cost of Crude B", "13");
      planner
          .shot("recipe-newer")
          .click("Save revision")
          .click("Save revision")
          .sees("Revision 4 ·");
    }
    assertThat(costs()).containsExactly(9.0, 13.0, 9.0);
  }

  private void rename(String old, String name) {
    api.post(
            path + "/revisions?filename=renamed.json",
            api.get(path + "/export").text().replace(old, name).getBytes(UTF_8))
        .expect(201);
  }

  @Test
  void theSheetAndACaseFollowARenamedNode() {
    api.post(
            path + "/cases",
            Map.of(
                "name",
                "Dear A",
                "changes",
                List.of(Map.of("id", "Crude A", "field", "cost", "times", 1.1))))
        .id();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet = planner.open(path).recipeSheet().set("cost of Crude A", "7");
      planner.sees("Discard 1 change");
      rename("Crude A", "Brent");
      planner.sees("now has the figures of revision 2");
      sheet.shows("cost of Brent", "7");
      planner.click("Save revision").click("Save revision").sees("Revision 3 ·");
    }
    assertThat(costs()).containsExactly(7.0, 16.0, 10.0);
    assertThat(api.get(path + "/cases").json().at("/items/0/description/0").asText())
        .isEqualTo("Cost of Brent +10%");
  }

  @Test
  void aRemedyFollowsARenamedNode() {
    patch("Fuel Y", "min", 100);
    patch("Fuel Y", "qualityMax.sulfur", 0.5);
    String run = "/runs/" + api.solve(instance, "auto").get("id").asText();
    rename("Fuel Y", "Diesel");
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.open(run).page.locator("vaadin-button[aria-label^=Apply]").first().click();
      planner.sees("Proved best");
    }
    assertThat(api.get(path + "/export").text()).contains("Diesel").doesNotContain("Fuel Y");
  }

  @Test
  void aTrendSaysWhichPeriodsEachProfitIsOf() {
    String farm =
        api.upload(
            team, Example.TWO_FUELS.instance().withName("Week").withPeriods(List.of("Mon", "Tue")));
    api.solve(farm, "auto");

    assertThat(api.get("/instances/" + farm + "/trend").json().at("/items/0/periods"))
        .hasToString("[\"Mon\",\"Tue\"]");
  }

  @Test
  void aSecondRemedyIsNotStackedOnTheFirst() {
    patch("Fuel Y", "min", 100);
    patch("Fuel Y", "qualityMax.sulfur", 0.5);
    String run = "/runs/" + api.solve(instance, "auto").get("id").asText();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Locator apply = planner.open(run).page.locator("vaadin-button[aria-label^=Apply]");
      apply.first().click();
      planner.sees("Proved best").open(run);
      apply.last().click();
      planner.sees("has been changed since this run");
    }
    assertThat(api.get(path).json().get("revision").asInt()).isEqualTo(4);
  }

  @Test
  void everyExampleShowsTheProfitThatTheIndependentCheckerGives() throws IOException {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN);
        OuterChecker checker = new OuterChecker()) {
      for (Example example : Example.values()) {
        String own = api.upload(api.team(), example.instance());
        planner.open("/instances/" + own).recipeSheet();
        planner.click("Solve").sees("Proved best");
        String run =
            planner
                .role(AriaRole.LINK, "Open the whole plan")
                .getAttribute("href")
                .replaceFirst(".*/", "");
        Result result = Json.read(api.ended(run).get("result").toString(), Result.class);
        PlanChecker.Verdict verdict = checker.check(example.instance(), result.plan());

        assertThat(verdict.faults()).as("%s", example).isEmpty();
        planner.sees(result.wording().text(verdict.profit()));
      }
    }
  }
}
