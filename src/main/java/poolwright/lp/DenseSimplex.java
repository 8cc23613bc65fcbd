package poolwright.lp;

import java.util.Arrays;
import poolwright.model.text.Tolerances;

/**
 * The dual simplex method on a full tableau, for a small LP that is solved thousands of times with
 * other gains and bounds. A call to an engine would cost more than the few pivots that each solve
 * takes. Its arithmetic is not trusted: a bound, or a proof that there is no solution, is worked
 * out from its multipliers and the model's own rows.
 *
 * <p>Each row's activity is a further variable. Every variable has two finite bounds, so any basis
 * is dual feasible once each variable outside it is at the bound that its reduced gain favours.
 */
public final class DenseSimplex {
  /** Rounding builds up in a tableau, so it is made anew after this many pivots. */
  private static final int LIFETIME = 600;

  private static final double FEASIBLE = Tolerances.ZERO;
  private static final double SMALLEST_PIVOT = Tolerances.FEASIBILITY;

  private final LinearModel model;
  private final int columns;
  private final int rows;

  /** A basic variable is its line times the variables outside the basis. */
  private final double[][] lines;

  private final int[] basic;
  private final int[] outside;
  private final double[] reduced;
  private final double[] lower;
  private final double[] upper;
  private final double[] values;
  private int age;

  /** The model's bounds must be finite. They may change, but never to beyond what they are now. */
  public DenseSimplex(LinearModel model) {
    this.model = model;
    columns = model.size();
    rows = model.rows().size();
    lines = new double[rows][columns];
    basic = new int[rows];
    outside = new int[columns];
    reduced = new double[columns];
    lower = new double[columns + rows];
    upper = new double[columns + rows];
    values = new double[columns + rows];
    for (int i = 0; i < rows; i++) {
      Row row = model.rows().get(i);
      double least = -1;
      double most = 1;
      for (int n = 0; n < row.size(); n++) {
        double low = row.coefficient(n) * model.lower(row.variable(n));
        double high = row.coefficient(n) * model.upper(row.variable(n));
        least += Math.min(low, high);
        most += Math.max(low, high);
      }
      lower[columns + i] =
          Double.isFinite(row.lower()) ? row.lower() : Math.min(least, row.upper());
      upper[columns + i] = Double.isFinite(row.upper()) ? row.upper() : Math.max(most, row.lower());
    }
    restart();
  }

  private void restart() {
    Arrays.setAll(outside, j -> j);
    Arrays.setAll(basic, i -> columns + i);
    for (int i = 0; i < rows; i++) {
      Row row = model.rows().get(i);
      Arrays.fill(lines[i], 0);
      for (int n = 0; n < row.size(); n++) {
        lines[i][row.variable(n)] += row.coefficient(n);
      }
    }
    age = 0;
  }

  /** The point of the last optimum. */
  public double[] point() {
    double[] point = new double[columns];
    for (int j = 0; j < columns; j++) {
      point[j] = Math.max(lower[j], Math.min(upper[j], values[j]));
    }
    return point;
  }

  /**
   * Solves from the last basis. It returns a proved bound, which is negative infinity if there is
   * no solution, or NaN if it fails.
   */
  public double solve() {
    boolean fresh = age == 0 || age > LIFETIME;
    if (age > LIFETIME) {
      restart();
    }
    double bound = iterate();
    if (Double.isNaN(bound) && !fresh) {
      restart();
      bound = iterate();
    }
    return bound;
  }

  private double iterate() {
    System.arraycopy(model.lower, 0, lower, 0, columns);
    System.arraycopy(model.upper, 0, upper, 0, columns);
    price();
    for (int pivots = 0; pivots < 10 * (rows + columns); pivots++) {
      int line = mostBroken();
      if (line < 0) {
        return model.lagrangianBound(multipliers(reduced, 1));
      }
      int leaving = basic[line];
      double way = values[leaving] < lower[leaving] ? 1 : -1;
      int column = entering(lines[line], way);
      if (column < 0) {
        double[] ray = multipliers(lines[line], way);
        if (leaving >= columns) {
          ray[leaving - columns] = -way;
        }
        return model.isRefutedBy(ray) ? Double.NEGATIVE_INFINITY : Double.NaN;
      }
      pivot(line, column, way > 0 ? lower[leaving] : upper[leaving]);
    }
    return Double.NaN;
  }

