package poolwright.solver.blocks;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.DenseSimplex;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.text.Tolerances;

/** One small model, such as a product's recipe, whose gains are less the prices of what it uses. */
final class Blend {
  /** A search for whole numbers ends with the bound that it has after so many LPs. */
  private static final int MOST_NODES = 1500;

  /** {@code values} is null if none were found, and the bound then says whether there are any. */
  @SuppressWarnings("ArrayRecordComponent")
  record Best(double @Nullable [] values, double bound) {}

  /** Its variables in the whole model. */
  final int[] variables;

  final LinearModel model;

  /** The shared rows that it is in, and its part of each. */
  final int[] shared;

  private final Row[] uses;
  private final double[] gains;
  private final DenseSimplex simplex;

  Blend(int[] variables, LinearModel model, SortedMap<Integer, Sum> uses) {
    this.variables = variables;
    this.model = model;
    shared = uses.keySet().stream().mapToInt(row -> row).toArray();
    this.uses = uses.values().stream().map(sum -> sum.atMost(0)).toArray(Row[]::new);
    gains = Arrays.copyOf(model.gain, model.size());
    simplex = new DenseSimplex(model);
  }

  private void pay(double[] prices) {
    System.arraycopy(gains, 0, model.gain, 0, gains.length);
    for (int n = 0; n < shared.length; n++) {
      for (int k = 0; k < uses[n].size(); k++) {
        model.gain[uses[n].variable(k)] -= prices[shared[n]] * uses[n].coefficient(k);
      }
    }
  }

  /** With its whole numbers as fractions, where their bounds let them be. */
  Best relaxed(double[] prices) {
    pay(prices);
    double bound = simplex.solve();
    return new Best(
        Double.isFinite(bound) ? simplex.point() : null,
        Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound);
  }

  Best whole(double[] prices, Stream<double[]> known, Deadline deadline) {
    pay(prices);
    Branching search = new Branching(model, simplex, MOST_NODES, deadline);
    known.forEach(search::offer);
    double bound = search.run();
    return new Best(search.best(), bound);
  }

  /**
   * Adds what some values use to each shared row's total, and returns what they gain before they
   * pay for it.
   */
  double use(double[] values, double[] totals) {
    for (int n = 0; n < shared.length; n++) {
      totals[shared[n]] += uses[n].violation(values);
    }
    double gain = 0;
    for (int j = 0; j < gains.length; j++) {
      gain += gains[j] * values[j];
    }
    return gain;
  }

  boolean allows(double[] values) {
    return values.length == gains.length
        && IntStream.range(0, values.length)
            .allMatch(
                j ->
                    Math.max(model.lower(j) - values[j], values[j] - model.upper(j))
                        <= Tolerances.ZERO)
        && model.rows().stream().allMatch(row -> row.violation(values) <= Tolerances.ZERO);
  }
}
