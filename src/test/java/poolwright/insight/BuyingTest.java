package poolwright.insight;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.Answers;
import poolwright.Company;
import poolwright.CompanyJobs;
import poolwright.formats.Example;
import poolwright.formats.FileType;
import poolwright.formats.InstanceFiles;
import poolwright.formats.InstanceJson;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Likeness;
import poolwright.insight.change.Restating;
import poolwright.insight.change.Variation;
import poolwright.insight.explain.CostRange;
import poolwright.insight.explain.Explanation;
import poolwright.insight.offer.Appraisal;
import poolwright.insight.offer.Offer;
import poolwright.insight.progress.Meter;
import poolwright.insight.progress.Progress;
import poolwright.insight.study.Sweep;
import poolwright.lp.Deadline;
import poolwright.model.Address;
import poolwright.model.Families;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.check.PlanChecker;
import poolwright.model.validate.Validator;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.solve.Series;
import poolwright.solver.solve.Shortage;
import poolwright.solver.solve.Solving;

/** What a buyer is told of a company, against second solves. */
class BuyingTest {
  private static Result solve(Instance instance) {
    return Solving.solve(instance, Options.of(Method.AUTO).withGap(1e-7).withThreads(1));
  }

  private static double profit(Instance instance) {
    return requireNonNull(solve(instance).profit());
  }

  private static double bought(Result result, String source) {
    return result.flows().stream()
        .filter(flow -> flow.from().equals(source))
        .mapToDouble(Flow::flow)
        .sum();
  }

  /** What a plan loses against the best one, at another cost of a source. */
  private static double regret(Instance instance, Plan plan, CostRange range, double cost) {
    Instance priced =
        Figure.change(
            instance,
            TierRates.with(
                instance,
                Map.of(
                    Figure.ofNode(
                        range.source(),
                        Slot.of(Field.COST).in(requireNonNullElse(range.period(), ""))),
                    cost)));
    return profit(priced) - PlanChecker.check(priced, plan).profit();
  }

  @ParameterizedTest
  @EnumSource(names = {"COAST_AND_HILL", "TWO_FUELS", "FERTILISER"})
  void aPlanStandsWithinEachRangeAndNotBeyond(Example example) {
    Instance instance = example.instance();
    Result result = solve(instance);
    List<CostRange> ranges = CostRange.of(instance, result, Deadline.never(), Meter.unwatched());
    assertThat(ranges)
        .extracting(CostRange::source)
        .containsExactlyInAnyOrderElementsOf(
            instance.sources().stream()
                .map(Item::id)
                .filter(id -> bought(result, id) > 0)
                .toList());
    double noise =
        (example == Example.COAST_AND_HILL ? 1e-8 : 4e-6)
            * Math.abs(requireNonNull(result.profit()));
    for (CostRange range : ranges) {
      double step = 0.01 * range.cost();
      assertThat(regret(instance, result.plan(), range, requireNonNullElse(range.low(), 1e-3)))
          .as("%s", range)
          .isLessThan(noise);
      assertThat(
              regret(
                  instance,
                  result.plan(),
                  range,
                  requireNonNullElse(range.high(), 20 * range.cost())))
          .as("%s", range)
          .isLessThan(noise);
      Stream.ofNullable(range.low())
          .forEach(
              low ->
                  assertThat(regret(instance, result.plan(), range, low - step))
                      .as("%s", range)
                      .isGreaterThan(noise));
      Stream.ofNullable(range.high())
          .forEach(
              high ->
                  assertThat(regret(instance, result.plan(), range, high + step))
                      .as("%s", range)
                      .isGreaterThan(noise));
    }
  }

  static Stream<Arguments> offers() {
    return Stream.of(
        Arguments.of(
            Company.withFamilies(),
            new Offer("Lot 7", "Wheat South", 200, Map.of("Crude protein", 12.5), 211.0)),
        Arguments.of(
            Example.COAST_AND_HILL.instance(),
            new Offer("Lot 7", "Rape meal Hill", 400, Map.of("protein", 38.0), null)),
        Arguments.of(
            Example.TWO_FUELS.instance(),
            new Offer(
                "Lot 7",
                Example.TWO_FUELS.instance().sources().get(0).id(),
                60,
                Map.of("sulfur", 1.4),
                9.0)));
  }

