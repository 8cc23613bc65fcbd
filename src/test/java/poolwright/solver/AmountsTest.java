package poolwright.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import poolwright.Answers;
import poolwright.RandomNetworks;
import poolwright.Seeds;
import poolwright.insight.explain.Explanation;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;

/** Limits on flow times level. */
class AmountsTest {
  /** Only the needs give the ration a size: 3 h + b >= 9 and h + 2 b >= 8 meet at 2 and 3. */
  private static final Instance RATION =
      Answers.json(
          """
      {'qualities': ['fibre', 'energy'],
       'sources': [{'id': 'Hay', 'cost': 2, 'quality': {'fibre': 3, 'energy': 1}},
                   {'id': 'Barley', 'cost': 3, 'quality': {'fibre': 1, 'energy': 2}}],
       'products': [{'id': 'Cow', 'amountMin': {'fibre': 9, 'energy': 8}}]}""");

  private static Instance with(
      Instance instance, String id, Field field, String quality, double value) {
    return Figure.change(instance, Map.of(Figure.ofNode(id, new Slot(field, quality)), value));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "LINEAR", "LOCAL", "GLOBAL"})
  void aMinimumBindsThoughNothingHasToBeMade(Method method) {
    Answers.assertProved(Answers.solve(RATION, method), -13, method.id());
  }

  @Test
  void theOtherMethodsRefuseByName() {
    assertThat(Answers.solve(RATION, Method.SINGLE_IN).message())
        .contains("fibre minimum amount of Cow");
  }

  @Test
  void theCheckerNamesAMissedAmount() {
    assertThat(PlanChecker.check(RATION, new Plan(List.of(new Flow("Hay", "Cow", 3)))).faults())
        .containsExactly("the amount of energy in Cow is 3, below 8");
  }

  @Test
  void aConflictNamesBothAmounts() {
    Result result =
        Answers.solve(
            with(
                with(RATION, "Cow", Field.AMOUNT_MIN, "fibre", 30),
                "Cow",
                Field.AMOUNT_MAX,
                "energy",
                9),
            Method.AUTO);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message())
        .contains("fibre minimum amount of Cow (30)", "energy maximum amount of Cow (9)");
  }

  @Test
  void anIndexHasNoAmount() {
    assertThatThrownBy(
            () ->
                Answers.json(
                    """
        {'qualities': ['v'], 'blending': {'v': {'index': 'log'}}, 'sources': [{'id': 'A', 'quality': {'v': 2}}],
         'products': [{'id': 'X', 'amountMax': {'v': 9}}]}"""))
        .hasMessageContaining("'v' blends by an index");
  }

  /**
   * Where a product's size is fixed, a specification is an amount, so both must give one answer.
   */
  @Test
  void anAmountOfAFixedBatchIsASpecification() {
    int planned = 0;
    for (int seed = 0; seed < Seeds.of(60); seed++) {
      Instance drawn =
          new RandomNetworks(
                  seed,
                  RandomNetworks.Feature.BYPASSES,
                  RandomNetworks.Feature.TWO_SIDED,
                  seed % 3 == 0
                      ? RandomNetworks.Feature.POOL_TO_POOL
                      : RandomNetworks.Feature.FIXED_COSTS)
              .build(4, 2, 2, 1 + seed % 2);
      List<Item> levels = new ArrayList<>();
      List<Item> amounts = new ArrayList<>();
      for (Item entry : drawn.items()) {
        double size = entry.get(Field.MAX);
        Item fixed =
            entry.part() == Part.PRODUCT
                ? entry.with(Slot.of(Field.MIN), size)
                : entry.part() == Part.POOL ? entry.with(Slot.of(Field.MAX), 200) : entry;
        Map<Slot, Double> values = new LinkedHashMap<>();
        fixed
            .values()
            .forEach(
                (slot, value) -> {
                  boolean limit = slot.field().perQuality() && slot.field().isLimit();
                  values.put(
                      limit
                          ? new Slot(
                              slot.field().isMinimum() ? Field.AMOUNT_MIN : Field.AMOUNT_MAX,
                              slot.quality())
                          : slot,
                      limit ? value * size : value);
                });
        levels.add(fixed);
        amounts.add(new Item(entry.part(), entry.id(), entry.to(), values));
      }
      double expected =
          Answers.value(
              Answers.solve(drawn.withItems(levels), Options.of(Method.AUTO).withGap(1e-5)));
      for (Method method : List.of(Method.AUTO, Method.GLOBAL)) {
        Answers.assertProved(
            Answers.solve(drawn.withItems(amounts), Options.of(method).withGap(1e-5)),
            expected,
            "seed " + seed);
      }
      planned += Double.isFinite(expected) ? 1 : 0;
    }
    assertThat(planned).isGreaterThan(Seeds.of(20));
  }

  /** The duals of the two needs: 3 f + e = 2 and f + 2 e = 3. */
  @Test
  void aBindingAmountHasItsMarginalValue() {
    Result result = Answers.solve(RATION, Method.AUTO);
    assertThat(Explanation.of(RATION, result, Deadline.after(20)).limits())
        .extracting(limit -> Math.round(10 * limit.marginal()))
        .containsExactlyInAnyOrder(2L, 14L);
  }
}
