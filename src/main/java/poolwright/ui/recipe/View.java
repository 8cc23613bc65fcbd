package poolwright.ui.recipe;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Variation;
import poolwright.insight.explain.Explanation;
import poolwright.insight.explain.Obstacles;
import poolwright.insight.explain.Sentences;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Address;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.ui.run.LimitWords;

/** One blend in one period, with all that is known of it. It makes the cells of both tables. */
final class View {
  final Topology saved;
  final String blend;
  final String period;
  final Units units;
  final Readings plan;
  final Readings before;

  /** Null until something is typed. */
  final @Nullable Mine mine;

  /** The changes as they were typed, without the tiers that they move. */
  final List<Variation.Change> typed;

  final boolean showsMine;
  final Objective aim;
  final Inherited inherited;
  final SharedLimits shared;

  private final Map<Address, Explanation.Limit> limits = new HashMap<>();
  private final Map<List<String>, Explanation.InletPrice> prices = new HashMap<>();
  private final Set<Address> conflicts = new HashSet<>();
  private final Map<Figure, String> misses = new HashMap<>();
  private final Map<Figure, Double> movedTiers;
  private final Predicate<Explanation.Limit> orders;
  private final BiFunction<Explanation.Limit, Objective, String> rates;

  View(
      Topology saved,
      SheetState state,
      Optional<Solved> solved,
      Readings before,
      @Nullable Mine mine,
      Instance network) {
    this.saved = saved;
    this.mine = mine;
    typed = state.changes();
    movedTiers = state.variation().movedTiers(saved.instance);
    Instance instance = saved.instance;
    inherited = new Inherited(instance, state.variation());
    shared = new SharedLimits(instance);
    int node = saved.node(state.blend());
    plan = solved.map(Solved::readings).orElse(Readings.NONE);
    period =
        instance.periods().contains(state.period())
            ? state.period()
            : firstMade(
                instance,
                node >= saved.firstPool
                    ? List.of(state.blend())
                    : instance.products().stream().map(Item::id).toList(),
                plan);
    this.before = before;
    blend =
        node >= saved.firstPool
            ? state.blend()
            : instance.products().stream()
                .map(Item::id)
                .filter(id -> plan.amount(id, period) > 0)
                .findFirst()
                .orElse(instance.products().get(0).id());
    units = instance.units();
    aim = Objective.of(saved);
    orders = LimitWords.orders(instance, aim);
    showsMine = state.own() != null && saved.isProduct(saved.node(blend));
    solved
        .map(Solved::explanation)
        .ifPresent(
            explanation -> {
              explanation.conflict().forEach(limit -> conflicts.add(limit.address()));
              // Otherwise the values belong to a better plan than this one.
              if (explanation.improvable() == null) {
                explanation.limits().forEach(limit -> limits.put(limit.address(), limit));
                explanation
                    .inletPrices()
                    .forEach(
                        price ->
                            prices.put(
                                List.of(
                                    price.from(),
                                    price.to(),
                                    requireNonNullElse(price.period(), "")),
                                price));
              }
            });
    rates = LimitWords.rates(List.copyOf(limits.values()));
    if (mine != null) {
      Sentences sentences = new Sentences(network);
      mine.audit()
          .misses()
          .forEach(
              miss ->
                  Optional.ofNullable(miss.limit())
                      .ifPresent(limit -> misses.put(limit, sentences.of(miss))));
    }
  }

  /** The first period in which a plan makes any of some blends, or else the first of all. */
  private static String firstMade(Instance instance, List<String> blends, Readings plan) {
    return instance.horizon().stream()
        .filter(period -> blends.stream().anyMatch(id -> plan.amount(id, period) > 0))
        .findFirst()
        .orElse(instance.horizon().get(0));
  }

  Figure figure(Item item, Slot slot) {
    return Figure.of(item, slot.in(item.has(Field.OVER_ALL_PERIODS) ? "" : period));
  }

  Readings own() {
    return mine == null ? Readings.NONE : mine.readings();
  }

  /** A limit that a source shares with its lots is one figure, which stands in the row of each. */
  Cell ofArc(Item arc, Slot slot) {
    return shared
        .over(arc, slot.field())
        .map(
            group ->
                editable(SharedLimits.asStated(group), slot, figure(group, slot))
                    .noting(
                        "It holds for "
                            + Words.list(group.names(Field.GROUP_FROM), 4)
                            + " together."))
        .orElseGet(() -> editable(arc, slot));
  }

  Cell editable(Item item, Slot slot) {
    return editable(item, slot, figure(item, slot));
  }

  /**
   * @param limit what a plan is held against
   */
  private Cell editable(Item item, Slot slot, Figure limit) {
    Figure figure = figure(item, slot);
    Double moved = movedTiers.getOrDefault(figure, movedTiers.get(figure.in("")));
    if (moved != null) {
      return Cell.figure(figure, moved, units)
          .marked("changed")
          .noting(
              "It moves with the plain rate. The saved figure is "
                  + Words.exact(item.get(figure.slot()))
                  + ".");
    }
    Cell cell = inherited.cell(figure, item.get(figure.slot()));
    if (misses.containsKey(limit)) {
      return cell.marked("conflict").noting("My recipe misses it. " + misses.get(limit) + ".");
    }
    if (conflicts.contains(Address.of(figure)) || conflicts.contains(Address.of(limit))) {
      return cell.marked("conflict").noting("This limit is one of those that cannot all hold.");
    }
    return plan.slack(limit).filter(PlanReport.Slack::binds).isEmpty()
        ? cell
        : cell.marked("binds")
            .noting(
                "The plan is at this limit."
                    + worth(figure, aim)
                        .map(worth -> " Loosening it is worth " + worth + ".")
                        .orElse(""));
  }

  Optional<String> worth(Figure limit, Objective words) {
    return Optional.ofNullable(limits.get(Address.of(limit)))
        .filter(known -> known.binds() && known.marginal() != null && !orders.test(known))
        .map(known -> rates.apply(known, words));
  }

  boolean isMissed(Figure limit) {
    return misses.containsKey(limit);
  }

  Cell entryPrice(int arc) {
    Item route = saved.arc(arc);
    String label = "price at which " + route.from() + " enters " + route.to();
    Explanation.InletPrice price = prices.get(List.of(route.from(), route.to(), period));
    if (price == null) {
      return Cell.text(label, "");
    }
    return price.entersAt() == null
        ? Cell.text(label, "–")
            .noting(
                "No price brings it in: "
                    + Obstacles.ofArc(saved, arc, period)
                        .map(why -> why.startsWith("has") ? "it " + why : why)
                        .orElse(Obstacles.OTHER)
                    + ".")
        : Cell.result(label, price.entersAt())
            .noting("Below this price, it pays in " + route.to() + ".");
  }
}
