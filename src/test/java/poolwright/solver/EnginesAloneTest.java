package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
}
