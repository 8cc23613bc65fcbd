package poolwright.solver.compile.limit;

import poolwright.model.Figure;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.curve.Quality;

/**
 * One side of a specification, or a price that follows a quality. Each unit of a stream brings an
 * {@link #excess}, and the total over some arcs may not be above zero, or is paid for.
 *
 * @param figure the user's figure that it came from
 * @param value the limit or target as typed
 * @param node where the blend is: the head of all the arcs, or the tail of the only one
 * @param limit the value as an index
 * @param weight scales the excess; negative for a minimum
 * @param slope the profit on each unit of excess, of either sign
 * @param penalty the further loss on each unit of excess above zero; infinite for a specification
 */
@SuppressWarnings("ArrayRecordComponent")
public record BlendLimit(
    Figure figure,
    double value,
    int node,
    int[] arcs,
    Quality quality,
    double limit,
    double weight,
    double slope,
    double penalty) {
  /** No engine takes a row that spans more. A lower excess only relaxes the limit. */
  public static final double LARGEST_EXCESS = 1e7;

  public boolean isPriced() {
    return Double.isFinite(penalty);
  }

  /** By how much a unit of material with these levels is over the limit. */
  public double excess(double[] levels) {
    double allowed = limit * quality.divisor(levels, 1);
    double over = levels[quality.numerator()] - allowed;
    // A level that was typed on the limit can come through a formula a rounding error off it.
    return Math.abs(over) <= Tolerances.ROUNDING / 10 * Math.abs(allowed) ? 0 : weight * over;
  }

  /** The {@link #excess} as a function of the levels. */
  public LevelForm form() {
    return LevelForm.column(quality.numerator())
        .plus(
            -limit,
            quality.denominator() < 0 ? LevelForm.VOLUME : LevelForm.column(quality.denominator()))
        .times(weight);
  }

  /** The {@link #excess} as the coefficient of a row. */
  public double coefficient(double[] levels) {
    return isPriced() ? excess(levels) : Math.min(excess(levels), LARGEST_EXCESS);
  }

  /** The excess of a volume that holds these amounts of each level. */
  public double excess(double[] amounts, double volume) {
    return weight * (amounts[quality.numerator()] - limit * quality.divisor(amounts, volume));
  }

  /** The same limit on its open arcs, with the excess and the prices in other units. */
  public BlendLimit scaled(int[] open, double excessUnit, double priceUnit) {
    double factor = excessUnit / priceUnit;
    return new BlendLimit(
        figure,
        value,
        node,
        open,
        quality,
        limit,
        weight / excessUnit,
        slope * factor,
        penalty * factor);
  }
}
