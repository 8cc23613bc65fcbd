package poolwright.insight.offer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.explain.Repricing;
import poolwright.insight.plan.Ledger;
import poolwright.insight.progress.Meter;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.ItemKey;
import poolwright.model.Lineage;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.text.Tolerances;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;

/** The solves of one {@link Appraisal}. */
final class Appraiser {
  private static final int STEPS = 6;
  private static final int MAX_CHANGES = 12;

  /** A solve that cannot be proved gets this part of the time that is left. */
  private static final double SHARE = 1.0 / 6;

  /** No lot is taken to be worth more than this many times the largest figure of money. */
  private static final double FAR = 1000;

  private final Offer offer;
  private final Deadline deadline;
  private final Meter meter;
  private final Instance instance;
  private final Lineage lineage;
  private final Repricing repricing;
  private final Figure cost;
  private boolean proved = true;

  Appraiser(Instance base, Offer offer, Deadline deadline, Meter meter) {
    this.meter = meter;
    this.offer = offer;
    this.deadline = deadline;
    instance = offer.on(base, 0).flat();
    lineage = new Lineage(base);
    repricing = new Repricing(new Network(instance));
    cost = Figure.ofNode(offer.name(), Slot.of(Field.COST));
  }

  Appraisal run() {
    // Without the lot, with it for nothing, the two ends of its prices, each price, and all of it.
    meter.expect(4 + STEPS + (offer.price() == null ? 1 : 2) + 1);
    Result without =
        repricing.first(
            Map.of(Figure.ofNode(offer.name(), Slot.of(Field.MAX)), 0.0), null, deadline);
    meter.step();
    proved = without.status().isProved();
    Plan start = without.status().hasPlan() ? without.plan() : null;
    Result free = solve(Map.of(), start);
    meter.step();
    boolean needed = without.status() == Status.INFEASIBLE;
    if (!free.status().hasPlan()) {
      return new Appraisal(null, null, List.of(), proved, needed);
    }
    NavigableSet<Double> prices = new TreeSet<>(Comparator.reverseOrder());
    Optional.ofNullable(offer.price()).ifPresent(prices::add);
    Double breakEven = null;

    if (proved
        && start != null
        && repricing.exceeds(requireNonNull(free.profit()), requireNonNull(without.profit()))) {
      double far =
          FAR
              * Figure.given(instance).entrySet().stream()
                  .filter(figure -> figure.getKey().slot().field().isMoney())
                  .mapToDouble(figure -> Math.abs(figure.getValue()))
                  .max()
                  .orElse(1);
      OptionalDouble highest =
          repricing.edge(start, far, 0, this::priced, deadline.within(deadline.remaining() / 2));
      meter.step();
      proved = highest.isPresent();
      if (proved) {
        breakEven = PlanCleaner.rounded(highest.getAsDouble());
        double low =
            repricing
                .edge(
                    free.plan(),
                    0,
                    breakEven,
                    this::priced,
                    deadline.within(deadline.remaining() / 3))
                .orElse(0);
        meter.step();
        prices.addAll(between(low, breakEven));
      }
    }
    if (prices.isEmpty() && (needed || !proved)) {
      prices.add(
          requireNonNull(instance.itemsByKey().get(new ItemKey.Node(offer.like())))
              .in(instance.horizon().get(0))
              .cost());
    }
    List<Appraisal.Step> steps = new ArrayList<>();
    meter.expect(prices.size() + 1);
    for (double price : prices) {
      step(price, without)
          .filter(
              step ->
                  steps.isEmpty()
                      || Objects.equals(offer.price(), price)
                      || step.amount()
                          > steps.get(steps.size() - 1).amount() * (1 + Tolerances.OBJECTIVE))
          .ifPresent(steps::add);
      meter.step();
    }
    return new Appraisal(
        breakEven, start == null ? null : wholeLot(without), steps, proved, needed);
  }

  private Map<Figure, Double> priced(double price) {
    return Map.of(cost, price);
  }

  private Result solve(Map<Figure, Double> changes, @Nullable Plan start) {
    Result result = repricing.solve(changes, start, deadline.within(SHARE * deadline.remaining()));
    proved &= result.status().isProved();
    return result;
  }

  /** Prices of four digits, from just below the highest to one at which the most is taken. */
  private static List<Double> between(double low, double high) {
    return IntStream.rangeClosed(0, STEPS)
        .mapToObj(
            n ->
                new BigDecimal((low + (high - low) * n / STEPS) * (1 - Tolerances.LIMIT))
                    .round(new MathContext(4, RoundingMode.FLOOR))
                    .doubleValue())
        .toList();
  }

  private Optional<Appraisal.Step> step(double price, Result without) {
    boolean compared = without.status().hasPlan();
    Result with = solve(priced(price), compared ? without.plan() : null);

    if (!with.status().hasPlan()) {
      return Optional.empty();
    }
    Map<String, Double> bought = purchases(with.plan());
    double amount = requireNonNullElse(bought.remove(offer.name()), 0.0);
    Map<String, Double> changes = new LinkedHashMap<>();
    if (compared && amount > 0) {
      purchases(without.plan())
          .forEach((source, before) -> bought.merge(source, -before, Double::sum));
      bought.entrySet().stream()
          .filter(change -> Math.abs(change.getValue()) > Tolerances.OBJECTIVE * amount)
          .sorted(Comparator.comparingDouble(change -> -Math.abs(change.getValue())))
          .limit(MAX_CHANGES)
          .forEach(change -> changes.put(change.getKey(), PlanCleaner.rounded(change.getValue())));
    }
    return Optional.of(
        new Appraisal.Step(
            price,
            PlanCleaner.rounded(amount),
            !compared
                ? null
                : (Double)
                    (amount == 0
                        ? 0
                        : PlanCleaner.rounded(
                            requireNonNull(with.profit()) - requireNonNull(without.profit()))),
            changes));
  }

  private Map<String, Double> purchases(Plan plan) {
    return new Ledger(instance, plan)
        .purchases("").stream()
            .collect(
                Collectors.toMap(
                    purchase -> lineage.material(purchase.source()),
                    Ledger.Purchase::amount,
                    Double::sum,
                    LinkedHashMap::new));
  }

  private @Nullable Double wholeLot(Result without) {
    Result all =
        solve(Map.of(new Figure(offer.whole(instance), Slot.of(Field.MIN)), offer.amount()), null);
    return all.status().hasPlan()
        ? (Double)
            PlanCleaner.rounded(
                (requireNonNull(all.profit()) - requireNonNull(without.profit())) / offer.amount())
        : null;
  }
}
