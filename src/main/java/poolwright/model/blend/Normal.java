package poolwright.model.blend;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution. */
public final class Normal {
  private Normal() {}

  /** The number of standard deviations below which so much of it lies. */
  public static double quantile(double chance) {
    return chance == 0.5 ? 0 : Math.sqrt(2) * Erf.erfInv(2 * chance - 1);
  }

  /** How much of it lies below so many standard deviations. */
  public static double below(double deviations) {
    return Erf.erfc(-deviations / Math.sqrt(2)) / 2;
  }
}
