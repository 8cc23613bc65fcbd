package poolwright.solver.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;

/**
 * What the master takes as one: a blend with whole numbers, or a few without. It answers prices
 * with its best point.
 */
final class Block {
  /**
   * The values of each blend, with what they gain, and what they use of each row that the block
   * shares.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[][] values, double gain, double[] uses) {}

  /** {@code point} is null if none was found. */
  record Answer(@Nullable Point point, double bound) {}

  final List<Blend> blends;

  /** The shared rows that it is in. */
  final int[] shared;

  /** The points that are known, among which the master mixes. */
  final List<Point> points = new ArrayList<>();

  /** That of the first blend, which alone may have whole numbers. */
  private final LinearModel model;

  private final int[] wholes;
  private final double[] lowest;
  private final double[] highest;
  private boolean held;

  Block(List<Blend> blends) {
    this.blends = blends;
    shared =
        blends.stream()
            .flatMapToInt(blend -> Arrays.stream(blend.shared))
            .distinct()
            .sorted()
            .toArray();
    model = blends.get(0).model;
    wholes = model.wholes();
    lowest = model.lowerBounds();
    highest = model.upperBounds();
  }

  /** Whether it has whole numbers that are still to be chosen. */
  boolean isOpen() {
    return wholes.length > 0 && !held;
  }

  /** Holds the whole numbers as a point has them, and forgets the points that have others. */
  void hold(Point chosen) {
    held = true;
    Arrays.stream(wholes)
        .forEach(j -> model.setBounds(j, chosen.values[0][j], chosen.values[0][j]));
    points.removeIf(point -> !agree(point, chosen));
  }

  void release() {
    held = false;
    Arrays.stream(wholes).forEach(j -> model.setBounds(j, lowest[j], highest[j]));
  }

  boolean agree(Point one, Point other) {
    return Arrays.stream(wholes).allMatch(j -> one.values[0][j] == other.values[0][j]);
  }

  /** Makes some values a known point, if they keep to the limits of each blend. */
  void adopt(double[][] values) {
    if (values.length == blends.size()
        && IntStream.range(0, values.length).allMatch(n -> blends.get(n).allows(values[n]))) {
      points.add(point(values));
    }
  }

  private Point point(double[][] values) {
    double[] totals = new double[shared.length == 0 ? 0 : shared[shared.length - 1] + 1];
    double gain = 0;
    for (int n = 0; n < values.length; n++) {
      gain += blends.get(n).use(values[n], totals);
    }
    return new Point(values, gain, Arrays.stream(shared).mapToDouble(row -> totals[row]).toArray());
  }

  /** Takes what a share of a point uses from what is left of each shared row. */
  void take(Point point, double share, double[] slack) {
    for (int n = 0; n < shared.length; n++) {
      slack[shared[n]] -= share * point.uses[n];
    }
  }

  /** What a point gains once it has paid for what it uses. */
  double net(Point point, double[] prices) {
    double net = point.gain;
    for (int n = 0; n < shared.length; n++) {
      net -= prices[shared[n]] * point.uses[n];
    }
    return net;
  }

  /**
   * The best point at some prices, with a proved bound.
   *
   * @param whole false to let the whole numbers be fractions
   */
  Answer answer(double[] prices, boolean whole, Deadline deadline) {
    double[][] values = new double[blends.size()][];

    double bound = 0;
    for (int n = 0; n < values.length; n++) {
      Blend blend = blends.get(n);
      Blend.Best best =
          whole && isOpen()
              ? blend.whole(prices, points.stream().map(point -> point.values[0]), deadline)
              : blend.relaxed(prices);
      double[] found = best.values();
      if (found == null) {
        return new Answer(
            null,
            best.bound() == Double.NEGATIVE_INFINITY ? best.bound() : Double.POSITIVE_INFINITY);
      }
      values[n] = found;

      bound += best.bound();
    }
    return new Answer(point(values), bound);
  }
}