  @ParameterizedTest
  @MethodSource("offers")
  void anOfferIsWorthWhatSecondSolvesSay(Instance instance, Offer offer) {
    Appraisal appraisal = Appraisal.of(instance, offer, Deadline.never(), Meter.unwatched());
    double without = profit(instance);
    double highest = requireNonNull(appraisal.breakEven());
    assertThat(appraisal.proved()).isTrue();
    assertThat(bought(solve(offer.on(instance, highest + 0.02)), "Lot 7")).isZero();
    assertThat(bought(solve(offer.on(instance, highest - 0.02)), "Lot 7")).isPositive();
    assertThat(appraisal.steps())
        .isNotEmpty()
        .isSortedAccordingTo(Comparator.comparingDouble(Appraisal.Step::amount))
        .allSatisfy(
            step -> {
              Result second = solve(offer.on(instance, step.price()));
              assertThat(step.amount()).isCloseTo(bought(second, "Lot 7"), within(1e-3));
              assertThat(step.gain())
                  .isCloseTo(requireNonNull(second.profit()) - without, within(0.01));
            });
    Appraisal.Step most = appraisal.steps().get(appraisal.steps().size() - 1);
    assertThat(most.amount())
        .isCloseTo(bought(solve(offer.on(instance, 0)), "Lot 7"), within(1e-3));
    assertThat(most.changes().values()).anyMatch(change -> change < 0);
    if (appraisal.wholeLot() != null) {
      assertThat(
              profit(
                  Figure.change(
                      offer.on(instance, appraisal.wholeLot()),
                      Map.of(Figure.ofNode("Lot 7", Slot.of(Field.MIN)), offer.amount()))))
          .isCloseTo(without, within(0.01));
    }
  }

  @Test
  void aLotSharesTheMaximaOfItsLikenessButNotItsContract() {
    Instance company = Example.COAST_AND_HILL.instance();
    Instance offered = new Offer("Cheap wheat", "Wheat Coast", 1000, Map.of(), null).on(company, 1);
    Result result = solve(offered);
    assertThat(
            result.flows().stream()
                .filter(
                    flow ->
                        flow.to().equals("Starter Coast")
                            && Set.of("Cheap wheat", "Wheat Coast").contains(flow.from()))
                .mapToDouble(Flow::flow)
                .sum())
        .isCloseTo(0.3 * 120, within(1e-4));
    assertThat(bought(result, "Wheat Coast") + bought(result, "Wheat Hill"))
        .isGreaterThan(250 - 1e-4);
    assertThat(offered.arcs())
        .filteredOn(arc -> arc.from().equals("Cheap wheat"))
        .extracting(Item::to)
        .hasSize(3)
        .allMatch(product -> product.endsWith("Coast"));
    assertThat(offered.stated().items(Part.FAMILY)).isEqualTo(company.stated().items(Part.FAMILY));
  }

  @Test
  void anOfferNamesEachOfItsFaults() {
    assertThatThrownBy(
            () ->
                new Offer("Oil", "Wheat", 0, Map.of("protien", 9.0), null)
                    .on(Example.COAST_AND_HILL.instance(), 0))
        .hasMessageContainingAll(
            "already has 'Oil'",
            "above 0",
            "did you mean 'protein'",
            "name one of Wheat Coast and Wheat Hill");
  }

  @Test
  void aFamilysLimitIsWorthWhatLooseningItForAllGains() {
    Instance company = Example.COAST_AND_HILL.instance();
    Result result = solve(company);
    Families families = new Families(company);
    List<Explanation.Limit> shared =
        Explanation.of(company, result, Deadline.never()).limits().stream()
            .filter(limit -> limit.binds() && families.isShared(limit.address().key()))
            .toList();
    assertThat(shared)
        .extracting(limit -> requireNonNull(limit.wording()).sentence(), Explanation.Limit::members)
        .contains(
            Tuple.tuple(
                "The energy of Broiler must be at least 12.5 MJ/kg, for each member",
                new Explanation.Members(3, 3)));
    for (Explanation.Limit limit : shared) {
      Figure figure = limit.address().in(company);
      double step = 1e-4 * limit.value();
      double gain =
          profit(
                  Figure.change(
                      company,
                      Map.of(
                          figure,
                          limit.value() + (figure.slot().field().isMinimum() ? -step : step))))
              - requireNonNull(result.profit());
      assertThat(limit.marginal())
          .as(limit.label())
          .isCloseTo(gain / step, within(1e-3 * gain / step + 1));
    }
  }

