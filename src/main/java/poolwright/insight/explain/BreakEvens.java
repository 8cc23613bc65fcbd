package poolwright.insight.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Slot;
import poolwright.model.TierRates;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.compile.Compiled;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.solve.Solving;

/**
 * Puts the prices at which unused materials enter to the test of second solves. Small changes tell
 * the price only where the problem is convex: a quite different plan may take the material sooner.
 * Each plan that a lower price leads to breaks even at some price, which is tried next
 * (Dinkelbach's method).
 */
final class BreakEvens {
  private static final double GAP = 1e-6;
  private static final int MAX_SOLVES = 12;

  /**
   * For the sources, and again for the inlets. A planner waits for the whole explanation meanwhile.
   */
  private static final double STEPPED_SECONDS = 3;

  private static final double SMOOTH_SECONDS = 0.5;

  private final Instance instance;
  private final Map<ItemKey, Item> items;
  private final Result result;

  /** With switches, lots or tiers, a price that no solve has confirmed is not given. */
  private final boolean stepped;

  private final boolean lots;
  private final boolean linear;
  private @Nullable Result best;

  BreakEvens(Network network, Result result) {
    instance = network.instance();
    items = instance.itemsByKey();
    this.result = result;
    Compiled compiled = network.compiled;
    stepped = !compiled.switches.isEmpty() || !compiled.lots.isEmpty() || !compiled.tiers.isEmpty();
    lots = !compiled.lots.isEmpty();
    linear =
        !stepped
            && instance.pools().isEmpty()
            && instance.processes().isEmpty()
            && compiled.curvedLimits.isEmpty();
  }

  List<Explanation.EntryPrice> ofSources(List<Explanation.EntryPrice> local, Deadline deadline) {
    return confirmed(
        local,
        deadline,
        (price, enough) -> {
          Figure cost = cost(price.source(), "", price.period());
          return find(
                  price.entersAt(),
                  price.cost(),
                  rate -> TierRates.with(instance, Map.of(cost, rate)),
                  enough)
              .map(
                  found ->
                      new Explanation.EntryPrice(
                          price.source(),
                          price.period(),
                          price.cost(),
                          found.isNaN() ? null : found));
        });
  }

  List<Explanation.InletPrice> ofInlets(List<Explanation.InletPrice> local, Deadline deadline) {
    return confirmed(
        local,
        deadline,
        (price, enough) -> {
          Figure carriage = cost(price.from(), price.to(), price.period());
          double cost = value(cost(price.from(), "", price.period()));
          return find(
                  price.entersAt(),
                  cost,
                  rate -> Map.of(carriage, value(carriage) + rate - cost),
                  enough)
              .map(
                  found ->
                      new Explanation.InletPrice(
                          price.from(), price.to(), price.period(), found.isNaN() ? null : found));
        });
  }

  private <T> List<T> confirmed(
      List<T> local, Deadline deadline, BiFunction<T, Deadline, Optional<T>> confirm) {
    Deadline enough = deadline.within(stepped ? STEPPED_SECONDS : SMOOTH_SECONDS);
    return linear
        ? local
        : local.stream()
            .flatMap(
                price ->
                    confirm
                        .apply(price, enough)
                        .or(() -> Optional.of(price).filter(any -> !stepped))
                        .stream())
            .toList();
  }

  private static Figure cost(String id, String to, @Nullable String period) {
    return new Figure(
        to.isEmpty() ? new ItemKey.Node(id) : new ItemKey.Arc(id, to),
        Slot.of(Field.COST).in(requireNonNullElse(period, "")));
  }

  private double value(Figure figure) {
    return requireNonNull(items.get(figure.key())).get(figure.slot());
  }

  /**
   * Empty if there was no proof in the time, and NaN if the material does not enter even for
   * nothing.
   */
  private Optional<Double> find(
      @Nullable Double local,
      double cost,
      DoubleFunction<Map<Figure, Double>> priced,
      Deadline deadline) {
    // A price takes at least two solves, each to a finer gap than the result's.
    if (result.status() != Status.OPTIMAL
        || deadline.expired()
        || 4 * result.seconds() > STEPPED_SECONDS) {
      return Optional.empty();
    }
    Result base = best == null ? solve(instance, deadline) : best;
    best = base;
    double rate = local != null ? local : Math.min(0, cost);
    boolean enters = local != null && !lots;
    for (int n = 0; n < MAX_SOLVES && base.status() == Status.OPTIMAL; n++) {
      Result other = solve(Figure.change(instance, priced.apply(rate)), deadline);
      if (other.status() != Status.OPTIMAL) {
        break;
      }
      double profit = requireNonNull(base.profit());
      double gain = requireNonNull(other.profit()) - profit;
      if (gain > 2 * GAP * Math.abs(profit) + Tolerances.ZERO) {
        double saved = other.profit() - PlanChecker.check(instance, other.plan()).profit();
        rate = Math.min(cost, rate + (cost - rate) * gain / Math.max(gain, saved));
        enters = true;
      } else if (enters || rate <= 0) {
        return Optional.of(enters ? PlanCleaner.rounded(rate) : Double.NaN);
      } else {
        rate = 0;
      }
    }
    return Optional.empty();
  }

  private Result solve(Instance network, Deadline deadline) {
    return Solving.run(
            Solving.search(
                network,
                Options.of(Method.AUTO).withGap(GAP).withThreads(1),
                result.plan(),
                deadline))
        .result();
  }
}
