package poolwright.formats.table;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import poolwright.formats.table.InputTable.Cell;
import poolwright.formats.table.InputTable.Line;
import poolwright.network.Fault;
import poolwright.network.Words;

/**
 * A sheet as a person sees it: a merged cell counts wherever it shows, and what is hidden is named.
 */
final class SheetView {
  /** A larger merged area is a banner or a box of text. */
  private static final int MOST_MERGED_CELLS = 2000;

  private SheetView() {}

  static InputTable table(
      String name,
      List<Line> lines,
      List<CellRangeAddress> merged,
      List<Integer> hiddenRows,
      boolean hidden,
      InputTable.Budget budget,
      Consumer<Fault> notes) {
    Map<Integer, Line> rows = new TreeMap<>();
    lines.forEach(line -> rows.put(line.number(), line));
    for (CellRangeAddress area : merged) {
      Line top = rows.get(area.getFirstRow() + 1);
      // A title that is merged across its table stays one cell.
      Optional<Cell> value =
          top == null
                  || (top.cells().size() == 1 && area.getFirstColumn() == 0)
                  || (long) (area.getLastRow() - area.getFirstRow() + 1)
                          * (area.getLastColumn() - area.getFirstColumn() + 1)
                      > MOST_MERGED_CELLS
              ? Optional.empty()
              : top.at(area.getFirstColumn());
      for (int row = area.getFirstRow() + 1;
          value.isPresent() && row <= area.getLastRow() + 1;
          row++) {
        Cell own = value.get();
        List<Cell> copies =
            IntStream.rangeClosed(area.getFirstColumn(), area.getLastColumn())
                .mapToObj(column -> new Cell(column, own.text(), own.number(), own.problem()))
                .toList();
        budget.count(copies.size());
        rows.computeIfPresent(
            row,
            (number, line) ->
                new Line(
                    number,
                    Stream.concat(
                            line.cells().stream()
                                .filter(cell -> !area.containsColumn(cell.column())),
                            copies.stream())
                        .sorted(Comparator.comparingInt(Cell::column))
                        .toList()));
      }
    }
    InputTable table = new InputTable(name, false, List.copyOf(rows.values()));
    if (hidden && !lines.isEmpty()) {
      notes.accept(
          new Fault(table.place(), "this sheet is hidden, and was treated like any other"));
    }
    if (!hiddenRows.isEmpty()) {
      notes.accept(
          new Fault(
              table.place(),
              "hidden rows were read like the others: "
                  + Words.list(hiddenRows.stream().map(String::valueOf).toList(), 8)));
    }
    return table;
  }
}
