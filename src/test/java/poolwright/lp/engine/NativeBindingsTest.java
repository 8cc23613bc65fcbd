package poolwright.lp.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.MipListener;
import poolwright.lp.Sum;

/** The constants and signatures in {@link Scip} and {@link Highs} are those of one version each. */
class NativeBindingsTest {
  private static LinearModel knapsack() {
    Random random = new Random(1);
    LinearModel model = new LinearModel();
    List<Sum> weights = Stream.generate(Sum::new).limit(5).toList();
    for (int j = 0; j < 40; j++) {
      int item = model.addBinary(50 + random.nextInt(50));
      weights.forEach(weight -> weight.add(item, 1 + random.nextInt(99)));
    }
    weights.forEach(weight -> model.add(weight.atMost(700)));
    return model;
  }

  private static MipListener listener(Consumer<double[]> solutions, DoubleConsumer bounds) {
    return new MipListener() {
      @Override
      public void solution(double[] values) {
        solutions.accept(values);
      }

      @Override
      public void bound(double value) {
        bounds.accept(value);
      }
    };
  }

  @Test
  void theLibrariesAreTheVersionsThatTheBindingsAreFor() {
    assertThat(
            List.of(
                Scip.SCIPmajorVersion(),
                Highs.Highs_versionMajor(),
                Highs.Highs_versionMinor(),
                Highs.Highs_getSizeofHighsInt(Highs.open())))
        .containsExactly(10, 1, 12, Integer.BYTES);
    assertThatThrownBy(() -> Highs.set(Highs.open(), "no_such_option", 1))
        .hasMessageContaining("no_such_option");
  }

  @Test
  void scipTellsOfEachBetterSolutionAsItIsFound() {
    List<Long> events = new ArrayList<>();
    try (ScipSolver scip = new ScipSolver(knapsack(), List.of())) {
      scip.solve(
          0,
          () -> Double.NEGATIVE_INFINITY,
          Deadline.never(),
          listener(values -> events.add(scip.lastEvent), bound -> {}));
    }
    assertThat(events).hasSizeGreaterThan(2);
    assertThat(events.subList(1, events.size())).containsOnly(Scip.BEST_SOLUTION);
  }

  @Test
  void highsTellsOfSolutionsAndBoundsOnTheWayAndStopsWhenAsked() {
    LinearModel model = knapsack();
    List<Double> profits = new ArrayList<>();
    List<Double> bounds = new ArrayList<>();
    new HighsMipSolver()
        .solve(
            model,
            0,
            () -> 0,
            Deadline.never().orWhen(() -> profits.size() > 1 && !bounds.isEmpty()),
            listener(
                values -> {
                  assertThat(model.rows()).allMatch(row -> row.violation(values) < 1e-6);
                  profits.add(model.objective(values));
                },
                bounds::add));
    assertThat(profits).hasSizeGreaterThan(2).isSorted();
    assertThat(Collections.min(bounds)).isGreaterThan(Collections.max(profits) + 1);
  }
}
