package poolwright.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Published;
import poolwright.lp.Deadline;
import poolwright.lp.InteriorPoint;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Search;

class RelaxationTest {
  /** The values are SCIP's root bounds. Six products of randstd27 can be made by no blend. */
  @ParameterizedTest
  @CsvSource({"randstd27,57084.07", "sppB2,56530.06"})
  void aLargeNetworksInteriorPointReachesThePqBound(String name, double expected) {
    Search search =
        new Search(Published.instance(name), Options.of(Method.LOCAL), null, Deadline.never());
    InteriorPoint point =
        Relaxation.interior(search, new PqModel(search.network), Deadline.never(), "local")
            .orElseThrow();
    assertThat(point.converged).isTrue();
    assertThat(search.result().bound()).isCloseTo(expected, withinPercentage(1e-4));
  }
}
