package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.Networks;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.formats.Samples;
import poolwright.formats.Sheets;

/** A planner brings a workbook of their own. */
class ImportIT {
  private static final Path SHEETS = Path.of("src/test/resources/sheets");

  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private static byte[] sheet(String name) throws IOException {
    return Files.readAllBytes(SHEETS.resolve(name));
  }

  private static final String ACROSS =
      """
      Woche 12
      |Hirse|Lupine|Erbse|Spelz
      Zuzu|210|340|395|60
      Eiweiss|11|34|24|4
      Faser|7|14|4|30""";

  private static Locator cell(Visitor planner, String address) {
    return planner.page.locator("#cell-" + address);
  }

  private static Visitor drag(Visitor planner, String from, String to) {
    cell(planner, from).dragTo(cell(planner, to));
    PlaywrightAssertions.assertThat(planner.field("Selected cells")).hasValue(from + ":" + to);
    return planner;
  }

  @Test
  void aTransposedSheetIsPointedAtAndItsSuccessorNeedsNoClicks() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .upload("Week 12.xlsx", new Sheets().sheet("Blatt", ACROSS).bytes())
          .sees("What is this a table of?")
          .shot("import-start");
      drag(planner, "B3", "E3")
          .choose("They are", "Sources: costs")
          .sees("They cost from 60 to 395.");
      // The same by keyboard.
      cell(planner, "B4").click();
      List.of("Control+Shift+ArrowRight", "Shift+ArrowDown", "Enter")
          .forEach(planner.page.keyboard()::press);
      PlaywrightAssertions.assertThat(planner.field("Selected cells")).hasValue("B4:E5");
      planner.page.keyboard().press("Enter");
      planner.page.waitForSelector("vaadin-select-overlay[opened]");
      List.of("ArrowDown", "ArrowDown", "Enter").forEach(planner.page.keyboard()::press);
      planner
          .sees("2 qualities: Eiweiss and Faser.")
          .sees("What is to be made?")
          .click("Save")
          .sees("Answer the questions first")
          .click("Type a product or its limits")
          .fill("Make at least", "100")
          .fill("Make at most", "100")
          .fill("Eiweiss minimum", "18")
          .fill("Faser maximum", "12")
          .shots("import-product")
          .click("Use these")
          .sees("Quick plan: cost 23,695.5")
          .sees("The Eiweiss of Mix must be at least 18.")
          .shots("import")
          .click("Save")
          .sees("Read from Week 12.xlsx.")
          .doesNotSee("How the uploaded file was read")
          .solve()
          .seesProfit("23,695.50");
      String successor =
          ACROSS.replace("Spelz", "Spelz|Soja").replace("|60", "|60|300").replace("24|4", "24|4|46")
              + "|5";
      planner
          .go("/teams/" + team + "/instances")
          .upload("Week 13.xlsx", new Sheets().sheet("Blatt", successor).bytes())
          .sees("Stored Week 13: 5 sources");
      planner
          .upload("Week 14.xlsx", new Sheets().sheet("Blatt", "\n" + successor).bytes())
          .sees("stand elsewhere now");
    }
  }

  @Test
  void anAnswerIsRememberedAndCanBeChangedLater() throws IOException {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      String question = "Answer for sheet Products, row 1, column D (S)";
      planner
          .open("/teams/" + team + "/instances")
          .upload("March.xlsx", sheet("side-not-said.xlsx"))
          .sees("Is this a minimum or a maximum?")
          .shot("import-question")
          .answer(question, "S maximum")
          .sees("Quick plan: profit 320")
          .click("Save")
          .sees("Revision 1")
          .go("/teams/" + team + "/instances")
          .upload("March.xlsx", sheet("side-not-said.xlsx"))
          .sees("March.xlsx is the same as March")
          .shot("import-twin")
          .follow("March")
          .solve()
          .seesProfit("320")
          .doesNotSee("was read as");
      String run = planner.page.url().replaceAll(".*/", "");
      assertThat(
              Api.open(
                      api.post("/reports", Map.of("title", "March", "runs", List.of(run)))
                          .json()
                          .get("url")
                          .asText())
                  .text())
          .doesNotContain("was read as");
      planner
          .follow("Open the network")
          .click("Change how this was read")
          .sees("It becomes the next revision of March.");
      planner
          .mean("Meaning of S in Products", "S minimum")
          .sees("The S of X must be at least 2.5.")
          .click("Save")
          .sees("Revision 2");
    }
  }

  @Test
  void filesAreReadTogetherAndWhatIsLeftIsFinishedInTheEditor() throws IOException {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .click("Upload options")
          .tick("Read the files together")
          .settle();
      planner
          .page
          .locator("vaadin-upload input[type=file]")
          .setInputFiles(
              new Path[] {
                SHEETS.resolve("field/two-files-ingredients.csv"),
                SHEETS.resolve("field/two-files-needs.csv")
              });
      planner
          .sees("Quick plan: cost 23,695.5")
          .click("Cancel")
          .sees("My spreadsheet")
          .upload("Coal.csv", sheet("field/stockpiles-only.csv"))
          .sees("What is to be made?")
          .click("Finish in the editor")
          .sees("North cut")
          .shot("import-editor")
          .click("Save network")
          .sees("Nothing was saved");
    }
  }

  @Test
  void aLongSheetSendsOnlyTheRowsInView() {
    String rows =
        IntStream.rangeClosed(1, 19_999)
            .mapToObj(n -> "Lot " + n + "," + (100 + n % 97) + "," + n % 40)
            .collect(Collectors.joining("\n"));
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .upload("Lots.csv", ("Ware,Zuzu,Eiweiss\n" + rows).getBytes(UTF_8))
          .sees("Lot 1");
      cell(planner, "B2").click();
      planner.page.keyboard().press("Control+Shift+ArrowDown");
      planner.sees("Lot 19999");
      PlaywrightAssertions.assertThat(planner.field("Selected cells")).hasValue("B2:B20000");
      planner.choose("They are", "Sources: costs").sees("19,999 sources").shot("import-long");
      assertThat(planner.page.locator("[role=gridcell]").count()).isLessThan(600);
    }
  }

  @Test
  void theApiAndTheCommandLineTakeCellsAndFilesTogether() throws IOException {
    Path mapping = SHEETS.resolve("field/solver-model.mapping.json");
    Map<String, byte[]> files =
        Map.of(
            "a.csv",
            sheet("field/two-files-ingredients.csv"),
            "b.csv",
            sheet("field/two-files-needs.csv"));
    String joined =
        api.post("/teams/" + team + "/instances?filename=a.zip&together=true", Samples.zip(files))
            .id();
    api.call("PUT", "/teams/" + team + "/mapping", Json.read(Files.readString(mapping), Map.class))
        .expect(200);
    String pointed =
        api.post("/teams/" + team + "/instances?filename=a.xlsx", sheet("field/solver-model.xlsx"))
            .id();

    assertThat(
            Stream.of(joined, pointed)
                .map(id -> Math.round(api.solve(id, "auto").at("/result/profit").asDouble())))
        .containsOnly(-23_696L);
    assertThat(api.get("/teams/" + team + "/mapping").json().at("/cells/0/values").asText())
        .isEqualTo("Model!B5:E5");
    assertThat(
            api.call(
                    "PUT",
                    "/teams/" + team + "/mapping",
                    Map.of("cells", List.of(Map.of("kind", "sauce"))))
                .expect(422)
                .get("detail")
                .asText())
        .containsIgnoringCase("cells[0]");
    assertThat(
            Processes.poolwright(
                    "solve", SHEETS.resolve("field/solver-model.xlsx"), "--mapping", mapping)
                .out())
        .contains("23,695.5");
    assertThat(
            Processes.poolwright(
                    "solve",
                    "--together",
                    SHEETS.resolve("field/two-files-ingredients.csv"),
                    SHEETS.resolve("field/two-files-needs.csv"))
                .out())
        .contains("23,695.5");
  }

  @Test
  void theApiAndTheCommandLineAskAndTakeAMapping() throws IOException {
    String upload = "/teams/" + team + "/instances?filename=a.xlsx";
    JsonNode question =
        api.post(upload, sheet("side-not-said.xlsx")).expect(422).at("/questions/0");
    Map<String, Object> mapping =
        Map.of("answers", Map.of(question.get("key").asText(), "qualityMax.S"));
    Path file = Files.writeString(Processes.scratch().resolve("mapping.json"), Json.write(mapping));

    assertThat(question.get("place").asText()).isEqualTo("sheet Products, row 1, column D (S)");
    api.call("PUT", "/teams/" + team + "/mapping", mapping).expect(200);
    assertThat(
            api.solve(api.post(upload, sheet("side-not-said.xlsx")).id(), "auto")
                .at("/remarks/0/message")
                .asText())
        .contains("S maximum");
    api.post("/teams/" + api.team() + "/instances?filename=a.xlsx", sheet("side-not-said.xlsx"))
        .expect(422);

    Processes.Ended refused = Processes.poolwright("solve", SHEETS.resolve("side-not-said.xlsx"));
    Processes.Ended solved =
        Processes.poolwright("solve", SHEETS.resolve("side-not-said.xlsx"), "--mapping", file);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("minimum or a maximum", "column: products / S");
    assertThat(solved.out()).contains("Profit 320");
    assertThat(solved.err()).contains("S maximum");
  }

  @Test
  void aColumnTakesAnotherMeaningUnaskedAndALabSheetIsPastedTwice() throws IOException {
    String terminal =
        api.upload(
            team,
            InstanceJson.read(Networks.text(Path.of("src/test/resources/week/ore-terminal.json"))));
    String lab =
        Networks.text(Path.of("src/test/resources/week/lab-results.csv")).replace(',', '\t');
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .upload(
              "melt.csv",
              "Material,Cost,C (%),Ausbr. (%)\nPlate,410,0.2,80.4\nPig iron,520,4.2,80.4\nMin,,2.2,\n"
                  .getBytes(UTF_8))
          .sees("cost 46,500")
          .mean("Meaning of Ausbr. (%)", "Yield: the share of it that reaches the product")
          .sees("cost 57,835.82")
          .shots("import-meanings");

      planner.page.context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
      for (String iron : List.of("61.984", "62.25")) {
        planner
            .open("/instances/" + terminal)
            .click("Update figures")
            .page
            .evaluate("text => navigator.clipboard.writeText(text)", lab.replace("61.984", iron));
        planner.page.locator("vaadin-dialog-overlay textarea").press("ControlOrMeta+v");
        planner.click("Show the changes");
        if (iron.equals("61.984")) {
          planner.role(AriaRole.COMBOBOX, "Answer for row 1, column E (Fe (%))").waitFor();
          planner.mean("Answer for row 1, column E (Fe (%))", "Those of the opening stocks");
        }
        planner
            .sees("Fe opening level of SP1")
            .sees(iron)
            .shot("update-lab")
            .click("Save")
            .sees(iron.equals("62.25") ? "Revision 3" : "Revision 2");
      }
    }
  }
}
