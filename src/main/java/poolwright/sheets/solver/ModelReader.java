package poolwright.sheets.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.SolverModel;
import poolwright.sheets.cells.SolverModel.Relation;
import poolwright.sheets.cells.SolverModel.Variable;
import poolwright.sheets.solver.Term.Linear;

/**
 * Makes a linear program of a sheet's Solver model, in variables that are not negative, or says
 * which cell is in the way.
 */
public final class ModelReader {
  private static final double MAX_SECONDS = 8;

  /**
   * A term against 0.
   *
   * @param limit what the left side is held against, where that is a number, or a number for each
   *     unit of {@code total}
   */
  private record Row(
      Linear excess,
      Relation relation,
      Area left,
      @Nullable Area right,
      double limit,
      Linear total) {
    Row(Linear excess, Relation relation, Area left) {
      this(excess, relation, left, null, 0, Linear.ZERO);
    }
  }

  private final Setup setup;
  private final List<Area> cells;
  private final Algebra algebra;
  private final Formulas formulas;
  private final List<Row> rows = new ArrayList<>();

  /**
   * Each divisor with its cell. A ratio keeps to its side only if its divisor cannot be negative.
   */
  private final Map<Linear, Area> divisors = new HashMap<>();

  private final BitSet whole = new BitSet();
  private final double[] lowest;
  private final double[] minIfUsed;
  private final double[] fixedCosts;

  private ModelReader(Workbook book, Setup setup, Deadline deadline) {
    this.setup = setup;
    cells = setup.changingCells();
    algebra = new Algebra(cells.size(), cells.get(0));
    Map<Area, Term> variables = new HashMap<>();
    IntStream.range(0, cells.size()).forEach(i -> variables.put(cells.get(i), Linear.variable(i)));
    formulas = new Formulas(book, variables, algebra, deadline);
    lowest = new double[cells.size()];
    Arrays.fill(lowest, Double.NEGATIVE_INFINITY);
    minIfUsed = new double[cells.size()];
    fixedCosts = new double[cells.size()];
  }

  /** The model of each sheet that has one. */
  public static List<SolverModel> read(Workbook book) {
    Deadline deadline = Deadline.after(MAX_SECONDS);
    return book.getAllNames().stream()
        .filter(
            name ->
                name.getNameName().equalsIgnoreCase("solver_adj")
                    && name.getSheetIndex() < book.getNumberOfSheets())
        .map(Name::getSheetIndex)
        .sorted()
        .map(sheet -> new Setup(book, sheet))
        .filter(setup -> !setup.changing().isEmpty())
        .map(
            setup -> {
              try {
                return new ModelReader(book, setup, deadline).model(new Recalculation(book, setup));
              } catch (Obstacle obstacle) {
                return SolverModel.refused(setup.changing(), String.valueOf(obstacle.getMessage()));
              }
            })
        .toList();
  }

  static Term right(Formulas formulas, Setup.Constraint constraint, int index) {
    List<Area> own = constraint.rightCells();
    if (!own.isEmpty()) {
      return formulas.of(own.get(Math.min(index, own.size() - 1)));
    }
    Grid value = formulas.of(constraint.right(), constraint.left().get(index));
    return value.terms().get(value.terms().size() == constraint.left().size() ? index : 0);
  }

  private SolverModel model(SolverModel.Check check) {
    whole.set(0, cells.size(), setup.isAllWhole());
    for (Setup.Constraint constraint : setup.constraints()) {
      IntStream.range(0, constraint.left().size()).forEach(i -> constrain(constraint, i));
    }
    for (int i = 0; i < lowest.length; i++) {
      boolean bounded = Double.isFinite(lowest[i]) && setup.boundsPrevail();
      lowest[i] = setup.allowsNegatives() || bounded ? Math.min(0, lowest[i]) : 0;
    }
    Area objective = setup.objective().orElse(cells.get(0));
    Linear gain =
        setup.objective().isEmpty() || setup.sense() == 0
            ? Linear.ZERO
            : objective(objective).times(setup.sense());
    divisors.forEach(
        (divisor, cell) -> {
          if (divisor.constant() < 0
              || divisor.weights().entrySet().stream()
                  .anyMatch(own -> own.getValue() < 0 || mayBeNegative(own.getKey()))) {
            throw new Obstacle(
                "the formula in " + cell.cells() + " divides by something that may be negative");
          }
        });
    return columns(withoutSteps(gain), objective, check);
  }

