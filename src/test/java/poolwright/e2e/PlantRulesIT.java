package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.RandomNetworks;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.insight.change.Differences;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Result;

/** Planners of a feed mill and of a tank farm. */
class PlantRulesIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  /** The cost on the page is the instance's least, within the gap. */
  private static void seesLeastCost(Visitor planner, Instance instance) {
    String shown = planner.sees("This plan is proved best: no plan costs").total().innerText();
    assertThat(shown).endsWith(" EUR");
    assertThat(Double.parseDouble(shown.replaceAll("[^0-9.]", "")))
        .isCloseTo(-Answers.solve(instance, Method.AUTO).profit(), withinPercentage(0.011));
  }

  private Instance stored(Visitor planner) {
    String id = planner.page.url().replaceAll(".*/instances/([^/?]+).*", "$1");
    return InstanceJson.read(api.get("/instances/" + id + "/export").text());
  }

  @Test
  void addsARuleToTheFeedMillAndReadsWhatItCosts() {
    Instance mill = Example.FEED_MILL.instance();
    Instance ruled = Answers.changed(mill, "Finisher feed", "", Field.MAX_INLETS, 3);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      seesLeastCost(planner.open("/teams/" + team + "/instances").example("Feed mill"), mill);
      planner.doesNotSee("Profit").tab("Products").sees("EUR per t").shots("feed-products");
      assertThat(planner.page.locator(".mix").first().locator("div").all())
          .extracting(slice -> slice.evaluate("slice => slice.style.background"))
          .hasSize(4)
          .doesNotHaveDuplicates();
      planner
          .tab("What binds")
          .fill("Find a limit", "cereals")
          .sees("Maximum share of Cereals")
          .sees("Saving if loosened")
          .shots("feed-binds");
      planner.page.getByText("Solver details").click();
      planner
          .sees("Time by phase")
          .follow("Open the network")
          .doesNotSee("worth a look")
          .figures("Groups")
          .sees("Wheat, Barley and Maize")
          .shots("feed-instance");

      planner
          .click("Edit")
          .grid()
          .tab("Products")
          .addRule("At most so many inlets")
          .set("most inlets of Finisher feed", "2.5")
          .marks("most inlets of Finisher feed")
          .save()
          .sees("a whole number, not 2.5")
          .shots("edit-rule")
          .grid()
          .set("most inlets of Finisher feed", "3")
          .save()
          .sees("Revision 2");
      assertThat(stored(planner)).isEqualTo(ruled);

      seesLeastCost(planner.solve(), ruled);
      planner
          .tab("What binds")
          .fill("Find a limit", "inlets")
          .sees("Limit on the inlets of Finisher feed")
          .sees("for one more");
      planner
          .follow("Open the network")
          .tab("What if")
          .click("New what-if")
          .pick("Node or connection", "Cereals (group)")
          .choose("Number to vary", "Max share")
          .sees("Now 60%")
          .fill("From (%)", "50")
          .fill("To (%)", "70")
          .fill("Steps", "4")
          .click("Work it out")
          .sees("Every point is proved")
          .sees("from 50% to 70%")
          .sees("Cost (EUR)")
          .shot("feed-sweep");
      planner
          .follow("Dashboard")
          .sees("Best cost")
          .sees("Cost over time")
          .doesNotSee("Profit")
          .shot("feed-dashboard");
    }
  }

  @Test
  void statesLawsRatiosGroupsUnitsAndPeriodsInTheEditor() {
    String id = api.upload(team, Example.DAIRY.instance());
    Instance dairy = Example.DAIRY.instance();
    String source = dairy.sources().get(0).id();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/instances/" + id + "/edit")
          .grid()
          .tab("Qualities")
          .click("name of a new row")
          .type("ratio\t\tfat ^ protein\n")
          .marks("formula of ratio")
          .save()
          .sees("an exponent must be a number")
          .grid()
          .set("formula of ratio", "2 * protein")
          .set("unit of fat", "%")
          .set("index of fat", "Log")
          .planner()
          .shot("edit-law")
          .grid()
          .tab("Units")
          .type("t\n")
          .tab("Periods")
          .type("Mon\nTue\n")
          .tab("Sources")
          .choose("Show", "Cost by period")
          .set("cost of " + source + " in Tue", "999")
          .planner()
          .shots("edit-periods")
          .grid()
          .tab("Pools")
          .addRule("Keeps stock")
          .set("maximum stock of Silo 1", "50")
          .addRule("Fills or draws, never both")
          .click("fill or draw of Silo 1")
          .tab("Groups")
          .type("Pump\tSilo 1; Silo 2\t\t\t70\n")
          .planner()
          .shot("edit-group")
          .grid()
          .tab("Pools")
          .type("Big silo\n")
          .save()
          .sees("Revision 2");

      assertThat(Differences.of(dairy, stored(planner)))
          .map(Differences.InputChange::what)
          .contains(
              "period Tue",
              "blending law of fat",
              "formula of ratio",
              "flow unit",
              "unit of fat",
              "cost of " + source + " in Tue",
              "group Pump");
      assertThat(stored(planner).groups().get(0).names(Field.GROUP_FROM))
          .containsExactlyInAnyOrder("Big silo", "Silo 2");
      assertThat(stored(planner).pools().get(0).values())
          .containsEntry(Slot.of(Field.STOCK_MAX), 50.0)
          .containsKey(Slot.of(Field.FILL_OR_DRAW));
    }
  }

  @Test
  void solvesTheTankFarmReadsAStockAndRollsItForward() {
    Instance farm = Example.TANK_FARM.instance();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .example("Tank farm")
          .sees("Roll forward")
          .sees("When each tank fills and draws")
          .shots("overview");
      String run = planner.page.url().replaceAll(".*/", "");
      Result result =
          Json.read(api.get("/runs/" + run).json().get("result").toString(), Result.class);
      PlanReport.Stock monday = new PlanReport(farm, result.plan()).in("Mon").stocks().get(0);

      planner.role(AriaRole.BUTTON, "Mon").press("Enter");
      planner
          .sees("Tank 1 before")
          .shots("period-flows")
          .tab("Stocks")
          .sees(Words.number(monday.closing()))
          .shot("period-stocks")
          .tab("What binds")
          .sees(" in Fri")
          .shot("period-binds")
          .click("Roll forward")
          .sees("starts in Tue")
          .click("Roll forward")
          .sees("Revision 2")
          .figures("Sources")
          .sees("705 to 745")
          .shots("period-instance");

      Instance next = stored(planner);
      assertThat(next.periods()).containsExactly("Tue", "Wed", "Thu", "Fri");
      assertThat(next.pools().get(0).get(Field.OPENING)).isCloseTo(monday.closing(), within(1e-6));
      assertThat(
              api.post("/runs/" + run + "/roll-forward", null).expect(409).get("detail").asText())
          .contains("now at revision 2");

      planner.page.navigate(
          api.post("/reports", Map.of("title", "Week", "runs", List.of(run), "money", "totals"))
              .json()
              .get("url")
              .asText());
      planner
          .sees("The flows of all 5 periods together")
          .sees("Closing (m³)")
          .sees(Notation.POINT.use(() -> Words.money(result.profit())) + " EUR")
          .shots("period-report");
    }
  }

  @Test
  void aYearOfWeeksFitsItsScreens() {
    Instance network =
        new RandomNetworks(2, RandomNetworks.Feature.CAPACITIES).build(14, 12, 14, 2);
    Instance year =
        Instance.of(
                "Year",
                network.qualities(),
                network.items().stream()
                    .map(
                        entry ->
                            entry.part() == Part.POOL
                                ? entry.with(Slot.of(Field.STOCK_MAX), 40)
                                : entry)
                    .toList())
            .withPeriods(IntStream.rangeClosed(1, 52).mapToObj(week -> "Week " + week).toList());
    String run = api.start(api.upload(team, year), "auto", 120);
    api.planned(run);
    api.post("/runs/" + run + "/cancel", null).expect(200);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/runs/" + run)
          .sees("When each tank fills and draws")
          .doesNotSee("NaN")
          .shots("overview-year");
    }
  }

  @Test
  void theApiChangesANumberInOnePeriodOrInAll() {
    String id = api.upload(team, Example.TANK_FARM.instance());
    Function<Map<String, Object>, Api.Answer> patch =
        change ->
            api.call("PATCH", "/instances/" + id + "/values", Map.of("changes", List.of(change)));

    patch.apply(Map.of("id", "Reformate", "field", "cost", "value", 700)).expect(200);
    patch
        .apply(Map.of("id", "Reformate", "field", "cost", "period", "Thu", "value", 650))
        .expect(200);

    assertThat(api.get("/instances/" + id + "/export").json().at("/sources/0/cost").toString())
        .isEqualTo("[700.0,700.0,700.0,650.0,700.0]");
    assertThat(
            patch
                .apply(Map.of("id", "Reformate", "field", "cost", "period", "Thur", "value", 1))
                .expect(422)
                .at("/faults/0/message")
                .asText())
        .contains("did you mean 'Thu'");
  }
}
