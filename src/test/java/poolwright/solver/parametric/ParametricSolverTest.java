package poolwright.solver.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.Reference;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Instance;
import poolwright.model.Range;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.ProfitCurve;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.model.FlowModel;
import poolwright.solver.network.Network;

class ParametricSolverTest {
  static List<Reference> reference() {
    return Networks.answers("parametric", "classic").stream()
        .filter(
            answer ->
                answer.problem().equals("standard")
                    && (answer.group().equals("parametric")
                        || answer.instance().startsWith("Haverly")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("reference")
  void provesTheReference(Reference answer) {
    Result result = Answers.solve(answer.network(), Method.PARAMETRIC);
    Answers.assertProved(result, answer.profit(), answer.instance());
    assertThat(result.curves())
        .isNotEmpty()
        .allSatisfy(
            curve ->
                assertThat(curve.total(curve.best()))
                    .isCloseTo(answer.profit(), withinPercentage(0.01)));
  }

  @Test
  void findsAnOptimumBetweenBreakpoints() {
    ProfitCurve curve =
        Answers.solve(Networks.instance("interior-optimum-1"), Method.PARAMETRIC).curves().get(0);
    assertThat(curve.breakpoints())
        .allSatisfy(
            point ->
                assertThat(point.profit() == null || point.profit() < curve.bestProfit() - 1e-3)
                    .isTrue());
  }

  @Test
  void givesHaverlysCurveWithItsFeeds() {
    ProfitCurve curve =
        Answers.solve(Example.TWO_FUELS.instance(), Method.PARAMETRIC).curves().get(0);
    assertThat(DoubleStream.of(1, 1.5, 2, 2.5, 3).map(curve::total).toArray())
        .containsExactly(new double[] {400, 300, 0, 50, 100}, within(1e-9));
    assertThat(curve.products().get(1).at(1.2).orElseThrow().feeds())
        .containsExactlyInAnyOrder("Crude A", "Crude B", "Crude C");
  }

  @ParameterizedTest
  @CsvSource({"Bental4,450", "edge-supply-binds,120", "edge-shares,350"})
  void reportsOnlyABoundWhereALimitBinds(String name, double optimum) {
    Result result = Answers.solve(Networks.instance(name), Method.PARAMETRIC);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(optimum).isBetween(result.profit(), result.bound());
    assertThat(result.message()).contains("turned out to bind");
  }

  @Test
  void agreesWithBranchAndBound() {
    Set<Status> seen = new HashSet<>();
    for (int seed = 0; seed < Seeds.of(400); seed++) {
      Feature[] features = {
        Feature.BYPASSES, Feature.TWO_SIDED, Feature.MINIMA, Feature.OPEN_ENDED
      };
      RandomNetworks random =
          new RandomNetworks(seed, Arrays.copyOf(features, seed % 10 == 0 ? 4 : 3));
      Instance instance =
          seed % 4 == 1 ? random.build(5, 3, 1, 1) : random.build(2 + seed % 6, 1, 2 + seed % 3, 1);
      Result result = Answers.solve(instance, Method.PARAMETRIC);
      Answers.assertProved(
          result,
          Answers.value(
              Answers.solve(instance, Options.of(Method.GLOBAL).withGap(1e-5).withThreads(1))),
          "seed " + seed);
      seen.add(result.status());
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @Test
  void everyPointOfTheCurveIsTheLpOptimumAtThatQuality() {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance =
          new RandomNetworks(seed, Feature.BYPASSES, Feature.TWO_SIDED).build(8, 1, 4, 1);
      Network network = new Network(instance);
      int pool = network.firstPool;
      ProfitCurve curve = Answers.solve(instance, Method.PARAMETRIC).curves().get(0);
      double low = curve.breakpoints().get(0).level();
      double high = curve.breakpoints().get(curve.breakpoints().size() - 1).level();
      for (double level : new Random(seed).doubles(5).map(u -> low + u * (high - low)).toArray()) {
        LinearModel model = FlowModel.build(network);
        IntToDoubleFunction carried =
            a ->
                network.from[a] == pool ? level : network.topology.sourceLevels[network.from[a]][0];
        model.add(excess(network.in[pool], carried, level).equalTo(0));
        for (int t : network.products()) {
          Range range = network.topology.product(t).specification("q0");
          model.add(excess(network.in[t], carried, range.max()).atMost(0));
          model.add(excess(network.in[t], carried, Math.max(-1, range.min())).atLeast(0));
        }
        assertThat(curve.total(level))
            .as("seed %d at %s", seed, level)
            .isCloseTo(
                EngineChoice.NATIVE.engine().solve(model, Deadline.never()).objective
                    * network.moneyUnit,
                within(1e-5));
      }
    }
  }

  private static Sum excess(int[] arcs, IntToDoubleFunction level, double limit) {
    Sum sum = new Sum();
    Arrays.stream(arcs).forEach(a -> sum.add(a, level.applyAsDouble(a) - limit));
    return sum;
  }
}
