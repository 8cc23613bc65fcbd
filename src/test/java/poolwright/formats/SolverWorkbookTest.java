package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Seeds;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.cells.Area;
import poolwright.sheets.question.Choice;
import poolwright.solver.Method;

/** Workbooks that state their model to Excel's Solver, under headings that say nothing. */
class SolverWorkbookTest {
  /** Taha's feed mix: 800 lb with 30% protein and at most 5% fibre cost 437.65. */
  private static Sheets feed(String protein, String fibre) {
    return new Sheets()
        .sheet(
            "Blatt",
            """
        |Mais|Soja
        x|0|0|=SUM(B2:C2)|800
        k|0.3|0.9|=SUMPRODUCT(B2:C2,B3:C3)
        Eiweiss|0.09|0.6|%s
        Faser|0.02|0.06|%s"""
                .formatted(protein, fibre));
  }

  private static Sheets averaged() {
    return feed("=SUMPRODUCT(B2:C2,B4:C4)/D2|0.3", "=SUMPRODUCT(B2:C2,B5:C5)/D2|0.05");
  }

  static Stream<Named<Sheets>> forms() {
    String[] rows = {"D2 >= E2", "D4 >= E4", "D5 <= E5"};
    return Stream.of(
        Named.of("averages", averaged().solver("min", "D3", "B2:C2", rows)),
        Named.of(
            "shares of the total",
            feed("=SUMPRODUCT(B2:C2,B4:C4)|=0.3*D2", "=SUMPRODUCT(B2:C2,B5:C5)|=0.05*D2")
                .solver("min", "D3", "B2:C2", rows)),
        Named.of(
            "totals",
            feed("=SUMPRODUCT(B2:C2,B4:C4)|240", "=SUMPRODUCT(B2:C2,B5:C5)|40")
                .solver("min", "D3", "B2:C2", "D2 = 800", rows[1], rows[2])),
        Named.of(
            "differences, and a stale row",
            feed("=0.21*B2-0.3*C2|0", "=0.03*B2-0.01*C2|0")
                .solver("min", "D3", "B2:C2", "D2 >= 400*2", "D4 <= E4", "D5 >= 0", "B2:C2 >= 0")
                .name("lhs5", "B2")
                .name("rel5", "1")
                .name("rhs5", "1")));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aLinearBlendIsReadWithNoQuestion(Sheets workbook) {
    Outcome outcome =
        workbook
            .sheet(
                "Answer Report 1",
                "Microsoft Excel 16.0 Answer Report\nCell|Name|Final\n$B$2|x Mais|470")
            .read();

    assertThat(Sheets.profit(outcome)).isCloseTo(-437.647, within(1e-3));
    assertThat(outcome.soFar().sources()).extracting(Item::id).containsExactly("Mais", "Soja");
    assertThat(outcome.guess().blocks().stream().flatMap(Block::areas).map(Area::toString))
        .contains("Blatt!B3:C3");
  }

  /** Two oils make two products, whose qualities must average 8 and 6. */
  @Test
  void aTableOfChangingCellsGivesSourcesAndProducts() {
    Outcome outcome =
        new Sheets()
            .sheet(
                "Blatt",
                """
            |Benzin|Heizoel|||Guete|Kosten
            Eins|0|0|=B2+C2|5000|10|40
            Zwei|0|0|=B3+C3|10000|5|30
            |=B2+B3|=C2+C3
            |=SUMPRODUCT(B2:B3,F2:F3)|=SUMPRODUCT(C2:C3,F2:F3)
            |=8*B4|=6*C4
            Preis|75|60|=SUMPRODUCT(B4:C4,B7:C7)-SUMPRODUCT(D2:D3,G2:G3)""")
            .solver("max", "D7", "B2:C3", "D2:D3 <= E2:E3", "B5:C5 >= B6:C6")
            .read();

    // 5,000 of gasoline take 3,000 of the first, and 10,000 of heating oil the other 2,000.
    assertThat(Sheets.profit(outcome))
        .isCloseTo(5000 * 75 + 10_000 * 60 - 5000 * 40 - 10_000 * 30, within(1e-2));
    assertThat(outcome.soFar().products())
        .extracting(Item::id, Item::price)
        .containsExactly(Tuple.tuple("Benzin", 75.0), Tuple.tuple("Heizoel", 60.0));
    assertThat(outcome.soFar().qualities()).containsExactly("Guete");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "=B2*C2|A7 <= 9000000|the formula in A7 multiplies changing cells",
        "=MAX(B2,500)|A7 >= 600|the formula in A7 has a step or a kink",
        "=IF(B2>250000,0,1)|A7 <= 9|the formula in A7 has a condition",
        "=ROUND(B2,0)|A7 <= 9000|the formula in A7 uses ROUND",
        "=SUM(OFFSET(A2,0,1))|A7 <= 9000|the formula in A7 cannot be worked out",
        "=B2/(B2-C2)|A7 <= 9000|A7 divides by something that may be negative",
        "=B2|A7 int|A7 must be a whole number, but is no changing cell",
        "=B2|B2:C2 dif|that all differ"
      })
  void whatIsNotLinearIsRefusedByItsCell(String formula, String constraint, String why) {
    Outcome outcome =
        averaged()
            .put("Blatt", 6, 0, List.of(List.of(formula)))
            .solver("min", "D3", "B2:C2", "D2 >= E2", "D4 >= E4", "D5 <= E5", constraint)
            .read();

    assertThat(outcome.faults()).singleElement().asString().contains(why);
    assertThat(outcome.interpretation().questions().get(0).options())
        .extracting(Choice.Option::answer)
        .containsExactly("tables");
  }

