package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.AriaRole;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.poi.xssf.extractor.XSSFExcelExtractor;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;

/** A planner's day, in a browser. */
class WorkspaceIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();
  private final Instance haverly3 =
      Answers.changed(Example.TWO_FUELS.instance(), "Crude B", "", Field.COST, 13);
  private final String instance = api.upload(team, haverly3);
  private final Visitor planner = Visitor.signedIn(app, App.ADMIN);

  @AfterEach
  void leave() {
    planner.close();
  }

  @Test
  void comparesMethodsOnOneInstance() {
    planner
        .open("/instances/" + instance)
        .tab("Methods")
        .sees("Crude C feeds Fuel X directly")
        .sees("parametric class I+H-1-J")
        .click("Run every method");
    planner
        .sees(
            "The best plan is proved to earn 750; filling each pool from one source would cost 50 (6.67%), and sending each pool to one product would cost nothing.")
        .sees("Methods that do not apply")
        .shot("compare");
    planner
        .follow("parametric")
        .click("Solver details")
        .sees("Tank is best at sulfur 1.5")
        .shot("curve");
    planner.follow("Comparisons").sees("Methods on Two fuels");
  }

  @Test
  void explainsAPlanAConflictAndAMissingLimit() {
    planner
        .open("/instances/" + instance)
        .solve()
        .seesProfit("750")
        .tab("What binds")
        .sees("Sulfur maximum of Fuel Y")
        .sees("3.75")
        .shot("binds");
    Instance twoSpecs =
        Figure.change(
            haverly3.withArcs(haverly3.arcs().subList(0, 4)),
            Map.of(
                Figure.ofNode("Fuel X", new Slot(Field.QUALITY_MIN, "sulfur")),
                2.0,
                Figure.ofNode("Fuel X", Slot.of(Field.MIN)),
                10.0,
                Figure.ofNode("Fuel Y", Slot.of(Field.MIN)),
                10.0));
    planner
        .go("/instances/" + api.upload(team, twoSpecs))
        .solve()
        .sees("These limits cannot all hold")
        .sees("Lower the sulfur minimum of Fuel X from 2 to 1.5")
        .shot("conflict");
    Instance open =
        Figure.drop(
            haverly3,
            Figure.limits(haverly3).keySet().stream()
                .filter(limit -> limit.slot().field() == Field.MAX)
                .toList());
    planner
        .go("/instances/" + api.upload(team, open))
        .solve()
        .sees("Where a limit is missing")
        .sees("Set one on a product, source, pool or connection")
        .shot("unbounded");
  }

  @Test
  void sweepsANumber() {
    planner
        .open("/instances/" + instance)
        .tab("What if")
        .sees("No what-ifs yet")
        .click("New what-if")
        .pick("Node or connection", "Crude B")
        .sees("Now 13")
        .fill("From", "12.5")
        .fill("To", "22")
        .shot("new-sweep")
        .click("Work it out");
    planner.sees("Finished").sees("Starts Crude C → Fuel Y. Stops Crude A → Tank.").shot("sweep");
  }

  @Test
  void setsTwoRevisionsSideBySideAndSharesThemUntilRevoked() throws IOException {
    api.solve(instance, "auto");
    api.post(
            "/instances/" + instance + "/revisions",
            Api.file(Answers.changed(haverly3, "Crude B", "", Field.COST, 16.125)))
        .expect(201);
    api.solve(instance, "global");
    planner
        .open("/teams/" + team + "/runs")
        .choose("Method", "auto")
        .doesNotSee("387.5")
        .tick("of Two fuels, revision 1")
        .choose("Method", "global")
        .tick("by global")
        .click("Side by side")
        .sees("B earns 362.50 less than A.")
        .sees("Cost of Crude B")
        .sees("-50")
        .shot("pair");
    planner.follow("Runs").tick("of Two fuels, revision 1").tick("by global").shot("runs");
    String hidden =
        planner
            .click("Share as report")
            .fill("Title", "March plan")
            .fill("Notes", "Crude B went up.")
            .choose("Totals only")
            .click("Create report")
            .field("Report link")
            .inputValue();
    try (Visitor customer = new Visitor(app)) {
      customer.page.navigate(hidden);
      customer
          .sees("March plan")
          .sees("Crude B went up.")
          .sees("387.5")
          .doesNotSee("16.1")
          .doesNotSee("Blending")
          .doesNotSee("Administrator")
          .shot("report");
      assertThat(cells(customer.download("Download Excel")))
          .contains("387.5")
          .doesNotContain("16.125");
      assertThat(
              Files.write(
                  Path.of("target", "screenshots", "report.pdf"),
                  customer.download("Download PDF")))
          .content(StandardCharsets.ISO_8859_1)
          .startsWith("%PDF");
      assertThat(customer.page.context().cookies()).isEmpty();
      customer.page.navigate(
          planner
              .click("Close")
              .click("Share as report")
              .fill("Title", "With costs")
              .choose("All money")
              .click("Create report")
              .field("Report link")
              .inputValue());
      assertThat(cells(customer.sees("Costs and prices").download("Download Excel")))
          .contains("16.125");
      planner
          .click("Close")
          .follow("Reports")
          .sees("Totals only")
          .shot("reports")
          .click("Revoke")
          .click("Revoke")
          .doesNotSee("With costs");
      assertThat(customer.page.reload().status()).isEqualTo(404);
      customer.sees("This report is not available").shot("report-gone");
    }
  }

  private static String cells(byte[] workbook) throws IOException {
    try (XSSFExcelExtractor extractor =
        new XSSFExcelExtractor(new XSSFWorkbook(new ByteArrayInputStream(workbook)))) {
      return extractor.getText();
    }
  }

  @Test
  void aReportIsFrozenAndItsLinkExpires() {
    String run = api.solve(instance, "auto").get("id").asText();
    String lasting =
        api.post("/reports", Map.of("title", "Plan", "runs", List.of(run)))
            .json()
            .get("url")
            .asText();
    String page = Api.open(lasting).text();
    api.call("PATCH", "/instances/" + instance, Map.of("name", "Renamed")).expect(200);
    assertThat(Api.open(lasting).text()).contains("Two fuels").isEqualTo(page);
    JsonNode brief =
        api.post(
                "/reports",
                Map.of(
                    "title",
                    "Plan",
                    "runs",
                    List.of(run),
                    "expiresAt",
                    Instant.now().plusSeconds(4).toString()))
            .expect(201);
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> Api.open(brief.get("url").asText() + "/report.xlsx").status() == 404);
    assertThat(api.get("/reports/" + brief.get("id").asText() + "/export?format=xlsx").status())
        .isEqualTo(200);
  }

  @Test
  void schedulesAResolveAndIsToldOnTheDashboard() {
    planner
        .open("/instances/" + instance)
        .tab("Schedules")
        .click("New schedule")
        .choose("Repeat", "Weekly")
        .choose("On", "Friday")
        .fill("At (24-hour clock)", "25:00")
        .sees("Write the time as")
        .fill("At (24-hour clock)", "5:30")
        .sees("05:30 (GMT")
        .shot("new-schedule");
    planner
        .click("Save schedule")
        .sees("Fridays at 05:30 (Europe/London)")
        .sees("It has not run yet")
        .click("Run now")
        .sees("Profit 750.");
    api.post("/instances/" + instance + "/revisions", Api.file(Example.TWO_FUELS.instance()))
        .expect(201);
    planner
        .click("Run now")
        .sees("Profit went from 750 to 400.")
        .shot("schedule")
        .click("Pause")
        .sees("Paused")
        .click("Resume")
        .doesNotSee("Paused");
    api.solve(api.upload(team, Example.DAIRY.instance()), "single-in");
    planner
        .follow("Schedules")
        .sees("Fridays")
        .go("/teams/" + team)
        .sees("Two fuels: profit fell by 46.67%");
    planner.role(AriaRole.BUTTON, "Profit over time").last().click();
    planner
        .sees("Profit over time: Two fuels")
        .shot("dashboard")
        .click("Dismiss")
        .doesNotSee("Needs attention");
  }

  @Test
  void worksByKeyboardAlone() {
    planner.open("/teams/" + team).sees("Best plans");
    for (String control :
        List.of("Networks", "Two fuels", "Solve", "Open the whole plan", "Buy and make")) {
      String focused = "";
      for (int presses = 0; presses < 60 && !focused.equals(control); presses++) {
        planner.page.keyboard().press("Tab");
        focused = focused();
        /* Tab reaches a table's cell, and Enter the link inside it. */
        if (focused.equals("table") && control.equals("Two fuels")) {
          planner.page.keyboard().press("Enter");
          focused = focused();
        }
      }
      assertThat(focused).isEqualTo(control);
      planner.page.keyboard().press("Enter");
      planner.sees(
          Map.of(
                  "Networks",
                  "Upload files",
                  "Two fuels",
                  "Not solved yet",
                  "Open the whole plan",
                  "Buy and make")
              .getOrDefault(control, "This plan is proved best"));
    }
    planner.page.keyboard().press("ArrowRight");
    planner.page.keyboard().press("ArrowRight");
    planner.page.keyboard().press("Enter");
    planner.doesNotSee("Not bought").sees("75%");
  }

  private String focused() {
    return (String)
        planner.page.evaluate(
            "() => document.activeElement.matches('vaadin-grid') ? 'table' : document.activeElement.textContent.trim()");
  }
}
