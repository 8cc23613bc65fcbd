package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.formats.Example;
import poolwright.solver.Method;

/** Single-flow rules against exact methods, from the batch to its shared report. */
class ComparisonIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private JsonNode ended(String batch) {
    return api.until("/batches/" + batch, json -> json.get("active").asInt() == 0);
  }

  private static String pdfText(String report, String name) throws IOException {
    return Pdf.of(Api.open(report + "/report.pdf"), name).text();
  }

  private static String share(Visitor planner) {
    planner.click("Share as report").click("Create report");
    return planner.field("Report link").inputValue();
  }

  @Test
  void oneClickComparesTheRulesAndTheReportSaysTheSame() throws IOException {
    List.of("Haverly3", "Adhya4", "RT2").forEach(name -> api.upload(team, Networks.instance(name)));
    // By reference.csv, the rule costs 0 and 14.87%. RT2 has no plan with one outlet.
    String finding =
        "Running every pool with one inlet or one outlet costs 7.44% on average over 2 of 3 networks.";
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .go("/teams/" + team + "/batches")
          .click("Single-flow against exact")
          .sees("15 runs, with at most 5 minutes of solving in all.")
          .shots("new-batch")
          .click("Start comparison")
          .sees(finding)
          .sees("The averages leave out RT2: no plan obeys some rule.")
          .sees("Which method finds the best plans")
          .doesNotSee("Solve longer")
          .shots("batch");
      assertThat(new String(planner.download("CSV"), UTF_8).lines())
          .hasSize(16)
          .anyMatch(line -> line.startsWith("Haverly3,1,single-in,finished,feasible,700,"));
      planner.role(AriaRole.RADIO, "Price of the rule").click();
      planner.sees("14.87%");

      String report = share(planner);
      try (Visitor reader = new Visitor(app)) {
        reader.page.navigate(report);
        reader
            .sees(finding)
            .sees("85.1%")
            .sees("Which method finds the best plans")
            .shots("batch-report");
      }
      assertThat(pdfText(report, "batch-report")).contains(finding, "Adhya4", "85.1%");
      assertThat(Api.open(report + "/report.xlsx").status()).isEqualTo(200);
    }
  }

  @Test
  void anExperimentGoesFromGeneratedAndPublishedNetworksToATable() throws IOException {
    api.upload(team, Example.TWO_FUELS.instance().withName("R&D_50% #1"));
    String plan =
        """
      {"seconds": 1.5, "bound": 400, "flows": [{"from": "Crude B", "to": "Tank", "flow": 50},
       {"from": "Tank", "to": "Fuel Y", "flow": %d}, {"from": "Crude C", "to": "Fuel Y", "flow": 50}]}""";

    try (Visitor researcher = Visitor.signedIn(app, App.ADMIN)) {
      researcher
          .go("/teams/" + team + "/instances")
          .click("Generate networks")
          .fill("Sources", "5")
          .fill("Pools", "3")
          .fill("Products", "4")
          .fill("How many networks", "2.5")
          .click("Generate")
          .sees("needs a whole number")
          .fill("How many networks", "2")
          .shots("generate")
          .click("Generate")
          .sees("Compare methods on 2 networks")
          .sees("One quality")
          .tick("Tick R&D")
          .sees("Compare methods on 3 networks")
          .shots("networks")
          .click("Compare methods on 3 networks")
          .click("Tick the four rules and auto")
          .fill("Seeds", "2")
          .click("Add a variant of a method")
          .fill("Label", "No cuts")
          .tick("Tighten the bound by cuts")
          .shots("variant")
          .click("Add")
          .sees("36 runs, with at most 12 minutes")
          .shots("new-experiment")
          .click("Start comparison")
          .sees("Networks by methods");
      ended(researcher.page.url().replaceFirst(".*/", ""));
      researcher
          .sees("Running every pool with one inlet or one outlet costs")
          .click("Add a method that ran elsewhere")
          .fill("Label", "Mine")
          .upload("R&D_50% #1.json", plan.replace("%d", "60").getBytes(UTF_8));
      researcher.page.waitForSelector("vaadin-upload-file[complete]");
      researcher
          .click("Check and add")
          .sees("Nothing was saved")
          .shots("outside")
          .upload("R&D_50% #1.json", plan.replace("%d", "50").getBytes(UTF_8));
      researcher.page.locator("vaadin-upload-file[complete]").nth(1).waitFor();
      researcher.click("Check and add").sees("1.5 s claimed").shots("experiment");

      assertThat(new String(researcher.download("LaTeX: Networks by methods"), UTF_8))
          .containsPattern("R\\\\&D\\\\_50\\\\% \\\\#1 & .* & 50.0\\\\% ")
          .contains("No cuts", "\\bottomrule");
      assertThat(new String(researcher.download("SVG: Which method finds the best plans"), UTF_8))
          .contains(">Mine (ran elsewhere)<");
      researcher.choose("Seconds").sees("Mine (claimed)").shot("experiment-seconds");
      assertThat(new String(researcher.download("LaTeX: Networks by methods"), UTF_8))
          .startsWith("% Seconds");
      researcher.click("Remove Mine").click("Remove its results").doesNotSee("Mine (claimed)");
    }
  }

  @Test
  void aPriceIsAnIntervalUntilSolvingLongerProvesIt() {
    String instance = api.upload(team, Networks.instance("Adhya4"));
    String batch =
        api.post(
                "/teams/" + team + "/batches",
                Map.of(
                    "instances",
                    List.of(instance),
                    "methods",
                    List.of("single-out"),
                    "timeLimit",
                    20))
            .id();
    JsonNode price = ended(batch).at("/standings/0/price");
    assertThat(price.get("proved").asBoolean()).isFalse();
    assertThat(0.1487)
        .isBetween(price.at("/share/least").asDouble(), price.at("/share/most").asDouble());

    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .go("/batches/" + batch)
          .sees("Running every pool with one outlet costs between 0% and ")
          .click("Solve longer")
          .sees("1 run, with at most")
          .click("Solve")
          .sees("Running every pool with one outlet costs 14.87% here.")
          .doesNotSee("between 0%");
    }
    assertThat(ended(batch).get("standings")).hasSize(1);
    api.post("/batches/" + batch + "/longer", Map.of()).expect(409);
  }

  @Test
  void twentyLongNamesByTenMethodsKeepTheirHeadingsInView() throws IOException {
    List<String> instances =
        IntStream.range(0, 20)
            .mapToObj(
                n ->
                    api.upload(
                        team,
                        new RandomNetworks(n, Feature.CAPACITIES)
                            .build(4, 1 + n % 2, 3, 1 + n % 3 / 2)
                            .withName(
                                "Northern terminal, winter grades with the revised contract, week "
                                    + (n + 1))))
            .toList();
    String batch =
        api.post(
                "/teams/" + team + "/batches",
                Map.of(
                    "instances",
                    instances,
                    "methods",
                    Arrays.stream(Method.values()).map(Method::id).toList(),
                    "timeLimit",
                    0.2))
            .id();
    ended(batch);

    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.go("/batches/" + batch).shots("batch-wide");
      Locator frame = planner.page.locator(".matrix-frame");
      assertThat((Boolean) frame.evaluate("frame => frame.scrollWidth <= frame.clientWidth"))
          .isTrue();
      planner.page.setViewportSize(390, 850);
      // The menu at the side closes a moment later.
      planner.page.waitForCondition(() -> frame.boundingBox().x < 50);
      planner.drawn();
      frame.evaluate("frame => frame.scrollTo(frame.scrollWidth, frame.scrollHeight)");
      BoundingBox view = frame.boundingBox();
      BoundingBox name = frame.locator("tbody th").last().boundingBox();
      BoundingBox heading = frame.locator("thead th").last().boundingBox();
      assertThat(name.x).isBetween(view.x - 1, view.x + 1);
      assertThat(name.width).isBetween(90.0, view.width / 2);
      assertThat(heading.y).isBetween(view.y - 1, view.y + 1);
      assertThat(heading.x + heading.width).isLessThan(view.x + view.width + 1);

      String report = share(planner);
      planner.page.navigate(report);
      planner.shots("batch-wide-report");
      assertThat(pdfText(report, "batch-wide-report")).contains("week 20", "global");
    }
  }
}