  private boolean mayBeNegative(int variable) {
    return variable < cells.size()
        ? lowest[variable] < 0
        : further(variable) instanceof Algebra.Largest own
            && own.of().stream().noneMatch(part -> part.isNumber() && part.constant() >= 0);
  }

  private Algebra.Further further(int variable) {
    return algebra.further.get(variable - cells.size());
  }

  private static Obstacle obstacle(Term term, Area cell) {
    return new Obstacle(
        term instanceof Term.Unknown own
            ? own.why()
            : term instanceof Term.Constant
                ? "the cell " + cell.cells() + " or its limit has no number"
                : "the formula in " + cell.cells() + " is not linear in the changing cells");
  }

  /** A cost for each unit is linear where a constraint fixes the number of units. */
  private Linear objective(Area cell) {
    Term term = formulas.of(cell);
    if (term instanceof Term.Ratio ratio) {
      Linear varying = new Linear(ratio.below().weights(), 0);
      for (Row row : rows) {
        OptionalDouble factor = varying.over(new Linear(row.excess.weights(), 0));
        double size = ratio.below().constant() - factor.orElse(0) * row.excess.constant();
        if (row.relation == Relation.EQUAL && factor.isPresent() && size != 0) {
          return ratio.above().times(1 / size);
        }
      }
      throw new Obstacle(
          "the objective in "
              + cell.cells()
              + " is an average over a total that no constraint fixes");
    }
    return term.linear().orElseThrow(() -> obstacle(term, cell));
  }

  private void constrain(Setup.Constraint constraint, int index) {
    Area cell = constraint.left().get(index);
    int own = cells.indexOf(cell);
    if (constraint.relation() >= Setup.WHOLE) {
      if (own < 0) {
        throw new Obstacle(cell.cells() + " must be a whole number, but is no changing cell");
      }
      whole.set(own, whole.get(own) || !setup.ignoresWholes());
      if (constraint.relation() == Setup.BINARY) {
        lowest[own] = Math.max(lowest[own], 0);
        rows.add(new Row(Linear.variable(own).plus(-1, Linear.of(1)), Relation.AT_MOST, cell));
      }
      return;
    }
    Relation relation =
        constraint.relation() == Setup.EQUAL
            ? Relation.EQUAL
            : constraint.relation() == Setup.AT_MOST ? Relation.AT_MOST : Relation.AT_LEAST;
    Term left = formulas.of(cell);
    Term right = right(formulas, constraint, index);
    algebra.cell = cell;
    Term excess = algebra.minus(left, right);
    Linear limit = right.linear().orElse(Linear.ZERO);
    Area stated =
        right instanceof Term.Constant && !constraint.rightCells().isEmpty()
            ? constraint.rightCells().get(Math.min(index, constraint.rightCells().size() - 1))
            : null;
    if (excess instanceof Term.Ratio ratio) {
      divisors.put(ratio.below(), cell);
      rows.add(new Row(ratio.above(), relation, cell, stated, limit.constant(), ratio.below()));
    } else {
      // "At least so much for each unit of the total" is a limit on the average.
      boolean ofTotal = limit.weights().size() > 1 && limit.constant() == 0;
      Linear linear =
          excess
              .linear()
              .orElseThrow(
                  () ->
                      obstacle(
                          left.linear().isEmpty()
                              ? left
                              : right.linear().isEmpty() ? right : excess,
                          cell));
      rows.add(
          new Row(linear, relation, cell, stated, ofTotal ? 1 : 0, ofTotal ? limit : Linear.ZERO));
      if (own >= 0 && limit.isNumber() && relation != Relation.AT_MOST) {
        lowest[own] = Math.max(lowest[own], limit.constant());
      }
    }
  }

  /**
   * Turns each step at 0 into a fixed cost or a minimum if used, and each largest term into rows.
   * Returns the gain that is left.
   */
  private Linear withoutSteps(Linear gain) {
    Linear left = gain;
    for (int v = cells.size() + algebra.further.size() - 1; v >= cells.size(); v--) {
      int variable = v;
      Linear own = Linear.variable(v);
      double paid = -gain.weights().getOrDefault(v, 0.0);
      List<Row> naming =
          rows.stream().filter(row -> row.excess.weights().containsKey(variable)).toList();
      // Wherever it stands, a larger value of it must do harm.
      boolean harms =
          paid >= 0
              && naming.stream()
                  .allMatch(
                      row ->
                          row.relation
                              == (weight(row, variable) > 0
                                  ? Relation.AT_MOST
                                  : Relation.AT_LEAST));
      Obstacle step =
          new Obstacle(
              "the formula in "
                  + further(v).cell().cells()
                  + " has a step or a kink that cannot be stated linearly");
      if (!harms) {
        throw step;
      } else if (further(v) instanceof Algebra.Largest largest && (paid > 0 || !naming.isEmpty())) {
        largest
            .of()
            .forEach(
                part -> rows.add(new Row(part.plus(-1, own), Relation.AT_MOST, largest.cell())));
      } else if (further(v) instanceof Algebra.Used used && (paid > 0 || !naming.isEmpty())) {
        int cell = used.variable();
        for (Row row : naming) {
          double least = -weight(row, variable) / weight(row, cell);
          if (row.excess.weights().size() != 2
              || row.excess.constant() != 0
              || !(least > 0 && Double.isFinite(least))) {
            throw step;
          }
          minIfUsed[cell] = Math.max(minIfUsed[cell], least);
        }
        if (mayBeNegative(cell)) {
          throw step;
        }
        rows.removeAll(naming);
        fixedCosts[cell] += paid;
        left = left.plus(paid, own);
      }
    }
    return left;
  }

