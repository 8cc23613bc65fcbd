package poolwright.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class OutletCutsTest {
  @Tag(Published.GROUP)
  @Test
  void cutsPassThePublishedBoundOfALargeNetworkAndKeepItsRecord() {
    Search search =
        Solving.search(
            Published.instance("sppB0"), Options.of(Method.GLOBAL), null, Deadline.never());
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, 0)) {
      explorer.explore(5, Deadline.never());
    }
    InteriorRelaxation relaxation =
        new InteriorRelaxation(search, new PqModel(search.network), Deadline.never(), "test");
    relaxation.solve(Deadline.never());
    assertThat(search.result().bound()).isCloseTo(45466.54, within(0.05));

    relaxation.cut(
        Deadline.never().orWhen(() -> search.money(search.bound()) < 45318.86), optimum -> {});
    assertThat(search.result().bound()).isBetween(43412.41, 45318.86);
  }

  @Test
  void noCutOfARandomNetworkTouchesATruePlan() {
    int made = 0;
    for (int seed = 0; seed < 40; seed++) {
      Instance instance =
          new RandomNetworks(
                  seed, RandomNetworks.Feature.CAPACITIES, RandomNetworks.Feature.BYPASSES)
              .build(5, 3, 4, 3);
      Search search = Solving.search(instance, Options.of(Method.GLOBAL), null, Deadline.never());
      PqModel pq = new PqModel(search.network);
      OutletCuts outlets = new OutletCuts(search, pq);
      RandomGenerator random = new SplittableRandom(seed);
      double[] upper = pq.model.upperBounds();
      try (Relaxation relaxation = new Relaxation(pq, search.engine())) {
        LpSolution root =
            relaxation.solve(
                pq.model.lowerBounds(),
                upper,
                Relaxation.Start.COLD,
                Double.NEGATIVE_INFINITY,
                Deadline.never());
        for (Row cut : outlets.separate(root.values, upper, Deadline.never())) {
          made++;
          assertThat(cut.violation(root.values)).isPositive();
          for (int trial = 0; trial < 10; trial++) {
            assertThat(cut.violation(worstPlan(search, pq, cut, random)))
                .as("seed %d", seed)
                .isNotPositive();
          }
        }
      }
    }
    assertThat(made).isGreaterThan(20);
  }

  /**
   * With random recipes held, which makes the model exact, the plan that is furthest over the cut.
   */
  private static double[] worstPlan(Search search, PqModel pq, Row cut, RandomGenerator random) {
    LinearModel exact = pq.paths.complete();
    for (int[] recipe : pq.recipe) {
      double[] weights = random.doubles(recipe.length).map(u -> Math.pow(u, 4)).toArray();
      for (int i = 0; i < recipe.length; i++) {
        double share = weights[i] / Arrays.stream(weights).sum();
        exact.setBounds(recipe[i], share, share);
      }
    }
    pq.terms.forEach(
        term ->
            exact.add(
                Sum.of(term.product(), 1).add(term.flow(), -exact.lower(term.share())).equalTo(0)));
    exact.clearGains();
    cut.merged().forEach(exact::setGain);
    return search.engine().solve(exact, Deadline.never()).values;
  }
}
