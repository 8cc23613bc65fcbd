package poolwright.sheets.blocks;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;

/** Which cells of a file lie in some areas. A number in none of its blocks' is unused. */
public final class Coverage {
  private final Book book;

  /** By sheet and column: the rows. */
  private final Map<Sheet, Map<Integer, BitSet>> covered = new HashMap<>();

  public Coverage(Book book, Stream<Area> areas) {
    this.book = book;
    areas
        .distinct()
        .forEach(
            area ->
                book.sheet(area.sheet())
                    .or(
                        () ->
                            book.sheets().stream()
                                .findFirst()
                                .filter(only -> area.sheet().isEmpty()))
                    .ifPresent(
                        sheet -> {
                          for (int column = area.left();
                              column <= area.right()
                                  && column < sheet.width()
                                  && area.top() < sheet.height();
                              column++) {
                            covered
                                .computeIfAbsent(sheet, same -> new HashMap<>())
                                .computeIfAbsent(column, same -> new BitSet())
                                .set(area.top(), Math.min(area.bottom() + 1, sheet.height()));
                          }
                        }));
  }

  /** The cell above a block's figures, if it is their heading. A quality may be called "1". */
  public static Optional<Area> heading(Block block, Book book) {
    return Optional.ofNullable(block.values().area())
        .filter(area -> area.top() > 0 && !block.values().heading().isEmpty())
        .map(
            area ->
                new Area(area.sheet(), area.top() - 1, area.left(), area.top() - 1, area.left()))
        .filter(
            above ->
                book.sheet(above.sheet())
                    .filter(
                        sheet ->
                            sheet.text(above.top(), above.left()).equals(block.values().heading()))
                    .isPresent());
  }

  public boolean covers(Sheet sheet, Cell cell) {
    BitSet rows = covered.getOrDefault(sheet, Map.of()).get(cell.column());
    return rows != null && rows.get(cell.row());
  }

  /** The figures that are left, as few rectangles as runs of neighbouring columns give. */
  public List<Area> unused(Sheet sheet) {
    Map<Integer, BitSet> left = new TreeMap<>();
    sheet.rows().stream()
        .flatMap(List::stream)
        .filter(cell -> !covers(sheet, cell) && cell.isFigure())
        .forEach(
            cell -> left.computeIfAbsent(cell.column(), column -> new BitSet()).set(cell.row()));
    Map<List<Integer>, Area> byEdge = new LinkedHashMap<>();
    left.forEach(
        (column, rows) -> {
          for (int top = rows.nextSetBit(0);
              top >= 0;
              top = rows.nextSetBit(rows.nextClearBit(top))) {
            int bottom = rows.nextClearBit(top) - 1;
            Area before = byEdge.remove(List.of(top, bottom, column - 1));
            byEdge.put(
                List.of(top, bottom, column),
                new Area(
                    sheet.name(), top, before == null ? column : before.left(), bottom, column));
          }
        });
    return byEdge.values().stream()
        .sorted(Comparator.comparingInt(Area::top).thenComparingInt(Area::left))
        .toList();
  }

  /** Names the figures that are left, sheet by sheet, and says whether there are any. */
  public boolean note(Questions questions) {
    boolean any = false;
    for (Sheet sheet : book.sheets()) {
      List<Area> unused = unused(sheet);
      if (!unused.isEmpty()) {
        any = true;
        questions.note(
            sheet.place(),
            covered.containsKey(sheet) || sheet.place().isEmpty()
                ? "the numbers in "
                    + Words.list(unused.stream().map(Area::cells).toList(), 8)
                    + " were not used"
                : "this sheet was not read");
      }
    }
    return any;
  }
}
