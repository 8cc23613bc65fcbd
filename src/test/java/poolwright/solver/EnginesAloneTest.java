package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.RandomLots;
import poolwright.Reference;
import poolwright.Seeds;
import poolwright.solver.search.Search;

class EnginesAloneTest {
  @Test
  void noEngineProvesABoundBelowAnothersPlan() {
    Stream.concat(
            Stream.of(Networks.instance("lots-false-bound-linear")),
            IntStream.range(0, Seeds.of(30)).mapToObj(RandomLots::any))
        .forEach(
            instance -> {
              double[] found = EnginesAlone.profitAndBounds(instance);
              assertThat(Arrays.stream(found).skip(1).boxed())
                  .as(instance.name())
                  .hasSize(3)
                  .noneMatch(bound -> Search.refutes(found[0], bound));
            });
  }

  @Test
  void networksThatOnceWentWrongHaveTheirAnswers() {
    for (Reference answer : Networks.answers("faults")) {
      Answers.assertProved(
          Answers.solve(Networks.instance(answer.instance()), Method.AUTO),
          answer.profit(),
          answer.instance());
    }
  }

  /** With its default cuts, SCIP proves 256.74 on the first and 628.62 on the second. */
  @ParameterizedTest
  @CsvSource({"1369, 724.61", "1947, 635.749"})
  void roundingCutsDoNotCutOffTheBestLots(int seed, double best) {
    Answers.assertProved(
        Answers.solve(RandomLots.any(seed), Options.of(Method.AUTO).withThreads(1)),
        best,
        "seed " + seed);
  }
}
