package poolwright.solver.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import poolwright.model.Range;
import poolwright.model.text.Tolerances;
import poolwright.solver.ProfitCurve;
import poolwright.solver.ProfitCurve.Piece;

/**
 * Maximises a sum of piecewise curves. The best level is a breakpoint or a stationary point between
 * two, and a stretch can hold several of those (Baltean-Lugojan and Misener, Section 4).
 */
final class Sweep {
  private static final int MAX_SPLITS = 60;

  /** The total at each breakpoint. */
  final List<ProfitCurve.Breakpoint> breakpoints = new ArrayList<>();

  /** The levels that reach the best total, to within rounding. */
  final List<Double> bestLevels = new ArrayList<>();

  double best = Double.NEGATIVE_INFINITY;

  private final Piece[][] curves;
  private final double base;

  Sweep(List<List<Piece>> productCurves, double base, double[] extraPoints) {
    this.base = base;
    curves =
        productCurves.stream().map(pieces -> pieces.toArray(Piece[]::new)).toArray(Piece[][]::new);
    double[] points =
        DoubleStream.concat(
                Arrays.stream(extraPoints),
                productCurves.stream()
                    .flatMap(List::stream)
                    .flatMapToDouble(piece -> DoubleStream.of(piece.from(), piece.to())))
            .sorted()
            .toArray();
    double[] ceilings = new double[points.length];
    int[] cursors = new int[curves.length];
    for (int i = 0; i < points.length; i++) {
      boolean repeated = i + 1 < points.length && points[i + 1] == points[i];
      ceilings[i] =
          repeated
              ? Double.NEGATIVE_INFINITY
              : visit(
                  points[i],
                  i + 1 < points.length ? points[i + 1] : Double.POSITIVE_INFINITY,
                  cursors);
    }
    for (int i = 0; i + 1 < points.length; i++) {
      if (ceilings[i] > best + tie()) {
        new Stretch(points[i], points[i + 1]).search(points[i], points[i + 1], 0);
      }
    }
  }

  private double tie() {
    return Double.isFinite(best) ? 10 * Tolerances.ROUNDING * Math.abs(best) : 0;
  }

  /**
   * Records the total at p. Every piece is monotone, so their higher ends give a ceiling up to the
   * next point, which is returned.
   */
  private double visit(double p, double next, int[] cursors) {
    double total = base;
    double ceiling = base;
    for (int t = 0; t < curves.length; t++) {
      Piece[] pieces = curves[t];
      while (cursors[t] < pieces.length && pieces[cursors[t]].to() < p) {
        cursors[t]++;
      }
      double here = Double.NEGATIVE_INFINITY;
      double ahead = Double.NEGATIVE_INFINITY;
      for (int i = cursors[t]; i < pieces.length && pieces[i].from() <= p; i++) {
        double value = pieces[i].profit(p);
        here = value > here ? value : here;
        if (pieces[i].to() >= next) {
          double end = pieces[i].profit(next);
          ahead = end > value ? end : value;
        }
      }
      total += here;
      ceiling += ahead;
    }
    breakpoints.add(new ProfitCurve.Breakpoint(p, Double.isFinite(total) ? total : null));
    consider(p, total);
    return ceiling;
  }

  private void consider(double p, double total) {
    if (total > best + tie()) {
      bestLevels.clear();
    }
    if (Double.isFinite(total) && total >= best - tie()) {
      bestLevels.add(p);
      best = Math.max(best, total);
    }
  }

  /** The total between two breakpoints: constant + slope * p + the sum of weight / (p - pole). */
  private final class Stretch {
    private double constant = base;
    private double slope;
    private final Map<Double, Double> weights = new HashMap<>();

    Stretch(double from, double to) {
      for (Piece[] pieces : curves) {
        int low = 0;
        for (int high = pieces.length - 1; low < high; ) {
          int middle = (low + high) >>> 1;
          if (pieces[middle].to() < to) {
            low = middle + 1;
          } else {
            high = middle;
          }
        }
        Piece piece = pieces[low];
        assert piece.from() <= from;
        constant += piece.constant();
        slope += piece.slope();
        if (piece.weight() != 0) {
          weights.merge(piece.pole(), piece.weight(), Double::sum);
        }
      }
    }

    private double value(double p) {
      double total = constant + slope * p;
      for (Map.Entry<Double, Double> term : weights.entrySet()) {
        total += term.getValue() / (p - term.getKey());
      }
      return total;
    }

    /**
     * The range of the first or second derivative. Each term of either is monotone, so its ends
     * bound it.
     */
    private Range derivative(int order, double from, double to) {
      double low = order == 1 ? slope : 0;
      double high = low;
      for (Map.Entry<Double, Double> term : weights.entrySet()) {
        double factor = order == 1 ? -term.getValue() : 2 * term.getValue();
        double left = factor / Math.pow(from - term.getKey(), order + 1);
        double right = factor / Math.pow(to - term.getKey(), order + 1);
        low += Math.min(left, right);
        high += Math.max(left, right);
      }
      return new Range(low, high);
    }

    /** Splits until each part is monotone, convex, too low to matter, or concave with one peak. */
    void search(double from, double to, int splits) {
      Range gradient = derivative(1, from, to);
      double middle = (from + to) / 2;
      double steepest = Math.max(-gradient.min(), gradient.max());
      if (gradient.min() > 0
          || gradient.max() < 0
          || value(middle) + steepest * (to - from) / 2 <= best + tie()) {
        return;
      }
      Range curvature = derivative(2, from, to);
      if (curvature.max() < 0 || splits == MAX_SPLITS) {
        double peak = root(from, to);
        consider(peak, value(peak));
      } else if (curvature.min() < 0) {
        consider(middle, value(middle));
        search(from, middle, splits + 1);
        search(middle, to, splits + 1);
      }
    }

    private double root(double from, double to) {
      double low = from;
      double high = to;
      for (double middle = (low + high) / 2;
          middle > low && middle < high;
          middle = (low + high) / 2) {
        if (derivative(1, middle, middle).min() > 0) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
