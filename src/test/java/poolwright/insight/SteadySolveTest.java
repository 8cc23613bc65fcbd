package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Company;
import poolwright.OuterChecker;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.RandomWeek;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.formats.Json;
import poolwright.insight.steady.Recipe;
import poolwright.insight.steady.RecipeVersion;
import poolwright.insight.steady.Review;
import poolwright.insight.steady.Standing;
import poolwright.insight.steady.SteadySolve;
import poolwright.insight.steady.Threshold;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;
import poolwright.solver.solve.Solving;

class SteadySolveTest {
  /** Mash needs 18% protein: 75% of Maize at 9 and 25% of Soya at 45. */
  private static final Plan APPROVED =
      new Plan(
          List.of(
              new Flow("Maize [US]", "Mash -> pigs", 75), new Flow("Soya", "Mash -> pigs", 25)));

  private static Instance mill(double soyaProtein, double peasCost, String demand) {
    return Answers.json(
        """
        {'format': 'pooling-instance/1', 'name': 'Mill', 'qualities': ['protein'], 'pools': [],
         'sources': [{'id': 'Maize [US]', 'cost': 200, 'quality': {'protein': 9}}, {'id': 'Soya', 'cost': 400, 'quality': {'protein': %s}},
                     {'id': 'Peas', 'cost': %s, 'quality': {'protein': 27}}],
         'products': [{'id': 'Mash -> pigs', %s, 'qualityMin': {'protein': 18}}],
         'arcs': [{'from': 'Maize [US]', 'to': 'Mash -> pigs'}, {'from': 'Soya', 'to': 'Mash -> pigs'}, {'from': 'Peas', 'to': 'Mash -> pigs'}]}"""
            .formatted(soyaProtein, peasCost, demand));
  }

  private static Instance mill(double soyaProtein, double peasCost) {
    return mill(soyaProtein, peasCost, "'min': 100, 'max': 100");
  }

  private static Result solve(Instance instance, Plan inForce, Steadiness settings) {
    return new SteadySolve(inForce, settings)
        .on(instance, Options.of(Method.AUTO), Deadline.never(), any -> {});
  }

  /** With Peas at 290, half Maize and half Peas costs 245 against 250. */
  @ParameterizedTest
  @CsvSource({
    "1, 4.9, 24500, optimal",
    "1, 5.1, 25000, feasible",
    "0.1, 0, 24900, feasible",
    "0.1, 1.1, 25000, feasible"
  })
  void aRecipeChangesOnlyAsFarAsItMayAndOnlyIfThatPays(
      double move, double saving, double cost, String status) {
    Result result = solve(mill(45, 290), APPROVED, new Steadiness(move, saving, List.of()));

    assertThat(result.profit()).isCloseTo(-cost, within(0.01));
    assertThat(result.status().id()).isEqualTo(status);
    assertThat(result.bound()).isCloseTo(-24500, within(0.01));
    assertThat(result.restriction().status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.changed()).hasSize(cost == 25000 ? 0 : 1);
    assertThat(result.steady().keptProfit()).isCloseTo(-25000, within(0.01));
  }

  /**
   * With Soya at 39, Maize must fall by m while Soya rises by m, and 30 m = 1.5. Peas are a worse
   * way.
   */
  @ParameterizedTest
  @ValueSource(strings = {"'min': 100, 'max': 100", "'price': 500, 'max': 100"})
  void aRecipeThatCannotStayOnSpecificationIsNamedWithTheLeastMove(String demand) {
    Instance poorer = mill(39, 290, demand);
    Result stuck = solve(poorer, APPROVED, new Steadiness(0.02, 0, List.of()));

    assertThat(stuck.flows()).isEmpty();
    assertThat(stuck.status()).isIn(Status.NO_PLAN, Status.FEASIBLE);
    assertThat(stuck.steady().stuck()).containsExactly("Mash -> pigs");
    assertThat(stuck.steady().leastMove()).isEqualTo(0.05);
    assertThat(solve(poorer, APPROVED, new Steadiness(0.05, 0, List.of())).changed())
        .containsExactly("Mash -> pigs");
  }

  @Test
  void theStandingTellsSpecificationsFromAmounts() {
    Standing standing = Standing.of(mill(39, 290, "'min': 120"), APPROVED);

    assertThat(standing.profit()).isEqualTo(-25000);
    assertThat(standing.faults()).singleElement().asString().contains("protein");
    assertThat(standing.amounts()).hasSize(1);
    assertThat(standing.offSpecification()).containsExactly("Mash -> pigs");
  }

