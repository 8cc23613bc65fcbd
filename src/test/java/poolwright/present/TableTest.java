package poolwright.present;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.model.Instance;
import poolwright.model.text.Notation;
import poolwright.solver.Method;
import poolwright.solver.Result;

class TableTest {
  private record Buy(String source, double amount, double share, double cost) {}

  private static final Table<Buy> BUYS =
      Table.of(
              List.of(
                  new Buy("Maize", 1200, 0.1 + 0.2, 362.5), new Buy("Soya", 2.25, Double.NaN, 40)))
          .named("Buys")
          .column("source", Kind.NAME, Buy::source)
          .column("amount", "t", Kind.AMOUNT, Buy::amount)
          .column("share", Kind.SHARE, Buy::share)
          .column("cost", "EUR", Kind.MONEY, Buy::cost);

  @Test
  void aSheetKeepsNumbersAsNumbersWithUnitsInTheHeadings() {
    assertThat(BUYS.sheet().rows())
        .containsExactly(
            List.of("source", "amount (t)", "share (%)", "cost (EUR)"),
            List.of("Maize", 1200.0, 30.0, 362.5),
            List.of("Soya", 2.25, "", 40.0));
  }

  @Test
  void eachColumnHasOneNumberOfDecimalsInTheReadersNotation() {
    assertThat(Notation.COMMA.use(BUYS::texts))
        .containsExactly(
            List.of("Maize", "1\u202F200,00", "30", "362,50"),
            List.of("Soya", "2,25", "", "40,00"));
  }

  @Test
  void plainTextHasHeadingsOnlyOverSeveralFigures() {
    assertThat(PlainText.lines(BUYS.without(Kind.SHARE)))
        .containsExactly(
            "  Source         Amount           Cost",
            "  Maize         1,200 t      362.5 EUR",
            "  Soya           2.25 t         40 EUR");
    assertThat(PlainText.lines(BUYS.first(1).listing(buy -> "100% " + buy.source, "amount")))
        .containsExactly("  100% Maize        1,200 t");
  }

  @Test
  void moneyIsHiddenByItsKindWhateverTheTableIsCalled() {
    Instance mill =
        Answers.json(
            """
            {'qualities': [], 'sources': [{'id': 'A', 'cost': 731}],
             'products': [{'id': 'P', 'min': 2}], 'arcs': [{'from': 'A', 'to': 'P'}]}""");
    Result result = Answers.solve(mill, Method.AUTO);

    assertThat(shown(mill, result, Money.ALL)).contains("cost per unit", "1462");
    assertThat(shown(mill, result, Money.TOTALS))
        .contains("1462")
        .doesNotContain("cost per unit", "73");
    assertThat(shown(mill, result, Money.NONE))
        .contains("A, P, 2.0")
        .doesNotContain("73", "1462", "1,462");
  }

  /** Without the solving time, whose digits could be any. */
  private static String shown(Instance instance, Result result, Money money) {
    return PlanTables.workbook(instance, result).stream()
        .map(table -> table.named("Any"))
        .filter(money::shows)
        .flatMap(table -> table.sheet().rows().stream())
        .filter(row -> !row.contains("Solving time (s)"))
        .toList()
        .toString();
  }

  @Test
  void aScreenSaysMaxWhereAFileKeepsItsHeading() {
    Column<Double> column = new Column<>("maximum", "t", Kind.AMOUNT, value -> value);

    assertThat(column.title()).isEqualTo("Max (t)");
    assertThat(column.heading()).isEqualTo("maximum");
  }
}
