package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Answers;
import poolwright.Items;
import poolwright.Networks;
import poolwright.RandomRules;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Merge;
import poolwright.insight.change.RollForward;
import poolwright.insight.explain.Explanation;
import poolwright.insight.explain.Sentences;
import poolwright.insight.inspect.Inspection;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.progress.Meter;
import poolwright.insight.study.Sweep;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Law;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.compile.Compiled;
import poolwright.solver.solve.Solving;

class PlantInsightTest {
  private final Instance mill = Example.FEED_MILL.instance();
  private final Instance farm = Example.TANK_FARM.instance();

  private static Result best(Instance instance) {
    return Answers.solve(instance, Options.of(Method.AUTO).withGap(1e-6));
  }

  private static Explanation explain(Instance instance) {
    return Explanation.of(instance, best(instance), Deadline.after(60));
  }

  @Test
  void whatBindsSpeaksThePlannersWords() {
    Explanation.Limit cereals =
        explain(mill).limits().stream()
            .filter(limit -> "Cereals".equals(limit.address().group()))
            .findFirst()
            .orElseThrow();
    Figure share = cereals.address().in(mill);
    double saving = best(Figure.change(mill, Map.of(share, 0.602))).profit() - best(mill).profit();

    assertThat(cereals.wording().sentence()).isEqualTo("Cereals may be at most 60% of Grower feed");
    assertThat(cereals.binds()).isTrue();
    assertThat(cereals.marginal() * 0.002).isCloseTo(saving, withinPercentage(3));
  }

  @Test
  void everyKindOfLimitHasASentence() {
    Set<Field> seen = EnumSet.noneOf(Field.class);
    Instance ration =
        Answers.json(
            """
            {'qualities': ['protein'], 'sources': [{'id': 'Hay', 'cost': 1, 'quality': {'protein': 0.1}}],
             'products': [{'id': 'Cow', 'amountMin': {'protein': 2}, 'amountMax': {'protein': 3}}],
             'arcs': [{'from': 'Hay', 'to': 'Cow'}]}""");
    for (Instance instance :
        Stream.concat(
                LongStream.range(0, 60).mapToObj(RandomRules::timed),
                Stream.of(ration, Example.FERTILISER.instance(), Example.BROILER_FEED.instance()))
            .toList()) {
      Sentences sentences = new Sentences(instance);
      for (Figure limit : new Compiled(instance).limits().keySet()) {
        assertThat(sentences.of(limit)).contains(limit.id(), limit.slot().period());
        seen.add(limit.slot().field());
      }
    }
    assertThat(seen)
        .containsExactlyElementsOf(Arrays.stream(Field.values()).filter(Field::isLimit).toList());
  }

  /** With two inlets the network is Haverly's own, which earns 400. */
  @Test
  void aCountIsWorthWhatOneMoreArcEarns() {
    Instance fuels =
        Answers.changed(Example.TWO_FUELS.instance(), "Fuel Y", "", Field.MAX_INLETS, 1);
    Instance forced = Answers.changed(fuels, "Fuel Y", "", Field.MIN, 100);

    assertThat(explain(forced).limits())
        .filteredOn(limit -> limit.address().field().equals("maxInlets"))
        .singleElement()
        .satisfies(
            limit ->
                assertThat(limit.marginal()).isCloseTo(400 - best(forced).profit(), within(0.01)));
  }

  @Test
  void aConflictAndItsRemediesNameThePeriod() {
    Instance instance =
        Answers.json(
            """
        {'periods': ['Jan', 'Feb'], 'qualities': [], 'sources': [{'id': 'A', 'max': [100, 5]}], 'pools': [{'id': 'Tank', 'stockMax': 20}],
         'products': [{'id': 'X', 'min': [10, 40]}], 'arcs': [{'from': 'A', 'to': 'Tank'}, {'from': 'Tank', 'to': 'X'}]}""");

    Explanation explanation = explain(instance);

    assertThat(explanation.conflict())
        .extracting(limit -> limit.wording().sentence())
        .containsExactlyInAnyOrder(
            "The closing stock of Tank may be at most 20 in Jan",
            "The use of A may be at most 5 in Feb",
            "The output of X must be at least 40 in Feb");
    assertThat(explanation.remedies())
        .extracting(remedy -> remedy.get(0).label() + " " + remedy.get(0).relaxed())
        .containsExactlyInAnyOrder(
            "maximum stock of Tank in Jan 35.0",
            "maximum of A in Feb 20.0",
            "minimum of X in Feb 25.0");
  }

