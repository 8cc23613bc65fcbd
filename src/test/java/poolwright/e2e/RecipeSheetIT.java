package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Company;
import poolwright.Networks;
import poolwright.formats.Example;
import poolwright.model.Instance;

/**
 * What a formulator sees first on the recipe sheet and the run's page, and what stays put while
 * they work.
 */
class RecipeSheetIT {
  private static final Instance TWO_FEEDS =
      Answers.json(
          """
      {'name': 'Two feeds', 'qualities': ['protein'], 'units': {'flow': 't', 'money': 'EUR', 'qualities': {'protein': '%'}},
       'sources': [{'id': 'Fishmeal', 'cost': 1400, 'quality': {'protein': 60}}, {'id': 'Wheat', 'cost': 200, 'max': 500, 'quality': {'protein': 10}},
                   {'id': 'Soya', 'cost': 400, 'quality': {'protein': 50}}],
       'products': [{'id': 'Spare', 'max': 5, 'qualityMin': {'protein': 12}}, {'id': 'Grower', 'min': 100, 'qualityMin': {'protein': 20}},
                    {'id': 'Layer', 'min': 10, 'qualityMin': {'protein': 18}}]}""");

  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private static Locator firstStat(Visitor planner) {
    return planner.page.locator("pw-recipe .stat").first();
  }

  @Test
  void theSheetKeepsItsProductAndLeadsWithItsCostAndRecipe() {
    String path = "/instances/" + api.upload(team, TWO_FEEDS);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet = planner.go(path).recipeSheet();
      planner.click("Solve").sees("Proved best");
      PlaywrightAssertions.assertThat(sheet.cell("protein minimum of Spare")).isVisible();

      // Three parts of wheat and one of soya have 20% of protein.
      sheet.choose("Product", "Grower").shows("share of Soya in Grower", "25");
      PlaywrightAssertions.assertThat(firstStat(planner))
          .hasText(Pattern.compile("Cost of Grower\\s*250 EUR/t"));
      PlaywrightAssertions.assertThat(sheet.cell("Fishmeal")).hasAttribute("data-row", "2");
      sheet.shows("worth of loosening Amount (t)", "");

      sheet.click("cost of Fishmeal").type("300\t").press("ArrowLeft");
      planner.sees("Not saved:");
      sheet.type("290").press("Control+Enter");
      planner.sees("less than revision 1");
      PlaywrightAssertions.assertThat(sheet.cell("Fishmeal")).hasAttribute("data-row", "1");
      sheet.set("cost of Fishmeal", "+10%");
      planner.sees("Cost of Fishmeal: 319 EUR/t");

      planner
          .click("Solve")
          .sees("more than before")
          .sees("Proved best")
          .click("Save revision")
          .sees("What changed, and why")
          .click("Save revision");
      api.until(
          path + "/runs",
          runs ->
              runs.at("/items/0/revision").asInt() == 2
                  && runs.at("/items/0/state").asText().equals("finished"));
      planner
          .sees("Revision 2 ·")
          .doesNotSee("Not saved:")
          .sees("Proved best")
          .doesNotSee("the same as before");
    }
  }

  @Test
  void aTypoUnderMineAndADiscardedCaseLeaveNoTrace() {
    String path = "/instances/" + api.upload(team, TWO_FEEDS);
    Function<String, Api.Answer> named =
        name ->
            api.post(
                path + "/cases",
                Map.of(
                    "name",
                    name,
                    "changes",
                    List.of(Map.of("id", "Soya", "field", "cost", "times", 2))));
    named.apply("Dear soya").id();
    assertThat(named.apply("base").text()).contains("give the case another name");
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet = planner.go(path).recipeSheet();
      planner.tick("My own recipe");
      sheet
          .set("my Wheat", "7o")
          .marks("my Wheat")
          .choose("Product", "Layer")
          .shows("protein minimum of Layer", "18")
          .shows("my Wheat", "");
      planner.tick("My own recipe").click("Solve").sees("Proved best");

      planner
          .tab("Cases")
          .click("Open")
          .sees("Not saved:")
          .click("Discard 1 change")
          .doesNotSee("Not saved:");
      sheet.set("cost of Wheat", "210");
      planner.click("Save as a case");
      PlaywrightAssertions.assertThat(planner.field("Name")).hasValue("Cost of Wheat: 210 EUR/t");
    }
  }

  @Test
  void noColumnIsCutOffOnALaptop() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      for (Instance network : List.of(Example.FEED_MILL.instance(), Company.withFamilies())) {
        planner.go("/instances/" + api.upload(team, network)).recipeSheet();
        planner
            .click("Solve")
            .sees("Proved best")
            .sees(" per 0.")
            .shots("sheet-of-" + network.products().size())
            .cutsNoColumn();
        assertThat(planner.page.locator("pw-recipe .sheet").all())
            .extracting(table -> table.boundingBox().y)
            .containsOnly(planner.page.locator("pw-recipe .sheet").first().boundingBox().y);
      }
    }
  }

  @Test
  void theRunPageWorksOutWhatIsCheapAndListsLimitsByWorth() {
    String run = api.solve(api.upload(team, TWO_FEEDS), "auto").get("id").asText();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .go("/runs/" + run)
          .sees("can rise to")
          .sees("would enter at")
          .tab("What binds")
          .sees("making less is no saving")
          .sees("2 of ")
          .shots("what-binds");
      // A point of protein costs 5 EUR/t, so a hundredth of each limit is worth 0.2 * 5 * 100 and
      // 0.18 * 5 *
      // 10.
      PlaywrightAssertions.assertThat(
              planner
                  .page
                  .locator("vaadin-grid-cell-content:visible")
                  .filter(new Locator.FilterOptions().setHasText(Pattern.compile("^\\d+$"))))
          .hasText(new String[] {"100", "9"});
      planner
          .fill("Find a limit", "layer protein")
          .doesNotSee("of Grower")
          .sees("Protein minimum of Layer");
    }
  }

  @Test
  void cutsAndRootBoundsStayUnderSolverDetails() {
    String run =
        api.solve(api.upload(team, Networks.instance("Adhya1")), "global").get("id").asText();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .go("/runs/" + run)
          .sees("Solver details")
          .doesNotSee("Branch and bound searched")
          .click("Solver details")
          .sees("Branch and bound searched");
    }
  }
}
