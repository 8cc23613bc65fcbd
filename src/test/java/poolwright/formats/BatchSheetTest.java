package poolwright.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.present.BatchScope;
import poolwright.present.BatchSheet;
import poolwright.present.PlanTables;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.solve.Solving;

class BatchSheetTest {
  private static final Instance MILL = Example.FEED_MILL.instance();
  private static final BatchSheet SHEET =
      own(
          MILL,
          BatchScope.ALL,
          new Plan(
              List.of(
                  new Flow("Wheat", "Starter feed", 45), new Flow("Maize", "Starter feed", 15))));

  @Test
  void aMixerGetsItsFullBatchesAndTheRestInKilograms() {
    BatchSheet sheet = SHEET.forMixer(7);
    assertThat(sheet.unit()).isEqualTo("kg");
    assertThat(sheet.batches())
        .extracting(BatchSheet.Batch::heading)
        .containsExactly("1. Starter feed, each of 8 batches", "1. Starter feed, the last batch");
    assertThat(sheet.batches())
        .flatExtracting(BatchSheet.Batch::ingredients)
        .extracting(PlanReport.Ingredient::flow)
        .containsExactly(5250.0, 1750.0, 3000.0, 1000.0);
    assertThat(SHEET.forMixer(30).batches())
        .singleElement()
        .extracting(BatchSheet.Batch::total)
        .isEqualTo(30.0);
  }

  @Test
  void moneyIsLeftOffUnlessAskedFor() {
    Result result = Solving.solve(Example.TWO_FUELS.instance(), Options.of(Method.AUTO));
    BatchSheet sheet =
        BatchSheet.of(
            PlanTables.of(Example.TWO_FUELS.instance(), result), result, BatchScope.ALL, "");
    assertThat(sheet.verdict()).isEqualTo("Proved best.");
    assertThat(sheet.withMoney(Objective.PROFIT, 400, BatchScope.ALL).verdict())
        .isEqualTo("Profit 400. Proved best.");
  }

  @Test
  void aProcessListsTheLevelsOfWhatItGives() {
    Instance plant =
        Answers.json(
            """
      {'qualities': ['ash'], 'sources': [{'id': 'Raw', 'quality': {'ash': 20}}], 'processes': [{'id': 'Wash'}], 'products': [{'id': 'Coal'}],
       'arcs': [{'from': 'Raw', 'to': 'Wash'}], 'yields': [{'process': 'Wash', 'to': 'Coal', 'yield': 0.8, 'factor': {'ash': 0.4}}]}""");

    assertThat(
            own(
                    plant,
                    BatchScope.ALL,
                    new Plan(List.of(new Flow("Raw", "Wash", 10), new Flow("Wash", "Coal", 8))))
                .batches()
                .get(0)
                .levels())
        .map(level -> level.quality() + " " + Math.round(level.expected()))
        .containsExactly("ash 20", "ash to Coal 8");
  }

  private static BatchSheet own(Instance instance, BatchScope scope, Plan plan) {
    return BatchSheet.of(PlanTables.of(instance, plan), scope, "", "Own.", (node, period) -> "");
  }

  private static BatchSheet ofTwoMills(String product, String site, String period) {
    Instance mills =
        Answers.json(
            """
        {'qualities': [], 'periods': ['May', 'June'], 'families': [{'id': 'Hen', 'min': 5, 'max': 5}],
         'sources': [{'id': 'Wheat'}], 'pools': [{'id': 'Premix'}],
         'products': [{'id': 'Mash', 'family': 'Hen', 'site': 'North'}, {'id': 'Pellet', 'family': 'Hen', 'site': 'South'},
                      {'id': 'Nuts', 'site': 'North', 'min': 2, 'max': 2}],
         'arcs': [{'from': 'Wheat', 'to': 'Premix'}, {'from': 'Premix', 'to': 'Mash'},
                  {'from': 'Wheat', 'to': 'Pellet'}, {'from': 'Wheat', 'to': 'Nuts'}]}""");
    return own(
        mills,
        new BatchScope(product, site, period),
        Solving.solve(mills, Options.of(Method.AUTO)).plan());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|South|''|1. Pellet in May; 2. Pellet in June",
        "''|North|June|1. Premix in June; 2. Mash in June; 3. Nuts in June",
        "Mash|''|May|1. Premix in May; 2. Mash in May",
        "Hen|South|May|1. Pellet in May",
        "Mash|South|''|''"
      })
  void aSheetHasTheChosenRecipesAndThoseThatFeedThem(
      String product, String site, String period, String headings) {
    assertThat(
            ofTwoMills(product, site, period).batches().stream()
                .map(BatchSheet.Batch::heading)
                .collect(Collectors.joining("; ")))
        .isEqualTo(headings);
  }

  @Test
  void aPartIsNamedInTheTitleAndAnUnknownOneRefused() {
    assertThat(ofTwoMills("", "North", "June").title()).endsWith(": North, June");
    assertThatThrownBy(() -> ofTwoMills("", "Nort", ""))
        .hasMessageContaining("no site 'Nort'; did you mean 'North'");
    assertThatThrownBy(() -> ofTwoMills("Wheat", "", ""))
        .hasMessageContaining("no product 'Wheat'");
  }
}