  @Test
  void everyRemedyForARuleGivesAPlan() {
    int remedies = 0;
    for (int seed = 0; seed < Seeds.of(35); seed++) {
      Instance instance = seed % 2 == 0 ? RandomRules.plant(seed + 1) : RandomRules.timed(seed);
      Result result =
          Answers.solve(Figure.withoutMoney(instance), Options.of(Method.AUTO).withTimeLimit(5));
      for (List<Explanation.Setting> remedy :
          result.status().hasPlan()
              ? List.<List<Explanation.Setting>>of()
              : Explanation.of(instance, result, Deadline.after(10)).remedies()) {
        assertThat(
                Answers.solve(
                        Figure.withoutMoney(Explanation.remedied(instance, remedy)),
                        Options.of(Method.AUTO))
                    .status())
            .as("seed %d, %s", seed, remedy)
            .isEqualTo(Status.OPTIMAL);
        remedies++;
      }
    }
    assertThat(remedies).isGreaterThanOrEqualTo(Seeds.of(6));
  }

  @ParameterizedTest
  @EnumSource(names = {"FEED_MILL", "CEMENT_WORKS"})
  void theProductsCostsAddUpToThePlans(Example example) {
    Result result = best(example.instance());

    assertThat(
            new PlanReport(example.instance(), result.plan())
                .products().stream()
                    .mapToDouble(recipe -> recipe.volume() * recipe.unitCost())
                    .sum())
        .isCloseTo(-result.profit(), withinPercentage(1e-6));
  }

  @Test
  void levelsShowAsTheyAreTypedAndNeverAsIndices() {
    Instance instance =
        Answers.json(
            """
        {'qualities': ['v'], 'blending': {'v': {'index': 'log'}}, 'sources': [{'id': 'A', 'quality': {'v': 10}}, {'id': 'B', 'quality': {'v': 1000}}],
         'products': [{'id': 'X', 'qualityMax': {'v': 180}}], 'arcs': [{'from': 'A', 'to': 'X'}, {'from': 'B', 'to': 'X'}]}""");

    PlanReport.QualityCheck check =
        new PlanReport(instance, new Plan(List.of(new Flow("A", "X", 1), new Flow("B", "X", 1))))
            .qualities()
            .get(0);

    assertThat(check.level()).isCloseTo(100, within(1e-9));
    assertThat(check.giveaway()).isCloseTo(80, within(1e-9));
  }

  /** 0.1.0 called this plan optimal. It is off specification, and its page must still open. */
  @Test
  void aStoredPlanThatTodaysCheckerRefusesStillShows() {
    Instance instance = Networks.instance("edge-trace-never-pays");
    Plan plan = new Plan(List.of(new Flow("A", "P", 100), new Flow("P", "X", 100)));
    Result stored =
        new Result(
            Result.FORMAT,
            Method.GLOBAL,
            "global",
            Status.OPTIMAL,
            800.0,
            800.0,
            1,
            null,
            null,
            null,
            null,
            plan.flows(),
            List.of(),
            null,
            null,
            null);

    assertThat(PlanChecker.check(instance, plan).passed()).isFalse();
    assertThat(new PlanReport(instance, plan).qualities().get(0).level()).isEqualTo(0.03);
    assertThat(Explanation.of(instance, stored, Deadline.after(30)).limits())
        .extracting(Explanation.Limit::label)
        .containsExactly("s maximum of X");
  }

