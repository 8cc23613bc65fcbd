package poolwright.sheets.solver;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.RefEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/**
 * A range or an array of terms, row by row. A single value is a grid of one.
 *
 * @param top with {@code left}, where it stands on its sheet, which decides the one term that a
 *     plain formula takes of it
 */
record Grid(int top, int left, int height, int width, List<Term> terms) {
  static Grid of(Term term) {
    return new Grid(0, 0, 1, 1, List.of(term));
  }

  static Grid of(
      int top, int left, int height, int width, BiFunction<Integer, Integer, Term> term) {
    return new Grid(
        top,
        left,
        height,
        width,
        IntStream.range(0, height * width)
            .mapToObj(i -> term.apply(i / width, i % width))
            .toList());
  }

  static Grid of(ValueEval value) {
    return value instanceof AreaEval area
        ? of(
            area.getFirstRow(),
            area.getFirstColumn(),
            area.getHeight(),
            area.getWidth(),
            (r, c) -> new Term.Constant(area.getRelativeValue(r, c)))
        : of(
            new Term.Constant(
                value instanceof RefEval cell
                    ? cell.getInnerValueEval(cell.getFirstSheetIndex())
                    : value));
  }

  boolean isSingle() {
    return terms.size() == 1;
  }

  boolean isConstant() {
    return terms.stream().allMatch(Term.Constant.class::isInstance);
  }

  /** A single row or column is repeated as far as is asked. */
  Term at(int row, int column) {
    int r = height == 1 ? 0 : row;
    int c = width == 1 ? 0 : column;
    return r < 0 || c < 0 || r >= height || c >= width
        ? new Term.Constant(ErrorEval.NA)
        : terms.get(r * width + c);
  }

  /** A function of single values, taken cell by cell over some grids. */
  static Grid each(List<Grid> grids, Function<List<Term>, Term> function) {
    Grid first = grids.stream().filter(grid -> !grid.isSingle()).findFirst().orElse(grids.get(0));
    return of(
        first.top,
        first.left,
        grids.stream().mapToInt(Grid::height).max().orElseThrow(),
        grids.stream().mapToInt(Grid::width).max().orElseThrow(),
        (r, c) -> function.apply(grids.stream().map(grid -> grid.at(r, c)).toList()));
  }

  /** As POI's functions take it. Each term that is no constant must have been replaced. */
  ValueEval asArea() {
    return new CacheAreaEval(
        top,
        left,
        top + height - 1,
        left + width - 1,
        terms.stream().map(term -> ((Term.Constant) term).value()).toArray(ValueEval[]::new));
  }
}
