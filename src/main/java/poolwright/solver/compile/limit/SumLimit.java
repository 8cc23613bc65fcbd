package poolwright.solver.compile.limit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import poolwright.lp.Sum;
import poolwright.model.Figure;

/**
 * One side of a limit on a weighted sum of arc flows, as a group's formula gives.
 *
 * @param figure the user's figure that it came from
 */
@SuppressWarnings("ArrayRecordComponent")
public record SumLimit(Figure figure, double value, boolean minimum, int[] arcs, double[] weights) {
  /** The part of the row that may not pass {@link #rightSide}. Its largest weight is 1. */
  public Sum leftSide() {
    double factor = sign() / unit();
    Sum sum = new Sum();
    IntStream.range(0, arcs.length).forEach(i -> sum.add(arcs[i], factor * weights[i]));
    return sum;
  }

  public double rightSide() {
    return sign() * value / unit();
  }

  /** How much of the limit one unit of the row is. */
  public double unit() {
    return Arrays.stream(weights).map(Math::abs).filter(size -> size > 0).max().orElse(1);
  }

  private double sign() {
    return minimum ? -1 : 1;
  }

  public double actual(double[] flows) {
    return IntStream.range(0, arcs.length).mapToDouble(i -> weights[i] * flows[arcs[i]]).sum();
  }

  /** How far the flows are within the limit. */
  public double room(double[] flows) {
    return sign() * (value - actual(flows));
  }

  /** What its tolerance is a share of. */
  public double size(double[] flows) {
    return Math.abs(value)
        + IntStream.range(0, arcs.length)
            .mapToDouble(i -> Math.abs(weights[i]) * flows[arcs[i]])
            .sum();
  }

  /** The flow on each arc that alone would reach the limit; not finite if none would. */
  public DoubleStream volumes() {
    return Arrays.stream(weights).map(weight -> Math.abs(value / weight));
  }

  public SumLimit scaled(double volumeUnit) {
    return new SumLimit(figure, value / volumeUnit, minimum, arcs, weights);
  }
}
