package poolwright.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Books;
import poolwright.formats.Example;
import poolwright.formats.Json;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.sheets.cells.Cell;

/** What leaves the team: no money that was left out, and nothing cut off. */
class ReportsIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  private String upload(String filename, byte[] file) {
    return api.post("/teams/" + team + "/instances?filename=" + filename, file).id();
  }

  private String solved(String instance) {
    return api.solve(instance, "auto").get("id").asText();
  }

  private String share(Map<String, Object> request) {
    Map<String, Object> titled = new HashMap<>(request);
    titled.put("title", "Plan");
    return api.post("/reports", titled).expect(201).get("url").asText();
  }

  /**
   * The page without its drawing and style, the PDF and the workbook, as text with no thousands
   * marks.
   */
  private static List<String> outputs(String url) throws IOException {
    return Stream.of(
            Jsoup.parse(Api.open(url).text()).text(),
            Pdf.of(Api.open(url + "/report.pdf"), "report-money").text(),
            Books.open("r.xlsx", Api.open(url + "/report.xlsx").response().body())
                .orElseThrow()
                .sheets()
                .stream()
                .flatMap(sheet -> sheet.rows().stream().flatMap(List::stream))
                .filter(cell -> cell.number() == null || cell.number() >= 1)
                .map(Cell::text)
                .collect(Collectors.joining(" ")))
        .map(text -> text.replace(",", ""))
        .toList();
  }

  /** Each cost has the digits 4711, and the plan costs 10 x 47115 = 471,150 after the update. */
  @Test
  void markedFiguresReachOnlyTheReportsThatShowThem() throws IOException {
    String csv =
        "type,name,cost,min,protein,protein min,was 4711.25\nsource,Maïs,4711.25,,9,,\nproduct,Mash,,10,,8,\n";
    String json =
        """
        {"qualities": [], "sources": [{"id": "Maïs","cost":4711.25}], "products": [{"id": "Mash", "min": 10}]}""";
    for (String instance :
        List.of(
            upload("a.csv", csv.replace(",was 4711.25", "").getBytes(ISO_8859_1)),
            upload("b.json", json.getBytes(ISO_8859_1)))) {
      api.post(
              "/instances/" + instance + "/updates?filename=u.csv",
              "name,cost,notes\nMaïs,47115,max 4711.5 agreed\n".getBytes(ISO_8859_1))
          .id();
      List<String> runs = List.of(solved(instance));
      String batch =
          api.post("/instances/" + instance + "/comparisons", Map.of("timeLimit", 30)).id();
      api.until("/batches/" + batch, results -> results.get("active").asInt() == 0);

      assertThat(outputs(share(Map.of("runs", runs, "showCosts", true))))
          .allMatch(text -> text.contains("4711.25"));
      assertThat(outputs(share(Map.of("runs", runs, "money", "totals"))))
          .allSatisfy(
              text ->
                  assertThat(text.replace("471150", "TOTAL"))
                      .contains("TOTAL", "code page", "tenfold")
                      .doesNotContain("4711"));
      for (Map<String, Object> request :
          List.of(
              Map.<String, Object>of("runs", runs),
              Map.<String, Object>of("batch", batch, "money", "none"))) {
        assertThat(outputs(share(request)))
            .allSatisfy(
                text ->
                    assertThat(text)
                        .contains("Maïs", "Proved best")
                        .doesNotContain("4711", "No plan was found"));
      }
      api.post(
              "/reports", Map.of("title", "Both", "runs", runs, "showCosts", false, "money", "all"))
          .expect(422);
    }
  }

  @Test
  void aReportThatAnEarlierReleaseStoredIsRedactedAsItIsRead() throws IOException, SQLException {
    String url =
        share(
            Map.of(
                "runs",
                List.of(solved(api.upload(team, Example.TWO_FUELS.instance()))),
                "money",
                "totals"));
    try (Connection connection = OperationsIT.connect(app.folder.resolve("data"));
        PreparedStatement sql =
            connection.prepareStatement(
                "update report set content = jsonb_set(content::jsonb - 'hideTotals', '{sections,0,remarks}', ?::jsonb)::text where secret = ?")) {
      sql.setString(
          1, Json.write(List.of(new Fault("line 2", "read as 'source,Maïs,187.35,,100,9,'"))));
      sql.setString(2, url.replaceFirst(".*/", ""));
      assertThat(sql.executeUpdate()).isEqualTo(1);
    }
    assertThat(outputs(url))
        .allSatisfy(text -> assertThat(text).contains("Maïs", "400").doesNotContain("187"));
  }

  @Test
  void theDialogSaysAndShowsWhatTheLinkWill() {
    String run =
        solved(
            upload(
                "one.csv",
                "type,name,cost,min\nsource,Maize,187,\nproduct,Mash,,10\n".getBytes(UTF_8)));
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/runs/" + run)
          .click("Share as report")
          .doesNotSee("can give a price away")
          .choose("Totals only")
          .sees("can give a price away")
          .shots("share");
      planner.choose("No money at all").doesNotSee("can give a price away").click("Preview");
      Locator preview = planner.page.frameLocator("iframe.report-preview").locator("body");
      PlaywrightAssertions.assertThat(preview).containsText("All money is left out");
      assertThat(preview.innerText()).contains("Maize").doesNotContain("1,870");
      planner.page.screenshot(
          new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/share-preview.png")));
    }
  }

  @Test
  void scriptsRunTheirOwnWayOrAreSaidToBeMissing() throws IOException {
    String instance =
        upload(
            "scripts.csv",
            Files.readAllBytes(Path.of("src/test/resources/sheets/field/scripts.csv")));
    String url =
        share(Map.of("runs", List.of(solved(instance)), "notes", "ข้าวโพด मक्का \uFFFF after it"));
    Pdf pdf = Pdf.of(Api.open(url + "/report.pdf"), "report-scripts");

    // The text is taken out in reading order, and Arabic is drawn in its joined forms.
    assertThat(pdf.text()).contains("Пшеница", "תירס", "after it", "Product recipes");
    assertThat(pdf.glyphs()).contains("\uFEBB");
    assertThat(pdf.text().contains("玉米"))
        .isNotEqualTo(Api.open(url).text().matches("(?s).*no font for [^.]*Chinese.*"));
  }

  @Test
  void wideAndLongTablesLoseNothing() throws IOException {
    List<String> qualities =
        IntStream.range(0, 12).mapToObj(k -> "Digestiblephosphorus" + (char) ('A' + k)).toList();
    List<Map<String, Object>> sources =
        IntStream.range(0, 90)
            .mapToObj(
                n ->
                    Map.<String, Object>of(
                        "id",
                        n == 0 ? "Soybean meal" : "Ingredient " + n,
                        "min",
                        1234567.5,
                        "max",
                        1234567.5,
                        "quality",
                        qualities.stream()
                            .collect(
                                Collectors.toMap(
                                    name -> name, name -> 1000.25 + qualities.indexOf(name)))))
            .toList();
    for (int count : List.of(90, 3)) {
      List<Map<String, Object>> own = sources.subList(0, count);
      Map<String, Object> network =
          Map.of(
              "qualities",
              qualities,
              "periods",
              List.of("January", "February"),
              "sources",
              own,
              "pools",
              List.of(Map.of("id", "Silo", "stockMin", 5, "stockMax", 5)),
              "products",
              List.of(Map.of("id", "WWWWWWWWWWWWWWWWWWWWWWWW", "price", 1)),
              "arcs",
              Stream.concat(
                      own.stream().map(source -> Map.of("from", source.get("id"), "to", "Silo")),
                      Stream.of(Map.of("from", "Silo", "to", "WWWWWWWWWWWWWWWWWWWWWWWW")))
                  .toList());
      String run = solved(upload("wide.json", Json.write(network).getBytes(UTF_8)));
      Pdf report =
          Pdf.of(
              Api.open(share(Map.of("runs", List.of(run))) + "/report.pdf"),
              "report-wide-" + count);
      Pdf sheet = Pdf.of(api.get("/runs/" + run + "/batch-sheet"), "batch-sheet-" + count);

      assertThat(report.text())
          .contains("1,000.25", "1,011.25", count == 3 ? "Soybean meal" : "too many flows to draw");
      assertThat(List.of(report, sheet))
          .allSatisfy(pdf -> assertThat(pdf.outsideTheMargins()).isEmpty());
      assertThat(sheet.pages()).allSatisfy(page -> assertThat(page).contains("Share (%)"));
    }
  }

  /** Every figure that is money, or may be, has the digits 731. */
  private static Instance marked(String product, String spend) {
    return Answers.json(
        """
        {'name': 'Marked', 'qualities': ['s'],
         'sources': [{'id': 'A', 'cost': 7311, 'fixedCost': 7312, 'max': 90, 'tiers': {'50': 7310}, 'quality': {'s': 1}}, {'id': 'B', 'cost': 7313, 'quality': {'s': 3}}],
         'pools': [{'id': 'T', 'stockMax': 5, 'holdingCost': 7.314}],
         'products': [{'id': 'P', %s, 'target': {'s': 2}, 'priceAbove': {'s': 7.315}, 'priceBelow': {'s': -7.316}}],
         'arcs': [{'from': 'A', 'to': 'T', 'cost': 7.317, 'fixedCost': 7318, 'max': 90}, {'from': 'B', 'to': 'P'}, {'from': 'T', 'to': 'P'}],
         'groups': [{'id': 'Spend', 'formula': '7319 * A + 7317 * B', %s}]}"""
            .formatted(product, spend));
  }

  @Test
  void noKindOfReportShowsABudgetWhateverTheStatus() throws IOException {
    Map<String, Instance> byStatus =
        Map.of(
            "optimal", marked("'price': 9731, 'max': 100", "'max': 731999"),
            "infeasible", marked("'price': 9731, 'min': 200", "'max': 731999"),
            "unbounded", marked("'price': 9731", "'min': 731999"));
    for (Map.Entry<String, Instance> own : byStatus.entrySet()) {
      String instance = api.upload(team, own.getValue());
      JsonNode run = api.solve(instance, "auto");
      assertThat(run.at("/result/status").asText()).isEqualTo(own.getKey());
      api.post(
              "/instances/" + instance + "/cases",
              Map.of(
                  "name",
                  "Tight",
                  "changes",
                  List.of(
                      Map.of("group", "Spend", "field", "max", "value", 873_199),
                      Map.of("id", "A", "field", "cost", "value", 8731))))
          .id();
      JsonNode cases = api.post("/instances/" + instance + "/cases/runs", Map.of()).json();
      api.ended(cases.get("base").asText());
      api.ended(cases.at("/cases/Tight").asText());
      String batch =
          api.post("/instances/" + instance + "/comparisons", Map.of("timeLimit", 2)).id();
      api.until("/batches/" + batch, results -> results.get("active").asInt() == 0);

      for (Map<String, Object> request :
          List.<Map<String, Object>>of(
              Map.of("runs", List.of(run.get("id").asText())),
              Map.of("batch", batch),
              Map.of("cases", cases.get("base").asText()))) {
        assertThat(outputs(share(request)))
            .as("%s %s", own.getKey(), request)
            .allSatisfy(
                text ->
                    assertThat(text)
                        .containsAnyOf("Marked", "Tight")
                        .doesNotContainPattern("731[0-9]|7\\.31[4-7]|[89]731"));
      }
    }
  }
}
