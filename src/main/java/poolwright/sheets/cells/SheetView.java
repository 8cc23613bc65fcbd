package poolwright.sheets.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;

/**
 * Builds a sheet as a person sees it: a merged cell counts wherever it shows, and what is hidden is
 * named.
 */
final class SheetView {
  /** A larger merged area is a banner or a box of text. */
  private static final int MAX_MERGED_CELLS = 2000;

  final List<List<Cell>> rows = new ArrayList<>();
  final List<Area> merged = new ArrayList<>();

  /** The cells whose comments have figures. */
  final List<Area> comments = new ArrayList<>();

  final List<Integer> hiddenRows = new ArrayList<>();
  final BitSet hiddenColumns = new BitSet();

  Sheet sheet(String name, boolean hidden, Budget budget, Consumer<Fault> notes) {
    if (!comments.isEmpty()) {
      notes.accept(
          new Fault(
              "sheet " + name,
              "the figures in the comments on "
                  + Words.list(comments.stream().map(Area::cells).sorted().toList(), 6)
                  + " were not read"));
    }
    Map<Integer, List<Cell>> byNumber = new TreeMap<>();
    rows.forEach(row -> byNumber.put(row.get(0).row(), row));
    merged.forEach(area -> spread(area, byNumber, budget));
    Sheet sheet = new Sheet(name, "sheet " + name, false, List.copyOf(byNumber.values()));
    if (hidden && !rows.isEmpty()) {
      notes.accept(
          new Fault(sheet.place(), "this sheet is hidden, and was treated like any other"));
    }
    List<String> columns =
        hiddenColumns.isEmpty()
            ? List.of()
            : rows.stream()
                .flatMap(List::stream)
                .mapToInt(Cell::column)
                .filter(hiddenColumns::get)
                .distinct()
                .sorted()
                .mapToObj(Area::letters)
                .toList();
    Map.of(
            "rows",
            hiddenRows.stream().map(row -> String.valueOf(row + 1)).toList(),
            "columns",
            columns)
        .entrySet()
        .stream()
        .filter(lines -> !lines.getValue().isEmpty())
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            lines ->
                notes.accept(
                    new Fault(
                        sheet.place(),
                        "hidden "
                            + lines.getKey()
                            + " were read like the others: "
                            + Words.list(lines.getValue(), 8))));
    return sheet;
  }

  /** A title that is merged across its table stays one cell. */
  private static void spread(Area area, Map<Integer, List<Cell>> rows, Budget budget) {
    List<Cell> top = rows.getOrDefault(area.top(), List.of());
    Cell value = top.stream().filter(cell -> cell.column() == area.left()).findFirst().orElse(null);
    if (value == null
        || (top.size() == 1 && area.height() == 1)
        || (long) area.height() * area.width() > MAX_MERGED_CELLS) {
      return;
    }
    for (int row = area.top(); row <= area.bottom(); row++) {
      budget.count(area.width());
      rows.computeIfPresent(
          row,
          (number, cells) ->
              Stream.concat(
                      cells.stream().filter(cell -> !area.contains(number, cell.column())),
                      IntStream.rangeClosed(area.left(), area.right())
                          .mapToObj(column -> value.at(number, column, area)))
                  .sorted(Comparator.comparingInt(Cell::column))
                  .toList());
    }
  }
}
