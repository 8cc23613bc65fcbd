package poolwright.model;

/** Limits on a flow or a share. An absent maximum is positive infinity. */
public record Range(double min, double max) {
  public static final Range ANY_FLOW = new Range(0, Double.POSITIVE_INFINITY);
  public static final Range ANY_SHARE = new Range(0, 1);

  public static Range upTo(double max) {
    return new Range(0, max);
  }

  public boolean hasMax() {
    return max < Double.POSITIVE_INFINITY;
  }
}
