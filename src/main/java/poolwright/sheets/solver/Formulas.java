package poolwright.sheets.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaParsingWorkbook;
import org.apache.poi.ss.formula.FormulaRenderingWorkbook;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.WorkbookDependentFormula;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaI;
import org.apache.poi.ss.formula.ptg.ArrayPtg;
import org.apache.poi.ss.formula.ptg.AttrPtg;
import org.apache.poi.ss.formula.ptg.BoolPtg;
import org.apache.poi.ss.formula.ptg.ControlPtg;
import org.apache.poi.ss.formula.ptg.ErrPtg;
import org.apache.poi.ss.formula.ptg.IntPtg;
import org.apache.poi.ss.formula.ptg.MemAreaPtg;
import org.apache.poi.ss.formula.ptg.MemFuncPtg;
import org.apache.poi.ss.formula.ptg.MissingArgPtg;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.NumberPtg;
import org.apache.poi.ss.formula.ptg.OperationPtg;
import org.apache.poi.ss.formula.ptg.PercentPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.RefPtgBase;
import org.apache.poi.ss.formula.ptg.StringPtg;
import org.apache.poi.ss.formula.ptg.UnaryPlusPtg;
import org.apache.poi.ss.formula.ptg.UnionPtg;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import poolwright.lp.Deadline;
import poolwright.model.fault.SizeLimits;
import poolwright.sheets.cells.Area;
import poolwright.sheets.solver.Term.Constant;

/**
 * Works a workbook's formulas out with any terms in its changing cells. A cell that none of them
 * reaches keeps its saved value.
 */
final class Formulas {
  private static final int MAX_CELLS = 200_000;

  /** Which cells these read is not known from the formula. */
  private static final Set<String> ROAMING = Set.of("INDIRECT", "OFFSET");

  private final Workbook book;
  private final EvaluationWorkbook parsing;
  private final Algebra algebra;
  private final Functions functions;
  private final Deadline deadline;
  private final Map<Area, Term> known;

  /** The changing cells, and those that they reach. */
  private final Set<Area> reached;

  Formulas(Workbook book, Map<Area, Term> changing, Algebra algebra, Deadline deadline) {
    this.book = book;
    this.algebra = algebra;
    this.deadline = deadline;
    parsing = book.createEvaluationWorkbook();
    functions = new Functions(algebra);
    known = new HashMap<>(changing);
    reached = new HashSet<>(changing.keySet());
  }

  Term of(Area at) {
    Term term = known.get(at);
    if (term == null) {
      known.put(at, new Term.Unknown("the formula in " + at.cells() + " depends on itself"));
      term = workOut(at);
      known.put(at, term);
    }
    return term;
  }

  /**
   * A formula that stands in no cell, as the right side of a constraint can. Messages name the
   * given cell.
   */
  Grid of(String formula, Area beside) {
    return new Pass(beside).value(formula, true);
  }

  private Term workOut(Area at) {
    Row row = book.getSheet(at.sheet()).getRow(at.top());
    Cell cell = row == null ? null : row.getCell(at.left());
    if (cell == null || cell.getCellType() != CellType.FORMULA) {
      return new Constant(cell == null ? BlankEval.instance : saved(cell));
    }
    String formula = cell.getCellFormula();
    Pass pass = new Pass(at);
    // Where no value was saved, POI has worked one out, and it gets a product of ranges wrong.
    Grid value =
        pass.value(formula, formula.contains("SUMPRODUCT") || cell.isPartOfArrayFormulaGroup());
    if (pass.live) {
      reached.add(at);
    } else if (value.terms().get(0) instanceof Term.Unknown) {
      return new Constant(saved(cell));
    }
    CellRangeAddress array = cell.isPartOfArrayFormulaGroup() ? cell.getArrayFormulaRange() : null;
    Term own =
        value.at(
            at.top() - (array == null ? value.top() : array.getFirstRow()),
            at.left() - (array == null ? value.left() : array.getFirstColumn()));
    return own instanceof Constant constant && constant.value() instanceof BlankEval
        ? Term.of(0)
        : own;
  }

