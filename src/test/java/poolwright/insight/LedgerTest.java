package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.RandomNetworks;
import poolwright.RandomRules;
import poolwright.formats.Example;
import poolwright.insight.explain.Explanation;
import poolwright.insight.plan.KeptRecipes;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.PlanReport;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;

class LedgerTest {
  private static final Instance FUELS = Example.TWO_FUELS.instance();

  private static Result solved(Instance instance) {
    return Answers.solve(instance, Options.of(Method.AUTO).withGap(1e-7).withTimeLimit(5));
  }

  @Test
  void haverlysPlanByHand() {
    Ledger ledger = new Ledger(FUELS, solved(FUELS).plan());
    assertThat(ledger.purchases(""))
        .containsExactly(
            new Ledger.Purchase("Crude B", 100, 1600), new Ledger.Purchase("Crude C", 100, 1000));
    assertThat(ledger.total()).isEqualTo(new Ledger.Line("Total", 200, 3000, 2600, 0));
    assertThat(ledger.recipes("").get("Fuel Y"))
        .containsExactly(
            new PlanReport.Ingredient("Crude B", 100, 0.5),
            new PlanReport.Ingredient("Crude C", 100, 0.5));
  }

  @Test
  void theMoneyAddsUpToTheCheckedProfitAndTheRecipesToTheFlows() {
    int cycles = 0;
    int stocks = 0;
    for (int seed = 0; seed < 150; seed++) {
      Instance instance =
          seed % 3 == 0
              ? RandomRules.timed(seed)
              : seed % 3 == 1
                  ? RandomRules.plant(seed)
                  : new RandomNetworks(
                          seed,
                          RandomNetworks.Feature.POOL_TO_POOL,
                          RandomNetworks.Feature.SHARES,
                          RandomNetworks.Feature.FIXED_COSTS,
                          RandomNetworks.Feature.CAPACITIES)
                      .build(4, 3, 3, 1);
      Result result = Answers.solve(instance, Options.of(Method.AUTO).withTimeLimit(0.15));
      for (Plan plan :
          result.status().hasPlan()
              ? List.of(result.plan(), withALoop(instance, result.plan()))
              : List.<Plan>of()) {
        addsUp(instance, plan, "seed " + seed);
        cycles +=
            plan.flows().stream()
                    .anyMatch(
                        flow ->
                            plan.flows().stream()
                                .anyMatch(
                                    back ->
                                        back.from().equals(flow.to())
                                            && back.to().equals(flow.from())))
                ? 1
                : 0;
        stocks +=
            new PlanReport(instance, plan).stocks().stream().anyMatch(stock -> stock.closing() > 0)
                ? 1
                : 0;
      }
    }
    assertThat(cycles).isGreaterThan(10);
    assertThat(stocks).isGreaterThan(10);
  }

  /** More flow both ways between two pools keeps every balance, though it may break a limit. */
  private static Plan withALoop(Instance instance, Plan plan) {
    Topology topology = new Topology(instance);
    double[] flows = topology.flows(plan);
    instance.arcs().stream()
        .filter(arc -> topology.arcBetween(arc.to(), arc.from()) >= 0)
        .findFirst()
        .ifPresent(
            arc -> {
              flows[topology.arcBetween(arc.from(), arc.to())] += 7;
              flows[topology.arcBetween(arc.to(), arc.from())] += 7;
            });
    return topology.plan(flows);
  }

  private static void addsUp(Instance instance, Plan plan, String what) {
    Ledger ledger = new Ledger(instance, plan);
    Offset<Double> close =
        within(
            1e-5 * (1 + Math.abs(ledger.total().revenue()) + Math.abs(ledger.total().materials())));
    double profit = PlanChecker.check(instance, plan).profit();
    assertThat(ledger.total().margin()).as(what).isCloseTo(profit, close);
    assertThat(ledger.lines("").stream().mapToDouble(Ledger.Line::margin).sum())
        .as(what)
        .isCloseTo(profit, close);
    assertThat(ledger.purchases("").stream().mapToDouble(Ledger.Purchase::cost).sum())
        .as(what)
        .isCloseTo(ledger.total().materials(), close);
    Map<String, List<PlanReport.Ingredient>> recipes = ledger.recipes("");
    for (Item source : instance.sources()) {
      assertThat(
              recipes.values().stream()
                  .flatMap(List::stream)
                  .filter(part -> part.from().equals(source.id()))
                  .mapToDouble(PlanReport.Ingredient::flow)
                  .sum())
          .as(what)
          .isCloseTo(
              plan.flows().stream()
                  .filter(flow -> flow.from().equals(source.id()))
                  .mapToDouble(Flow::flow)
                  .sum(),
              within(1e-3));
    }
    for (Item product : instance.products()) {
      assertThat(
              recipes.getOrDefault(product.id(), List.of()).stream()
                  .mapToDouble(PlanReport.Ingredient::flow)
                  .sum())
          .as(what)
          .isCloseTo(
              plan.flows().stream()
                  .filter(flow -> flow.to().equals(product.id()))
                  .mapToDouble(Flow::flow)
                  .sum(),
              within(1e-3));
    }
  }

