package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.Answers;
import poolwright.Items;
import poolwright.OuterChecker;
import poolwright.Published;
import poolwright.RandomRules;
import poolwright.formats.Example;
import poolwright.formats.Json;
import poolwright.insight.inspect.Inspection;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Law;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Words;
import poolwright.model.validate.Validator;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;
import poolwright.solver.solve.Classifier;
import poolwright.solver.solve.Solving;

class PlantRulesTest {
  private static final Instance FUELS = Example.TWO_FUELS.instance();

  private static Instance fuelsWith(String id, String to, Slot slot, double value) {
    return Validator.validate(
        Figure.change(FUELS, Map.of(new Figure(Items.key(id, to), slot), value)));
  }

  @ParameterizedTest
  @EnumSource(Example.class)
  void everyExampleIsProvedAndHasNoWarning(Example example) throws IOException {
    Result result = Answers.solve(example.instance(), Options.of(Method.AUTO));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Inspection.of(example.instance()).warnings()).isEmpty();
    try (OuterChecker outer = new OuterChecker()) {
      assertThat(outer.faults(example.instance(), result)).isEmpty();
    }
  }

  /** Good plans, and plans that a nudge has probably spoilt, get the same verdict from both. */
  @Test
  void theCheckerAgreesWithTheContractsOwn() throws IOException {
    int[] verdicts = new int[2];
    try (OuterChecker outer = new OuterChecker()) {
      for (int seed = 0; seed < 90; seed++) {
        Instance instance = seed % 3 == 0 ? RandomRules.timed(seed / 3) : RandomRules.plant(seed);
        Result best = Answers.solve(instance, Options.of(Method.LOCAL).withTimeLimit(0.05));
        Topology topology = new Topology(instance);
        Random random = new Random(seed);
        for (int trial = 0; trial < 8 && best.status().hasPlan(); trial++) {
          double[] flows = topology.flows(best.plan());
          double factor = new double[] {1, 0.5, 1.00001, 0.99999, 1.0000001, 1, 1, 1}[trial];
          Arrays.setAll(flows, a -> flows[a] * factor);
          if (trial > 4) {
            flows[random.nextInt(flows.length)] = 7 * random.nextInt(3);
          }
          Plan plan = topology.plan(flows);
          PlanChecker.Verdict verdict = PlanChecker.check(instance, plan);
          Result stated =
              new Result(
                  Result.FORMAT,
                  Method.LOCAL,
                  "",
                  Status.FEASIBLE,
                  verdict.profit(),
                  null,
                  0,
                  null,
                  null,
                  null,
                  null,
                  plan.flows(),
                  List.of(),
                  null,
                  null,
                  null);
          List<String> faults = outer.faults(instance, stated);
          assertThat(faults.isEmpty())
              .as("seed %d, trial %d: %s against %s", seed, trial, verdict.faults(), faults)
              .isEqualTo(verdict.passed());
          verdicts[verdict.passed() ? 1 : 0]++;
        }
      }
    }
    assertThat(Arrays.stream(verdicts).min().orElseThrow()).isGreaterThan(100);
  }

  @Test
  void aMethodNamesTheRuleThatKeepsItAway() {
    Result refused =
        Answers.solve(
            fuelsWith("Crude B", "Tank", Slot.of(Field.MIN_IF_USED), 20), Method.PARAMETRIC);

    assertThat(refused.status()).isEqualTo(Status.NOT_APPLICABLE);
    assertThat(refused.message())
        .isEqualTo("it does not take on/off rules, such as the minimum if used of Crude B → Tank");
    assertThat(Inspection.of(Example.TANK_FARM.instance()).obstacle(Method.SINGLE_IN).orElseThrow())
        .startsWith("it does not take stocks");
    assertThat(Inspection.of(Example.FUEL_OIL.instance()).classes())
        .singleElement()
        .extracting(Classifier.ComplexityClass::networks)
        .asString()
        .contains("weighted qualities");
  }

  @Test
  void aSolverThatListsNoFeaturesIsKeptFromEveryNewOne() {
    Solver old = (search, deadline) -> search.offerIdle("old");

    assertThat(old.refusal(new Network(Example.ORE_PORT.instance()))).isEmpty();
    assertThat(
            old.refusal(
                    new Network(fuelsWith("Tank", "", new Slot(Field.QUALITY_MAX, "sulfur"), 2)))
                .orElseThrow())
        .contains("specifications on a pool");
  }

  /** Squaring every level and then blending by the square root gives Haverly's network back. */
  @Test
  void theParametricMethodTakesALawAndDrawsItsCurveInLevels() {
    Map<Figure, Double> levels = Figure.given(FUELS);
    levels.replaceAll(
        (figure, value) -> figure.slot().field().perQuality() ? value * value : value);
    Instance squared =
        Figure.change(FUELS, levels)
            .withBlending(Map.of("sulfur", new Law("", Law.Index.POWER, 0.5)));

    Result result = Answers.solve(squared, Method.PARAMETRIC);

    Answers.assertProved(result, 400, "squared");
    ProfitCurve curve = Json.read(Json.write(result), Result.class).curves().get(0);
    ProfitCurve plain = Answers.solve(FUELS, Method.PARAMETRIC).curves().get(0);
    for (double level : new double[] {1.1, 1.4, 2.7}) {
      assertThat(curve.total(level * level)).isCloseTo(plain.total(level), within(1e-6));
    }
  }

  @Test
  void whereNothingEarnsRevenueItSaysCost() {
    Result result = Answers.solve(Example.FEED_MILL.instance(), Options.of(Method.AUTO));

    assertThat(result.profit()).isNegative();
    assertThat(Verdicts.sentence(result))
        .isIn(
            "This plan is proved best: no plan costs less.",
            "This plan is proved best: no plan costs under "
                + Words.money(-result.bound())
                + " EUR.");
    assertThat(Json.write(Answers.solve(FUELS, Method.AUTO))).doesNotContain("aim");
  }

  @Test
  void outOfTimeWithNoPlanIsNotInfeasible() {
    Search search =
        Solving.run(
            Solving.search(
                Example.TANK_FARM.instance(), Options.of(Method.AUTO), null, Deadline.after(0)));

    assertThat(search.status()).isEqualTo(Status.NO_PLAN);
  }

  static Stream<Arguments> schedules() {
    return Stream.of(
            Arguments.of("mpbp_10", 4792.0774, "auto"),
            Arguments.of("blend029", 13.3594, "auto"),
            Arguments.of("blend721", 13.5268, "global"))
        .filter(row -> Published.has((String) row.get()[0]));
  }

  @Tag(Published.GROUP)
  @ParameterizedTest
  @MethodSource("schedules")
  void provesPublishedSchedules(String name, double optimum, String method) {
    Answers.assertProved(
        Answers.solve(
            Published.instance(name), Options.of(Method.parse(method)).withTimeLimit(300)),
        optimum,
        name);
  }

  /**
   * The washer's 2 kg of salt need 20 t of water, at 100 ppm, and the rinser takes that as it is.
   */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LOCAL"})
  void aTraceThatMustBeDilutedSetsTheSizeOfUnlimitedFlows(Method method) {
    Instance instance =
        Answers.json(
            """
            {'qualities': ['ppm'],
             'sources': [{'id': 'Fresh', 'cost': 1, 'quality': {'ppm': 0}},
                         {'id': 'Salt', 'min': 0.002, 'max': 0.002, 'quality': {'ppm': 1e6}},
                         {'id': 'Soap', 'min': 0.001, 'max': 0.001, 'quality': {'ppm': 1e6}}],
             'pools': [{'id': 'Washer', 'qualityMax': {'ppm': 100}}, {'id': 'Rinser', 'qualityMax': {'ppm': 400}}],
             'products': [{'id': 'Drain'}],
             'arcs': [{'from': 'Fresh', 'to': 'Washer'}, {'from': 'Fresh', 'to': 'Rinser'},
                      {'from': 'Salt', 'to': 'Washer'}, {'from': 'Soap', 'to': 'Rinser'},
                      {'from': 'Washer', 'to': 'Rinser'}, {'from': 'Rinser', 'to': 'Washer'},
                      {'from': 'Washer', 'to': 'Drain'}, {'from': 'Rinser', 'to': 'Drain'}]}""");

    Search search = Solving.search(instance, Options.of(method), null, Deadline.never());
    Result result =
        search.solvePiece(
            instance,
            search.options,
            null,
            Deadline.never(),
            own -> own.profit() * own.network.moneyUnit > -19.999);

    Answers.assertProfit(result, -19.998, method.id());
  }
}
