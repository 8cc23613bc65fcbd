package poolwright.solver.compile.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import poolwright.lp.Extent;
import poolwright.model.text.Tolerances;

/**
 * McCormick's arithmetic. For each part of a formula it gives a range, and a plane under and over
 * it, which hold throughout a box wherever the part has a value, and are nearest at one point. The
 * error falls with the square of the box's width. A plane has a slope for each variable, and then
 * its constant, which is infinite if no plane is known.
 */
final class Estimates {
  /** Where a slope is infinite at the end of a range, the tangent is taken this share within. */
  private static final double INWARD = 1e-4;

  @SuppressWarnings("ArrayRecordComponent")
  record Estimate(double value, Extent range, double[] under, double[] over) {}

  /** Planes that are not below 0 wherever all the parts so far have a value. */
  final List<double[]> walls = new ArrayList<>();

  /** Whether they have one throughout the box. */
  boolean total = true;

  private final Extent[] box;
  private final double[] point;
  private final int size;

  Estimates(Extent[] box, double[] point) {
    this.box = box;
    this.point = point;
    size = box.length;
  }

  private double[] flat(double height) {
    double[] plane = new double[size + 1];
    plane[size] = height;
    return plane;
  }

  Estimate constant(double value) {
    return new Estimate(value, Extent.of(value), flat(value), flat(value));
  }

  Estimate variable(int position) {
    double[] plane = flat(0);
    plane[position] = 1;
    return new Estimate(box[position].nearest(point[position]), box[position], plane, plane);
  }

  Estimate plus(Estimate u, Estimate v) {
    return made(
        u.value + v.value,
        u.range.plus(v.range),
        plane(true, 1, u, 1, v, 0),
        plane(false, 1, u, 1, v, 0));
  }

  Estimate times(Estimate u, Estimate v) {
    return made(
        u.value * v.value,
        u.range.times(v.range),
        nearer(
            true,
            corner(true, u, u.range.min(), v, v.range.min()),
            corner(true, u, u.range.max(), v, v.range.max())),
        nearer(
            false,
            corner(false, u, u.range.min(), v, v.range.max()),
            corner(false, u, u.range.max(), v, v.range.min())));
  }

  /** The plane that touches a product at one corner. A constant factor needs no corner. */
  private double[] corner(boolean under, Estimate u, double atU, Estimate v, double atV) {
    if (v.range.min() == v.range.max() && u.range.min() != u.range.max()) {
      return plane(under, atV, u, 0, v, 0);
    }
    return u.range.min() == u.range.max() && v.range.min() != v.range.max()
        ? plane(under, 0, u, atU, v, 0)
        : plane(under, atV, u, atU, v, -atU * atV);
  }

  Estimate exp(Estimate u) {
    return curve(u, u.range, true, Math::exp, Math::exp);
  }

  Estimate ln(Estimate u) {
    return curve(u, require(u, true), false, Math::log, x -> 1 / x);
  }

  Estimate power(Estimate u, double p) {
    Extent range = p == Math.rint(p) ? u.range : require(u, p < 0);
    boolean even = p % 2 == 0;
    if (p == 0 || p == 1) {
      return p == 0 ? constant(1) : u;
    }
    if (p < 0 && range.nearest(0) == 0) {
      total = false;
    }
    if (range.min() < 0 && range.max() <= 0) {
      return times(power(times(u, constant(-1)), p), constant(even ? 1 : -1));
    }
    if (range.min() < 0 && p < 0) {
      return made(
          Math.pow(u.value, p),
          even ? Extent.NOT_NEGATIVE : Extent.ALL,
          flat(Double.NaN),
          flat(Double.NaN));
    }
    return range.min() < 0 && !even
        ? times(u, power(u, p - 1))
        : curve(
            u, range, p > 1 || p < 0, x -> Math.pow(x + 0.0, p), x -> p * Math.pow(x + 0.0, p - 1));
  }

