package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Published;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.Reference;
import poolwright.Seeds;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.solver.Method;

class PlantFormatsTest {
  private static final String BY_ROWS =
      """
      type,name,from,to,period,cost,price,max,fat,Stock max,fill or draw
      source,Milk,,,,,,50,4,,
      source,Milk,,,Week 2,3,,,,,
      source,Milk,,,Week 1,2,,,,,
      pool,Silo,,,,,,,,40,Yes
      product,Cheese,,,,,5,,,,
      arc,,Milk,Silo,,,,,,,
      arc,,Silo,Cheese,,,,,,,
      period,Week 1,,,,,,,,,
      period,Week 2,,,,,,,,,
      """;

  private static final Instance DAIRY =
      Answers.json(
          """
      {'name': 'x', 'periods': ['Week 1', 'Week 2'], 'qualities': ['fat'], 'sources': [{'id': 'Milk', 'cost': [2, 3], 'max': 50, 'quality': {'fat': 4}}],
       'pools': [{'id': 'Silo', 'stockMax': 40, 'fillOrDraw': true}], 'products': [{'id': 'Cheese', 'price': 5}],
       'arcs': [{'from': 'Milk', 'to': 'Silo'}, {'from': 'Silo', 'to': 'Cheese'}]}""");

  private static Instance read(byte[] file) {
    return InstanceFiles.read("x", file).instance();
  }

  private static Instance csv(String text) {
    return read(text.getBytes(UTF_8));
  }

  private static void survivesEveryFormat(Instance given) {
    // An arc that a yield implies is not written, and so moves to the end.
    Instance instance = given.withItems(given.listedItems());
    Instance passed = instance;
    for (FileType type : List.of(FileType.JSON, FileType.XLSX, FileType.CSV, FileType.JSON)) {
      passed = read(type.write(passed, Method.GLOBAL));
      assertThat(passed).as("%s as %s", instance.name(), type).isEqualTo(instance);
    }
  }

  @Test
  void everyRuleSurvivesEveryFormat() {
    Networks.answers("laws", "rules", "periods", "mixed", "processes", "terms", "curves")
        .forEach(answer -> survivesEveryFormat(answer.network()));
    Arrays.stream(Example.values()).forEach(example -> survivesEveryFormat(example.instance()));
    for (int seed = 0; seed < Seeds.of(15); seed++) {
      survivesEveryFormat(RandomRules.plant(seed));
      survivesEveryFormat(RandomRules.timed(seed));
      survivesEveryFormat(RandomProcesses.any(seed));
      survivesEveryFormat(RandomTerms.any(seed));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "max",
        "period",
        "field",
        "index",
        "unit",
        "1000 t",
        "opening",
        "Fe target",
        "stock",
        "notes",
        "name",
        "Total",
        "cost Jan",
        "=1+1",
        "-5",
        "a; b",
        "a, b",
        "\"q\"",
        " x ",
        "01",
        "2026-01-05",
        "quality",
        "yield",
        "feed",
        "process",
        "b factor",
        "recovery",
        "lot",
        "b spread",
        "confidence",
        "tier from 5"
      })
  void anyNameSurvivesAsAQualityANodeAGroupAndAPeriod(String name) {
    String quoted = Json.write(name);
    survivesEveryFormat(
        InstanceJson.read(
            """
        {'name': 'x', 'units': {'flow': N, 'qualities': {N: N}}, 'periods': [N, 'Jan'], 'qualities': [N, 'b'], 'derived': {'d': '-b'},
         'sources': [{'id': N, 'cost': [1, 2], 'max': 9, 'quality': {N: [1, 2], 'b': 1}, 'spread': {N: 0.1, 'b': [1, 2]}, 'lot': [null, 2], 'tiers': {'5': [0.5, null], '7.5': 3}}, {'id': 'S', 'max': 9, 'quality': {N: [3, 1], 'b': 2}}],
         'pools': [{'id': 'P', 'stockMax': [5, null], 'opening': 1, 'openingQuality': {N: 1, 'b': 1}}],
         'products': [{'id': 'X', 'qualityMax': {N: [null, 2], 'd': 0}, 'confidence': {N: 0.9}, 'target': {N: 1}, 'priceAbove': {N: -1}}],
         'arcs': [{'from': N, 'to': 'P', 'minIfUsed': 1}, {'from': 'S', 'to': 'P', 'requires': [N]}, {'from': 'P', 'to': 'X'}],
         'groups': [{'id': N, 'from': [N, 'S'], 'max': [4, 5]}, {'id': 'G', 'from': [N], 'maxUsed': 1, 'overAllPeriods': true}]}"""
                .replace('\'', '"')
                .replace("N", quoted)));
    survivesEveryFormat(
        InstanceJson.read(
            """
        {'name': 'x', 'periods': [N, 'Jan'], 'qualities': [N, 'b', 'c'],
         'sources': [{'id': N, 'max': 9, 'quality': {N: 1, 'b': 1}}, {'id': 'S', 'max': 9, 'quality': {N: 3, 'b': 2}}],
         'processes': [{'id': 'U', 'cost': [1, 2], 'qualityMax': {N: 2}}],
         'yields': [{'process': 'U', 'to': 'X', 'feed': N, 'yield': [0.5, 0.6], 'yieldPer': {N: 0.1}, 'quality': {N: 1}, 'factor': {N: 0.5}},
                    {'process': 'U', 'to': 'X', 'yield': 0.5, 'recovery': {N: 0.9}, 'quality': {'b': 0}}],
         'products': [{'id': 'X'}], 'arcs': [{'from': N, 'to': 'U'}, {'from': 'S', 'to': 'U'}],
         'groups': [{'id': N, 'formula': 'S - 2 * U', 'min': 0}]}"""
                .replace('\'', '"')
                .replace("N", quoted)));
  }

