package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Items;
import poolwright.RandomRules;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.insight.change.Differences;
import poolwright.insight.change.SharedPeriods;
import poolwright.insight.change.Variation;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.solver.Method;

class VariationTest {
  private static final Instance MILL = Example.FEED_MILL.instance();

  private static Variation.Change change(
      String id, String field, String period, Double value, Double times) {
    return new Variation.Change(id, null, null, field, null, period, value, times, null, null);
  }

  @Test
  void aFactorFollowsItsBase() {
    Variation dearer = new Variation(List.of(change("Wheat", "cost", null, null, 1.1)));
    assertThat(dearer.on(MILL).sources().get(0).cost()).isEqualTo(236.5);
    assertThat(dearer.on(dearer.on(MILL)).sources().get(0).cost()).isEqualTo(260.15);
    assertThat(dearer.sentences(MILL, true)).containsExactly("Cost of Wheat +10%");
    assertThat(dearer.sentences(MILL, false)).containsExactly("Cost of Wheat changes");
  }

  @Test
  void aFactorScalesEachPeriodAndAValueInOnePeriodPrevails() {
    Slot cost = Slot.of(Field.COST);
    Instance weeks =
        Figure.change(
            MILL.withPeriods(List.of("a", "b", "c")),
            Map.of(Figure.ofNode("Wheat", cost.in("b")), 300.0));
    Item wheat =
        new Variation(
                List.of(
                    change("Wheat", "cost", "c", 1.0, null),
                    change("Wheat", "cost", null, null, 2.0)))
            .on(weeks)
            .items()
            .get(0);
    assertThat(weeks.periods().stream().map(period -> wheat.get(cost.in(period))))
        .containsExactly(430.0, 600.0, 1.0);
  }

  @Test
  void aChangeThatWouldChangeNothingIsAFault() {
    Variation gone =
        new Variation(
            List.of(
                change("Oats", "cost", null, 1.0, null), change("Wheat", "max", null, null, 0.5)));
    assertThat(catchThrowableOfType(InvalidInstanceException.class, () -> gone.on(MILL)).faults())
        .extracting(Fault::toString)
        .containsExactly(
            "changes[0]: no node 'Oats'", "changes[1]: there is no maximum of Wheat to multiply");
  }

  @Test
  void theChangesBetweenTwoNetworksLeadFromOneToTheOther() {
    for (int seed = 0; seed < Seeds.of(40); seed++) {
      Instance before = RandomRules.timed(seed);
      Random random = new Random(seed);
      Map<Figure, Double> costs = new HashMap<>();
      Figure.given(before)
          .forEach(
              (figure, value) -> {
                if (figure.slot().field() == Field.COST && random.nextBoolean()) {
                  costs.put(figure, random.nextBoolean() ? 0 : value + 1);
                }
              });
      Instance after = Figure.change(before, costs);
      assertThat(Differences.of(Variation.between(before, after).on(before), after))
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @Test
  void aNewCostMovesItsTiersUnlessTheyAreGiven() {
    Instance base =
        Answers.json(
            "{'qualities': [], 'products': [{'id': 'P', 'min': 1}], 'sources': [{'id': 'A', 'cost': 100, 'tiersOnAllUnits': true, 'tiers': {'10': 95, '20': 92}}]}");
    Variation.Change cheaper = Variation.Change.of(Items.address("A", "cost"), null, 0.9);
    Variation.Change given = Variation.Change.of(Items.address("A", "tiers.20"), 70.0, null);
    Function<List<Variation.Change>, Collection<Double>> rates =
        changes ->
            new Variation(changes).withTiers(base).on(base).sources().get(0).tiers().values();

    assertThat(rates.apply(List.of(cheaper))).containsExactly(90.0, 85.5, 82.8);
    assertThat(rates.apply(List.of(cheaper, given))).containsExactly(90.0, 85.5, 70.0);
  }

  @Test
  void aFactorThatWasSavedIsKnownNotToApplyAgain() {
    Instance base = Example.TWO_FUELS.instance();
    Variation.Change dearer = Variation.Change.of(Items.address("Crude A", "cost"), null, 1.1);
    Variation both =
        new Variation(
            List.of(dearer, Variation.Change.of(Items.address("Crude B", "cost"), null, 1.1)));

    assertThat(both.madeBetween(base, new Variation(List.of(dearer)).on(base)))
        .containsExactly(dearer);
  }

  @Test
  void aPlanThatIsRolledForwardIsComparedInTheSharedPeriodsOnly() {
    Function<String, Instance> over =
        periods ->
            Answers.json(
                "{'qualities': [], 'periods': ["
                    + periods
                    + "], 'products': [{'id': 'P', 'min': 10}], 'sources': [{'id': 'A', 'cost': 3}]}");
    Instance week = over.apply("'Mon', 'Tue', 'Wed'");
    Instance rest = over.apply("'Tue', 'Wed'");

    assertThat(
            SharedPeriods.of(
                week,
                Answers.solve(week, Method.AUTO).plan(),
                rest,
                Answers.solve(rest, Method.AUTO).plan()))
        .contains(new SharedPeriods(List.of("Tue", "Wed"), -60, -60));
  }
}
