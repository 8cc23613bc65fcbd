package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.Seeds;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Units;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.question.UnclearFileException;
import poolwright.solver.Method;

class OwnLayoutsTest {
  private static final Path SHEETS = Path.of("src/test/resources/sheets");

  private static byte[] sheet(String name) throws IOException {
    return Files.readAllBytes(SHEETS.resolve(name));
  }

  private static double profit(Instance instance) {
    return Answers.value(Answers.solve(instance, Method.AUTO));
  }

  static Stream<Arguments> expected() {
    return Networks.text(SHEETS.resolve("expected.csv"))
        .lines()
        .skip(1)
        .map(line -> line.split(","))
        .map(cells -> Arguments.of(cells[0], cells[1], cells[2]));
  }

  @ParameterizedTest
  @MethodSource("expected")
  void eachLayoutHasItsOutcome(String file, String outcome, String profit) throws IOException {
    byte[] bytes = sheet(file);
    if (outcome.equals("ask")) {
      assertThatThrownBy(() -> InstanceFiles.read(file, bytes))
          .isInstanceOfSatisfying(
              UnclearFileException.class,
              e -> assertThat(e.interpretation().questions()).hasSize(1));
    } else {
      InstanceFiles.Reading reading = InstanceFiles.read(file, bytes);
      assertThat(profit(reading.instance())).isCloseTo(Double.parseDouble(profit), within(1e-3));
      assertThat(outcome.equals("read") || reading.notes().toString().contains("Freight")).isTrue();
      assertThat(InstanceFiles.read(file, bytes, new Mapping(reading.interpretation().guesses())))
          .satisfies(
              again -> assertThat(again.instance()).isEqualTo(reading.instance()),
              again -> assertThat(again.interpretation().guesses()).isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "side-not-said.xlsx,column: products / S,qualityMax.S,320",
    "pools-but-no-arcs.xlsx,pools without arcs,all,",
    "share-for-amount.xlsx,column: sources / Max (%),maxShare,",
    "unknown-numbers.xlsx,column: sources / Freight,ignore,320"
  })
  void anAnswerSettlesItsQuestion(String file, String key, String answer, Double profit)
      throws IOException {
    Instance read =
        InstanceFiles.read(file, sheet(file), new Mapping(Map.of(key, answer))).instance();

    assertThat(read.qualities()).containsExactly("S");
    assertThat(read.arcs()).hasSize(answer.equals("all") ? 5 : 6);
    assertThat(read.arcs().get(0).share().max()).isEqualTo(answer.equals("maxShare") ? 0.6 : 1);
    assertThat(profit == null || Math.abs(profit(read) - profit) < 1e-3).isTrue();
  }

  @Test
  void aRandomNetworkInARandomLayoutReadsBackTheSameOrAsks() throws IOException {
    List<String> asked = new ArrayList<>();
    for (int seed = 0; seed < Seeds.of(150); seed++) {
      Instance drawn =
          new RandomNetworks(
                  seed,
                  RandomNetworks.Feature.TWO_SIDED,
                  RandomNetworks.Feature.BYPASSES,
                  RandomNetworks.Feature.CAPACITIES)
              .build(2 + seed % 4, 1 + seed % 3, 1 + seed % 5, 1 + seed % 2);
      Instance instance =
          drawn.withArcs(drawn.arcs().stream().map(arc -> Item.arc(arc.from(), arc.to())).toList());
      try {
        // In the project's own layout, a quality's name keeps its unit.
        Instance read =
            InstanceJson.read(
                InstanceJson.write(
                        InstanceFiles.read("x", OwnLayouts.workbook(instance, seed)).instance())
                    .replaceAll("(q\\d) (\\([^)]*\\)|%)", "$1"));
        assertThat(read.items())
            .as("seed %d", seed)
            .containsExactlyInAnyOrderElementsOf(instance.items());
      } catch (UnclearFileException e) {
        asked.add(seed + ": " + e.faults().get(0));
      }
    }
    assertThat(asked).hasSizeLessThan(4);
  }

  @Test
  void aFormulationWithItsNutrientsDownTheSideIsOneRecipe() {
    Instance read =
        Samples.read(
            """
        Nutrient;Unit;Maize;Soya;Chalk;Min;Max
        Price;EUR/t;200;400;50;;
        Protein;%;8;48;-;18;
        Calcium;g/kg;0;2;380;;12
        Max inclusion;%;75;;2;;
        """);

    assertThat(read.units())
        .isEqualTo(new Units("t", "EUR", Map.of("Protein", "%", "Calcium", "g/kg")));
    // 2% chalk, and soya enough for 18% protein: 8 (0.98 - s) + 48 s = 18.
    assertThat(-profit(read) / read.products().get(0).flow().min())
        .isCloseTo(0.02 * 50 + 0.254 * 400 + 0.726 * 200, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ingredient,Price （EUR/t）,Protein （%）,Available （t）",
        "Ingredient,Price,Protein,Available\n,EUR/t,%,-",
        "Ingredient,Price,Protein,Available\n,EUR/t,%,[-]"
      })
  void unitsInWideBracketsOrInARowWithDashesLeaveTheHeadingsTheirMeaning(String header) {
    Instance read =
        Samples.read(header + "\nWheat,200,10,70\nSoya,400,50,300\nMin,,18,\nMax,,60,\n");

    assertThat(read.qualities()).containsExactly("Protein");
    assertThat(read.units().qualities()).containsEntry("Protein", "%");
    assertThat(profit(read)).isCloseTo(-(70 * 200 + 30 * 400), within(1e-3));
  }

  @Test
  void amountsAndPricesComeToOneUnitOrAreAskedAbout() {
    String csv =
        Samples.CSV
            .replace("cost", "cost ($/kg)")
            .replace("price", "price ($/t)")
            .replace("min,max", "min,max (t)");

    assertThat(Samples.read(csv).sources().get(0).cost()).isEqualTo(6000);
    assertThat(Samples.faults(csv.replace("$/t", "€/t")))
        .singleElement()
        .asString()
        .contains("column F", "€", "cannot be converted");
    assertThat(Samples.faults(csv.replace("$/kg", "$/bbl")))
        .singleElement()
        .asString()
        .contains("bbl");
  }

  @Test
  void aPlaceholderThatCannotBeWorkedOutIsRefusedAndHiddenRowsAreNamed() throws IOException {
    byte[] linked =
        rewritten("unsaved-formula.xlsx", text -> text.replace("3.0*2", "[1]Prices!A1"));
    byte[] hidden =
        rewritten("clean.xlsx", text -> text.replace("<row r=\"3\"", "<row hidden=\"1\" r=\"3\""));

    assertThat(Samples.faults(linked))
        .singleElement()
        .asString()
        .contains("sheet Sources, row 2, column B", "no saved value");
    assertThat(Samples.notes(hidden))
        .contains("sheet Sources: hidden rows were read like the others: 3");
  }

  @Test
  void strictWorkbooksAndIsoDatesOpen() throws IOException {
    byte[] strict =
        rewritten(
            "clean.xlsx",
            text ->
                text.replace(
                        "schemas.openxmlformats.org/spreadsheetml/2006/main",
                        "purl.oclc.org/ooxml/spreadsheetml/main")
                    .replace(
                        "schemas.openxmlformats.org/officeDocument/2006/relationships",
                        "purl.oclc.org/ooxml/officeDocument/relationships")
                    .replace(
                        "</sheetData>",
                        "<row r=\"20\"><c r=\"H20\" t=\"d\"><v>2027-01-04T00:00:00</v></c></row></sheetData>"));

    assertThat(profit(Samples.read(strict))).isCloseTo(320, within(1e-3));
  }

  @Test
  void anOpenDocumentSpreadsheetIsRead() throws IOException {
    String rows =
        Samples.CSV
            .lines()
            .map(
                line ->
                    "<t:table-row>"
                        + Arrays.stream(line.split(",", -1))
                            .map(
                                cell ->
                                    cell.matches("[\\d.]+")
                                        ? "<t:table-cell o:value-type='float' o:value='"
                                            + cell
                                            + "'><x:p>shown</x:p></t:table-cell>"
                                        : "<t:table-cell><x:p>"
                                            + cell.replace(" ", "<x:s/>")
                                            + "</x:p></t:table-cell>")
                            .collect(Collectors.joining())
                        + "<t:table-cell t:number-columns-repeated='16000'/></t:table-row>")
            .collect(Collectors.joining());
    String content =
        "<o:document-content xmlns:o='o' xmlns:t='t' xmlns:x='x'><t:table t:name='Sheet1'>"
            + rows
            + "<t:table-row t:number-rows-repeated='1048000'><t:table-cell t:number-columns-repeated='16000'/></t:table-row></t:table></o:document-content>";

    assertThat(
            Samples.read(
                Samples.zip(
                    Map.of(
                        "mimetype",
                        "application/vnd.oasis.opendocument.spreadsheet".getBytes(UTF_8),
                        "content.xml",
                        content.getBytes(UTF_8)))))
        .isEqualTo(Samples.FUELS);
  }

  @Test
  void jsonWithNoArcsAtAllConnectsEverythingButAnEmptyListStaysEmpty() {
    String json =
        "{'qualities': [], 'sources': [{'id': 'A'}, {'id': 'B'}], 'products': [{'id': 'X'}]";

    assertThat(Answers.json(json + "}").arcs()).hasSize(2);
    assertThat(Answers.json(json + ", 'arcs': []}").arcs()).isEmpty();
  }

  private static byte[] rewritten(String file, UnaryOperator<String> change) throws IOException {
    Map<String, byte[]> parts = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(sheet(file)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(
            entry.getName(), change.apply(new String(zip.readAllBytes(), UTF_8)).getBytes(UTF_8));
      }
    }
    return Samples.zip(parts);
  }
}
