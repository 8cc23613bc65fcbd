package poolwright.sheets.cells;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model that a workbook keeps for Solver, as a linear program in variables that are not
 * negative.
 *
 * @param changing the ranges whose cells are the first variables
 * @param gains what a unit of each variable adds to the objective, which is to be as large as it
 *     can
 * @param obstacle why the model cannot be read; empty if it can
 */
public record SolverModel(
    List<Area> changing,
    List<Variable> variables,
    List<Double> gains,
    List<Limit> limits,
    String obstacle,
    Reach reach,
    Check check) {
  /**
   * How much it has to decide. With one cell or no objective it may be left over from a trial, and
   * with no formula it is.
   */
  public enum Reach {
    NOTHING,
    LITTLE,
    WHOLE
  }

  public static SolverModel refused(List<Area> changing, String obstacle) {
    return new SolverModel(
        changing,
        List.of(),
        List.of(),
        List.of(),
        obstacle,
        Reach.WHOLE,
        (values, profit, gap) -> Optional.of(obstacle));
  }

  /**
   * An amount that the model decides.
   *
   * @param below whether it is how far its cell is below 0
   */
  public record Variable(
      Area cell,
      Kind kind,
      boolean below,
      boolean whole,
      double max,
      double minIfUsed,
      double fixedCost) {
    /**
     * A changing cell, the largest of some terms in a cell's formula, or the 1 that a fixed part of
     * the objective multiplies.
     */
    public enum Kind {
      CHANGING,
      LARGEST,
      ONE
    }
  }

  /** Holds a plan against the workbook's own formulas. */
  public interface Check {
    /** The workbook may find the plan better than its profit by the gap. */
    Optional<String> disagreement(List<Double> changing, double profit, double gap);
  }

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
