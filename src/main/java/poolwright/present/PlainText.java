package poolwright.present;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.model.Units;
import poolwright.model.text.Words;

/** Writes a table in a fixed-width font, for a terminal or a mail. */
public final class PlainText {
  private static final int MIN_FIGURE_WIDTH = 14;

  private PlainText() {}

  /** Each figure has its unit beside it. A table with one column of figures needs no headings. */
  public static <T> List<String> lines(Table<T> table) {
    List<Column<T>> columns = table.columns();
    List<List<String>> rows = new ArrayList<>();
    if (columns.stream().filter(column -> column.kind().isFigure()).count() > 1) {
      rows.add(columns.stream().map(column -> Words.capitalised(column.heading())).toList());
    }
    table
        .rows()
        .forEach(row -> rows.add(columns.stream().map(column -> text(column, row)).toList()));
    String format =
        IntStream.range(0, columns.size())
            .mapToObj(
                c -> {
                  int width = rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0);
                  return columns.get(c).kind().isFigure()
                      ? " %" + Math.max(MIN_FIGURE_WIDTH, width) + "s"
                      : "  %-" + Math.max(1, width) + "s";
                })
            .collect(Collectors.joining());
    return rows.stream().map(row -> String.format(format, row.toArray()).stripTrailing()).toList();
  }

  private static <T> String text(Column<T> column, T row) {
    Object value = column.value(row);
    return value instanceof Double number
        ? Units.beside(Words.number(number), column.unit())
        : value.toString();
  }
}
