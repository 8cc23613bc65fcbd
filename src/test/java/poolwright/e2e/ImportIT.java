package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.formats.Json;

/** A planner brings a workbook of their own. */
class ImportIT {
  private static final Path SHEETS = Path.of("src/test/resources/sheets");

  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private static byte[] sheet(String name) throws IOException {
    return Files.readAllBytes(SHEETS.resolve(name));
  }

  @Test
  void anUnclearWorkbookGoesThroughTheImportScreenAndItsSuccessorNeedsNoClicks()
      throws IOException {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .upload("March.xlsx", sheet("side-not-said.xlsx"))
          .sees("is this a minimum or a maximum?")
          .shot("import")
          .click("Save")
          .sees("Answer the questions first")
          .answer("Meaning of S in Products", "S maximum")
          .sees("3 sources, 1 pool")
          .shots("import-answered")
          .click("Save")
          .sees("Stored March")
          .upload("April.xlsx", sheet("side-not-said.xlsx"))
          .sees("Stored April")
          .upload("Own.xlsx", sheet("own-headings.xlsx"))
          .sees("Purchase price")
          .shot("import-guesses")
          .click("Save")
          .sees("Stored Own")
          .follow("April")
          .click("Solve")
          .seesProfit("320")
          .sees("this column was read as: S maximum")
          .shot("run-remarks");

      String run = planner.page.url().replaceAll(".*/", "");
      assertThat(
              Api.open(
                      api.post("/reports", Map.of("title", "April", "runs", List.of(run)))
                          .json()
                          .get("url")
                          .asText())
                  .text())
          .contains("this column was read as: S maximum");
    }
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
}