  /**
   * Notes that a part may not be negative, or not even 0, and returns what is left of its range.
   */
  Extent require(Estimate u, boolean strictly) {
    if (u.range.min() < 0 || (strictly && u.range.min() == 0)) {
      total = false;
      walls.add(u.over);
    }
    if (strictly && u.range.max() <= 0) {
      walls.add(flat(-1));
    }
    return Extent.NOT_NEGATIVE.within(u.range);
  }

  /** A convex or concave function, whose only turning point, if any, is at 0. */
  private Estimate curve(
      Estimate u, Extent on, boolean convex, DoubleUnaryOperator f, DoubleUnaryOperator slope) {
    double low = f.applyAsDouble(on.min());
    double high = f.applyAsDouble(on.max());
    double at = on.nearest(Double.isNaN(u.value) ? (on.min() + on.max()) / 2 : u.value);
    if (!Double.isFinite(slope.applyAsDouble(at))) {
      at += INWARD * (on.isFinite() ? on.max() - on.min() : 1);
    }
    double[] tangent = line(convex, u, at, f.applyAsDouble(at), slope.applyAsDouble(at));
    // Over a range of a few last digits, the two differ by less than the rounding of a chord.
    double[] chord =
        on.isPoint()
            ? line(!convex, u, at, f.applyAsDouble(at), slope.applyAsDouble(at))
            : line(!convex, u, on.min(), low, (high - low) / (on.max() - on.min()));
    return made(
        f.applyAsDouble(u.value),
        Extent.of(low).hull(Extent.of(high)).hull(Extent.of(f.applyAsDouble(on.nearest(0)))),
        convex ? tangent : chord,
        convex ? chord : tangent);
  }

  private double[] line(boolean under, Estimate u, double at, double height, double slope) {
    return plane(under, slope, u, 0, u, height - slope * at);
  }

  /** A plane under or over a x u + b x v + c. */
  private double[] plane(boolean under, double a, Estimate u, double b, Estimate v, double c) {
    double[] one = (a > 0) == under ? u.under : u.over;
    double[] other = (b > 0) == under ? v.under : v.over;
    double[] sum = new double[size + 1];
    Arrays.setAll(
        sum, i -> (a == 0 ? 0 : a * one[i]) + (b == 0 ? 0 : b * other[i]) + (i == size ? c : 0));
    return Arrays.stream(sum).allMatch(Double::isFinite)
        ? sum
        : flat(under ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
  }

  private double height(double[] plane) {
    double height = plane[size];
    for (int i = 0; i < size; i++) {
      height += plane[i] * point[i];
    }
    return height;
  }

  private Extent heights(double[] plane) {
    Extent heights = Extent.of(plane[size]);
    for (int i = 0; i < size; i++) {
      heights = heights.plus(box[i].times(plane[i]));
    }
    return heights;
  }

  /** The first, unless the second is clearly nearer at the point. */
  private double[] nearer(boolean under, double[] first, double[] second) {
    double own = height(first);
    double gain = (under ? 1 : -1) * (height(second) - own);
    return !Double.isFinite(own) || gain > Tolerances.ZERO * Math.abs(own) + Tolerances.ROUNDING
        ? second
        : first;
  }

  /** The planes and the range each tighten the other. */
  private Estimate made(double value, Extent range, double[] under, double[] over) {
    double min = highest(range.min(), heights(under).min());
    double max = -highest(-range.max(), -heights(over).max());
    Extent own =
        range.min() == range.max() && range.isFinite()
            ? range
            : new Extent(Math.min(min, max), Math.max(min, max));
    return new Estimate(
        Double.isFinite(value) ? value : Double.NaN,
        own,
        nearer(true, under, flat(own.min())),
        nearer(false, over, flat(own.max())));
  }

  /** The tighter of two lower bounds. One that has overflowed says nothing. */
  private static double highest(double one, double other) {
    return Math.max(
        Double.isFinite(one) ? one : Double.NEGATIVE_INFINITY,
        Double.isFinite(other) ? other : Double.NEGATIVE_INFINITY);
  }
}
