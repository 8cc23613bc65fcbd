package poolwright.sheets.regions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;

/**
 * Finds the tables of a sheet, which may stand below or beside each other, by their shape alone.
 */
public final class Regions {
  private static final int MAX_ROWS_LOOKED_AT = 200;
  private static final int MAX_HEADER_ROWS = 3;

  private Regions() {}

  public static List<Region> of(Sheet sheet) {
    return beside(sheet.rows()).stream()
        .flatMap(rows -> below(rows).stream())
        .flatMap(rows -> beside(rows).stream())
        .flatMap(rows -> Region.of(sheet, rows).stream())
        .toList();
  }

  static boolean isHeader(List<Cell> row) {
    return row.size() > 1
        && row.stream().noneMatch(Cell::isFigure)
        && row.stream().filter(Cell::isLabel).count() > 1;
  }

  static boolean namesEnds(List<Cell> row) {
    return Vocabulary.plain(row.get(0).text()).matches("from to|to from")
        || (row.stream().anyMatch(cell -> Vocabulary.isFrom(cell.text()))
            && row.stream().anyMatch(cell -> Vocabulary.isTo(cell.text())));
  }

  /** Splits where a title or a header comes after other rows. */
  private static List<List<List<Cell>>> below(List<List<Cell>> rows) {
    List<List<List<Cell>>> parts = new ArrayList<>();
    int start = 0;
    int widest = 0;
    boolean figures = false;
    for (int i = 0; i < rows.size(); i++) {
      List<Cell> row = rows.get(i);
      boolean gap = i > 0 && row.get(0).row() > rows.get(i - 1).get(0).row() + 1;
      boolean title =
          row.size() == 1
              && row.get(0).isLabel()
              && i + 1 < rows.size()
              && (isHeader(rows.get(i + 1))
                  || (gap
                      && i + 2 < rows.size()
                      && rows.get(i + 1).size() == 1
                      && isHeader(rows.get(i + 2))));
      boolean begins =
          gap
              ? widest > 1
                  && (title
                      || isLoneHeading(rows, i)
                      || (isHeader(row) && (figuresFollow(rows, i) || isKnownHeader(row))))
              : figures
                  && (title
                      ? figuresFollow(rows, i + 1)
                      : row.size() > widest && isHeader(row) && figuresFollow(rows, i));
      if (begins) {
        parts.add(rows.subList(start, i));
        start = i;
        widest = 0;
        figures = false;
      }
      widest = Math.max(widest, row.size());
      figures = figures || row.stream().anyMatch(Cell::isFigure);
    }
    parts.add(rows.subList(start, rows.size()));
    return parts;
  }

  /** A word such as "Tanks" above or beside nothing but names. */
  private static boolean isLoneHeading(List<List<Cell>> rows, int i) {
    boolean last =
        i + 1 == rows.size() || rows.get(i + 1).get(0).row() > rows.get(i).get(0).row() + 1;
    return Vocabulary.isKind(rows.get(i).get(0).text())
        && (rows.get(i).size() == 1
            ? !last && rows.get(i + 1).size() == 1
            : last && isHeader(rows.get(i)));
  }

  private static boolean isKnownHeader(List<Cell> row) {
    return namesEnds(row)
        || (Vocabulary.namesItems(row.get(0).text())
            && row.stream()
                .anyMatch(cell -> Vocabulary.exactTerm(cell.text()) != Vocabulary.Term.NONE));
  }

  /** Whether figures stand right under some of a row's labels. */
  private static boolean figuresFollow(List<List<Cell>> rows, int header) {
    Set<Integer> columns = rows.get(header).stream().map(Cell::column).collect(Collectors.toSet());
    for (int i = header + 1; i < Math.min(rows.size(), header + 1 + MAX_HEADER_ROWS); i++) {
      if (i > header + 1 && rows.get(i).get(0).row() > rows.get(i - 1).get(0).row() + 1) {
        return false;
      }
      if (rows.get(i).stream().anyMatch(Cell::isFigure)) {
        return rows.get(i).stream()
            .anyMatch(cell -> cell.isFigure() && columns.contains(cell.column()));
      }
    }
    return false;
  }

  /** Splits at an empty column, where what follows starts with names of its own. */
  private static List<List<List<Cell>>> beside(List<List<Cell>> rows) {
    BitSet filled = new BitSet();
    rows.stream()
        .filter(row -> row.size() > 1)
        .forEach(row -> row.forEach(cell -> filled.set(cell.column())));
    List<List<Cell>> top = rows.subList(0, Math.min(rows.size(), MAX_ROWS_LOOKED_AT));
    List<Integer> starts = new ArrayList<>(List.of(0));
    int first = Math.max(0, filled.nextSetBit(0));
    for (int c = filled.nextSetBit(filled.nextClearBit(first));
        c >= 0;
        c = filled.nextSetBit(filled.nextClearBit(c))) {
      int column = c;
      List<List<Cell>> rest = within(top, column, filled.nextClearBit(column));
      long names =
          rest.stream()
              .filter(
                  row ->
                      row.size() > 1 && row.get(0).column() == column && Labels.isName(row.get(0)))
              .count();
      if (filled.get(0, column).cardinality() > 1
          && (names > 1
              || (names == 1
                  && rest.stream()
                      .anyMatch(
                          row ->
                              Labels.isName(row.get(0))
                                  && row.stream().anyMatch(Cell::isFigure))))) {
        starts.add(column);
      }
    }
    starts.add(Integer.MAX_VALUE);
    return starts.size() == 2
        ? List.of(rows)
        : IntStream.range(1, starts.size())
            .mapToObj(i -> within(rows, starts.get(i - 1), starts.get(i)))
            .toList();
  }

  private static List<List<Cell>> within(List<List<Cell>> rows, int from, int to) {
    return rows.stream()
        .map(
            row ->
                row.stream().filter(cell -> cell.column() >= from && cell.column() < to).toList())
        .filter(row -> !row.isEmpty())
        .toList();
  }
}
