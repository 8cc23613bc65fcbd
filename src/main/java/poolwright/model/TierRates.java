package poolwright.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * A node's tiers are discounts on its cost, or premiums on its price, so a new cost or price moves
 * them too.
 */
public final class TierRates {
  private TierRates() {}

  /**
   * The changes, and after them each tier that they move in proportion and do not give themselves.
   */
  public static Map<Figure, Double> with(Instance instance, Map<Figure, Double> changes) {
    Map<Figure, Double> all = new LinkedHashMap<>(changes);
    for (Item node : instance.nodes()) {
      if (node.uses(Field.TIERS)) {
        move(node, instance.horizon(), changes, all);
      }
    }
    return all;
  }

  private static void move(
      Item node, List<String> periods, Map<Figure, Double> changes, Map<Figure, Double> all) {
    Slot rate = Slot.of(node.part() == Part.PRODUCT ? Field.PRICE : Field.COST);
    BiFunction<Slot, String, Optional<Double>> given =
        (slot, period) ->
            Optional.ofNullable(changes.get(Figure.of(node, slot.in(period))))
                .or(() -> Optional.ofNullable(changes.get(Figure.of(node, slot))));
    for (Slot tier :
        node.values().keySet().stream()
            .filter(slot -> slot.field() == Field.TIERS)
            .map(Slot::column)
            .distinct()
            .toList()) {
      Map<Figure, Double> moved = new LinkedHashMap<>();
      for (String period : periods) {
        double before = node.get(rate.in(period));
        double after = given.apply(rate, period).orElse(before);
        double own = node.get(tier.in(period));
        if (after != before && !Double.isNaN(own) && given.apply(tier, period).isEmpty()) {
          moved.put(Figure.of(node, tier.in(period)), moved(own, before, after));
        }
      }
      boolean alike = moved.size() == periods.size() && Set.copyOf(moved.values()).size() == 1;
      all.putAll(alike ? Map.of(Figure.of(node, tier), moved.values().iterator().next()) : moved);
    }
  }

  /**
   * From or to 0, and across it, there is no proportion that keeps the tiers in order. They then
   * keep their distance.
   */
  private static double moved(double tier, double before, double after) {
    return new BigDecimal(before * after > 0 ? tier * after / before : tier + after - before)
        .round(new MathContext(12))
        .doubleValue();
  }
}
