package poolwright.solver.compile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import poolwright.lp.Extent;
import poolwright.model.Figure;
import poolwright.solver.compile.curve.Curve;
import poolwright.solver.compile.curve.LevelForm;

/**
 * One side of a specification on a {@link Curve} of the blend on some arcs. Times the volume, a
 * linear form of the levels is linear in what the blend holds, so each tangent is like a {@link
 * BlendLimit}.
 *
 * @param figure the user's figure that it came from
 * @param node where the blend is: the head of all the arcs, or the tail of the only one
 * @param weight scales the excess; negative for a minimum
 */
@SuppressWarnings("ArrayRecordComponent")
public record CurvedLimit(
    Figure figure, double value, int node, int[] arcs, Curve curve, double weight) {
  /**
   * How far within the edge of a curve's domain a tangent leads. On the edge itself, rounding puts
   * half of all plans outside.
   */
  private static final double INSIDE = 2e-8;

  /** By how much a unit of a blend is over the limit; 1 if the curve has no value there. */
  public double excess(double[] levels) {
    double over = weight * (curve.at(levels) - value);
    return Double.isNaN(over) ? 1 : over;
  }

  /** The {@link #excess} to first order. Where the curve has no value, it leads to where it has. */
  public LevelForm tangent(double[] levels) {
    Curve.Enclosure near = curve.around(levels);
    LevelForm own = excess(near);
    return walls(near)
        .map(wall -> wall.plus(INSIDE, LevelForm.VOLUME))
        .filter(wall -> wall.at(levels) > 0)
        .findFirst()
        .orElse(Double.isFinite(own.constant()) ? own : LevelForm.VOLUME);
  }

  /** Forms that are not above 0 for any blend in the enclosure's box that meets the limit. */
  public List<LevelForm> cuts(Curve.Enclosure box) {
    return Stream.concat(walls(box), Stream.of(excess(box)))
        .filter(form -> Double.isFinite(form.constant()))
        .toList();
  }

  private LevelForm excess(Curve.Enclosure box) {
    return (weight > 0 ? box.under() : box.over()).plus(-value, LevelForm.VOLUME).times(weight);
  }

  private static Stream<LevelForm> walls(Curve.Enclosure box) {
    return box.walls().stream()
        .map(
            wall ->
                wall.times(
                    -1
                        / Math.max(
                            Double.MIN_NORMAL,
                            DoubleStream.concat(
                                    Arrays.stream(wall.slopes()), DoubleStream.of(wall.constant()))
                                .map(Math::abs)
                                .max()
                                .orElse(1))));
  }

  /** The range of each column of the curve in any mix of the arcs. */
  public Extent[] box(Spans spans) {
    return Arrays.stream(curve.columns())
        .mapToObj(j -> spans.over(arcs, LevelForm.column(j)))
        .toArray(Extent[]::new);
  }

  /** The same limit on its open arcs, with an excess of the size of 1. */
  public CurvedLimit scaled(int[] open, Spans spans, int width) {
    CurvedLimit own = new CurvedLimit(figure, value, node, open, curve, weight);
    Extent range = curve.within(own.box(spans), new double[width]).range();
    double unit =
        DoubleStream.of(range.max() - range.min(), Math.abs(value))
            .filter(size -> size > 0 && Double.isFinite(size))
            .min()
            .orElse(1);
    return new CurvedLimit(
        figure,
        value,
        node,
        open,
        curve,
        Math.signum(weight) / Math.max(unit, NARROWEST * Math.abs(value)));
  }

  private static final double NARROWEST = 1e-3;
}
