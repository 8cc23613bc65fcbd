package poolwright.solver.local;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class IteratedLocalSearchTest {
  /** Descents that decide every switch anew stop at about 8,735 here. */
  @Test
  void changingAFewSwitchesAtATimeImprovesASchedule() {
    Search search =
        Solving.search(
            Networks.instance("small-no-plan"), Options.of(Method.LOCAL), null, Deadline.never());
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, 0)) {
      explorer.explore(
          20_000,
          Deadline.never().orWhen(() -> search.profit() * search.network.moneyUnit > 9_000));
    }

    assertThat(search.result().profit()).isBetween(9_000.0, 9_796.89);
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
    Search search = Solving.search(instance, Options.of(Method.LOCAL), null, Deadline.never());
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, 0)) {
      explorer.explore(300, Deadline.never());
    }

    Answers.assertProfit(search.result(), -220, "half through each filter");
  }
}