  private static double weight(Row row, int variable) {
    return row.excess.weights().getOrDefault(variable, 0.0);
  }

  /**
   * A variable that may be negative gets a second one, for how far it is below 0. A fixed part of
   * the objective gets one that is 1.
   */
  private SolverModel columns(Linear gain, Area objective, SolverModel.Check check) {
    List<Variable> variables = new ArrayList<>();
    List<Integer> origins = new ArrayList<>();
    for (boolean below : List.of(false, true)) {
      for (int v = 0; v < cells.size() + algebra.further.size(); v++) {
        int variable = v;
        boolean cell = v < cells.size();
        if ((!below || mayBeNegative(v))
            && (cell
                || rows.stream().anyMatch(row -> row.excess.weights().containsKey(variable)))) {
          origins.add(v);
          variables.add(
              new Variable(
                  cell ? cells.get(v) : further(v).cell(),
                  cell ? Variable.Kind.CHANGING : Variable.Kind.LARGEST,
                  below,
                  cell && whole.get(v),
                  cell && below ? -lowest[v] : Double.POSITIVE_INFINITY,
                  cell ? minIfUsed[v] : 0,
                  cell ? fixedCosts[v] : 0));
        }
      }
    }
    if (gain.constant() != 0) {
      origins.add(-1);
      variables.add(new Variable(objective, Variable.Kind.ONE, false, false, 1, 0, 0));
    }
    Function<Linear, List<Double>> dense =
        term ->
            IntStream.range(0, origins.size())
                .mapToObj(
                    j ->
                        tidy(
                            (variables.get(j).below() ? -1 : 1)
                                * term.weights().getOrDefault(origins.get(j), 0.0)))
                .toList();
    List<Double> gains = new ArrayList<>(dense.apply(gain));
    if (gain.constant() != 0) {
      gains.set(gains.size() - 1, tidy(gain.constant()));
    }
    SolverModel.Reach extent =
        gain.isNumber() && rows.stream().allMatch(row -> cells.contains(row.left))
            ? SolverModel.Reach.NOTHING
            : cells.size() == 1 || gain.isNumber()
                ? SolverModel.Reach.LITTLE
                : SolverModel.Reach.WHOLE;
    return new SolverModel(
        setup.changing(),
        variables,
        gains,
        rows.stream().map(row -> limit(row, dense)).toList(),
        "",
        extent,
        check);
  }

  private static double tidy(double value) {
    return new BigDecimal(value).round(new MathContext(14)).doubleValue();
  }

  private SolverModel.Limit limit(Row row, Function<Linear, List<Double>> dense) {
    Set<Double> weights = Set.copyOf(row.total.weights().values());
    double each = weights.stream().findFirst().orElse(0.0);
    Set<Integer> over = row.total.weights().keySet();
    if (weights.size() == 1
        && over.size() > 1
        && row.total.constant() == 0
        && row.excess.constant() == 0
        && over.containsAll(row.excess.weights().keySet())
        && over.stream().allMatch(v -> v < cells.size() && !mayBeNegative(v))) {
      boolean divided = divisors.containsKey(row.total);
      Linear content = row.excess.plus(row.limit, row.total).times(divided ? 1 / each : 1);
      return new SolverModel.Limit(
          dense.apply(content),
          row.relation,
          tidy(divided ? row.limit : row.limit * each),
          List.copyOf(over),
          row.left,
          row.right);
    }
    return new SolverModel.Limit(
        dense.apply(row.excess),
        row.relation,
        tidy(-row.excess.constant()),
        List.of(),
        row.left,
        row.right);
  }
}
