package poolwright.solver.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Answers;
import poolwright.Copies;
import poolwright.Networks;
import poolwright.Published;
import poolwright.RandomNetworks;
import poolwright.formats.Example;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.solver.model.PricedBound;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class PiecesTest {
  private static Search search(Instance instance) {
    return Solving.search(
        instance, Options.of(Method.LOCAL).withThreads(1), null, Deadline.never());
  }

  private static Instance drawn(int seed) {
    return new RandomNetworks(
            seed,
            RandomNetworks.Feature.CAPACITIES,
            RandomNetworks.Feature.BYPASSES,
            seed % 2 == 0 ? RandomNetworks.Feature.TWO_SIDED : RandomNetworks.Feature.POOL_TO_POOL)
        .build(4, 2, 3, 2);
  }

  @Test
  void thirtySeparatePlantsEarnThirtyTimesAsMuch() {
    Result result =
        Answers.solve(Copies.apart(Networks.instance("Adhya1"), 30), Options.of(Method.AUTO));

    Answers.assertProved(result, 16494.09, "Adhya1x30");
    assertThat(result.solvedBy()).isEqualTo("parts");
  }

  @Test
  void onePlantWithNoPlanLeavesTheWholeWithNone() {
    Instance plants =
        Answers.changed(
            Copies.apart(Example.TWO_FUELS.instance(), 20), "7/Fuel Y", "", Field.MIN, 200);
    Instance starved = Answers.changed(plants, "7/Crude B", "", Field.MAX, 1);

    Answers.assertProved(Answers.solve(plants, Method.GLOBAL), 20 * 400, "twenty plants");
    assertThat(Answers.solve(starved, Method.GLOBAL).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void copiesThatAreSolvedApartAgreeWithOneThatIsSolvedWhole() {
    for (int seed = 0; seed < 12; seed++) {
      double one = Answers.value(Answers.solve(drawn(seed), Options.of(Method.AUTO).withGap(1e-5)));
      Answers.assertProved(
          Answers.solve(Copies.apart(drawn(seed), 8), Options.of(Method.GLOBAL).withGap(1e-5)),
          8 * one,
          "seed " + seed);
    }
  }

  @Test
  void pricesNeverBoundBelowTheOptimum() {
    for (int seed = 0; seed < 40; seed++) {
      Search search = search(drawn(seed));
      PricedBound.run(search, Deadline.never());
      double best = Answers.value(Answers.solve(drawn(seed), Options.of(Method.AUTO)));

      assertThat(search.bound() * search.network.moneyUnit)
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(best - 1e-6)
          .isFinite();
    }
  }

  @Test
  void aNeighbourhoodsBestPlanIsAlwaysAPlanOfTheWhole() {
    int paying = 0;
    for (int seed = 0; seed < 10; seed++) {
      Search search = search(Copies.sharingSources(drawn(seed), 3));
      SharedPlan sharedPlan = new SharedPlan(search, "test");
      RandomGenerator random = new SplittableRandom(seed);
      double[] whole = new double[search.network.arcs];
      double profit = 0;
      for (int round = 0; round < 12; round++) {
        Neighbourhood part = sharedPlan.take(8, 8, random).orElseThrow();
        double[] better =
            part.instance()
                .map(own -> Answers.solve(own, Options.of(Method.AUTO).withThreads(1)).plan())
                .map(plan -> new Topology(part.instance().orElseThrow()).flows(plan))
                .orElse(part.flows());
        part.apply(better, whole);
        sharedPlan.give(part, better);
        PlanChecker.Verdict verdict =
            PlanChecker.check(search.network.instance(), search.network.topology.plan(whole));

        assertThat(verdict.faults()).as("seed %d", seed).isEmpty();
        profit = verdict.profit();
      }
      boolean pays = Answers.value(Answers.solve(drawn(seed), Options.of(Method.AUTO))) > 1e-6;
      assertThat(profit > 1e-6).as("seed %d earns %s", seed, profit).isEqualTo(pays);
      paying += pays ? 1 : 0;
    }
    assertThat(paying).isGreaterThan(5);
  }

  @Tag(Published.GROUP)
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LOCAL", "GLOBAL"})
  void tenThousandArcsGetAPayingPlanAndABound(Method method) {
    Instance instance = Published.instance("sppC1x10-shared");
    AtomicBoolean pays = new AtomicBoolean();
    Result result =
        Solving.solve(
            instance,
            Options.of(method),
            null,
            Deadline.never().orWhen(pays::get),
            now -> pays.set(now.profit() != null && now.profit() > 0));

    assertThat(PlanChecker.check(instance, result.plan()).faults()).isEmpty();
    assertThat(result.profit()).isPositive();
    assertThat(result.bound()).isGreaterThan(1_031_585.4);
  }

  @Tag(Published.GROUP)
  @Test
  void aLargeNetworkWhoseRelaxationIsTightIsProved() {
    Instance plants = Copies.sharingSources(Published.instance("Foulds3"), 15);

    assertThat(plants.arcs()).hasSizeGreaterThan(2000);
    Answers.assertProved(Answers.solve(plants, Options.of(Method.AUTO)), 15 * 8, "fifteen plants");
  }

  @Test
  void theIdlePlanIsNotCalledAPlan() {
    Search search = search(Example.TWO_FUELS.instance());
    search.offerIdle("local");

    assertThat(Verdicts.sentence(search.result())).startsWith("No plan that pays was found yet");
    assertThat(Verdicts.headline(search.status(), 0.0)).isEqualTo("No paying plan yet");
    assertThat(Verdicts.headline(Status.OPTIMAL, 0.0)).isEqualTo("Proved best");
  }
}
