package poolwright.model;

import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;

/**
 * How an instance's money reads to a person. Solvers always maximise profit, but where nothing
 * earns revenue a planner thinks in cost, which is the profit negated.
 *
 * @param money the unit; empty if it is not known
 */
public record Objective(boolean leastCost, String money) {
  public static final Objective PROFIT = new Objective(false, "");

  public static Objective of(Instance instance) {
    return new Objective(
        instance.items().stream().noneMatch(Objective::earns), instance.units().money());
  }

  public static Objective of(Topology topology) {
    return of(topology.instance);
  }

  /** Some formats give a price as a negative cost on an arc. */
  private static boolean earns(Item item) {
    return item.values().entrySet().stream()
        .anyMatch(
            figure ->
                item.part() == Part.PRODUCT
                    ? (figure.getKey().field() == Field.PRICE
                            || figure.getKey().field() == Field.TIERS)
                        && figure.getValue() > 0
                    : figure.getKey().field() == Field.COST
                        && item.part() == Part.ARC
                        && figure.getValue() < 0);
  }

  /** "Profit" or "Cost". */
  public String title() {
    return leastCost ? "Cost" : "Profit";
  }

  /** "profit" or "cost". */
  public String noun() {
    return leastCost ? "cost" : "profit";
  }

  /** The title with its unit, for a column or an axis. */
  public String heading() {
    return Units.headed(title(), money);
  }

  public String boundTitle() {
    return leastCost ? "No plan costs under" : "No plan earns over";
  }

  /** A profit or a bound as the number that a person reads. */
  public double value(double profit) {
    return leastCost ? 0 - profit : profit;
  }

  public @Nullable Double valueOrNull(@Nullable Double profit) {
    return profit == null ? null : value(profit);
  }

  /** The {@link #value} with its unit, or a dash where there is none. */
  public String text(@Nullable Double profit) {
    return profit == null ? "–" : sum(value(profit));
  }

  /** An amount of money with its unit. */
  public String sum(double amount) {
    return Units.beside(Words.money(amount), money);
  }

  /** As {@link #text}, for a list in which other figures may be profits. */
  public String labelled(@Nullable Double profit) {
    return (leastCost && profit != null ? "Cost " : "") + text(profit);
  }
}