  private static ValueEval saved(Cell cell) {
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC -> new NumberEval(cell.getNumericCellValue());
      case STRING -> new StringEval(cell.getStringCellValue());
      case BOOLEAN -> BoolEval.valueOf(cell.getBooleanCellValue());
      case ERROR -> ErrorEval.valueOf(cell.getErrorCellValue());
      default -> BlankEval.instance;
    };
  }

  /** The working out of one formula. */
  private final class Pass {
    private final Area at;

    /** Whether a changing cell reaches it, or may. */
    private boolean live;

    Pass(Area at) {
      this.at = at;
    }

    /** Unless it is {@code needed}, a formula that is not live is left unknown. */
    Grid value(String formula, boolean needed) {
      try {
        Ptg[] tokens =
            FormulaParser.parse(
                formula,
                (FormulaParsingWorkbook) parsing,
                FormulaType.CELL,
                book.getSheetIndex(at.sheet()),
                at.top());
        return value(tokens, needed);
      } catch (RuntimeException | StackOverflowError unsupported) {
        live = true;
        return unknown();
      }
    }

    private Grid unknown() {
      return Grid.of(
          new Term.Unknown(
              deadline.expired()
                  ? "its formulas take too long to work out"
                  : "the formula in " + at.cells() + " cannot be worked out here"));
    }

    private Grid value(Ptg[] tokens, boolean needed) {
      IdentityHashMap<Ptg, Grid> operands = new IdentityHashMap<>();
      for (Ptg token : tokens) {
        operand(token).ifPresent(grid -> operands.put(token, grid));
        if (deadline.expired()
            || (token instanceof AbstractFunctionPtg call && ROAMING.contains(call.getName()))) {
          live = true;
          return unknown();
        }
      }
      algebra.cell = at;
      List<Grid> stack = new ArrayList<>();
      for (Ptg token : live || needed ? tokens : new Ptg[0]) {
        if (operands.containsKey(token)) {
          stack.add(operands.get(token));
        } else if (token instanceof OperationPtg
            || (token instanceof AttrPtg mark && mark.isSum())) {
          List<Grid> top =
              stack.subList(
                  stack.size()
                      - (token instanceof OperationPtg own ? own.getNumberOfOperands() : 1),
                  stack.size());
          Grid result = apply(token, List.copyOf(top));
          top.clear();
          stack.add(result);
        } else if (!(token instanceof ControlPtg
            || token instanceof MemFuncPtg
            || token instanceof MemAreaPtg)) {
          return unknown();
        }
      }
      return stack.size() == 1 ? stack.get(0) : unknown();
    }

    private Grid apply(Ptg token, List<Grid> given) {
      if (token instanceof AbstractFunctionPtg call) {
        return call.isExternalFunction()
            ? functions.call(
                ((StringEval) ((Constant) given.get(0).at(0, 0)).value()).getStringValue(),
                given.subList(1, given.size()))
            : functions.call(call.getName(), given);
      } else if (token instanceof AttrPtg) {
        return functions.call("SUM", given);
      } else if (token instanceof UnionPtg) {
        List<Term> both = given.stream().flatMap(grid -> grid.terms().stream()).toList();
        return new Grid(0, 0, both.size(), 1, both);
      } else if (given.size() == 1) {
        return token instanceof UnaryPlusPtg
            ? given.get(0)
            : functions.operate(
                "*", given.get(0), Grid.of(Term.of(token instanceof PercentPtg ? 0.01 : -1)));
      }
      return functions.operate(
          ((OperationPtg) token).toFormulaString(new String[] {"", ""}),
          given.get(0),
          given.get(1));
    }

    private Optional<Grid> operand(Ptg token) {
      if (token instanceof RefPtgBase cell) {
        return Optional.of(
            range(token, cell.getRow(), cell.getColumn(), cell.getRow(), cell.getColumn()));
      } else if (token instanceof AreaI area) {
        return Optional.of(
            range(
                token,
                area.getFirstRow(),
                area.getFirstColumn(),
                area.getLastRow(),
                area.getLastColumn()));
      } else if (token instanceof NamePtg name) {
        var defined = parsing.getName(name);
        return Optional.of(
            defined.isFunctionName()
                ? text(defined.getNameText())
                : named(defined.getNameDefinition()));
      } else if (token instanceof NameXPxg name) {
        return Optional.of(
            name.getSheetName() == null
                ? text(name.getNameName())
                : named(
                    parsing
                        .getName(name.getNameName(), book.getSheetIndex(name.getSheetName()))
                        .getNameDefinition()));
      } else if (token instanceof NameXPtg name) {
        return Optional.of(text(parsing.resolveNameXText(name)));
      } else if (token instanceof ArrayPtg array) {
        Object[][] values = array.getTokenArrayValues();
        return Optional.of(
            Grid.of(
                0,
                0,
                values.length,
                values[0].length,
                (r, c) ->
                    values[r][c] instanceof Double number
                        ? Term.of(number)
                        : new Constant(new StringEval(String.valueOf(values[r][c])))));
      }
      return Optional.ofNullable(
              token instanceof IntPtg own
                  ? new NumberEval(own.getValue())
                  : token instanceof NumberPtg own
                      ? new NumberEval(own.getValue())
                      : token instanceof StringPtg own
                          ? new StringEval(own.getValue())
                          : token instanceof BoolPtg own
                              ? BoolEval.valueOf(own.getValue())
                              : token instanceof ErrPtg own
                                  ? ErrorEval.valueOf(own.getErrorCode())
                                  : token instanceof MissingArgPtg
                                      ? BlankEval.instance
                                      : (ValueEval) null)
          .map(Grid::of);
    }

    private Grid named(Ptg[] definition) {
      return value(definition, true);
    }

    private Grid text(String name) {
      return Grid.of(new StringEval(name.replace("_xlfn.", "").toUpperCase(Locale.ROOT)));
    }

    /**
     * Cells of another file are no changing cells, so a formula of those alone keeps its saved
     * value.
     */
    private Grid range(Ptg token, int top, int left, int bottom, int right) {
      String text =
          token instanceof WorkbookDependentFormula own
              ? own.toFormulaString((FormulaRenderingWorkbook) parsing)
              : token.toFormulaString();
      var sheet =
          book.getSheet(
              Area.parse(text.substring(0, text.lastIndexOf('!') + 1) + "A1", at.sheet())
                  .orElseThrow()
                  .sheet());
      if (sheet == null) {
        live |= !text.contains("[");
        return unknown();
      }
      int height =
          (bottom - top >= Short.MAX_VALUE ? Math.max(top, sheet.getLastRowNum()) : bottom)
              - top
              + 1;
      SizeLimits.atMost((long) height * (right - left + 1), MAX_CELLS, "cells in a range");
      return Grid.of(
          top,
          left,
          height,
          right - left + 1,
          (r, c) -> {
            Area cell = new Area(sheet.getSheetName(), top + r, left + c, top + r, left + c);
            Term term = of(cell);
            live |= reached.contains(cell) || term instanceof Term.Unknown;
            return term;
          });
    }
  }
}