  @Test
  void anUnusedSourceEntersJustBelowItsPriceAndWithoutPoolsNotAbove() {
    int checked = 0;
    for (int seed = 0; seed < 60; seed++) {
      Instance pooled =
          new RandomNetworks(
                  seed, RandomNetworks.Feature.CAPACITIES, RandomNetworks.Feature.BYPASSES)
              .build(5, 2, 2, 2);
      boolean direct = seed % 2 == 0;
      Instance instance =
          !direct
              ? pooled
              : pooled.withItems(
                  Stream.concat(
                          pooled.items().stream()
                              .filter(
                                  item ->
                                      item.part() == Part.SOURCE || item.part() == Part.PRODUCT),
                          Item.arcsBetween(
                              pooled.sources().stream().map(Item::id).toList(),
                              pooled.products().stream().map(Item::id).toList())
                              .stream())
                      .toList());
      Result result = solved(instance);
      for (Explanation.EntryPrice price :
          Explanation.of(instance, result, Deadline.after(20)).entryPrices()) {
        if (price.entersAt() != null) {
          DoubleUnaryOperator gainAt =
              cost ->
                  solved(Answers.changed(instance, price.source(), "", Field.COST, cost)).profit()
                      - result.profit();
          assertThat(gainAt.applyAsDouble(price.entersAt() - 0.1))
              .as("seed %d, %s", seed, price)
              .isGreaterThan(1e-5);
          assertThat(direct ? gainAt.applyAsDouble(price.entersAt() + 0.01) : 0)
              .as("seed %d, %s", seed, price)
              .isLessThan(1e-4);
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(80);
  }

  private static String kept(Instance changed) {
    return KeptRecipes.of(changed, solved(FUELS).plan(), Deadline.after(20))
        .sentence(solved(changed).profit(), Objective.PROFIT);
  }

  @Test
  void keptRecipesAreCostedOrFoundOffSpecification() {
    // Haverly's third case: half B and half C then earn 200 * (15 - 11.5), against 750 with A and
    // B.
    assertThat(kept(Answers.changed(FUELS, "Crude B", "", Field.COST, 13)))
        .isEqualTo("Keeping the previous recipes would cost 50: a profit of 700 instead of 750.");
    assertThat(kept(Answers.changed(FUELS, "Fuel Y", "", Field.MAX, 300)))
        .isEqualTo("Keeping the previous recipes would cost nothing.");
    assertThat(
            kept(
                Figure.change(
                    FUELS,
                    Map.of(Figure.ofNode("Crude C", new Slot(Field.QUALITY, "sulfur")), 2.2))))
        .isEqualTo(
            "The previous recipes can no longer be used: the sulfur of Fuel Y would be 1.6, above its maximum of 1.5.");
    assertThat(kept(Answers.changed(FUELS, "Fuel X", "", Field.MIN, 10)))
        .contains("cannot meet today's other limits");
  }

  @Test
  void everyRemedyGivesAPlan() {
    Instance instance =
        Answers.changed(
            Answers.changed(FUELS, "Fuel Y", "", Field.MIN, 200), "Crude B", "", Field.MAX, 50);
    assertThat(Explanation.of(instance, solved(instance), Deadline.after(30)).remedies())
        .hasSizeGreaterThan(1)
        .allSatisfy(
            remedy ->
                assertThat(solved(Explanation.remedied(instance, remedy)).status())
                    .isEqualTo(Status.OPTIMAL));
  }
}