  @Test
  void aRemedyChangesALimitWhereItIsStated() {
    Instance hard =
        Figure.change(
            Example.COAST_AND_HILL.instance(),
            Map.of(Figure.ofNode("Broiler", new Slot(Field.QUALITY_MIN, "energy")), 14.5));
    Explanation explanation = Explanation.of(hard, solve(hard), Deadline.after(60));
    assertThat(explanation.conflict())
        .extracting(limit -> requireNonNull(limit.wording()).sentence())
        .anyMatch(sentence -> sentence.endsWith("14.5 MJ/kg (from Broiler)"));
    assertThat(explanation.remedies())
        .anyMatch(
            remedy ->
                remedy.size() == 1 && remedy.get(0).label().equals("energy minimum of Broiler"))
        .allSatisfy(
            remedy -> {
              Instance mended = Explanation.remedied(hard, remedy);
              assertThat(solve(mended).status()).isEqualTo(Status.OPTIMAL);
              assertThat(Differences.of(hard, mended)).hasSameSizeAs(remedy);
            });
    assertThat(explanation.changedIn(hard)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.45})
  void aLotFollowsALaterChangeOfTheMaximumThatItShares(double share) {
    Instance company = Example.COAST_AND_HILL.instance();
    Offer offer = new Offer("Cheap wheat", "Wheat Coast", 1000, Map.of(), null);
    Figure limit =
        new Families(company)
            .origin(Figure.ofArc("Wheat Coast", "Starter Coast", Slot.of(Field.MAX_SHARE)));
    Variation change = new Variation(List.of(Variation.Change.of(Address.of(limit), share, null)));

    assertThat(profit(change.on(offer.on(company, 1))))
        .isCloseTo(profit(offer.on(change.on(company), 1)), within(0.01))
        .isNotCloseTo(profit(offer.on(company, 1)), within(1.0));
  }

  private static final String WHEAT_AND_MAIZE =
      """
  {"format": "pooling-instance/1", "qualities": [],
   "sources": [{"id": "Wheat", "cost": 200}, {"id": "Maize", "cost": 300}],
   "products": [{"id": "Feed", "min": 100, "max": 100}],
   "arcs": [{"from": "Wheat", "to": "Feed", "cost": 5}, {"from": "Maize", "to": "Feed"}]}""";

  private static final Figure WHEAT_SHARE = Figure.ofArc("Wheat", "Feed", Slot.of(Field.MAX_SHARE));

  private static Instance withTwoLots() {
    Instance first =
        new Offer("Lot 1", "Wheat", 10, Map.of(), null).on(InstanceJson.read(WHEAT_AND_MAIZE), 100);
    return new Offer("Lot 2", "Lot 1", 20, Map.of(), null).on(first, 150);
  }