  @Test
  void aNumberThatVariesMayHaveARowOrAColumnForEachPeriod() {
    assertThat(csv(BY_ROWS)).isEqualTo(DAIRY);
    assertThat(
            csv(
                """
        type;name;from;to;Cost Week 1;Cost Week 2;price;max;fat;maximum stock;fillOrDraw
        source;Milk;;;2;3;;50;4;;
        pool;Silo;;;;;;;;40;x
        product;Cheese;;;;;5;;;;
        arc;;Milk;Silo;;;;;;;
        arc;;Silo;Cheese;;;;;;;
        """))
        .isEqualTo(DAIRY);
  }

  @Test
  void datesAcrossASheetStayAsTheyAreShown() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] plain = FileType.XLSX.write(Example.TWO_FUELS.instance(), Method.GLOBAL);
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(plain))) {
      var sheet = book.createSheet("Prices");
      var style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat("d mmm yy"));
      var header = sheet.createRow(0);
      var row = sheet.createRow(1);
      header.createCell(0).setCellValue("Name");
      header.createCell(1).setCellValue("Field");
      row.createCell(0).setCellValue("Crude B");
      row.createCell(1).setCellValue("Cost (EUR/t)");
      for (int t = 0; t < 2; t++) {
        header.createCell(2 + t).setCellValue(LocalDate.of(2027, 1, 4 + 7 * t));
        header.getCell(2 + t).setCellStyle(style);
        row.createCell(2 + t).setCellValue(13 + t);
      }
      book.write(out);
    }

    Instance read = read(out.toByteArray());

    assertThat(read.periods()).containsExactly("4 Jan 27", "11 Jan 27");
    assertThat(read.sources().get(1).in("11 Jan 27").get(Field.COST)).isEqualTo(14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Week 2,3 | Week 3,3 | row 3, column F (cost): in Week 3, there is no such period
      Week 2,3 | Week 1,3 | row 4, column F (cost): the cost of Milk in Week 1 is given twice
      40,Yes | 40,perhaps | row 5, column K (fill or draw): write yes or no here
      """)
  void aFaultInATableHasItsCell(String right, String wrong, String fault) {
    assertThatThrownBy(() -> csv(BY_ROWS.replace(right, wrong)))
        .isInstanceOf(InvalidInstanceException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void anOpeningStockNeedsTheLevelsThatAreLimited() {
    assertThatThrownBy(
            () ->
                csv(
                    "type,name,from,to,opening,fat,fat max\nsource,A,,,,4,\npool,Silo,,,40,,\nproduct,X,,,,,3\narc,,A,Silo,,,\narc,,Silo,X,,,\n"))
        .hasMessageContaining("row 3")
        .hasMessageContaining("the opening stock of 'Silo' has no level for 'fat'");
  }

  @Test
  void aSourcesColumnThatIsHeadedLikeAnotherItemsRuleIsAQuality() {
    assertThat(
            csv("type,name,from,to,opening,Fe target\nsource,A,,,1,2\nproduct,X,,,,\narc,,A,X,,\n")
                .qualities())
        .containsExactly("opening", "Fe target");
  }

  @Test
  void theTemplateShowsEveryRuleAndReadsWithoutANote() throws IOException {
    StringBuilder headings = new StringBuilder();
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(FileType.template()))) {
      book.forEach(
          sheet ->
              sheet
                  .getRow(0)
                  .forEach(
                      cell -> headings.append('|').append(cell.getStringCellValue()).append('|')));
    }

    for (Field field : EnumSet.complementOf(EnumSet.of(Field.TIERS))) {
      assertThat(headings)
          .contains("|" + new Slot(field, field.perQuality() ? "sulfur" : "").heading() + "|");
    }
    assertThat(InstanceFiles.read("x", FileType.template()).notes()).isEmpty();
  }

  @Tag(Published.GROUP)
  @Test
  void publishedPlantsSurviveEveryFormat() {
    Published.further(
            "laws",
            "rules",
            "periods",
            "mixed",
            "blend",
            "feed",
            "mpbp",
            "processes",
            "refinery",
            "water")
        .forEach(answer -> survivesEveryFormat(answer.network()));
  }

  @Tag(Published.GROUP)
  @Test
  void thePublishedSchedulesReadAsTheirConversions() throws IOException {
    for (Reference answer : Reference.all("mpbp")) {
      InstanceFiles.Reading reading =
          InstanceFiles.read(
              answer.instance(),
              Files.readAllBytes(Published.original(answer.instance()).orElseThrow()));
      Map<Figure, Double> twin = Figure.given(answer.network());

      assertThat(reading.notes()).isEmpty();
      assertThat(Figure.given(reading.instance()))
          .containsOnlyKeys(twin.keySet())
          .allSatisfy(
              (figure, value) ->
                  assertThat(value).as(figure.label()).isCloseTo(twin.get(figure), within(1e-6)));
    }
  }

  /**
   * The supply's 10 arrive at once, and only 4 can leave it in a period: 2 x 4 x (9 - 1 - 2) less
   * two fixed costs.
   */
  @Test
  void aPublishedScheduleMayKeepStockAtItsSupplies() {
    Instance instance =
        csv(
            """
        {"S": ["S1"], "B": [], "D": ["D1"], "Q": ["Q1"], "T": [1, 2], "A": [["S1", "D1"]], "Fmax": 50,
         "FIN": {"('S1', 1)": 10, "('S1', 2)": 0}, "CIN": {"('Q1', 'S1')": 1}, "F_bounds": {"('S1', 'D1')": [1, 4]},
         "I_bounds": {"S1": [0, 6], "D1": [0, 0]}, "I0": {"S1": 0}, "betaT_s": {"S1": 1}, "betaT_d": {"D1": 9},
         "alphaN": {"('S1', 'D1')": 3}, "betaN": {"('S1', 'D1')": 2}}""");

    Answers.assertProved(Answers.solve(instance, Method.AUTO), 42, "stocked supply");
  }
}