  /** The rest of a plan is a plan of the next morning's instance. */
  @Test
  void rollingForwardKeepsTheRestOfThePlanFeasible() {
    int rolled = 0;
    for (int seed = 0; seed < 40; seed++) {
      Instance instance = seed == 0 ? farm : RandomRules.timed(seed);
      boolean sharesOverAll =
          instance.groups().stream()
              .anyMatch(
                  group ->
                      group.has(Field.OVER_ALL_PERIODS)
                          && (group.has(Field.MIN_SHARE) || group.has(Field.MAX_SHARE)));
      Result result = Answers.solve(instance, Options.of(Method.AUTO).withGap(0.2));
      if (instance.periods().size() > 1 && result.status().hasPlan() && !sharesOverAll) {
        Instance next = Validator.validate(RollForward.of(instance, result.plan()));
        Plan rest =
            new Plan(
                result.flows().stream()
                    .filter(flow -> next.periods().contains(flow.period()))
                    .toList());
        assertThat(next.periods())
            .isEqualTo(instance.periods().subList(1, instance.periods().size()));
        assertThat(PlanChecker.check(next, rest).faults()).as("seed %d", seed).isEmpty();
        rolled++;
      }
    }
    assertThat(rolled).isGreaterThan(15);
  }

  @Test
  void differencesAndMergesCoverRulesAndPeriods() {
    Instance mine =
        Figure.change(
            farm,
            Map.of(
                Figure.ofNode("Isomerate", Slot.of(Field.COST).in("Wed")),
                600.0,
                Figure.ofNode("Tank 3", Slot.of(Field.FILL_OR_DRAW)),
                0.0));
    Instance theirs =
        farm.withBlending(Map.of("octane", new Law("", Law.Index.POWER, 1.5)))
            .withDerived(Map.of());

    Merge merge = Merge.of(farm, mine, theirs);

    assertThat(merge.clashes()).isEmpty();
    assertThat(Differences.of(farm, merge.network()))
        .map(Differences.InputChange::sentence)
        .containsExactly(
            "Blending law of octane: none → by its power 1.5",
            "Cost of Isomerate in Wed: 585 EUR/m³ → 600 EUR/m³",
            "Rule 'fill or draw' of Tank 3: yes → no");
  }

  @Test
  void aSweepOfACountTakesWholeSteps() {
    Instance fuels =
        Answers.changed(Example.TWO_FUELS.instance(), "Fuel Y", "", Field.MAX_INLETS, 1);

    Sweep sweep =
        Sweep.of(
            fuels,
            new Sweep.Span(Items.address("Fuel Y", "maxInlets"), 0, 2, 20),
            Options.of(Method.AUTO),
            Deadline.after(60),
            Meter.unwatched(),
            partial -> {});

    assertThat(sweep.samples())
        .extracting(sample -> sample.value() + " " + Math.round(sample.profit()))
        .containsExactly("0.0 100", "1.0 300", "2.0 400");
  }

  @Test
  void aFigureThatMeansNothingAloneIsNamed() {
    assertThat(
            Inspection.of(
                    Answers.changed(
                        Example.TWO_FUELS.instance(), "Tank", "", Field.HOLDING_COST, 2))
                .warnings())
        .map(Fault::toString)
        .containsExactly(
            "pool 'Tank': its 'holding cost' is not used, since it keeps no stock without a stockMax");
  }

  @Test
  void aNearMissShowsTheDigitsThatMiss() {
    Instance mash =
        Answers.json(
            """
      {'qualities': ['salt'], 'sources': [{'id': 'Oats', 'quality': {'salt': 0.50003}}], 'products': [{'id': 'Mash', 'qualityMax': {'salt': 0.5}}]}""");

    assertThat(PlanChecker.audit(mash, new Plan(List.of(new Flow("Oats", "Mash", 1)))).misses())
        .map(new Sentences(mash)::of)
        .singleElement()
        .asString()
        .contains("at most 0.5, but is 0.50003");
  }

  @Test
  void aFixedAmountBindsOnceAndByTheSideThatIsWorthSomething() {
    Instance works =
        Answers.json(
            """
      {'qualities': [], 'sources': [{'id': 'Effluent', 'cost': 2, 'min': 40, 'max': 40}], 'products': [{'id': 'River', 'min': 10, 'max': 90}]}""");

    assertThat(
            Explanation.of(works, Solving.solve(works, Options.of(Method.AUTO)), Deadline.never())
                .distinctLimits())
        .hasSize(3)
        .filteredOn(Explanation.Limit::binds)
        .singleElement()
        .extracting(Explanation.Limit::label, Explanation.Limit::marginal)
        .containsExactly("minimum of Effluent, which is fixed", 2.0);
  }
}
