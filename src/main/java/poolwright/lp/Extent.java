package poolwright.lp;

import poolwright.model.text.Tolerances;

/** A range of numbers, with interval arithmetic. Either end may be infinite. */
public record Extent(double min, double max) {
  public static final Extent ALL = new Extent(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Extent NOT_NEGATIVE = new Extent(0, Double.POSITIVE_INFINITY);

  public static Extent of(double value) {
    return new Extent(value, value);
  }

  /** Whether its ends differ by no more than rounding. */
  public boolean isPoint() {
    return isFinite() && max - min <= Tolerances.ROUNDING * Math.min(Math.abs(min), Math.abs(max));
  }

  public boolean isFinite() {
    return Double.isFinite(max - min);
  }

  public Extent plus(Extent other) {
    return new Extent(min + other.min, max + other.max);
  }

  public Extent times(double factor) {
    return times(of(factor));
  }

  public Extent times(Extent other) {
    double a = product(min, other.min);
    double b = product(min, other.max);
    double c = product(max, other.min);
    double d = product(max, other.max);
    return new Extent(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  /** An infinite end is never reached, so nothing of it is nothing. */
  private static double product(double one, double other) {
    return one == 0 || other == 0 ? 0 : one * other;
  }

  /** One over each of its numbers but 0. */
  public Extent inverse() {
    if (min >= 0 && max > 0) {
      return new Extent(1 / max, 1 / Math.abs(min));
    }
    return min < 0 && max <= 0 ? new Extent(-1 / Math.abs(max), 1 / min) : ALL;
  }

  public Extent hull(Extent other) {
    return new Extent(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** Its number that is nearest to a value. */
  public double nearest(double value) {
    return Math.max(min, Math.min(max, value));
  }

  /** What it has in common with another range, or else its own end that is nearest to that. */
  public Extent within(Extent other) {
    return new Extent(nearest(other.min), nearest(other.max));
  }
}
