package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.model.Field;
import poolwright.model.Instance;

/** What a planner does with a plan, and each morning after. */
class DailyRoundIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();
  private final Instance fuels = Example.TWO_FUELS.instance();

  private static String text(byte[] pdf, int pages) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat(document.getNumberOfPages()).isEqualTo(pages);
      return new PDFTextStripper().getText(document);
    }
  }

  @Test
  void pastesNewPricesReadsWhatChangedAndPrintsTheBatchSheet() throws IOException {
    String id = api.upload(team, fuels);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/instances/" + id)
          .tab("Runs")
          .tick("Solve each new revision")
          .tab("Recipes")
          .solve()
          .seesProfit("400")
          .sees("Would enter at")
          .doesNotSee("Solving time")
          .shots("run");
      assertThat(planner.role(AriaRole.TABLE, "What to make").innerText())
          .containsSubsequence(
              "Fuel Y", "200", "3,000", "15 per unit", "2,600", "400", "2 per unit");

      planner
          .follow("Open the network")
          .click("Update figures")
          .fill("Paste a table", "Crude\tPrice\nCrud B\t13")
          .click("Show the changes")
          .sees("did you mean 'Crude B'")
          .click("Back")
          .sees("Give the names in one column");
      assertThat(planner.field("Paste a table").inputValue()).contains("Crud B");
      planner
          .fill("Paste a table", "Crude\tPrice\nCrude B\t13\nCrude C\tn/a")
          .click("Show the changes")
          .sees("Cost of Crude B")
          .sees("the old one stays")
          .shots("update")
          .click("Save")
          .seesProfit("750")
          .sees("Profit went from 400 to 750")
          .sees("Cost of Crude B: 16 → 13")
          .sees("Keeping the previous recipes would cost 50")
          .shots("run-changes");
      byte[] sheet = planner.click("Batch sheet").download("Download the PDF");
      planner.click("Close");
      assertThat(text(sheet, 1))
          .containsSubsequence(
              "Batch sheet for Two fuels",
              "Revision 2",
              "1. Tank",
              "Crude B 150 75",
              "Total 200 100",
              "2. Fuel Y",
              "sulfur 1.5 1.5");

      planner
          .follow("Open the network")
          .click("Update figures")
          .upload("lab.csv", "name,sulfur\nCrude B,1.2".getBytes(UTF_8))
          .sees("Sulfur level of Crude B")
          .click("Save")
          .sees("would be 1.65, above its maximum of 1.5");
    }
    api.post(
            "/instances/" + id + "/updates?filename=a.csv",
            "name,cost\nCrude A,1\nNobody,2".getBytes(UTF_8))
        .expect(422);
    assertThat(
            api.post(
                    "/instances/" + id + "/updates?filename=a.csv",
                    "name,cost\nCrude C,11".getBytes(UTF_8))
                .expect(201)
                .get("revision")
                .asInt())
        .isEqualTo(4);
    assertThat(api.get("/instances/" + id + "/export").json().at("/sources/0/cost").asDouble())
        .isEqualTo(6);
    assertThat(api.get("/instances/" + id + "/runs").json().at("/items/0/revision").asInt())
        .isEqualTo(4);
  }

  @Test
  void aFeedMillsBatchSheetIsOnePageAndTheWorkbooksFirstTab() throws IOException {
    String run =
        api.solve(api.upload(team, Example.FEED_MILL.instance()), "auto").get("id").asText();
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    byte[] pdf = api.get("/runs/" + run + "/batch-sheet").response().body();
    Files.write(folder.resolve("batch-sheet.pdf"), pdf);
    assertThat(text(pdf, 1)).contains("Amount (t)", "Grower feed");
    try (XSSFWorkbook book =
        new XSSFWorkbook(
            Files.newInputStream(
                Files.write(
                    folder.resolve("batch-sheet.xlsx"),
                    api.get("/runs/" + run + "/export?format=xlsx").response().body())))) {
      assertThat(book)
          .map(sheet -> sheet.getSheetName())
          .startsWith("Batch sheet", "Summary", "Flows");
      assertThat(book.getSheetAt(0).getRow(1).getCell(0).getStringCellValue())
          .startsWith("Revision 1, solved ");
      assertThat(book.getSheetAt(0).getPrintSetup().getFitHeight()).isEqualTo((short) 1);
    }
  }

  @Test
  void appliesARemedy() {
    String id =
        api.upload(
            team,
            Answers.changed(
                Answers.changed(fuels, "Fuel Y", "", Field.MIN, 200),
                "Crude B",
                "",
                Field.MAX,
                50));
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/runs/" + api.solve(id, "auto").get("id").asText())
          .sees("Apply")
          .shots("conflict")
          .click("Apply: Raise the maximum of Crude B from 50 to 100")
          .seesProfit("400")
          .sees("Revision 2");
    }
  }

  @Test
  void solvesALargeNetworkLongerAndLooksAtOneNode() {
    JsonNode first = api.ended(api.start(api.upload(team, Api.hard()), "local", 1.5));
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/runs/" + first.get("id").asText())
          .click("Solve longer")
          .fill("Time limit (seconds)", "2")
          .click("Solve")
          .sees("network.json · Revision 1")
          .sees("Solve longer")
          .shots("run-unproved");
      assertThat(
              api.get("/runs/" + planner.page.url().replaceAll(".*/", ""))
                  .json()
                  .get("profit")
                  .asDouble())
          .isGreaterThanOrEqualTo(first.get("profit").asDouble() - 1e-3);

      planner
          .follow("Open the network")
          .tab("Network")
          .pick("Focus on a node", "P3")
          .sees("lead to or from P3")
          .click("Zoom in")
          .shots("focus");
      assertThat(planner.page.locator("pw-chart").first().locator("text").allTextContents())
          .contains("P3")
          .doesNotContain("P4");
    }
  }

  @Test
  void anUnknownAddressTheManualTheSkipLinkAndTheEditorsAddress() {
    String id = api.upload(team, fuels);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      for (String path :
          List.of("/nowhere", "/teams/" + team + "/nothing.html", "/manual/nothing")) {
        planner.open(path).sees("There is no such page");
      }
      planner
          .shot("not-found")
          .open("/instances/" + id)
          .sees("Update figures")
          .page
          .keyboard()
          .press("Tab");
      planner.page.keyboard().press("Enter");
      assertThat(planner.page.evaluate("document.activeElement.getAttribute('role')"))
          .isEqualTo("main");

      planner
          .click("Edit")
          .grid()
          .set("cost of Crude A", "7")
          .planner()
          .follow("Runs")
          .sees("Leave without saving?")
          .click("Cancel")
          .settle();
      planner.page.reload();
      planner
          .sees("Your unsaved changes are back")
          .page
          .navigate(app.url + "/" + planner.role(AriaRole.LINK, "Manual").getAttribute("href"));
      planner.sees("User guide").shots("manual");
      assertThat(
              planner.page.evaluate(
                  "[...document.images].filter(image => !image.naturalWidth).map(image => image.src)"))
          .isEqualTo(List.of());
    }
  }
}