  @Test
  void aPlanThatEndsBeforeTheNetworkSaysHowFarItsProfitGoes() {
    Instance week = Example.TANK_FARM.instance();
    Plan plan = Answers.solve(week, Options.of(Method.AUTO).withGap(0.5)).plan();

    assertThat(Standing.of(week, plan).through()).isNull();
    assertThat(Standing.of(week, plan.during(week.periods().subList(0, 3))).through())
        .isEqualTo("Wed");
  }

  @Test
  void aReviewComparesCostsOverThePeriodsThatBothPlansHave() {
    Instance week = Example.TANK_FARM.instance();
    Plan plan = Answers.solve(week, Options.of(Method.AUTO).withGap(0.5)).plan();

    assertThat(Review.of(week, plan.during(week.periods().subList(0, 3)), plan, null).rows())
        .filteredOn(row -> row.costInForce() != null)
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(row.costProposed()).isCloseTo(row.costInForce(), within(1e-6)));
  }

  @Test
  void onlyThePeriodWithTheFaultIsOffSpecification() {
    Instance week = Example.TANK_FARM.instance();
    Plan plan = Answers.solve(week, Options.of(Method.AUTO).withGap(0.5)).plan();
    Instance stricter =
        Figure.change(
            week,
            Map.of(
                Figure.ofNode("Regular", new Slot(Field.QUALITY_MIN, "octane").in("Fri")), 120.0));

    assertThat(Standing.offRecipes(stricter, plan))
        .containsExactly(new Recipe.Key("Regular", "Fri"));
  }

  @Test
  void lastMondaysFlowsAreNotInForceNextMonday() {
    Plan plan =
        new Plan(
            List.of(new Flow("A", "B", 1, "Mon"), new Flow("A", "B", 2, "Tue")),
            List.of("Mon", "Tue"));

    assertThat(plan.withoutReused(List.of("Tue", "Mon")).flows())
        .extracting(Flow::when)
        .containsExactly("Tue");
    assertThat(plan.withoutReused(List.of("Tue", "Wed"))).isEqualTo(plan);
    assertThat(plan.withoutReused(List.of("Mon", "Tue", "Wed"))).isEqualTo(plan);
  }

  @Test
  void aPlanWithAnIngredientThatIsGoneHasNoPrice() {
    Instance mill = mill(45, 290);
    Instance without =
        mill.withItems(mill.items().stream().filter(item -> !item.id().equals("Soya")).toList());

    assertThat(Standing.of(without, APPROVED).profit()).isNull();
    assertThat(Standing.unmixable(without, APPROVED)).containsExactly("Mash -> pigs");
    assertThat(solve(without, APPROVED, new Steadiness(0.1, 1, List.of())).steady().leastMove())
        .isEqualTo(0.5);
  }

  @Test
  void aSavingIsCountedAtOneDaysPricesAndAForcedChangeApart() {
    Plan peas =
        new Plan(
            List.of(
                new Flow("Maize [US]", "Mash -> pigs", 100),
                new Flow("Peas", "Mash -> pigs", 100)));
    Review chosen = Review.of(mill(45, 290, "'min': 200"), APPROVED, peas, null);
    Review forced = Review.of(mill(39, 310), APPROVED, peas, null);

    assertThat(List.of(chosen.saving(), chosen.forced())).containsExactly(1000.0, 0.0);
    assertThat(Review.of(mill(39, 290), APPROVED, peas, null).saving()).isEqualTo(1000);
    assertThat(List.of(forced.saving(), forced.forced())).containsExactly(0.0, -1000.0);
    assertThat(chosen.rows().get(0).move()).isEqualTo(new Recipe.Move("Peas", "", 0, 0.5));
  }

  @Test
  void gainsAndLossesThatCancelSaveNothing() {
    DoubleFunction<Review.Row> row =
        saving ->
            new Review.Row(
                "Ship",
                Part.PRODUCT,
                Review.State.CHANGED,
                1,
                null,
                null,
                saving,
                null,
                false,
                false);

    assertThat(new Review(List.of(row.apply(20_000.00003), row.apply(-20_000)), 0, true).saving())
        .isZero();
    assertThat(new Review(List.of(row.apply(20_001), row.apply(-20_000)), 0, true).saving())
        .isEqualTo(1);
  }

  @Test
  void aVersionRisesOnlyWhenItsRecipeChanges() {
    Plan doubled =
        new Plan(
            APPROVED.flows().stream()
                .map(flow -> new Flow(flow.from(), flow.to(), 2 * flow.flow()))
                .toList());
    List<RecipeVersion> versions = List.of();
    List<Integer> numbers = new ArrayList<>();
    for (Plan plan :
        List.of(
            APPROVED,
            new Plan(List.of()),
            doubled,
            APPROVED.only(flow -> flow.from().equals("Soya")))) {
      versions = RecipeVersion.after(versions, plan, numbers.size() + 1);
      numbers.add(versions.get(0).version());
    }

    assertThat(numbers).containsExactly(1, 1, 1, 2);
  }

  static List<Company.Row> companyRows() {
    return Seeds.of(Company.steadyRows().subList(5, 12));
  }

  @ParameterizedTest
  @MethodSource("companyRows")
  void theCompanysWeeksAgreeWithHighs(Company.Row row) {
    Result result = solve(Company.week(row.week()), Company.inForce(), row.settings());

    assertThat(result.restriction().status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.profit() - result.steady().charges())
        .isCloseTo(row.profitLessCharges(), within(20.0));
  }

  @Test
  void noChoiceOfRecipesToChangeBeatsTheBoundOrIsMissed() throws IOException {
    int proved = 0;
    int cases = Seeds.of(25);
    try (OuterChecker checker = new OuterChecker()) {
      for (RandomWeek week :
          LongStream.range(0, cases)
              .boxed()
              .flatMap(seed -> RandomWeek.of(seed).stream())
              .toList()) {
        Result result = week.solve(5);
        assertThat(checker.faults(week.instance(), result)).isEmpty();
        if (result.restriction().status() == Status.OPTIMAL) {
          proved++;
          double best =
              week.choices().stream()
                  .mapToDouble(
                      choice ->
                          Objects.requireNonNullElse(
                                  Solving.solve(
                                          choice.instance(),
                                          Options.of(Method.AUTO).withGap(1e-5).withTimeLimit(5))
                                      .profit(),
                                  Double.NEGATIVE_INFINITY)
                              - choice.charges())
                  .max()
                  .orElseThrow();
          assertThat(result.profit() - result.steady().charges())
              .as("%s", week.settings())
              .isCloseTo(best, within(2e-4 * Math.abs(best) + 1e-3));
        }
      }
    }
    assertThat(proved).isGreaterThan(cases / 3);
  }

  @Test
  void theLadderOfThresholdsEndsWhereNothingChanges() {
    assertThat(
            Threshold.ladder(
                mill(45, 290),
                APPROVED,
                Steadiness.FREE,
                Options.of(Method.AUTO),
                Deadline.after(60),
                any -> {}))
        .containsExactly(
            new Threshold(0, 1, 500),
            new Threshold(1, 1, 500),
            new Threshold(2, 1, 500),
            new Threshold(4, 1, 500),
            new Threshold(8, 0, 0));
  }

  /**
   * The checker lets 25.00002 t pass for a maximum of 25 t, so the exact recipe cannot make the
   * order from the Soya that there is.
   */
  @Test
  void aRecipeThatOwesItsPlanToTheToleranceCanStillBeKept() {
    Instance scarce = Answers.changed(mill(45, 290), "Soya", "", Field.MAX, 25);
    Plan rounded =
        new Plan(
            List.of(
                new Flow("Maize [US]", "Mash -> pigs", 74.99998),
                new Flow("Soya", "Mash -> pigs", 25.00002)));
    Result result = solve(scarce, rounded, new Steadiness(1, 10, List.of()));

    assertThat(result.changed()).isEmpty();
    assertThat(result.restriction().status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.restriction().bound()).isCloseTo(-25000, within(0.5));
  }

  /**
   * Random networks share their names, so one's plan is that of another which was edited beyond
   * recognition.
   */
  @Test
  void aPlanInForceCanBeJudgedWhateverBecameOfItsNetwork() {
    List<Instance> networks =
        LongStream.range(0, Seeds.of(60))
            .mapToObj(
                seed ->
                    seed % 3 == 0
                        ? RandomRules.plant(seed)
                        : seed % 3 == 1 ? RandomProcesses.any(seed) : RandomTerms.any(seed))
            .toList();
    Options quick = Options.of(Method.LOCAL).withThreads(1).withTimeLimit(0.1);
    List<Plan> plans =
        networks.stream().map(network -> Solving.solve(network, quick).plan()).toList();
    for (int n = 0; n < networks.size(); n++) {
      for (Plan old : plans.subList(Math.max(0, n - 5), n + 1)) {
        Instance network = networks.get(n);
        Standing standing = Standing.of(network, old);
        Review review = Review.of(network, old, plans.get(n), null);

        assertThat(Json.write(List.of(standing.offSpecification(), review)))
            .doesNotContain("NaN", "Infinity");
        assertThat(standing.offSpecification())
            .isSubsetOf(network.nodes().stream().map(Item::id).toList());
        assertThat(
                new SteadySolve(old, new Steadiness(0.2, 0.1, List.of()))
                    .on(network, quick.withTimeLimit(0.02), Deadline.never(), any -> {})
                    .changed())
            .isSubsetOf(old.flows().stream().map(Flow::to).toList());
      }
    }
  }

  @Test
  void aRefinerysSavingIsWhatItsWholePlanGains() {
    Instance refinery = Example.SMALL_REFINERY.instance();
    Plan inForce = Answers.solve(refinery, Method.AUTO).plan();
    Instance moved =
        Answers.changed(
            Answers.changed(refinery, "Light crude", "", Field.COST, 497.2),
            "Heavy crude",
            "",
            Field.COST,
            569.25);
    Result result = solve(moved, inForce, new Steadiness(0.05, 0, List.of()));
    Double kept = result.steady().keptProfit();

    assertThat(Review.of(moved, inForce, result.plan(), kept).saving())
        .isCloseTo(result.profit() - kept, within(0.01))
        .isPositive();
    assertThat(Review.of(moved, inForce, result.plan(), null).saving())
        .isLessThanOrEqualTo(result.profit() - Standing.of(moved, inForce).profit() + 0.01);
  }

  @Test
  void aPeriodInWhichThePlanRestsIsJudgedAllTheSame() {
    List<String> days = List.of("Mon", "Tue", "Wed");
    Plan resting =
        new Plan(
            APPROVED.flows().stream()
                .map(flow -> new Flow(flow.from(), flow.to(), flow.flow(), "Tue"))
                .toList(),
            days);
    Instance mill = mill(45, 290).withPeriods(days);

    assertThat(Standing.of(mill, resting).amounts())
        .extracting(Fault::place)
        .containsExactly("Mash -> pigs in Mon", "Mash -> pigs in Wed");
    assertThat(Standing.coversHorizon(mill, resting)).isTrue();
    assertThat(Standing.coversHorizon(mill.withPeriods(List.of("Tue", "Wed", "Thu")), resting))
        .isFalse();
  }

  private static Instance port(double opening, double ashMax) {
    return Answers.json(
        """
        {'format': 'pooling-instance/1', 'name': 'Port', 'qualities': ['ash'], 'periods': ['Mon'],
         'sources': [{'id': 'Dear', 'cost': 100, 'quality': {'ash': 10}}, {'id': 'Cheap', 'cost': 90, 'quality': {'ash': 10}},
                     {'id': 'Clean', 'cost': 120, 'quality': {'ash': 5}}],
         'pools': [{'id': 'Pad', 'stockMax': 200, 'opening': %s, 'openingQuality': {'ash': 10}}],
         'products': [{'id': 'Ship', 'price': 150, 'min': 100, 'max': 100, 'qualityMax': {'ash': %s}}],
         'arcs': [{'from': 'Dear', 'to': 'Pad'}, {'from': 'Cheap', 'to': 'Pad'}, {'from': 'Clean', 'to': 'Pad'}, {'from': 'Pad', 'to': 'Ship'}]}"""
            .formatted(opening, ashMax));
  }

  private static Plan loading(String mine, double bought) {
    return new Plan(
        List.of(new Flow(mine, "Pad", bought, "Mon"), new Flow("Pad", "Ship", 100, "Mon")));
  }

  /** The plan in force counted on 40 in stock, and buys 60 at 100. */
  @ParameterizedTest
  @CsvSource({
    "40, 10, Cheap, 60, , 600, true",
    "70, 10, Dear, 30, , 0, false",
    "70, 9.9, Clean, 30, , 0, false",
    "10, 9.9, Clean, 90, , 0, false",
    "10, 10, Dear, 90, , 0, false",
    "70, 10, Cheap, 30, 12000, 300, true"
  })
  void aCorrectedStockIsNeitherASavingNorAForcedCost(
      double opening,
      double ashMax,
      String mine,
      double bought,
      Double kept,
      double saving,
      boolean comparable) {
    Review review =
        Review.of(port(opening, ashMax), loading("Dear", 60), loading(mine, bought), kept);

    assertThat(review.saving()).isCloseTo(saving, within(1e-6));
    assertThat(review.forced()).isZero();
    assertThat(review.comparable()).isEqualTo(comparable);
  }
}
