package poolwright.sheets.blocks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;

/** Names along one side of a block: those in a range of cells, or else a list. */
public record Axis(@Nullable Area area, List<String> list) {
  public static final Axis NONE = new Axis(null, List.of());

  public static Axis of(Area area) {
    return new Axis(area, List.of());
  }

  public static Axis of(String name) {
    return of(List.of(name));
  }

  public static Axis of(List<String> names) {
    return new Axis(null, List.copyOf(names));
  }

  public int size() {
    return area == null ? list.size() : runsAcross() ? area.width() : area.height();
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  /** A range of one row has a name in each cell. */
  public boolean runsAcross() {
    return area != null && area.height() == 1 && area.width() > 1;
  }

  /** In a range of several rows, the cells of each are joined. */
  public boolean runsDown() {
    return area != null && area.height() > 1;
  }

  /** The cells of one name; null for a list. */
  public @Nullable Area cells(int index) {
    return area == null
        ? null
        : runsAcross() ? area.columns(index, index) : area.rows(index, index);
  }

  /** Its names, with an empty one for each empty row or column, as far as its sheet goes. */
  public List<String> names(Book book) {
    if (area == null) {
      return list;
    }
    Sheet sheet = Span.sheet(book, area);
    int filled = runsAcross() ? sheet.width() - area.left() : sheet.height() - area.top();
    return IntStream.range(0, Math.min(size(), Math.max(1, filled)))
        .mapToObj(index -> joined(sheet.within(requireNonNull(cells(index)))))
        .toList();
  }

  private static String joined(List<Cell> cells) {
    return cells.size() == 1
        ? cells.get(0).name()
        : cells.stream().map(Cell::name).collect(Collectors.joining(" "));
  }

  Axis slice(int first, int last, Book book) {
    if (area == null || (first == last && runsDown() && area.width() > 1)) {
      List<String> names = names(book);
      return of(names.subList(Math.min(first, names.size()), Math.min(last + 1, names.size())));
    }
    return of(runsAcross() ? area.columns(first, last) : area.rows(first, last));
  }

  public Axis moved(UnaryOperator<Area> move) {
    return area == null ? this : of(move.apply(area));
  }
}
