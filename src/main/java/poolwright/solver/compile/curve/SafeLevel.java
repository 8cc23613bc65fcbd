package poolwright.solver.compile.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.lp.Extent;

/**
 * The level that a blend keeps to with some confidence: its mean, plus so many standard deviations.
 * That is a cone in the shares of the sources, so each tangent holds for every blend.
 *
 * @param level the column of the mean
 * @param shares the columns of the sources that vary
 * @param deviations negative for a minimum
 */
@SuppressWarnings("ArrayRecordComponent")
public record SafeLevel(int level, int[] shares, double[] spreads, double deviations)
    implements Curve {
  @Override
  public int[] columns() {
    return IntStream.concat(IntStream.of(level), Arrays.stream(shares)).toArray();
  }

  @Override
  public int[] bent() {
    return new int[0];
  }

  /** The standard deviation of a blend's level. */
  public double spread(double[] levels) {
    double variance = 0;
    for (int i = 0; i < shares.length; i++) {
      double own = spreads[i] * levels[shares[i]];
      variance += own * own;
    }
    return Math.sqrt(variance);
  }

  @Override
  public double at(double[] levels) {
    return levels[level] + deviations * spread(levels);
  }

  @Override
  public Enclosure within(Extent[] box, double[] levels) {
    double spread = spread(levels);
    double[] slopes = new double[1 + shares.length];
    Arrays.setAll(
        slopes,
        i ->
            i == 0
                ? 1
                : spread == 0
                    ? 0
                    : deviations
                        * spreads[i - 1]
                        * spreads[i - 1]
                        * levels[shares[i - 1]]
                        / spread);
    LevelForm tangent = new LevelForm(0, columns(), slopes);
    double widest = deviations * Arrays.stream(spreads).max().orElse(0);
    return new Enclosure(
        box[0].plus(Extent.of(0).hull(Extent.of(widest))),
        deviations > 0 ? tangent : LevelForm.of(Double.NEGATIVE_INFINITY),
        deviations > 0 ? LevelForm.of(Double.POSITIVE_INFINITY) : tangent,
        List.of(),
        true);
  }
}
