package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.Reference;
import poolwright.Rewriting;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.lp.Deadline;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Slot;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

/** What must hold between the methods. */
class AllMethodsTest {
  private static final String[] GROUPS = {
    "classic",
    "textbook",
    "edge",
    "pool-to-pool",
    "fixed-charge",
    "extremes",
    "laws",
    "rules",
    "periods",
    "mixed",
    "processes",
    "terms",
    "curves"
  };

  static Stream<Arguments> reference() {
    return Stream.of(GROUPS).flatMap(group -> byAutoAndGlobal(Seeds.of(Networks.answers(group))));
  }

  static Stream<Arguments> published() {
    return byAutoAndGlobal(Published.further(GROUPS));
  }

  private static Stream<Arguments> byAutoAndGlobal(List<Reference> answers) {
    return answers.stream()
        .filter(answer -> answer.problem().equals("standard") && !answer.status().equals("open"))
        .flatMap(
            answer ->
                Stream.of(Arguments.of(answer, Method.AUTO), Arguments.of(answer, Method.GLOBAL)));
  }

  @ParameterizedTest
  @MethodSource("reference")
  void provesTheReference(Reference answer, Method method) {

    Answers.assertProved(
        Answers.solve(answer.network(), Options.of(method)), answer.value(), answer.instance());
  }

  @Tag(Published.GROUP)
  @ParameterizedTest
  @MethodSource("published")
  void provesThePublishedReference(Reference answer, Method method) {
    provesTheReference(answer, method);
  }

