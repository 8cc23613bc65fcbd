package poolwright.solver.local;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class IteratedLocalSearchTest {
  private static final int DESCENTS = 400;

  /** It calls the descents itself, because {@code explore} shares its steps out by the clock. */
  private static Result descend(boolean near, Instance instance) {
    Search search = Solving.search(instance, Options.of(Method.LOCAL), null, Deadline.never());
    try (IteratedLocalSearch local = new IteratedLocalSearch(search, 0)) {
      for (int n = 0; n < DESCENTS; n++) {
        local.kick(near, Deadline.never());
      }
    }
    return search.result();
  }

  @ParameterizedTest
  @CsvSource({"Adhya4,877.6457", "RT2,4391.8261", "edge-shares,350", "rt2-fixed500,1672.6399"})
  void descentsAloneReachTheOptimum(String name, double optimum) {
    Answers.assertProfit(descend(false, Networks.instance(name)), optimum, name);
  }

  @Test
  void changingAFewSwitchesAtATimeImprovesASchedule() {

    assertThat(descend(true, Networks.instance("small-no-plan")).profit())
        .isBetween(9_000.0, 9_796.89);
  }

  /** Such a descent's first LPs have no variables for the switches. */
  @Test
  void aDescentThatDecidesItsSwitchesLateCanKeepMostOfThem() {
    Instance instance =
        Answers.json(
            """
            {'qualities': ['oil'],
             'sources': [{'id': 'Waste', 'min': 100, 'max': 100, 'quality': {'oil': 100}}],
             'processes': [{'id': 'Coarse', 'cost': 1, 'fixedCost': 10, 'minIfUsed': 5},
                           {'id': 'Fine', 'cost': 3, 'fixedCost': 10, 'minIfUsed': 5}],
             'yields': [{'process': 'Coarse', 'to': 'River', 'yield': 1, 'factor': {'oil': 0.5}},
                        {'process': 'Fine', 'to': 'River', 'yield': 1, 'factor': {'oil': 0.1}}],
             'products': [{'id': 'River', 'qualityMax': {'oil': 30}}],
             'arcs': [{'from': 'Waste', 'to': 'Coarse'}, {'from': 'Waste', 'to': 'Fine'},
                      {'from': 'Coarse', 'to': 'River'}, {'from': 'Fine', 'to': 'River'}]}""");
    Answers.assertProfit(descend(true, instance), -220, "half through each filter");
  }
}
