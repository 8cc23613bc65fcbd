package poolwright.solver.singleflow;

import java.util.Arrays;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;

/**
 * The simplex method for a search that opens and closes a few columns at a time, and mostly goes
 * back. It proves nothing: its points become plans only through the checker. Both directions use
 * Devex weights and Harris's ratio test.
 */
final class Simplex {
  private static final int NONE = -1;
  private static final int PIVOTS_PER_LOOK = 64;

  final Tableau tableau;
  private final Deadline deadline;

  Simplex(ColumnLp lp, Deadline deadline) {
    this.deadline = deadline;
    tableau = new Tableau(lp);
  }

  /**
   * Opens the columns, and climbs to the optimum by the primal method.
   *
   * @return false if it gave up, after which the tableau must be restored
   */
  boolean open(int[] columns) {
    tableau.setOpen(columns, true);
    double[] weights = {};
    for (int count = 1; mayGoOn(count); count++) {
      weights = widened(weights, tableau.gains.length);
      int entering = steepest(tableau.gains, 1, weights, Tolerances.FEASIBILITY);
      if (entering == NONE) {
        return true;
      }
      tableau.enter(entering);
      int leaving = firstToZero(tableau.levels, 1, tableau.levelRates, 1);
      if (leaving == NONE) {
        return false;
      }
      tableau.leave(leaving);
      double rate = tableau.levelRates[leaving];
      tableau.pivot(entering, leaving, Math.max(0, tableau.levels[leaving] / rate));
      reweigh(weights, entering, tableau.gainRates, rate);
    }
    return false;
  }

  /**
   * Closes the columns, and descends to the optimum by the dual method.
   *
   * @return false if it fell below the floor or gave up, after which the tableau must be restored
   */
  boolean close(int[] columns, double floor) {
    tableau.setOpen(columns, false);
    double[] weights = {};
    for (int count = 1; tableau.objective >= floor && mayGoOn(count); count++) {
      weights = widened(weights, tableau.levels.length);
      int leaving = mostBroken(weights);
      if (leaving == NONE) {
        return true;
      }
      tableau.leave(leaving);
      double level = tableau.levels[leaving];
      double sign = level < 0 ? -1 : 1;
      int entering = firstToZero(tableau.gains, -1, tableau.gainRates, sign);
      if (entering == NONE && Math.abs(level) < Tolerances.LIMIT) {
        entering = firstToZero(tableau.gains, -1, tableau.gainRates, -sign);
      }
      if (entering == NONE) {
        return false;
      }
      tableau.enter(entering);
      double rate = tableau.levelRates[leaving];
      if (Math.abs(rate) < Tolerances.FEASIBILITY / 2) {
        return false;
      }
      tableau.pivot(entering, leaving, level / rate);
      reweigh(weights, leaving, tableau.levelRates, rate);
    }
    return false;
  }

  /** So many pivots mean that it is cycling. */
  private boolean mayGoOn(int count) {
    return count % PIVOTS_PER_LOOK != 0
        || (count < 4 * (tableau.gains.length + tableau.levels.length) && !deadline.expired());
  }

  /** A closed column counts as broken for as long as it is basic. */
  private int mostBroken(double[] weights) {
    double[] levels = tableau.levels;
    int worst = steepest(levels, -1, weights, 10 * Tolerances.ZERO);
    double most = worst == NONE ? -1 : levels[worst] * levels[worst] / weights[worst];
    for (int place = tableau.firstLine(); place < levels.length; place++) {
      if (tableau.isClosed(place) && levels[place] * levels[place] > most * weights[place]) {
        most = levels[place] * levels[place] / weights[place];
        worst = place;
      }
    }
    return worst;
  }

  /** The value that is furthest beyond the tolerance in the sign's direction, by its weight. */
  private static int steepest(double[] values, double sign, double[] weights, double tolerance) {
    int best = NONE;
    double most = 0;
    for (int n = 0; n < values.length; n++) {
      double value = sign * values[n];
      if (value * Math.abs(value) > most * weights[n] && value > tolerance) {
        most = value * value / weights[n];
        best = n;
      }
    }
    return best;
  }

  /** Of the values that their rates take to zero about first, the one with the largest rate. */
  private static int firstToZero(double[] values, double sign, double[] rates, double direction) {
    double reach = Double.MAX_VALUE;
    int best = NONE;
    for (int n = 0; n < values.length; n++) {
      double room = sign * values[n] + Tolerances.ZERO;
      double rate = direction * rates[n];
      if (room < reach * rate && rate > Tolerances.FEASIBILITY) {
        reach = Math.max(0, room) / rate;
        best = n;
      }
    }
    double most = best == NONE ? Double.POSITIVE_INFINITY : direction * rates[best];
    for (int n = 0; n < values.length; n++) {
      double rate = direction * rates[n];
      if (sign * values[n] < reach * rate && rate > most) {
        most = rate;
        best = n;
      }
    }
    return best;
  }

  private static void reweigh(double[] weights, int pivot, double[] rates, double rate) {
    double factor = weights[pivot] / (rate * rate);
    for (int n = 0; n < weights.length; n++) {
      double weight = rates[n] * rates[n] * factor;
      if (weight > weights[n]) {
        weights[n] = weight;
      }
    }
    weights[pivot] = 1;
  }

  private static double[] widened(double[] weights, int length) {
    if (weights.length == length) {
      return weights;
    }
    double[] wider = Arrays.copyOf(weights, length);
    Arrays.fill(wider, weights.length, length, 1);
    return wider;
  }
}
