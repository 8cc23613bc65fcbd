package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.insight.explain.Explanation;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.plan.TierStanding;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;

class TermInsightTest {
  private final Instance feed = Example.BROILER_FEED.instance();

  private static Result best(Instance instance) {
    return Answers.solve(instance, Options.of(Method.AUTO).withGap(1e-6));
  }

  private static Explanation explain(Instance instance) {
    return Explanation.of(instance, best(instance), Deadline.after(60));
  }

  private static Explanation.Limit limit(Explanation explanation, String label) {
    return explanation.limits().stream()
        .filter(limit -> limit.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  private static Instance without(Instance instance, Field field) {
    return Figure.drop(
        instance,
        Figure.given(instance).keySet().stream()
            .filter(figure -> figure.slot().field() == field)
            .toList());
  }

  /** Meal is cheap on Monday, so Tuesday's feed has some of both days' meal, by way of a silo. */
  @Test
  void aSimulationOfTheSourcesConfirmsTheConfidence() {
    Instance instance =
        Answers.json(
            """
            {'periods': ['Mon', 'Tue'], 'qualities': ['protein'],
             'sources': [{'id': 'Meal', 'cost': [3, 4], 'max': 60, 'quality': {'protein': 45}, 'spread': {'protein': 4}},
                         {'id': 'Grain', 'cost': 1, 'quality': {'protein': 10}, 'spread': {'protein': [1, 2]}}],
             'pools': [{'id': 'Silo', 'stockMax': 20}],
             'products': [{'id': 'Feed', 'min': 100, 'max': 100, 'qualityMin': {'protein': 20}, 'confidence': {'protein': [0.8, 0.95]}}],
             'arcs': [{'from': 'Meal', 'to': 'Silo'}, {'from': 'Grain', 'to': 'Silo', 'min': 5}, {'from': 'Silo', 'to': 'Feed'}, {'from': 'Grain', 'to': 'Feed'}]}""");
    Result result = best(instance);
    Instance sure = without(instance, Field.CONFIDENCE);
    Random random = new Random(1);
    int loads = 5000;
    Map<String, Integer> missed = new HashMap<>();
    for (int n = 0; n < loads; n++) {
      Map<Figure, Double> levels = new HashMap<>();
      for (Item source : instance.sources().stream().toList()) {
        for (String period : instance.periods()) {
          Slot level = new Slot(Field.QUALITY, "protein", period);
          levels.put(
              Figure.of(source, level),
              random.nextGaussian(
                  source.get(level), source.get(new Slot(Field.SPREAD, "protein", period))));
        }
      }
      PlanChecker.audit(Figure.change(sure, levels), result.plan())
          .misses()
          .forEach(miss -> missed.merge(miss.period(), 1, Integer::sum));
    }
    PlanReport report = new PlanReport(instance, result.plan());

    assertThat(report.stocks().get(0).closing()).isPositive();
    assertThat(1 - (double) missed.get("Mon") / loads).isCloseTo(0.8, within(0.017));
    assertThat(1 - (double) missed.get("Tue") / loads).isCloseTo(0.95, within(0.01));
    assertThat(report.qualities().get(1).chance()).isCloseTo(0.95, within(1e-3));
  }

  @Test
  void theSafetyMarginsCostWhatAPlanWithoutThemSaves() {
    Explanation explanation = explain(feed);
    Explanation.Limit protein = limit(explanation, "protein minimum of Starter");
    Instance looser =
        Figure.change(
            feed, Map.of(Figure.ofNode("Starter", new Slot(Field.QUALITY_MIN, "protein")), 21.9));

    assertThat(explanation.marginCost())
        .isCloseTo(
            best(without(feed, Field.CONFIDENCE)).profit() - best(feed).profit(),
            withinPercentage(1));
    assertThat(limit(explanation, "protein confidence of Starter").marginal())
        .isBetween(1.0, explanation.marginCost());
    assertThat(protein.wording().sentence())
        .isEqualTo("The protein of Starter must be at least 22%, with 95% confidence");
    assertThat(protein.marginal() * 0.1)
        .isCloseTo(best(looser).profit() - best(feed).profit(), withinPercentage(3));
  }

  @Test
  void withLotsOnlyASecondSolveGivesAFigure() {
    Instance blends = Example.FERTILISER.instance();
    Explanation explanation = explain(blends);

    for (Explanation.EntryPrice price : explanation.entryPrices()) {
      Instance cheaper =
          Figure.change(
              blends,
              TierRates.with(
                  blends,
                  Map.of(
                      Figure.ofNode(price.source(), Slot.of(Field.COST)), price.entersAt() - 5)));
      assertThat(best(cheaper).flows()).anyMatch(flow -> flow.from().equals(price.source()));
    }
    assertThat(explanation.limits())
        .filteredOn(limit -> !limit.address().field().equals("lot"))
        .isNotEmpty()
        .allMatch(limit -> limit.marginal() == null);
    assertThat(limit(explanation, "lot of DAP").marginal())
        .isCloseTo(
            best(Answers.changed(blends, "DAP", "", Field.LOT, 0)).profit() - best(blends).profit(),
            within(1e-4 * -best(blends).profit()));
  }

  @Test
  void theMoneyAndTheMarginalValuesFollowTheTiers() {
    Instance instance =
        Answers.json(
            """
            {'qualities': [], 'sources': [{'id': 'Oil', 'cost': 5, 'max': 900, 'tiers': {'40': 4, '500': 3}}], 'products': [{'id': 'Mix', 'min': 100}]}""");
    Ledger ledger = new Ledger(instance, best(instance).plan());

    assertThat(ledger.purchases("")).containsExactly(new Ledger.Purchase("Oil", 100, 440));
    assertThat(ledger.tiers(""))
        .containsExactly(
            new TierStanding("Oil", "", 100, 4, new TierStanding.Next(500, 3, 1, false)));
    assertThat(limit(explain(instance), "minimum of Mix").marginal()).isEqualTo(4);
  }

  @Test
  void aConflictNamesTheLotAndOffersToDropIt() {
    Explanation explanation =
        explain(
            Answers.json(
                "{'qualities': [], 'sources': [{'id': 'Bags', 'lot': 30}], 'products': [{'id': 'Mix', 'min': 100, 'max': 110}]}"));

    assertThat(explanation.conflict())
        .extracting(Explanation.Setting::label)
        .containsExactlyInAnyOrder("lot of Bags", "minimum of Mix", "maximum of Mix");
    assertThat(explanation.remedies())
        .extracting(remedy -> remedy.get(0).relaxed())
        .containsExactlyInAnyOrder(0.0, 90.0, 120.0);
  }
}
