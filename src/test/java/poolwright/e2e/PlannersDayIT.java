package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.OuterChecker;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

/** The recipe sheet, an own recipe, cases and the library, in a browser on a slow link. */
class PlannersDayIT {
  private static final Instance MILL = Example.FEED_MILL.instance();

  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private static double cost(Instance instance) {
    return -Solving.solve(instance, Options.of(Method.GLOBAL).withGap(1e-7)).profit();
  }

  private static Instance changed(Instance instance, String id, Slot slot, double value) {
    return Figure.change(instance, Map.of(Figure.ofNode(id, slot), value));
  }

  private static double number(Locator text) {
    return Double.parseDouble(text.innerText().replaceAll("[^\\d.]", ""));
  }

  private static double stat(Visitor planner, String label) {
    return number(
        planner.page.locator(
            "pw-recipe .stat:has(.stat-label:text-is('" + label + "')) .stat-value"));
  }

  @Test
  void aLimitAnOwnRecipeAndThreeCases() throws IOException {
    String mill = api.upload(team, MILL);
    double best = cost(MILL);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      Spreadsheet sheet =
          planner
              .link(300)
              .go("/instances/" + mill)
              .sees("Not solved yet")
              .doesNotSee("NP-hard")
              .recipeSheet();
      planner.click("Solve").sees("Proved best");
      assertThat(stat(planner, "Cost in all")).isCloseTo(best, within(1e-4 * best));

      sheet
          .marks("protein minimum of Starter feed", "binds")
          .click("protein minimum of Starter feed")
          .type("21.5")
          .press("Control+Enter");
      planner.sees("more than revision 1").sees("Proved best");
      assertThat(stat(planner, "Cost in all"))
          .isCloseTo(
              cost(changed(MILL, "Starter feed", new Slot(Field.QUALITY_MIN, "protein"), 21.5)),
              within(1e-4 * best));
      sheet.marks("share of Protein premix in Starter feed", "up");
      planner.sees(" per 0.1 points").shots("recipe").cutsNoColumn();

      planner.page.reload();
      planner
          .sees("These results do not include your last change")
          .doesNotSee("This plan is proved best");
      sheet
          .shows("protein minimum of Starter feed", "21.5")
          .set("energy minimum of Starter feed", "17");
      planner.click("Solve").sees("These limits cannot all hold").shot("recipe-conflict");
      sheet.marks("energy minimum of Starter feed", "conflict");
      planner.click("Discard 2 changes").sees("Proved best");

      planner.tick("My own recipe");
      sheet
          .click("my Wheat")
          .paste("Wheat\t66\nprotein premix\t30\nMineral premix\t2\nVegetable oil\t2");
      planner
          .sees("My recipe misses")
          .sees("The phosphorus of Starter feed must be at least 0.6%, but is");
      sheet.marks("phosphorus (%) in my recipe", "conflict");
      sheet
          .set("my Wheat", "63")
          .set("my Protein premix", "26")
          .set("my Mineral premix", "1.5")
          .set("my Fishmeal", "5")
          .set("my Vegetable oil", "4.5");
      planner
          .sees("My recipe meets every limit")
          .shots("own-recipe")
          .click("Keep my recipe")
          .click("Keep")
          .sees("Met every limit");
      JsonNode trial =
          api.get(
                  "/trials/"
                      + api.get("/instances/" + mill + "/trials").json().at("/items/0/id").asText())
              .json();
      try (OuterChecker definition = new OuterChecker()) {
        PlanChecker.Verdict own =
            definition.check(MILL, Json.read("{\"flows\":" + trial.get("flows") + "}", Plan.class));
        assertThat(own.faults()).isEmpty();
        assertThat(stat(planner, "The best plan saves"))
            .isPositive()
            .isCloseTo(-own.profit() - best, within(1e-4 * best));
      }
      planner.click("Batch sheet").fill("The mixer's batch (t)", "2");
      assertThat(
              Pdf.of(planner.download("Download the PDF for batches of 2 t"), "own-batch-sheet")
                  .text())
          .contains("Starter feed, each of 30 batches", "Mixed by", "It meets every limit")
          .doesNotContain("EUR");
      planner.click("Close").tick("My own recipe").tab("Cases").sees("No cases yet").tab("Recipes");

      sheet.set("cost of Soybean meal", "+10%").shows("cost of Soybean meal", "473.00");
      planner.click("Save as a case").fill("Name", "Soya +10%").click("Save case");
      sheet.shows("cost of Soybean meal", "430.00").set("maximum of Rapeseed meal", "0");
      planner.click("Save as a case").fill("Name", "No rapeseed").click("Save case");
      sheet.shows("maximum of Rapeseed meal", "40").set("maximum of Mineral premix", "0");
      planner.click("Save as a case").fill("Name", "Mineral bin down").click("Save case");
      planner
          .tab("Cases")
          .sees("Cost of Soybean meal +10%")
          .sees("Maximum of Mineral premix: 0 t")
          .click("Solve all cases")
          .sees("No plan exists");
      api.until("/instances/" + mill + "/cases/runs", json -> json.get("active").asInt() == 0);
      planner.doesNotSee("Solving").doesNotSee("Queued").sees("What binds").shots("cases");
      assertThat(number(planner.page.locator("[data-heading='Soya +10%'] .figure .hint").first()))
          .isCloseTo(
              cost(changed(MILL, "Soybean meal", Slot.of(Field.COST), 473)) - best,
              within(2e-4 * best));

      planner.click("Share as report").choose("Totals only").click("Create report");
      String report = planner.field("Report link").inputValue();
      try (Visitor reader = new Visitor(app)) {
        reader.page.navigate(report);
        reader
            .sees("Cost against the base")
            .sees("Cost of Soybean meal changes")
            .doesNotSee("Materials")
            .shots("cases-report");
      }
      assertThat(Pdf.of(Api.open(report + "/report.pdf"), "cases-report").text())
          .contains("No rapeseed", "Purchases");
    }
    assertThat(api.get("/instances/" + mill + "/runs").json().get("items")).hasSize(2);
    assertThat(api.get("/instances/" + mill).json().get("revision").asInt()).isEqualTo(1);
  }

  @Test
  void onePriceListSolvesTwoInstancesAgain() {
    Instance summer = changed(MILL, "Maize", Slot.of(Field.MAX), 20).withName("Summer");
    List<String> ids = Stream.of(MILL, summer).map(network -> api.upload(team, network)).toList();
    ids.forEach(
        id -> api.call("PATCH", "/instances/" + id, Map.of("solveOnRevision", true)).expect(200));
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.link(300).go("/instances/" + ids.get(0));
      planner.more("Add its sources to the library");
      planner.sees("the figures of 10 sources").go("/instances/" + ids.get(1));
      planner.tab("Library").click("Follow with all").sees("the figures of 10 sources");

      planner
          .follow("Library")
          .click("Add or update materials")
          .fill(
              "Paste a table",
              "Material\tPrice (EUR/kg)\tprotein (%)\tenergy (MJ/kg)\tfibre\tcalcium\tphosphorus\nwheat\t0.24\t\t\t\t\t\nOats\t0.12\t11\t12\t10\t0.1\t0.35")
          .click("Show the changes")
          .sees("2 networks will get a revision")
          .sees("215 EUR/t → 240 EUR/t")
          .shot("price-list")
          .click("Save")
          .sees("The library has revised 2 networks");
      PlaywrightAssertions.assertThat(
              planner.page.locator("vaadin-dialog-overlay .badge:visible:text-is('Proved best')"))
          .hasCount(2);
      planner
          .click("Close")
          .sees("Oats")
          .shot("library")
          .click("Wheat")
          .sees("From the pasted table")
          .click("Close");
      double dearer = cost(changed(summer, "Wheat", Slot.of(Field.COST), 240));
      assertThat(
              -api.get("/instances/" + ids.get(1) + "/runs")
                  .json()
                  .at("/items/0/profit")
                  .asDouble())
          .isCloseTo(dearer, within(1e-4 * dearer));

      Spreadsheet grid =
          planner
              .go("/instances/" + ids.get(1) + "/edit")
              .grid()
              .marks("cost of Wheat", "followed")
              .click("cost of Wheat");
      planner.click("Set free");
      grid.choose("Library", "Oats").shows("cost of Oats", "120");
      planner.sees("Oats has no connection").shot("edit-library");
      grid.choose("Connect like", "Barley").save().sees("Revision 3");
    }
    api.post(
            "/teams/" + team + "/materials",
            "name,cost (EUR/t)\nWheat,250\nOats,130".getBytes(UTF_8))
        .expect(201);
    Instance latest = InstanceJson.read(api.get("/instances/" + ids.get(1) + "/export").text());
    assertThat(latest.sources())
        .filteredOn(source -> source.id().matches("Wheat|Oats"))
        .extracting(Item::cost)
        .containsExactly(240.0, 130.0);
    assertThat(latest.arcs()).filteredOn(arc -> arc.from().equals("Oats")).hasSize(3);
  }
}