  /** The price of each row at the last optimum. */
  public double[] prices() {
    return multipliers(reduced, 1);
  }

  private double[] multipliers(double[] byColumn, double factor) {
    double[] multipliers = new double[rows];
    for (int j = 0; j < columns; j++) {
      if (outside[j] >= columns) {
        multipliers[outside[j] - columns] = factor * byColumn[j];
      }
    }
    return multipliers;
  }

  /** Works out the reduced gains, and from them the point. */
  private void price() {
    for (int j = 0; j < columns; j++) {
      reduced[j] = outside[j] < columns ? model.gain(outside[j]) : 0;
    }
    for (int i = 0; i < rows; i++) {
      if (basic[i] < columns) {
        addTo(reduced, model.gain(basic[i]), lines[i]);
      }
    }
    double[] at = new double[columns];
    for (int j = 0; j < columns; j++) {
      int own = outside[j];
      boolean high = Math.abs(reduced[j]) > FEASIBLE ? reduced[j] > 0 : values[own] >= upper[own];
      at[j] = high ? upper[own] : lower[own];
      values[own] = at[j];
    }
    for (int i = 0; i < rows; i++) {
      double[] line = lines[i];
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        sum += line[j] * at[j];
      }
      values[basic[i]] = sum;
    }
  }

  private int mostBroken() {
    int worst = -1;
    double most = FEASIBLE;
    for (int i = 0; i < rows; i++) {
      int own = basic[i];
      double broken = Math.max(lower[own] - values[own], values[own] - upper[own]);
      if (broken > most) {
        most = broken;
        worst = i;
      }
    }
    return worst;
  }

  /** By how much a column's move off its bound takes the line the wanted way. */
  private double help(double[] line, int column, double way) {
    int own = outside[column];
    return lower[own] == upper[own]
        ? 0
        : values[own] == upper[own] ? -way * line[column] : way * line[column];
  }

  /** Harris's ratio test: the largest pivot among those that lose about the least. */
  private int entering(double[] line, double way) {
    double ratio = Double.POSITIVE_INFINITY;
    for (int j = 0; j < columns; j++) {
      double help = help(line, j, way);
      if (help > SMALLEST_PIVOT) {
        ratio = Math.min(ratio, (Math.abs(reduced[j]) + FEASIBLE / 2) / help);
      }
    }
    int best = -1;
    double largest = SMALLEST_PIVOT;
    for (int j = 0; j < columns; j++) {
      double help = help(line, j, way);
      if (help > largest && Math.abs(reduced[j]) <= ratio * help) {
        largest = help;
        best = j;
      }
    }
    return best;
  }

  private void pivot(int line, int column, double target) {
    double[] own = lines[line];
    int leaving = basic[line];
    int joining = outside[column];
    double step = (target - values[leaving]) / own[column];
    double inverse = 1 / own[column];
    for (int j = 0; j < columns; j++) {
      own[j] *= -inverse;
    }
    own[column] = inverse;
    for (int i = 0; i < rows; i++) {
      double factor = lines[i][column];
      if (i != line && factor != 0) {
        values[basic[i]] += factor * step;
        lines[i][column] = 0;
        addTo(lines[i], factor, own);
      }
    }
    double gain = reduced[column];
    reduced[column] = 0;
    addTo(reduced, gain, own);
    values[joining] += step;
    values[leaving] = target;
    basic[line] = joining;
    outside[column] = leaving;
    age++;
  }

  /** Adds a multiple of a line to a sum of the same length. */
  public static void addTo(double[] sum, double factor, double[] line) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * line[j];
    }
  }

  public static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int j = 0; j < one.length; j++) {
      sum += one[j] * other[j];
    }
    return sum;
  }
}
