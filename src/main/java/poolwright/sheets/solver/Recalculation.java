package poolwright.sheets.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Workbook;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.SolverModel;

/**
 * Puts a plan back into a workbook's changing cells, and works its formulas out with plain numbers.
 */
record Recalculation(Workbook book, Setup setup) implements SolverModel.Check {
  private static final double TOLERANCE = 1e-5;
  private static final double MAX_SECONDS = 5;

  @Override
  public Optional<String> disagreement(List<Double> values, double profit, double gap) {
    List<Area> cells = setup.changingCells();
    Map<Area, Term> plan = new HashMap<>();
    IntStream.range(0, cells.size()).forEach(i -> plan.put(cells.get(i), Term.of(values.get(i))));
    Formulas formulas =
        new Formulas(
            book, plan, new Algebra(cells.size(), cells.get(0)), Deadline.after(MAX_SECONDS));
    double noise = Tolerances.LIMIT * values.stream().mapToDouble(Math::abs).sum();
    for (Setup.Constraint constraint : setup.constraints()) {
      for (int i = 0;
          i < constraint.left().size() && constraint.relation() <= Setup.AT_LEAST;
          i++) {
        Area cell = constraint.left().get(i);
        double left = number(formulas.of(cell));
        double right = number(ModelReader.right(formulas, constraint, i));
        double over =
            constraint.relation() == Setup.EQUAL
                ? Math.abs(left - right)
                : constraint.relation() == Setup.AT_MOST ? left - right : right - left;
        // An average of a product that is not made has no value, and is not held against its limit.
        if (over > TOLERANCE * Math.max(Math.abs(left), Math.abs(right)) + noise) {
          return Optional.of(
              "with the plan in its cells, "
                  + cell.cells()
                  + " comes to "
                  + Words.number(left)
                  + " against a limit of "
                  + Words.number(right));
        }
      }
    }
    return setup
        .objective()
        .filter(any -> setup.sense() != 0)
        .flatMap(
            cell -> {
              double own = setup.sense() * number(formulas.of(cell));
              double room = TOLERANCE * Math.abs(profit) + noise;
              return Optional.of(
                      "with the plan in its cells, the objective in "
                          + cell.cells()
                          + " comes to "
                          + Words.number(setup.sense() * own)
                          + ", and not to "
                          + Words.number(setup.sense() * profit))
                  .filter(any -> !(own >= profit - room && own <= profit + gap + room));
            });
  }

  private static double number(Term term) {
    return term.linear().map(Term.Linear::constant).orElse(Double.NaN);
  }
}
