package poolwright.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.lp.Deadline;
import poolwright.lp.InteriorPoint;
import poolwright.model.Instance;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class RelaxationTest {
  /** The values are SCIP's root bounds. Six products of randstd27 can be made by no blend. */
  @Tag(Published.GROUP)
  @ParameterizedTest
  @CsvSource({"randstd27,57084.07", "sppB2,56530.06"})
  void aLargeNetworksInteriorPointReachesThePqBound(String name, double expected) {
    Search search =
        Solving.search(Published.instance(name), Options.of(Method.LOCAL), null, Deadline.never());
    InteriorPoint point =
        Relaxation.interior(search, new PqModel(search.network), Deadline.never(), "local")
            .orElseThrow();
    assertThat(point.converged).isTrue();
    assertThat(search.result().bound()).isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void theSimplexMethodTakesOverFromAnInteriorPointThatStopsShort() {
    Instance large = new RandomNetworks(3, RandomNetworks.Feature.CAPACITIES).build(20, 8, 20, 2);
    Search stopped = Solving.search(large, Options.of(Method.LOCAL), null, Deadline.never());
    Search finished = Solving.search(large, Options.of(Method.LOCAL), null, Deadline.never());

    assertThat(Relaxation.isLarge(stopped.network)).isTrue();
    assertThat(Relaxation.bound(stopped, Deadline.after(0), Deadline.never(), "local")).isPresent();
    assertThat(
            Relaxation.interior(finished, new PqModel(finished.network), Deadline.never(), "local")
                .orElseThrow()
                .converged)
        .isTrue();
    assertThat(stopped.bound()).isCloseTo(finished.bound(), withinPercentage(1e-3));
  }
}
