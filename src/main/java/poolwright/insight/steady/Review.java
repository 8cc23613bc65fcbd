package poolwright.insight.steady;

import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.Ledger;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.PlanCleaner;

/**
 * A proposed plan against the plan in force, recipe by recipe. Both are priced on the same figures,
 * so that market moves do not count.
 *
 * @param rows the products, then the pools and processes that change
 * @param amounts the part of the saving that no row has, which comes of other amounts and stocks
 * @param comparable false if a saving cannot be told from the use of opening stocks, which cost
 *     nothing. None is then counted.
 */
public record Review(List<Row> rows, double amounts, boolean comparable) {
  /**
   * One node, over all the periods that both plans make it in.
   *
   * @param amount in the proposed plan
   * @param costInForce of a unit; null for a pool or a process, and where the recipe in force is
   *     missing or cannot be priced
   * @param costProposed of a unit, over the same periods as the cost in force where there is one
   * @param saving what the proposed amount gains by the better margin of a unit
   * @param move the largest; null if the recipe stays, or the plan in force lacks it
   * @param mustChange whether the recipe in force is off specification
   * @param forced whether it is that, or is fed by a node that is
   */
  public record Row(
      String id,
      Part part,
      State state,
      double amount,
      @Nullable Double costInForce,
      @Nullable Double costProposed,
      double saving,
      Recipe.@Nullable Move move,
      boolean mustChange,
      boolean forced) {
    /**
     * A recipe that is mended and costs less than before has saved at least that much by choice.
     */
    private boolean isForcedCost() {
      return forced && saving < 0;
    }

    private Row uncompared() {
      return new Row(id, part, state, amount, null, costProposed, 0, move, mustChange, forced);
    }
  }

  public enum State {
    SAME,
    CHANGED,
    /** The plan in force does not make it. */
    NEW,
    /** The proposed plan does not make it. */
    DROPPED;

    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What one product comes to. */
  private static final class Tally {
    double amount;
    double cost;
    double compared;
    double costBefore;
    double costAfter;
    double saving;
  }

  /**
   * The kept profit is that of the best plan with the recipes in force, where a steady solve has
   * found it.
   */
  public static Review of(
      Instance instance, Plan approved, Plan proposed, @Nullable Double keptProfit) {

    Plan inForce = Standing.current(instance, approved);
    Map<Recipe.Key, Recipe> before = Recipe.of(inForce);
    Map<Recipe.Key, Recipe> after = Recipe.of(proposed);
    Standing standing = Standing.of(instance, approved);
    Set<String> off = Set.copyOf(standing.offSpecification());
    Set<String> forced = Standing.downstream(off, inForce);
    Map<String, Tally> tallies =
        tallies(instance, inForce, proposed, Standing.unmixable(instance, approved));
    List<Row> rows = new ArrayList<>();
    for (Item node :
        Stream.of(instance.products(), instance.pools(), instance.processes())
            .flatMap(List::stream)
            .toList()) {
      List<Recipe.Key> keys =
          instance.horizon().stream().map(period -> new Recipe.Key(node.id(), period)).toList();
      List<Recipe> made = keys.stream().flatMap(key -> Stream.ofNullable(after.get(key))).toList();
      boolean known = keys.stream().anyMatch(before::containsKey);
      Recipe.Move move =
          made.stream()
              .flatMap(
                  now ->
                      Stream.ofNullable(before.get(now.key()))
                          .filter(old -> !old.isLike(now))
                          .flatMap(old -> old.movesTo(now)))
              .max(Comparator.comparingDouble(Recipe.Move::size))
              .orElse(null);
      State state =
          move != null
              ? State.CHANGED
              : made.isEmpty() ? State.DROPPED : known ? State.SAME : State.NEW;
      Tally tally = tallies.getOrDefault(node.id(), new Tally());
      if ((known || !made.isEmpty())
          && (node.part() == Part.PRODUCT || state != State.SAME || off.contains(node.id()))) {
        rows.add(
            new Row(
                node.id(),
                node.part(),
                state,
                PlanCleaner.rounded(made.stream().mapToDouble(Recipe::amount).sum()),
                tally.compared > 0 ? PlanCleaner.rounded(tally.costBefore / tally.compared) : null,
                tally.compared > 0
                    ? (Double) PlanCleaner.rounded(tally.costAfter / tally.compared)
                    : tally.amount > 0 ? PlanCleaner.rounded(tally.cost / tally.amount) : null,
                Math.abs(tally.saving) > Tolerances.FEASIBILITY * Math.abs(tally.cost)
                    ? difference(tally.saving)
                    : 0,
                move,
                off.contains(node.id()),
                forced.contains(node.id())));
      }
    }
    double byRows = rows.stream().mapToDouble(Row::saving).sum();
    double profit = PlanChecker.audit(instance, proposed).profit();
    Double asItIs =
        standing.faults().isEmpty()
                && standing.amounts().isEmpty()
                && Standing.coversHorizon(instance, approved)
            ? standing.profit()
            : null;
    Set<String> stocked = fedFromStock(instance, inForce, proposed);
    boolean byMargins =
        rows.stream().noneMatch(row -> row.saving() != 0 && stocked.contains(row.id()));
    double gain;
    if (standing.faults().isEmpty() && keptProfit != null) {
      gain = profit - keptProfit;
    } else if (byMargins) {
      // Where products are made together, their margins can promise more than the whole plan gains.
      gain = asItIs == null ? byRows : Math.min(byRows, profit - asItIs);
    } else if (asItIs != null && endAlike(instance, inForce, proposed)) {
      gain = profit - asItIs;
    } else {
      return new Review(rows.stream().map(Row::uncompared).toList(), 0, false);
    }
    return new Review(
        rows,
        Math.abs(gain - byRows) > Tolerances.LIMIT * Math.abs(profit)
            ? difference(gain - byRows)
            : 0,
        true);
  }

