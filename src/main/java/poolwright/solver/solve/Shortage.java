package poolwright.solver.solve;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Slot;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;

/**
 * The least further material with which a network has a plan. It takes one solve, in which nothing
 * costs anything but what a source gives beyond its maximum.
 *
 * @param status of the network with no such maxima
 * @param maxima the new values of those that must rise, the largest rise first. A checked plan
 *     keeps to them
 */
public record Shortage(Status status, Map<Figure, Double> maxima) {
  private static final MathContext UPWARDS = new MathContext(4, RoundingMode.CEILING);

  /**
   * Many choices are as small, so the dearest material counts for this much more than one that is
   * free.
   */
  private static final double DEARER = 0.01;

  private static final double GAP = 1e-8;

  /**
   * The maximum of each source that has one: once if it is the same in all periods, and else in
   * each.
   */
  private static Map<Figure, Double> supplies(Instance instance) {
    Slot max = Slot.of(Field.MAX);
    Map<Figure, Double> supplies = new LinkedHashMap<>();
    for (Item source : instance.sources()) {
      for (String period : source.varies(max) ? instance.periods() : List.of("")) {
        supplies.put(Figure.of(source, max.in(period)), source.get(max.in(period)));
      }
    }
    supplies.values().removeIf(value -> value.isInfinite());
    return supplies;
  }

  /** Whether any of some limits is a source's maximum. */
  public static boolean isAmong(Instance instance, Collection<Figure> limits) {
    Set<ItemKey> sources = instance.sources().stream().map(Item::key).collect(Collectors.toSet());
    return limits.stream()
        .anyMatch(limit -> limit.slot().field() == Field.MAX && sources.contains(limit.key()));
  }

  /** The instance in which no source has a maximum. */
  public static Instance unlimited(Instance instance) {
    return Figure.lift(instance, supplies(instance).keySet());
  }

  public static Shortage of(Instance given, Deadline deadline) {
    Instance instance = Figure.withoutMoney(given.flat());
    Map<Figure, Double> supplies = supplies(instance);
    Map<ItemKey, Item> priced = given.itemsByKey();
    ToDoubleFunction<Figure> cost =
        max ->
            Math.max(
                0,
                requireNonNull(priced.get(max.key()))
                    .get(Slot.of(Field.COST).in(max.slot().period())));
    double dearest =
        supplies.keySet().stream().mapToDouble(cost).filter(each -> each > 0).max().orElse(1);
    Map<Figure, Double> elastic = new LinkedHashMap<>();
    supplies.forEach(
        (max, value) -> {
          elastic.put(max, max.loosest());
          elastic.put(new Figure(max.key(), Slot.of(Field.TIERS_ON_ALL_UNITS)), 0.0);
          Slot beyond = value > 0 ? Slot.tier(Double.toString(value)) : Slot.of(Field.COST);
          elastic.put(
              new Figure(max.key(), beyond.in(max.slot().period())),
              1 + DEARER * cost.applyAsDouble(max) / dearest);
        });
    Result result =
        Solving.run(
                Solving.search(
                    Figure.change(instance, elastic),
                    Options.of(Method.AUTO).withGap(GAP).withThreads(1),
                    null,
                    deadline))
            .result();
    if (!result.status().hasPlan()) {
      return new Shortage(result.status(), Map.of());
    }
    Map<Figure, Double> used =
        result.flows().stream()
            .collect(
                Collectors.toMap(
                    flow -> Figure.ofNode(flow.from(), Slot.of(Field.MAX).in(flow.when())),
                    Flow::flow,
                    Double::sum));
    Map<Figure, Double> needed = new HashMap<>();
    used.forEach(
        (inPeriod, amount) -> {
          Figure max = supplies.containsKey(inPeriod) ? inPeriod : inPeriod.in("");
          if (amount > supplies.getOrDefault(max, amount) * (1 + Tolerances.FEASIBILITY)) {
            needed.merge(
                max,
                new BigDecimal(amount * (1 - Tolerances.ZERO)).round(UPWARDS).doubleValue(),
                Math::max);
          }
        });
    Map<Figure, Double> maxima = new LinkedHashMap<>();
    supplies.entrySet().stream()
        .filter(supply -> needed.containsKey(supply.getKey()))
        .sorted(
            Comparator.comparingDouble(
                supply -> supply.getValue() - requireNonNull(needed.get(supply.getKey()))))
        .forEach(
            supply -> maxima.put(supply.getKey(), requireNonNull(needed.get(supply.getKey()))));
    return PlanChecker.check(Figure.change(instance, maxima), result.plan()).passed()
        ? new Shortage(result.status(), maxima)
        : new Shortage(Status.NO_PLAN, Map.of());
  }
}
