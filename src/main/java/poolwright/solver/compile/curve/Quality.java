package poolwright.solver.compile.curve;

import org.jspecify.annotations.Nullable;
import poolwright.model.Law;

/**
 * Where a quality stands in a row of {@code Compiled.levels}, whose entries all blend linearly.
 *
 * @param denominator the entry that the numerator is divided by, or -1 where that is 1
 * @param offset taken off every index, where the indices differ only in their last digits
 * @param curve for a curved formula, whose numerator then means nothing
 */
public record Quality(
    String name, Law law, int numerator, int denominator, double offset, @Nullable Curve curve) {
  /** What the numerator is divided by, in a row that adds up this volume of material. */
  public double divisor(double[] row, double volume) {
    return denominator < 0 ? volume : row[denominator];
  }

  /** A level as the solvers see it. */
  public double index(double level) {
    return law.indexOf(level) - offset;
  }

  /** The level of a blend as the planner types it; not finite for a ratio with nothing below. */
  public double level(double[] row) {
    return curve != null ? curve.at(row) : levelOf(row[numerator] / divisor(row, 1));
  }

  public double levelOf(double index) {
    return law.levelOf(index + offset);
  }
}
