package poolwright.solver.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.lp.Deadline;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class RecycleTrimmerTest {
  /** With a flow f through the filter, 100 of waste at 100 ppm leave at 10,000 / (100 + f / 2). */
  private static final Instance LOOP =
      Answers.json(
          """
          {'qualities': ['oil'],
           'sources': [{'id': 'Waste', 'min': 100, 'max': 100, 'quality': {'oil': 100}}],
           'pools': [{'id': 'In'}], 'processes': [{'id': 'Filter'}],
           'yields': [{'process': 'Filter', 'to': 'In', 'yield': 1, 'factor': {'oil': 0.5}}],
           'products': [{'id': 'River', 'qualityMax': {'oil': 10}}, {'id': 'Tanker'}],
           'arcs': [{'from': 'Waste', 'to': 'In'}, {'from': 'In', 'to': 'Filter'},
                    {'from': 'Filter', 'to': 'In'}, {'from': 'In', 'to': 'River', 'cost': 3},
                    {'from': 'In', 'to': 'Tanker', 'cost': 50}]}""");

  @ParameterizedTest
  @CsvSource({"Tanker, -5000, 0, 0", "River, -300, 1800, 3600"})
  void aFreeRecycleKeepsAtMostTwiceWhatItNeeds(
      String outlet, double profit, double least, double most) {
    Search search = Solving.search(LOOP, Options.of(Method.LOCAL), null, Deadline.never());
    Plan wasteful =
        new Plan(
            List.of(
                new Flow("Waste", "In", 100),
                new Flow("In", "Filter", 1e6),
                new Flow("Filter", "In", 1e6),
                new Flow("In", outlet, 100)));
    search.offer(search.flowsOf(wasteful), "a test");

    search.trimRecycles(Deadline.never());

    Result result = search.result();
    Answers.assertProfit(result, profit, outlet);
    assertThat(PlanChecker.check(LOOP, result.plan()).faults()).isEmpty();
    assertThat(
            result.flows().stream()
                .filter(flow -> flow.to().equals("Filter"))
                .mapToDouble(Flow::flow)
                .sum())
        .isBetween(least, most);
  }
}
