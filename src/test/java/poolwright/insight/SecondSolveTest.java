package poolwright.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.Networks;
import poolwright.RandomProcesses;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.Seeds;
import poolwright.formats.Example;
import poolwright.insight.explain.Explanation;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Measure;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.solve.Solving;

/** Each worth, entry price and remedy of an explanation, held against another solve. */
class SecondSolveTest {
  private static Result solve(Instance instance) {
    return Solving.solve(
        instance, Options.of(Method.AUTO).withGap(1e-7).withThreads(1).withTimeLimit(1));
  }

  private static Explanation explain(Instance instance) {
    return Explanation.of(instance, Answers.solve(instance, Method.AUTO), Deadline.after(120));
  }

  private static Instance drawn(int seed) {
    return switch (seed % 4) {
      case 0 -> RandomRules.plant(seed);
      case 1 -> RandomRules.timed(seed);
      case 2 -> RandomTerms.any(seed);
      default -> RandomProcesses.any(seed);
    };
  }

  @Test
  void aLimitBehindARecycleHasItsFullWorth() {
    assertThat(explain(Networks.instance("recycle-marginal")).limits())
        .filteredOn(limit -> limit.label().equals("q maximum of X"))
        .singleElement()
        .satisfies(limit -> assertThat(limit.marginal()).isCloseTo(10_000, within(1.0)));
  }

  @Test
  void aSourceWithAMinimumIfUsedEntersWhereASolveBuysIt() {
    Instance instance = Networks.instance("entry-price-min-if-used");
    List<Explanation.EntryPrice> prices = explain(instance).entryPrices();

    assertThat(prices).extracting(Explanation.EntryPrice::source).contains("S0");
    prices.forEach(price -> checkEntry(instance, solve(instance), price, ""));
  }

  @Test
  void aSpecificationThatFailsInEveryPeriodIsEasedInAll() {
    Instance farm =
        Figure.change(
            Example.TANK_FARM.instance(),
            Map.of(Figure.ofNode("Regular", new Slot(Field.QUALITY_MIN, "octane")), 101.0));
    List<Explanation.Setting> first = explain(farm).remedies().get(0);

    assertThat(first)
        .singleElement()
        .satisfies(
            change -> {
              assertThat(change.label()).isEqualTo("octane minimum of Regular");
              assertThat(change.relaxed()).isBetween(95.0, 100.0);
            });
    assertThat(
            Answers.solve(Explanation.remedied(farm, first), Options.of(Method.AUTO).withGap(0.5))
                .status()
                .hasPlan())
        .isTrue();
  }

  @Test
  void aSearchWithNoTimeSaysSoAndOffersNothing() {
    Instance mill =
        Answers.changed(Example.FEED_MILL.instance(), "Grower feed", "", Field.MIN, 1e6);
    Instance open = Answers.changed(mill, "Grower feed", "", Field.MAX, 2e6);
    Explanation hurried = Explanation.of(open, Answers.solve(open, Method.AUTO), Deadline.after(0));

    assertThat(hurried.cutShort()).isTrue();
    assertThat(hurried.conflict()).isEmpty();
    assertThat(hurried.remedies()).isEmpty();
  }

  @Test
  void onRandomNetworksWithEveryKindOfRule() {
    int checked = 0;
    for (int seed = 0; seed < Seeds.of(40); seed++) {
      Instance instance = drawn(seed);
      Result result = solve(instance);
      if (!result.status().isProved() || result.seconds() > 0.3) {
        continue;
      }
      Explanation explanation = Explanation.of(instance, result, Deadline.after(10));
      String what = "seed " + seed;
      for (List<Explanation.Setting> remedy : explanation.remedies()) {
        assertThat(solve(Figure.withoutMoney(Explanation.remedied(instance, remedy))).status())
            .as("%s %s", what, remedy)
            .isNotEqualTo(Status.INFEASIBLE);
        checked++;
      }
      if (explanation.improvable() == null) {
        explanation.entryPrices().stream()
            .limit(2)
            .forEach(price -> checkEntry(instance, result, price, what));
        explanation.limits().stream()
            .filter(limit -> limit.marginal() != null && limit.marginal() > 0)
            .limit(2)
            .forEach(limit -> checkWorth(instance, result, limit, what));
        checked += explanation.entryPrices().size();
      }
    }
    assertThat(checked).isPositive();
  }

  private static void checkEntry(
      Instance instance, Result result, Explanation.EntryPrice price, String what) {
    if (price.entersAt() == null) {
      return;
    }
    Figure cost =
        Figure.ofNode(
            price.source(), Slot.of(Field.COST).in(Objects.requireNonNullElse(price.period(), "")));
    double step = 0.02 * Math.max(1, Math.abs(price.cost()));
    DoubleFunction<Result> at =
        rate -> solve(Figure.change(instance, TierRates.with(instance, Map.of(cost, rate))));
    Result above = at.apply(price.entersAt() + step);
    Result below = at.apply(price.entersAt() - step);
    if (above.status() == Status.OPTIMAL && below.status() == Status.OPTIMAL) {
      assertThat(above.profit())
          .as("%s above %s", what, price)
          .isLessThan(result.profit() + 1e-5 * Math.abs(result.profit()) + 1e-5);
      assertThat(below.flows())
          .as("%s below %s", what, price)
          .anyMatch(flow -> flow.from().equals(price.source()));
    }
  }

  /** A kink may lie within any step, so one of several must show the worth. */
  private static void checkWorth(
      Instance instance, Result result, Explanation.Limit limit, String what) {
    Figure figure =
        Explanation.limitsOf(instance).keySet().stream()
            .filter(own -> own.label().equals(limit.label()))
            .findFirst()
            .orElseThrow();
    Field field = figure.slot().field();
    if (field.isNumber()
        && field.measure() != Measure.COUNT
        && field != Field.LOT
        && field != Field.CONFIDENCE) {
      double[] rates =
          DoubleStream.of(1e-2, 1e-3, 1e-4)
              .map(
                  share -> {
                    double step = share * Math.max(0.1, Math.abs(limit.value()));
                    Result loosened =
                        solve(
                            Figure.change(
                                instance,
                                Map.of(
                                    figure, limit.value() + (field.isMinimum() ? -step : step))));
                    return loosened.status() == Status.OPTIMAL
                        ? (loosened.profit() - result.profit()) / step
                        : limit.marginal();
                  })
              .toArray();
      assertThat(Arrays.stream(rates).boxed())
          .as("%s %s", what, limit)
          .anyMatch(rate -> Math.abs(rate - limit.marginal()) < 0.05 * limit.marginal() + 1e-3);
    }
  }
}