  /**
   * With wheat held to a share, both lots go first, then wheat, and maize fills up. Carriage is 5.
   */
  private static double costWithTwoLots(double share) {
    return 10 * 105 + 20 * 155 + (100 * share - 30) * 205 + 100 * (1 - share) * 300;
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV", "XLSX"})
  void lotsShareAMaximumThatIsAddedLater(FileType type) {
    Instance stored =
        InstanceFiles.read("lots." + type.extension(), type.write(withTwoLots(), Method.GLOBAL))
            .instance();
    assertThat(-profit(stored)).isCloseTo(costWithTwoLots(1), within(1e-3));
    assertThat(-profit(Figure.change(stored, Map.of(WHEAT_SHARE, 0.4))))
        .isCloseTo(costWithTwoLots(0.4), within(1e-3));
  }

  @Test
  void lotsShareAMaximumThatWhatIfMoves() {
    Sweep sweep =
        Sweep.of(
            withTwoLots(),
            new Sweep.Span(Address.of(WHEAT_SHARE), 0.3, 0.9, 3),
            Options.of(Method.AUTO),
            Deadline.never(),
            Meter.unwatched(),
            any -> {});
    assertThat(sweep.samples())
        .hasSizeGreaterThan(2)
        .allSatisfy(
            sample ->
                assertThat(sample.profit())
                    .isCloseTo(-costWithTwoLots(sample.value()), within(1e-3)));
  }

  @Test
  void aSharedMaximumIsExplainedOnceWithAllItsWorth() {
    Instance capped = Figure.change(withTwoLots(), Map.of(WHEAT_SHARE, 0.4));
    assertThat(Explanation.of(capped, solve(capped), Deadline.never()).limits())
        .filteredOn(limit -> limit.value() == 0.4)
        .singleElement()
        .satisfies(
            limit -> {
              assertThat(limit.address()).isEqualTo(Address.of(WHEAT_SHARE));
              assertThat(limit.binds()).isTrue();
              assertThat(limit.marginal()).isCloseTo(100 * (300 - 205), within(0.1));
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "XLSX"})
  void lotsCountTowardsAMinimum(FileType type) {
    Figure least = Figure.ofArc("Wheat", "Feed", Slot.of(Field.MIN_SHARE));
    Instance changed =
        Figure.change(
            withTwoLots(), Map.of(least, 0.5, Figure.ofNode("Maize", Slot.of(Field.COST)), 50.0));
    Instance stored =
        InstanceFiles.read("lots." + type.extension(), type.write(changed, Method.GLOBAL))
            .instance();
    Map<Figure, Double> carriage = Map.of(Figure.ofArc("Wheat", "Feed", Slot.of(Field.MAX)), 90.0);
    Instance resaved = Restating.of(stored, Figure.change(stored.flat(), carriage));

    assertThat(Differences.of(Figure.change(changed, carriage), resaved)).isEmpty();
    assertThat(-profit(resaved)).isCloseTo(10 * 105 + 20 * 155 + 20 * 205 + 50 * 50, within(1e-3));
    assertThat(Explanation.of(stored, solve(stored), Deadline.never()).limits())
        .filteredOn(limit -> limit.value() == 0.5)
        .singleElement()
        .satisfies(
            limit -> {
              assertThat(limit.address()).isEqualTo(Address.of(least));
              assertThat(limit.marginal()).isCloseTo(100 * (205 - 50), within(0.1));
            });
  }

  @Test
  void aNewProductSharesItsOwnMaximumWithTheLots() {
    Instance wider =
        Likeness.with(
            Figure.change(withTwoLots(), Map.of(WHEAT_SHARE, 0.4)), Map.of("Mash", "Feed"));
    Instance looser =
        Figure.change(wider, Map.of(Figure.ofArc("Wheat", "Mash", Slot.of(Field.MAX_SHARE)), 0.9));
    assertThat(looser.stated().groups()).isEmpty();
    assertThat(-profit(looser)).isCloseTo(costWithTwoLots(0.4) + 90 * 205 + 10 * 300, within(1e-3));
  }

  @Test
  void aSourceIsUsedOnlyLikeAnotherSource() {
    assertThatThrownBy(
            () ->
                Validator.validate(
                    InstanceJson.read(
                        WHEAT_AND_MAIZE.replace("\"cost\": 300", "\"usedLike\": \"Weat\""))))
        .hasMessageContaining("no source 'Weat'; did you mean 'Wheat'");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyBindingLimitOfACompanyIsWorthWhatASecondSolveGains(int seed) {
    Instance company = CompanyJobs.feed(6, 0, 0, seed);
    Result result = solve(company);
    List<Explanation.Limit> binding =
        Explanation.of(company, result, Deadline.never()).limits().stream()
            .filter(Explanation.Limit::binds)
            .toList();
    assertThat(binding).hasSizeGreaterThan(60);
    for (Explanation.Limit limit : binding) {
      Figure figure = limit.address().in(company);
      double step = 1e-5 * limit.value();
      double gain =
          profit(
                  Figure.change(
                      company,
                      Map.of(
                          figure,
                          limit.value() + (figure.slot().field().isMinimum() ? -step : step))))
              - requireNonNull(result.profit());
      assertThat(requireNonNull(limit.marginal()) * step)
          .as(limit.label())
          .isCloseTo(gain, within(0.02 * gain + 1e-4));
    }
  }

  private static Instance scarce(Instance company) {
    Map<Figure, Double> stocks = new HashMap<>();
    company
        .sources()
        .forEach(
            source ->
                stocks.put(Figure.of(source, Slot.of(Field.MAX)), 0.3 * source.get(Field.MAX)));
    return Figure.change(company, stocks);
  }

  @Test
  void aGeneralShortageIsToldByItsMaterials() {
    Instance company = scarce(CompanyJobs.feed(24, 0, 0, 1));
    Result result = solve(company);
    Explanation explanation = Explanation.of(company, result, Deadline.never());
    double lacking =
        company.products().stream().mapToDouble(product -> product.get(Field.MIN)).sum()
            - company.sources().stream().mapToDouble(source -> source.get(Field.MAX)).sum();

    assertThat(explanation.cutShort()).isFalse();
    assertThat(result.message())
        .startsWith("The materials do not suffice")
        .contains(" more of " + explanation.shortage().get(0).address().owner());
    assertThat(
            explanation.shortage().stream()
                .mapToDouble(max -> requireNonNull(max.relaxed()) - max.value())
                .sum())
        .isBetween(lacking, 1.05 * lacking);
    assertThat(solve(Explanation.remedied(company, explanation.shortage())).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aRemedyMendsAConflictAndTheShortageBesideIt() {
    Instance company =
        Figure.change(
            scarce(CompanyJobs.feed(24, 0, 0, 1)),
            Map.of(Figure.ofNode("Feed 3", new Slot(Field.QUALITY_MIN, "N2")), 1e4));
    Explanation explanation = Explanation.of(company, solve(company), Deadline.never());

    assertThat(explanation.conflict())
        .extracting(Explanation.Setting::label)
        .containsExactlyInAnyOrder("minimum of Feed 3", "N2 minimum of Feed 3");
    assertThat(explanation.remedies())
        .isNotEmpty()
        .allSatisfy(
            remedy ->
                assertThat(solve(Explanation.remedied(company, remedy)).status())
                    .isEqualTo(Status.OPTIMAL));
  }

  @Test
  void aShortageIsOfThePeriodThatHasItAndOfTheCheaperMaterial() {
    Instance mill =
        Answers.json(
            """
        {'qualities': [], 'periods': ['May', 'June'],
         'sources': [{'id': 'Wheat', 'cost': 200, 'max': [80, 0]}, {'id': 'Maize', 'cost': 300, 'max': 30}],
         'products': [{'id': 'Feed', 'min': 100}]}""");

    assertThat(Shortage.of(mill, Deadline.never()).maxima())
        .containsExactly(Map.entry(Figure.ofNode("Wheat", Slot.of(Field.MAX).in("June")), 70.0));
  }

  @Test
  void solvesThatGoOnFromEachOtherAgreeWithFreshOnes() {
    Instance company = CompanyJobs.feed(20, 0, 0, 2);
    Series series = new Series();
    for (Map<Figure, Double> changes :
        List.<Map<Figure, Double>>of(
            Map.of(),
            Map.of(Figure.ofNode("Material 1", Slot.of(Field.COST)), 1.0),
            Map.of(Figure.ofNode("Material 1", Slot.of(Field.MAX)), 0.0),
            Map.of(
                Figure.ofNode("Feed 2", Slot.of(Field.MIN)),
                5.0,
                Figure.ofNode("Feed 2", Slot.of(Field.MAX)),
                5.0))) {
      Instance changed = Figure.change(company, changes);
      Result warm =
          series.solve(
              changed,
              Options.of(Method.AUTO).withGap(1e-7).withThreads(1),
              null,
              Deadline.never());
      assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
      assertThat(warm.solvedBy()).isEqualTo("blocks");
      assertThat(warm.profit()).isCloseTo(profit(changed), within(0.01));
    }
  }

  @Test
  void eachStudyCountsItsStepsUpToItsTotal() {
    Instance company = Example.COAST_AND_HILL.instance();
    Result result = solve(company);
    for (Consumer<Meter> study :
        List.<Consumer<Meter>>of(
            meter -> Explanation.of(company, result, Deadline.never(), meter),
            meter -> CostRange.of(company, result, Deadline.never(), meter),
            meter ->
                Appraisal.of(
                    company,
                    new Offer("Lot", "Wheat Coast", 50, Map.of(), 200.0),
                    Deadline.never(),
                    meter),
            meter ->
                Sweep.of(
                    withTwoLots(),
                    new Sweep.Span(Address.of(WHEAT_SHARE), 0.3, 0.9, 3),
                    Options.of(Method.AUTO),
                    Deadline.never(),
                    meter,
                    any -> {}))) {
      List<Progress> told = new ArrayList<>();
      study.accept(new Meter(told::add));
      Progress last = told.get(told.size() - 1);
      assertThat(told)
          .hasSizeGreaterThan(5)
          .isSortedAccordingTo(Comparator.comparingInt(Progress::done));
      assertThat(told.get(0).done()).isZero();
      assertThat(last.total() - last.done()).isBetween(0, 1);
    }
  }

  @Test
  void aShortageInALargeCompanyIsNamedWithItsLeastRemedies() {
    Instance company = CompanyJobs.withShortage(CompanyJobs.feed(44, 0, 0, 1));
    Explanation explanation = Explanation.of(company, solve(company), Deadline.after(120));
    List<Figure> conflict =
        explanation.conflict().stream().map(limit -> limit.address().in(company)).toList();
    Set<Figure> others = new HashSet<>(Figure.limits(company).keySet());
    conflict.forEach(others::remove);
    Instance bare = Figure.withoutMoney(Figure.lift(company, others));
    assertThat(solve(bare).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(conflict)
        .allSatisfy(
            limit ->
                assertThat(solve(Figure.lift(bare, List.of(limit))).status().hasPlan()).isTrue());
    assertThat(explanation.remedies())
        .isNotEmpty()
        .allSatisfy(
            remedy ->
                assertThat(solve(Explanation.remedied(company, remedy)).status())
                    .isEqualTo(Status.OPTIMAL));
  }
}
