package poolwright.formats.cells;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model that Excel's Solver keeps for a sheet, with its formulas worked out to coefficients.
 *
 * @param changing the cells that Solver sets, in the order of the coefficients
 * @param gains what a unit of each adds to the objective, which is to be as large as it can; empty
 *     if that is not linear
 * @param obstacles why the model is no linear blend. What they name is not among the limits
 */
public record SolverModel(
    List<Area> changing, List<Double> gains, List<Limit> limits, List<String> obstacles) {
  /** How the two sides of a limit stand to each other. */
  public enum Relation {
    AT_MOST,
    EQUAL,
    AT_LEAST
  }

  /**
   * One row of the model: the terms, in relation to a constant.
   *
   * @param level where the row limits an average of the terms and not their sum, the cells that the
   *     average is taken over; otherwise empty
   * @param left the cell that has the formula
   * @param right the cell that has the constant, if one has
   */
  public record Limit(
      List<Double> terms,
      Relation relation,
      double constant,
      List<Integer> level,
      Area left,
      @Nullable Area right) {}

  /** Each changing cell by itself. */
  public static List<Area> cells(List<Area> areas) {
    return areas.stream()
        .flatMap(
            area ->
                IntStream.range(0, area.height())
                    .boxed()
                    .flatMap(
                        r ->
                            IntStream.range(0, area.width())
                                .mapToObj(c -> area.rows(r, r).columns(c, c))))
        .toList();
  }
}