  /**
   * Each is the cost of 0.3 B2 + 0.9 C2 in another form, with a part that is worked out beside it.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "=SUMPRODUCT(B2:C2*B3:C3)|0",
        "=SUMPRODUCT((B1:C1=\"Mais\")*B2:C2)*B3+SUMIF(B1:C1,\"So*\",B2:C2)*C3|0",
        "=HLOOKUP(\"Mais\",B1:C3,2,FALSE)*ROUND(B3,1)+INDEX(B2:C2,1,2)*MAX(B3:C3)|0",
        "=SUMPRODUCT(MMULT(B2:C2,TRANSPOSE(B3:C3)))|0",
        "=IFERROR(D3/D2,0)*D2+25|25",
        "=IF(E2>0,D3,B2*C2)+IF(C2>0,40,0)|40",
        "=D3+0.1*MAX(0,B2-400)|7.0588",
        "=D3+ABS(D2-800)|0"
      })
  void aLinearObjectiveIsReadInAnyForm(String formula, double more) {
    Outcome outcome =
        averaged()
            .put("Blatt", 6, 0, List.of(List.of(formula)))
            .solver("min", "A7", "B2:C2", "D2 = E2", "D4 >= E4", "D5 <= E5")
            .read();

    assertThat(Sheets.profit(outcome)).isCloseTo(-437.647 - more, within(1e-3));
  }

  /**
   * 330 of soya are the first whole number to give the protein, unless Solver is told to ignore
   * that.
   */
  @ParameterizedTest
  @CsvSource({"ver,3,-438", "rlx,1,-437.647"})
  void wholeNumbersAreStated(String setting, String value, double profit) {
    assertThat(
            Sheets.profit(
                averaged()
                    .solver("min", "D3", "B2:C2", "D2 >= E2", "D4 >= E4", "D5 <= E5", "B2:C2 int")
                    .name(setting, value)
                    .read()))
        .isCloseTo(profit, within(1e-3));
  }

  /**
   * Whole numbers up to 3 in five cells, under rows of any sign, are few enough to try them all.
   */
  @Test
  void aRandomModelHasTheOptimumThatTryingEveryPointGives() {
    for (int seed = 0; seed < Seeds.of(40); seed++) {
      Random random = new Random(seed);
      int[][] rows =
          IntStream.range(0, 4)
              .mapToObj(row -> random.ints(5, -4, 7).toArray())
              .toArray(int[][]::new);
      int[] limits = random.ints(4, 0, 15).toArray();
      StringBuilder text = new StringBuilder("|a|b|c|d|e\nx|0|0|0|0|0");
      for (int r = 0; r < rows.length; r++) {
        text.append("\nrow|")
            .append(
                Arrays.stream(rows[r]).mapToObj(String::valueOf).collect(Collectors.joining("|")))
            .append("|=SUMPRODUCT(B2:F2,B%d:F%<d)|%d".formatted(r + 3, limits[r]));
      }
      ToIntBiFunction<Integer, Integer> value =
          (point, row) ->
              IntStream.range(0, 5)
                  .map(j -> rows[row][j] * ((point / (int) Math.pow(5, j)) % 5 - 1))
                  .sum();
      int best =
          IntStream.range(0, 3125)
              .filter(
                  point ->
                      IntStream.range(1, 4)
                          .allMatch(row -> value.applyAsInt(point, row) <= limits[row]))
              .map(point -> value.applyAsInt(point, 0))
              .max()
              .orElseThrow();

      assertThat(
              Sheets.profit(
                  new Sheets()
                      .sheet("Blatt", text.toString())
                      .solver(
                          "max",
                          "G3",
                          seed % 2 == 0 ? "B2:F2" : "B2:C2,D2:F2",
                          "G4:G6 <= H4:H6",
                          "B2:F2 <= 3",
                          "B2:F2 >= -1",
                          "B2:F2 int")
                      .read()))
          .as("seed %d", seed)
          .isCloseTo(best, within(1e-6));
    }
  }

  /**
   * LibreOffice saved both, with its own formats and formulas. 17% protein takes 8/37 of soya, at
   * 390 against 180.
   */
  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods"})
  void workbooksThatLibreOfficeSavedAreRead(String type) throws IOException {
    for (String name : List.of("calc-solver.", "calc-percent.")) {
      Instance read =
          InstanceFiles.read(
                  name, Files.readAllBytes(Path.of("src/test/resources/sheets/calc", name + type)))
              .instance();

      assertThat(Answers.value(Answers.solve(read, Method.AUTO)))
          .as(name)
          .isCloseTo(-22_540.5405, within(1e-3));
    }
  }
}
