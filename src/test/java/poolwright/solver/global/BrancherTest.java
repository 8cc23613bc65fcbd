package poolwright.solver.global;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Published;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;

class BrancherTest {
  /** The first splits of this network's tank gain nothing, and no proof comes without more. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void splitsAgainAVariableWhoseFirstSplitsGainedNothing(int seed) {
    Result result =
        Answers.solve(
            Published.instance("gasoline-interactions"),
            Options.of(Method.GLOBAL).withThreads(1).withSeed(seed));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.tree().nodes()).isLessThan(1500);
  }
}
