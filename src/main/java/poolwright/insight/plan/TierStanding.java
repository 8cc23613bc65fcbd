package poolwright.insight.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.model.Item;
import poolwright.solver.compile.limit.Tiers;

/**
 * Where a node's amount stands in its tiers.
 *
 * @param rate the cost or price of the tier that it has reached
 * @param next null in the last tier
 */
public record TierStanding(
    String node, String period, double amount, double rate, @Nullable Next next) {
  /**
   * The tier after the present one.
   *
   * @param gain on each unit in that tier against the present one; negative where it is worse
   * @param reprices whether reaching it also gives that gain on each unit up to its start
   */
  public record Next(double start, double rate, double gain, boolean reprices) {}

  static TierStanding of(Tiers tiers, double amount, Item node) {
    List<Double> rates = List.copyOf(node.tiers().values());
    int now = tiers.reached(amount);
    return new TierStanding(
        node.id(),
        tiers.figure().slot().period(),
        amount,
        rates.get(now),
        now + 1 == tiers.count()
            ? null
            : new Next(
                tiers.end(now),
                rates.get(now + 1),
                tiers.gains()[now + 1] - tiers.gains()[now],
                tiers.onAllUnits()));
  }
}
