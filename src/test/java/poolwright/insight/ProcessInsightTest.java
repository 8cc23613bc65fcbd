package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.RandomProcesses;
import poolwright.RandomTerms;
import poolwright.Seeds;
import poolwright.WashPlant;
import poolwright.formats.Example;
import poolwright.insight.explain.Explanation;
import poolwright.insight.inspect.YieldWarnings;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.Losses;
import poolwright.insight.plan.PlanReport;
import poolwright.lp.Deadline;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.present.BatchScope;
import poolwright.present.BatchSheet;
import poolwright.present.OutputTable;
import poolwright.present.PlanTable;
import poolwright.present.PlanTables;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;

class ProcessInsightTest {
  private final Instance plant = WashPlant.instance();
  private final Result best = Answers.solve(plant, Method.AUTO);

  @Test
  void aReportHasTheFeedTheOutputsAndTheLoss() {
    PlanReport.Throughput wash = new PlanReport(plant, best.plan()).processes().get(0);

    assertThat(wash.feed().volume()).isEqualTo(500);
    assertThat(wash.loss()).isCloseTo(125, within(1e-6));
    assertThat(wash.outputs())
        .extracting(PlanReport.Output::to, PlanReport.Output::flow, PlanReport.Output::levels)
        .containsExactly(tuple("Coal", 375.0, Map.of("ash", 8.0)));
    assertThat(wash.outputs().get(0).unitCost()).isCloseTo(34 / 0.75, within(1e-6));
    assertThat(Losses.shown(plant, best.plan()).plan().flows())
        .contains(new Flow("Wash", Losses.NAME, 125));
  }

  @Test
  void theSheetsShowAnUnknownLevelAsUnknown() {
    BatchSheet sheet = BatchSheet.of(PlanTables.of(plant, best), best, BatchScope.ALL, "");
    OutputTable processes = PlanTable.PROCESSES.of(PlanTables.of(plant, best)).sheet();

    assertThat(sheet.rows(sheet.batches().get(0)))
        .contains(
            List.of("Total", 500.0, 100.0, "sulfur", "", "unknown", ""),
            List.of("Gives Coal", 375.0, 75.0, "ash to Coal", "", 8.0, ""),
            List.of("Lost", 125.0, 25.0, "", "", "", ""));
    assertThat(processes.rows()).contains(List.of("Wash", "to Coal", 375.0, 75.0, 8.0, "unknown"));
  }

  @Test
  void aCapacityIsWorthWhatAFurtherTonneEarns() {
    assertThat(Explanation.of(plant, best, Deadline.after(60)).limits())
        .filteredOn(limit -> limit.wording().sentence().contains("Wash"))
        .singleElement()
        .satisfies(
            limit -> assertThat(limit.marginal()).isCloseTo(WashPlant.PROFIT / 500, within(1e-4)));
  }

  @Test
  void aConflictNamesTheCapacity() {
    Instance ordered = WashPlant.with("'price': 80", "'min': 600");

    assertThat(
            Explanation.of(ordered, Answers.solve(ordered, Method.AUTO), Deadline.after(60))
                .conflict())
        .extracting(Explanation.Setting::label)
        .containsExactlyInAnyOrder("maximum of Wash", "minimum of Coal", "ash maximum of Coal");
  }

  @Test
  void aRecipeFollowsEachCrudeByItsOwnYields() {
    Instance refinery = Example.SMALL_REFINERY.instance();
    PlanReport report = new PlanReport(refinery, Answers.solve(refinery, Method.AUTO).plan());
    List<PlanReport.Ingredient> crudes = report.processes().get(0).feed().ingredients();
    double light = 0.3 * crudes.get(0).flow();

    assertThat(report.ledger().recipes("").get("Petrol").get(0).share())
        .isCloseTo(light / (light + 0.16 * crudes.get(1).flow()), within(1e-6));
    assertThat(
            report.ledger().recipes("").get("Petrol").stream()
                .mapToDouble(PlanReport.Ingredient::flow)
                .sum())
        .isCloseTo(report.products().get(0).volume(), within(1e-3));
  }

  @Test
  void aRowWithNoYieldIsASlip() {
    assertThat(
            YieldWarnings.of(WashPlant.with("'yield': 0.95, 'yieldPer': {'ash': -0.01}, ", ""))
                .toString())
        .contains("Coal from Wash has no yield");
  }

  @Test
  void theLedgerAddsUpToTheProfit() {
    for (int seed = 0; seed < Seeds.of(30); seed++) {
      Instance instance = seed % 2 == 0 ? RandomProcesses.any(seed / 2) : RandomTerms.any(seed);
      Result result = Answers.solve(instance, Options.of(Method.LOCAL).withTimeLimit(0.2));
      if (result.status().hasPlan()) {
        assertThat(
                new PlanReport(instance, result.plan())
                    .ledger().lines("").stream().mapToDouble(Ledger.Line::margin).sum())
            .as("seed %d", seed)
            .isCloseTo(result.profit(), within(1e-5 * (1 + Math.abs(result.profit()))));
      }
    }
  }
}
