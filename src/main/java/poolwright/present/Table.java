package poolwright.present;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import poolwright.model.Units;

/**
 * A table as data. A screen, a workbook, a report and a terminal can each show any one. A table is
 * immutable, and each method returns another.
 */
public record Table<T>(String name, List<T> rows, List<Column<T>> columns) {
  /** A table with no name and no columns yet. */
  public static <T> Table<T> of(List<T> rows) {
    return new Table<>("", rows, List.of());
  }

  public Table<T> named(String other) {
    return new Table<>(other, rows, columns);
  }

  /** Adds a column with no unit of its own. That of a fraction is per cent. */
  public Table<T> column(String heading, Kind kind, Column.Cell<T> cell) {
    return column(heading, kind.isFraction() ? "%" : "", kind, cell);
  }

  public Table<T> column(String heading, String unit, Kind kind, Column.Cell<T> cell) {
    return withColumns(
        Stream.concat(columns.stream(), Stream.of(new Column<>(heading, unit, kind, cell)))
            .toList());
  }

  public Table<T> withColumns(List<Column<T>> others) {
    return new Table<>(name, rows, others);
  }

  public Table<T> without(Kind kind) {
    return withColumns(columns.stream().filter(column -> column.kind() != kind).toList());
  }

  public Table<T> only(String... headings) {
    return withColumns(
        columns.stream().filter(column -> List.of(headings).contains(column.heading())).toList());
  }

  public Table<T> where(Predicate<T> wanted) {
    return new Table<>(name, rows.stream().filter(wanted).toList(), columns);
  }

  public Table<T> first(int count) {
    return new Table<>(name, rows.stream().limit(count).toList(), columns);
  }

  /** One column, after another that says in words what each row is. */
  public Table<T> listing(Column.Cell<T> label, String heading) {
    return withColumns(
        List.of(
            new Column<>("", "", Kind.NAME, label),
            columns.stream()
                .filter(column -> column.heading().equals(heading))
                .findFirst()
                .orElseThrow(
                    () -> new IllegalArgumentException(name + " has no column " + heading))));
  }

  /** Each row's cells for reading. */
  public List<List<String>> texts() {
    var writers = columns.stream().map(column -> column.texts(rows)).toList();
    return rows.stream()
        .map(row -> writers.stream().map(writer -> writer.apply(row)).toList())
        .toList();
  }

  /** The table for a workbook or a CSV file, where numbers stay numbers. */
  public OutputTable sheet() {
    OutputTable sheet =
        new OutputTable(
            name,
            columns.stream().map(column -> Units.headed(column.heading(), column.unit())).toList());
    rows.forEach(row -> sheet.row(columns.stream().map(column -> column.value(row)).toArray()));
    return sheet;
  }
}
