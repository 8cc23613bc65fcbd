package poolwright.solver.global;

import java.util.Arrays;
import java.util.stream.IntStream;
import poolwright.lp.Bilinear;
import poolwright.lp.Extent;
import poolwright.lp.LpSolution;
import poolwright.lp.Row;
import poolwright.model.text.Tolerances;
import poolwright.solver.model.Formulation;

/** Bounds on every variable of a formulation, and what the constraints imply for them. */
final class Box {
  /**
   * A bound moves only if that takes this share off its range; smaller steps cost more than they
   * give.
   */
  private static final double WORTHWHILE = 1e-3;

  /** Implied bounds are loosened by this much, so that rounding never cuts off a plan. */
  private static final double SAFETY = Tolerances.ZERO;

  private static final double CROSSED = Tolerances.LIMIT;
  private static final int MAX_SWEEPS = 4;

  final double[] lower;
  final double[] upper;
  private final Formulation exact;
  private boolean moved;
  private boolean empty;

  /** A box stored as its differences from another. */
  static final class Difference {
    private final int[] variables;
    private final double[] bounds;

    private Difference(int[] variables, double[] bounds) {
      this.variables = variables;
      this.bounds = bounds;
    }

    int bytes() {
      return 20 * variables.length;
    }
  }

  Box(Formulation exact) {
    this(exact, exact.model.lowerBounds(), exact.model.upperBounds());
  }

  private Box(Formulation exact, double[] lower, double[] upper) {
    this.exact = exact;
    this.lower = lower;
    this.upper = upper;
  }

  Box copy() {
    return new Box(exact, lower.clone(), upper.clone());
  }

  Difference minus(Box base) {
    int[] variables =
        IntStream.range(0, lower.length)
            .filter(j -> lower[j] != base.lower[j] || upper[j] != base.upper[j])
            .toArray();
    double[] bounds = new double[2 * variables.length];
    Arrays.setAll(bounds, i -> (i % 2 == 0 ? lower : upper)[variables[i / 2]]);
    return new Difference(variables, bounds);
  }

  Box plus(Difference difference) {
    Box box = copy();
    for (int i = 0; i < difference.variables.length; i++) {
      box.lower[difference.variables[i]] = difference.bounds[2 * i];
      box.upper[difference.variables[i]] = difference.bounds[2 * i + 1];
    }
    return box;
  }

  double width(int j) {
    return upper[j] - lower[j];
  }

  /** Narrows a variable to an implied range, and says whether that was worth doing. */
  boolean narrow(int j, double min, double max) {
    boolean whole = exact.model.isWhole(j);
    double low = whole ? Math.ceil(min - CROSSED) : min - SAFETY * (1 + Math.abs(min));
    double high =
        whole
            ? Math.floor(max + CROSSED)
            : max <= Tolerances.ROUNDING / 10 && max > -CROSSED
                ? 0
                : max + SAFETY * (1 + Math.abs(max));
    double step =
        Math.max(
            Tolerances.FEASIBILITY,
            WORTHWHILE
                * (Double.isFinite(width(j)) ? width(j) : finite(lower[j]) + finite(upper[j])));
    boolean raises = low > lower[j] + step;
    boolean lowers = high < upper[j] - step;
    empty |=
        low > upper[j] + CROSSED * (1 + Math.abs(upper[j]))
            || high < lower[j] - CROSSED * (1 + Math.abs(lower[j]));
    if (raises) {
      lower[j] = Math.min(low, upper[j]);
    }
    if (lowers) {
      upper[j] = Math.max(high, lower[j]);
    }
    moved |= raises || lowers;
    return raises || lowers;
  }

  private static double finite(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }

  /**
   * No plan here earns more than {@code known} if it moves a variable further than the LP can pay
   * for.
   */
  void narrowByReducedGains(LpSolution solution, double known) {
    double room = solution.objective - known + Tolerances.LIMIT;
    for (int j = 0; j < lower.length && Double.isFinite(room); j++) {
      double gain = solution.reducedGains[j];
      if (gain < -Tolerances.LIMIT) {
        narrow(j, lower[j], solution.values[j] + room / -gain);
      }
      if (gain > Tolerances.LIMIT) {
        narrow(j, solution.values[j] - room / gain, upper[j]);
      }
    }
  }

  /** Tightens by interval arithmetic on the rows and terms, and says whether any point is left. */
  boolean propagate() {
    moved = true;
    for (int sweep = 0; moved && !empty && sweep < MAX_SWEEPS; sweep++) {
      moved = false;
      exact.terms.forEach(this::propagate);
      exact.model.rows().forEach(this::propagate);
      exact.specifications.forEach(this::propagate);
    }
    return !empty;
  }

  private void propagate(Bilinear term) {
    int w = term.product();
    int q = term.share();
    int y = term.flow();
    if (lower[q] < 0 || lower[y] < 0 || Double.isInfinite(upper[q])) {
      narrow(w, extent(q).times(extent(y)));
      divide(q, w, y);
      divide(y, w, q);
      return;
    }
    narrow(w, lower[q] * lower[y], upper[q] == 0 ? 0 : upper[q] * upper[y]);
    if (upper[y] > CROSSED) {
      narrow(
          q,
          lower[w] / upper[y],
          lower[y] > Tolerances.NEGLIGIBLE ? upper[w] / lower[y] : upper[q]);
    }
    if (upper[q] > CROSSED) {
      narrow(
          y,
          lower[w] / upper[q],
          lower[q] > Tolerances.NEGLIGIBLE ? upper[w] / lower[q] : upper[y]);
    }
  }

  private Extent extent(int j) {
    return new Extent(lower[j], upper[j]);
  }

  private void narrow(int j, Extent range) {
    narrow(j, range.min(), range.max());
  }

  private void divide(int quotient, int top, int bottom) {
    if (lower[bottom] > Tolerances.NEGLIGIBLE || upper[bottom] < -Tolerances.NEGLIGIBLE) {
      narrow(quotient, extent(top).times(extent(bottom).inverse()));
    }
  }

  private void propagate(Row row) {
    if (Double.isFinite(row.upper())) {
      propagate(row, 1, row.upper());
    }
    if (Double.isFinite(row.lower())) {
      propagate(row, -1, -row.lower());
    }
  }

  /** For sign x row <= limit. */
  private void propagate(Row row, int sign, double limit) {
    double least = 0;
    double size = 0;
    int unlimited = -1;
    for (int i = 0; i < row.size(); i++) {
      double c = sign * row.coefficient(i);
      double part = c * (c > 0 ? lower : upper)[row.variable(i)];
      if (Double.isFinite(part)) {
        least += part;
        size += Math.abs(part);
      } else if (unlimited >= 0) {
        return;
      } else {
        unlimited = i;
      }
    }
    double room = limit - least + Tolerances.ROUNDING / 100 * size;
    for (int i = 0; i < row.size(); i++) {
      double c = sign * row.coefficient(i);
      int j = row.variable(i);
      if (i == unlimited) {
        narrow(j, c < 0 ? room / c : lower[j], c < 0 ? upper[j] : room / c);
      } else if (unlimited < 0
          && Math.abs(c) > Tolerances.NEGLIGIBLE
          && Math.abs(c) * width(j) > room) {
        if (c > 0) {
          narrow(j, lower[j], lower[j] + room / c);
        } else {
          narrow(j, upper[j] + room / c, upper[j]);
        }
      }
    }
  }
}