  /** A few of these networks take minutes to prove, so no proof is waited for. */
  @ParameterizedTest
  @CsvSource({"processes,32", "terms,40"})
  void noPlanPassesABoundThatIsFoundInASecond(String kind, int seeds) {
    int proved = 0;
    for (int seed = 0; seed < Seeds.of(seeds); seed++) {
      Instance instance = kind.equals("terms") ? RandomTerms.any(seed) : RandomProcesses.any(seed);
      List<Result> results =
          Stream.of(Method.AUTO, Method.GLOBAL, Method.LINEAR, Method.LOCAL)
              .map(
                  method ->
                      Solving.solve(
                          instance,
                          Options.of(method).withTimeLimit(method == Method.LOCAL ? 0.1 : 1)))
              .toList();
      double profit =
          results.stream()
              .flatMap(result -> Stream.ofNullable(result.profit()))
              .reduce(Double.NEGATIVE_INFINITY, Math::max);
      double bound =
          results.stream()
              .flatMap(
                  result ->
                      result.status() == Status.INFEASIBLE
                          ? Stream.of(Double.NEGATIVE_INFINITY)
                          : Stream.ofNullable(result.bound()))
              .reduce(Double.POSITIVE_INFINITY, Math::min);

      assertThat(profit)
          .as("seed %d", seed)
          .isLessThanOrEqualTo(
              Double.isFinite(bound) ? bound + 2e-5 * Math.abs(bound) + 1e-5 : bound);
      proved += results.get(0).status() == Status.OPTIMAL ? 1 : 0;
    }
    assertThat(proved).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"classic,50", "plant,45", "timed,20"})
  void noProfitExceedsAnyBound(String kind, int seeds) {
    Set<Method> planned = EnumSet.noneOf(Method.class);
    for (int seed = 0; seed < Seeds.of(seeds); seed++) {
      Instance instance =
          kind.equals("classic")
              ? RandomNetworks.any(seed)
              : kind.equals("plant") ? RandomRules.plant(seed) : RandomRules.timed(seed);
      double optimum =
          Answers.value(Answers.solve(instance, Options.of(Method.GLOBAL).withThreads(1)));
      double tolerance = 2e-4 * Math.abs(optimum) + 1e-5;
      for (Method method : Method.values()) {
        Result result =
            Answers.solve(
                instance, Options.of(method).withTimeLimit(method == Method.LOCAL ? 0.05 : 60));
        String what = method.id() + ", seed " + seed;
        if (result.status().isProved()) {
          Answers.assertProved(result, optimum, what);
        }
        if (result.profit() != null) {
          assertThat(result.profit()).as(what).isLessThanOrEqualTo(optimum + tolerance);
        }
        if (result.bound() != null && Double.isFinite(optimum)) {
          assertThat(result.bound()).as(what).isGreaterThanOrEqualTo(optimum - tolerance);
        }
        if (result.profit() != null && result.profit() != 0 && result.bound() != null) {
          planned.add(method);
        }
        // Only local search is ended by the clock here.
        if (method == Method.AUTO || method == Method.GLOBAL) {
          assertThat(result.status().isProved()).as(what).isTrue();
        }
      }
    }
    assertThat(planned)
        .as("the methods that gave a plan and a bound")
        .contains(Method.AUTO, Method.GLOBAL, Method.LOCAL);
    if (kind.equals("classic")) {
      assertThat(planned)
          .containsAll(
              Arrays.stream(Method.values()).filter(method -> method.rule().isPresent()).toList());
    }
  }

  /** Splits with tiny errors abound in these networks. The optima are SCIP's. */
  @Test
  void branchingDoesNotStallOnAUselessVariable() {
    Answers.assertProved(Answers.solve(RandomNetworks.any(1048), Method.GLOBAL), 16, "seed 1048");
    Answers.assertProved(
        Answers.solve(RandomNetworks.any(1105), Method.GLOBAL), 144.647438, "seed 1105");
  }

  @Test
  void rewritingANetworkNeverChangesItsProvedAnswer() {
    for (int seed = 100; seed < 100 + Seeds.of(40); seed++) {
      Instance instance = RandomNetworks.any(seed);
      double optimum =
          Answers.value(Answers.solve(instance, Options.of(Method.AUTO).withGap(1e-5)));
      for (int n = 0; n < 4; n++) {
        Rewriting rewriting = Rewriting.of(instance, 4L * seed + n);
        Result result =
            Answers.solve(
                rewriting.instance(),
                Options.of(n % 2 == 0 ? Method.AUTO : Method.GLOBAL).withGap(1e-5));
        assertThat(Answers.value(result) / rewriting.factor())
            .as("seed %d, %s", seed, rewriting.steps())
            .isCloseTo(
                optimum, within(Double.isFinite(optimum) ? 1e-4 * Math.abs(optimum) + 1e-4 : 0));
      }
    }
  }

  @Test
  void theEnginesAgree() {
    for (int seed = 200; seed < 200 + Seeds.of(25); seed++) {
      Instance instance = RandomNetworks.any(seed);
      Options options = Options.of(Method.GLOBAL).withGap(5e-5);
      Answers.assertProved(
          Answers.solve(instance, options.withEngine(EngineChoice.OJALGO)),
          Answers.value(Answers.solve(instance, options)),
          "seed " + seed);
    }
  }

  @Test
  void networksWithNoLimitsAreProvedOrUnbounded() {
    for (int seed = 0; seed < 60; seed++) {
      Instance instance =
          new RandomNetworks(
                  seed,
                  Feature.OPEN_ENDED,
                  Feature.MINIMA,
                  Feature.BYPASSES,
                  Feature.CAPACITIES,
                  seed % 2 == 0 ? Feature.FIXED_COSTS : Feature.SHARES)
              .build(3, 2, 3, 1);
      Map<Figure, Double> roomy =
          instance.products().stream()
              .filter(product -> !product.flow().hasMax())
              .collect(
                  Collectors.toMap(
                      product -> Figure.ofNode(product.id(), Slot.of(Field.MAX)),
                      product -> 50_000.0));
      double capped =
          Answers.value(
              Answers.solve(
                  Figure.change(instance, roomy), Options.of(Method.GLOBAL).withGap(5e-5)));
      Answers.assertProved(
          Answers.solve(instance, Options.of(Method.AUTO).withGap(5e-5)),
          capped > 6000 ? Double.POSITIVE_INFINITY : capped,
          "seed " + seed);
    }
  }

  @Tag(Published.GROUP)
  @Test
  void localSearchAloneReachesTheOptimumWherePoolsFeedPools() {
    searchUntil(Published.instance("gppL12"), 400);
  }

  private static void searchUntil(Instance instance, double optimum) {
    AtomicBoolean reached = new AtomicBoolean();
    Result result =
        Solving.solve(
            instance,
            Options.of(Method.LOCAL),
            null,
            Deadline.never().orWhen(reached::get),
            progress ->
                reached.set(progress.profit() != null && progress.profit() > optimum * (1 - 1e-4)));
    Answers.assertProfit(result, optimum, instance.name());
  }

  @Test
  void aSearchNeverEndsBelowItsStartingPlan() {
    Instance instance = Example.ORE_PORT.instance();
    Result best = Answers.solve(instance, Options.of(Method.AUTO));
    Search search =
        Solving.run(
            Solving.search(instance, Options.of(Method.LOCAL), best.plan(), Deadline.after(0)));
    assertThat(search.result().profit()).isCloseTo(best.profit(), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2447, 2947})
  void globalGivesNoBoundToAnUnboundedInstanceWhoseRayItCannotFind(int seed) {
    Instance instance =
        new RandomNetworks(
                seed,
                RandomNetworks.Feature.CAPACITIES,
                RandomNetworks.Feature.TWO_SIDED,
                RandomNetworks.Feature.MINIMA,
                RandomNetworks.Feature.SHARES,
                RandomNetworks.Feature.OPEN_ENDED)
            .build(2 + seed % 4, 1, 3 + seed % 7, 1 + seed % 3);
    assertThat(Answers.solve(instance, Method.ONE_POOL).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(
            Answers.solve(
                    instance,
                    Options.of(Method.GLOBAL).withGap(1e-5).withThreads(1).withTimeLimit(1))
                .bound())
        .isNull();
  }
}
