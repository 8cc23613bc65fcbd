package poolwright.solver.compile.limit;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.text.Tolerances;

/**
 * What the flow through a node earns beyond its plain cost or price. Within each tier that is
 * linear.
 *
 * @param figure the first of the user's figures that it came from
 * @param starts the amount from which each tier holds; the plain one comes first, at 0
 * @param gains the further profit on each unit in a tier
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tiers(
    Figure figure, int node, int[] arcs, double[] starts, double[] gains, boolean onAllUnits) {
  public static Tiers of(Figure figure, Item item, int node, int[] arcs) {
    NavigableMap<Double, Double> rates = item.tiers();
    double plain = rates.values().iterator().next();
    return new Tiers(
        figure,
        node,
        arcs,
        rates.keySet().stream().mapToDouble(start -> start).toArray(),
        rates.values().stream()
            .mapToDouble(rate -> item.part() == Part.PRODUCT ? rate - plain : plain - rate)
            .toArray(),
        item.has(Field.TIERS_ON_ALL_UNITS));
  }

  public int count() {
    return starts.length;
  }

  /** The tier that an amount reaches. */
  public int reached(double amount) {
    return (int)
        Arrays.stream(starts)
            .skip(1)
            .filter(start -> amount >= start * (1 - Tolerances.LIMIT))
            .count();
  }

  /** Where a tier ends; infinite for the last. */
  public double end(int tier) {
    return tier + 1 < starts.length ? starts[tier + 1] : Double.POSITIVE_INFINITY;
  }

  /** What a tier's line earns at an amount of 0. */
  public double intercept(int tier) {
    return onAllUnits
        ? 0
        : IntStream.range(0, tier)
            .mapToDouble(i -> (gains[i] - gains[i + 1]) * starts[i + 1])
            .sum();
  }

  /** The further profit on an amount. */
  public double earned(double amount) {
    int tier = reached(amount);
    return intercept(tier) + gains[tier] * amount;
  }

  /** An LP fills tiers that only get worse in their order. Any others need a choice. */
  public boolean needChoice() {
    return IntStream.range(1, count()).anyMatch(i -> onAllUnits || gains[i] > gains[i - 1]);
  }

  /** Those that a capacity reaches, in other units. */
  public Tiers scaled(double capacity, double volumeUnit, double priceUnit) {
    int count = reached(capacity) + 1;
    return new Tiers(
        figure,
        node,
        arcs,
        Arrays.stream(starts, 0, count)
            .map(start -> Math.min(start, capacity) / volumeUnit)
            .toArray(),
        Arrays.stream(gains, 0, count).map(gain -> gain / priceUnit).toArray(),
        onAllUnits);
  }
}
