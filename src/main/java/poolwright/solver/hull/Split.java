package poolwright.solver.hull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.lp.DenseSimplex;
import poolwright.lp.Sum;

/**
 * One side of a branch: the inlets' excesses, weighted by their shares of the pool, are not
 * positive.
 */
@SuppressWarnings("ArrayRecordComponent")
record Split(int pool, double[] excess) {
  /**
   * The two sides of the plane through a recipe, across a direction. Their rows have length one.
   */
  static List<Split> across(int pool, double[] recipe, double[] direction) {
    double level = DenseSimplex.dot(recipe, direction);
    double[] excess = unit(Arrays.stream(direction).map(own -> own - level).toArray());
    return List.of(
        new Split(pool, excess), new Split(pool, Arrays.stream(excess).map(own -> -own).toArray()));
  }

  static double[] unit(double[] vector) {
    double length = Math.sqrt(DenseSimplex.dot(vector, vector));
    return Arrays.stream(vector).map(own -> own / length).toArray();
  }

  /**
   * Its row over the inlets' shares or flows. The row can be missed, because a branch may hold no
   * recipe at all, and its LPs must still give prices.
   */
  Sum row(int[] inlets, int missed) {
    Sum row = Sum.of(missed, -1);
    IntStream.range(0, inlets.length).forEach(i -> row.add(inlets[i], excess[i]));
    return row;
  }
}