  /**
   * The nodes that either plan feeds from an opening stock. Their margins rise with their share of
   * it.
   */
  private static Set<String> fedFromStock(Instance instance, Plan inForce, Plan proposed) {
    Set<String> stocks =
        instance.pools().stream()
            .filter(pool -> pool.get(Field.OPENING) > 0)
            .map(Item::id)
            .collect(Collectors.toSet());
    return Stream.of(inForce, proposed)
        .flatMap(plan -> Standing.downstream(stocks, plan).stream())
        .collect(Collectors.toSet());
  }

  /** Whether two plans make as much of each product, and leave as much in stock. */
  private static boolean endAlike(Instance instance, Plan one, Plan other) {
    Ledger first = new Ledger(instance, one);
    Map<String, Double> gaps = new HashMap<>();
    first.lines("").forEach(line -> gaps.put(line.name(), line.amount()));
    new Ledger(instance, other)
        .lines("")
        .forEach(line -> gaps.merge(line.name(), -line.amount(), Double::sum));
    double slack = Tolerances.LIMIT * first.total().amount();
    return gaps.values().stream().allMatch(gap -> Math.abs(gap) <= slack);
  }

  private static Map<String, Tally> tallies(
      Instance instance, Plan inForce, Plan proposed, Set<String> unpriced) {
    Ledger old = new Ledger(instance, inForce);
    Ledger now = new Ledger(instance, proposed);
    Map<String, Tally> tallies = new HashMap<>();
    for (String period : instance.horizon()) {
      Map<String, Ledger.Line> earlier = new HashMap<>();
      old.lines(period).forEach(line -> earlier.put(line.name(), line));
      for (Ledger.Line line : now.lines(period)) {
        Tally tally = tallies.computeIfAbsent(line.name(), name -> new Tally());
        tally.amount += line.amount();
        tally.cost += line.materials() + line.other();
        Ledger.Line was = earlier.get(line.name());
        if (was != null
            && was.amount() > 0
            && Double.isFinite(was.margin())
            && !unpriced.contains(line.name())) {
          double scale = line.amount() / was.amount();
          tally.compared += line.amount();
          tally.costAfter += line.materials() + line.other();
          tally.costBefore += scale * (was.materials() + was.other());
          tally.saving += line.margin() - scale * was.margin();
        }
      }
    }
    return tallies;
  }

  /** What the plan saves, apart from what is {@link #forced}. */
  public double saving() {
    double[] parts =
        rows.stream().filter(row -> !row.isForcedCost()).mapToDouble(Row::saving).toArray();
    double sum = amounts + Arrays.stream(parts).sum();
    // Gains and losses that cancel leave only their rounding.
    return Math.abs(sum) > Tolerances.LIMIT * Arrays.stream(parts).map(Math::abs).sum()
        ? difference(sum)
        : 0;
  }

  /** What the changes that a specification forces cost, as a negative saving. */
  public double forced() {
    return difference(rows.stream().filter(Row::isForcedCost).mapToDouble(Row::saving).sum());
  }

  /** A difference of two sums has fewer good digits than they have. */
  private static double difference(double value) {
    return new BigDecimal(value).round(new MathContext(9)).doubleValue();
  }
}
