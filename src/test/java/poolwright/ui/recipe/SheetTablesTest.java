package poolwright.ui.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.insight.explain.Explanation;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.solver.Method;
import poolwright.solver.Result;

class SheetTablesTest {
  /** Wheat and its lot may together be 60% of the feed, and a point more saves 100. */
  private static final String WITH_A_LOT =
      """
      {'qualities': [],
       'sources': [{'id': 'Maize', 'cost': 300}, {'id': 'Wheat', 'cost': 200},
                   {'id': 'Lot', 'cost': 150, 'max': 45, 'usedLike': 'Wheat'}],
       'products': [{'id': 'Feed', 'min': 100, 'max': 100}],
       'arcs': [{'from': 'Maize', 'to': 'Feed'}, {'from': 'Wheat', 'to': 'Feed', 'minShare': 0.1, 'maxShare': 0.6}]}""";

  private static View solved(Instance network) {
    Result result = Answers.solve(network, Method.AUTO);
    Solved solved =
        Solved.of(1, SheetState.FRESH.variation(), null, network, result)
            .explained(Explanation.of(network, result, Deadline.never()));
    return new View(
        new Topology(network), SheetState.FRESH, Optional.of(solved), Readings.NONE, null, network);
  }

  private static List<Cell> column(Page.Table table, String heading) {
    int at =
        table.headings().stream()
            .map(own -> own.title().lines().findFirst().orElseThrow())
            .toList()
            .indexOf(heading);
    return table.rows().stream().map(row -> row.get(at)).toList();
  }

  @Test
  void aLotStandsByItsShareWithTheLimitsThatItShares() {
    Instance network = Answers.json(WITH_A_LOT);
    View view = solved(network);
    Page.Table table = new Ingredients(view, Map.of()).table();

    assertThat(column(table, "Ingredient"))
        .extracting(Cell::text)
        .containsExactly("Lot", "Maize", "Wheat", "Total");
    assertThat(column(table, "Min"))
        .extracting(Cell::value)
        .containsExactly(10.0, null, 10.0, null);
    assertThat(column(table, "Max"))
        .extracting(Cell::value)
        .containsExactly(60.0, null, 60.0, null);
    assertThat(column(table, "Max").get(0))
        .isEqualTo(column(table, "Max").get(2))
        .extracting(Cell::note)
        .isEqualTo(
            "The plan is at this limit. Loosening it is worth 100 per point. It holds for Wheat and Lot together.");
    assertThat(column(new Limits(view).table(), "Quality"))
        .extracting(Cell::text)
        .containsExactly("Amount");
    assertThat(network.size()).isEqualTo("3 sources, 1 product, 3 connections, 0 qualities");
  }

  /** A unit of energy costs 100 in each tonne. The limits lie on both sides of 10. */
  @Test
  void limitsInOneUnitAreWorthSoMuchForTheSameStep() {
    View view =
        solved(
            Answers.json(
                """
            {'qualities': ['energy'], 'units': {'qualities': {'energy': 'MJ/kg'}},
             'sources': [{'id': 'Straw', 'cost': 100, 'quality': {'energy': 5}}, {'id': 'Oil', 'cost': 1100, 'quality': {'energy': 15}}],
             'products': [{'id': 'Cow', 'min': 1, 'max': 1, 'qualityMin': {'energy': 9}},
                          {'id': 'Pig', 'min': 2, 'max': 2, 'qualityMin': {'energy': 12}}]}"""));

    assertThat(
            Stream.of("Cow", "Pig")
                .map(
                    feed ->
                        view.worth(
                                Figure.ofNode(feed, new Slot(Field.QUALITY_MIN, "energy")),
                                view.aim)
                            .orElseThrow()))
        .containsExactly("100 per MJ/kg", "200 per MJ/kg");
  }
}
