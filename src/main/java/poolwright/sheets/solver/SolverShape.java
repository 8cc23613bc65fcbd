package poolwright.sheets.solver;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.validate.Validator;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.SolverModel;
import poolwright.sheets.regions.Labels;
import poolwright.sheets.regions.Proposal;

/**
 * A way to see a Solver model's changing cells as flows from sources to products.
 *
 * @param byRows whether each source's cells come one after the other, and not each product's
 */
record SolverShape(Axis sourceAxis, List<String> sources, List<String> products, boolean byRows) {
  /**
   * A table of cells may run either way. Last comes one product with a source for each cell, which
   * fits any linear model.
   */
  static Stream<SolverShape> candidates(SolverModel model, Sheet sheet) {
    Area area = model.changing().get(0);
    // After a table, or where the names come again, further ranges are something else than more
    // flows.
    boolean single =
        Math.min(area.height(), area.width()) > 1
            || model.changing().size() == 1
            || model.changing().stream().anyMatch(other -> !other.sheet().equals(area.sheet()))
            || (!area.isCell()
                && !areNames(model.changing().stream().flatMap(own -> names(sheet, own)).toList()));
    List<Area> ranges = single ? List.of(area) : model.changing();
    List<Area> cells = SolverModel.cells(ranges);
    List<String> each = ranges.stream().flatMap(own -> names(sheet, own)).toList();
    List<String> flat = areNames(each) ? each : cells.stream().map(Area::cells).distinct().toList();
    Axis range =
        single && Math.min(area.height(), area.width()) == 1
            ? axis(sheet, area, area.width() == 1, flat)
            : Axis.of(flat);
    SolverShape one =
        new SolverShape(
            range,
            flat,
            List.of(flat.contains(Proposal.UNNAMED) ? "The whole mix" : Proposal.UNNAMED),
            true);
    if (!single || Math.min(area.height(), area.width()) == 1) {
      return Stream.of(one).filter(shape -> flat.size() == cells.size());
    }
    List<String> rows = labels(sheet, area, true);
    List<String> columns = labels(sheet, area, false);
    Stream<SolverShape> tables =
        Stream.of(
                new SolverShape(axis(sheet, area, true, rows), rows, columns, true),
                new SolverShape(axis(sheet, area, false, columns), columns, rows, false))
            .filter(shape -> areNames(Stream.concat(rows.stream(), columns.stream()).toList()))
            .sorted(
                Comparator.comparingLong(
                    shape ->
                        -model.limits().stream()
                            .filter(
                                limit ->
                                    limit.level().stream().allMatch(cell -> cell < shape.size()))
                            .filter(limit -> shape.products(limit.level()).size() == 1)
                            .count()));
    return Stream.concat(tables, Stream.of(one));
  }

  private static boolean areNames(List<String> names) {
    return new HashSet<>(names).size() == names.size()
        && names.stream()
            .allMatch(
                name ->
                    Validator.nameFault(name).isEmpty() && !name.matches("(?s).*([\\[\\]]|->).*"));
  }

  private static Axis axis(Sheet sheet, Area area, boolean down, List<String> names) {
    return line(sheet, area, down)
        .map(Axis::of)
        .filter(axis -> axis.names(Book.of(List.of(sheet))).equals(names))
        .orElse(Axis.of(names));
  }

  private static Optional<Area> line(Sheet sheet, Area area, boolean down) {
    return Labels.alongside(sheet, area, down)
        .filter(
            line ->
                sheet.within(line).stream()
                        .filter(Labels::isName)
                        .map(Cell::name)
                        .distinct()
                        .count()
                    == (down ? area.height() : area.width()))
        .findFirst();
  }

  private static List<String> labels(Sheet sheet, Area area, boolean down) {
    return line(sheet, area, down)
        .map(line -> sheet.within(line).stream().map(Cell::name).toList())
        .orElseGet(
            () ->
                IntStream.range(0, down ? area.height() : area.width())
                    .mapToObj(
                        i ->
                            down
                                ? "Row " + (area.top() + i + 1)
                                : "Column " + Area.letters(area.left() + i))
                    .toList());
  }

  private static Stream<String> names(Sheet sheet, Area area) {
    if (Math.min(area.height(), area.width()) == 1) {
      return area.isCell()
          ? Stream.of(Labels.of(sheet, area))
          : labels(sheet, area, area.width() == 1).stream();
    }
    List<String> columns = labels(sheet, area, false);
    return labels(sheet, area, true).stream()
        .flatMap(row -> columns.stream().map(column -> row + " " + column));
  }

  /** How many of the model's variables it covers. Each of the others is a source of its own. */
  int size() {
    return sources.size() * products.size();
  }

  int cell(int source, int product) {
    return byRows ? source * products.size() + product : product * sources.size() + source;
  }

  /** The sources that some cells draw on. */
  List<Integer> sources(List<Integer> cells) {
    return cells.stream()
        .map(cell -> byRows ? cell / products.size() : cell % sources.size())
        .distinct()
        .sorted()
        .toList();
  }

  List<Integer> products(List<Integer> cells) {
    return cells.stream()
        .map(cell -> byRows ? cell % products.size() : cell / sources.size())
        .distinct()
        .sorted()
        .toList();
  }
}
