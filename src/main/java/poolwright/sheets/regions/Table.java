package poolwright.sheets.regions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;

/**
 * A table with an item on each line and a figure in each column, whichever way its sheet has it.
 */
public final class Table {
  private static final int MAX_LOOKED_AT = 200;
  private static final int SAMPLE = 3;

  private final Region region;
  private final boolean turned;
  private final List<Integer> lines;
  private final List<Column> columns;
  private final Map<Integer, List<Cell>> filled = new HashMap<>();
  private @Nullable Column names;

  Table(Region region, boolean turned, List<Integer> lines, List<Column> columns) {
    this.region = region;
    this.turned = turned;
    this.lines = lines;
    this.columns = columns;
  }

  public Region region() {
    return region;
  }

  /** Whether its lines are the sheet's columns. */
  public boolean turned() {
    return turned;
  }

  public List<Integer> lines() {
    return lines;
  }

  public List<Column> columns() {
    return columns;
  }

  /** One heading, and the sheet's row or column that it stands for. */
  public record Column(int position, Heading heading) {
    public String text() {
      return heading.text();
    }

    public boolean holdsUnits() {
      return Vocabulary.plain(text() + " x").matches("(units?|uom) x");
    }

    public Column headed(String other) {
      return new Column(position, Heading.of(other));
    }
  }

  public static String withUnit(String heading, String unit) {
    return unit.isEmpty() || unit.matches("[-–—]+") ? heading : heading + " (" + unit + ")";
  }

  /** The key under which a mapping says what a column holds in a table of some kind. */
  public String key(String kind, Column column) {
    return "column: "
        + kind
        + " / "
        + (column.text().isEmpty()
            ? Vocabulary.plain(region.name()) + " " + (column.position() + 1)
            : column.text());
  }

  /**
   * The same for the table itself. Dates and numbers in a title change from one file to the next.
   */
  public String key() {
    String first =
        columns.stream().map(Column::text).filter(text -> !text.isEmpty()).findFirst().orElse("");
    return Vocabulary.plain(region.name().isEmpty() ? first : region.name())
            .replaceAll("\\s*\\d+", "")
        + " / "
        + Vocabulary.plain(first);
  }

  /** A column as a planner is shown it. */
  public Interpretation.Column shown(Column column, @Nullable Choice meaning) {
    return new Interpretation.Column(
        column.text(),
        lines.stream().limit(SAMPLE).map(line -> Words.printable(text(line, column), 40)).toList(),
        meaning);
  }

  public Sheet sheet() {
    return region.sheet();
  }

  public Table with(List<Integer> otherLines, List<Column> otherColumns) {
    return new Table(region, turned, otherLines, otherColumns);
  }

  public Table only(List<Integer> otherLines) {
    return with(otherLines, columns);
  }

  public @Nullable Cell at(int line, Column column) {
    return turned ? sheet().at(column.position, line) : sheet().at(line, column.position);
  }

  /** A turned table's names are its region's headings, which may have several rows. */
  public String text(int line, Column column) {
    if (turned && column.position == region.header()) {
      return region.headings().getOrDefault(line, "");
    }
    Cell cell = at(line, column);
    return cell == null ? "" : cell.name();
  }

  public Stream<Cell> cells(Column column) {
    if (filled.isEmpty() && !turned && lines.size() > MAX_LOOKED_AT) {
      // Most cells of a long table are empty, so it is read by its rows, once.
      columns.forEach(own -> filled.put(own.position, new ArrayList<>()));
      lines.forEach(
          line ->
              sheet()
                  .row(line)
                  .forEach(
                      cell ->
                          filled
                              .computeIfAbsent(cell.column(), same -> new ArrayList<>())
                              .add(cell)));
    }
    List<Cell> known = filled.get(column.position);
    return known != null
        ? known.stream()
        : lines.stream().map(line -> at(line, column)).filter(Objects::nonNull);
  }

  public Stream<Cell> cells(int line) {
    return columns.stream().map(column -> at(line, column)).filter(Objects::nonNull);
  }

  /** The first of a column's texts, which are enough to judge it by. */
  public List<String> sample(Column column) {
    return cells(column).findAny().isEmpty() && !turned
        ? List.of()
        : lines.stream()
            .map(line -> text(line, column))
            .filter(text -> !text.isEmpty())
            .limit(MAX_LOOKED_AT)
            .toList();
  }

  public boolean hasFigures(Column column) {
    return cells(column).anyMatch(Cell::isFigure);
  }

  public boolean isText(Column column) {
    List<Cell> cells = cells(column).limit(MAX_LOOKED_AT).toList();
    return 2 * cells.stream().filter(Cell::isLabel).count() > cells.size();
  }

  /** Its numbers, as far as they can be told without the rest of the file. */
  public DoubleStream numbers(Column column) {
    return cells(column).mapToDouble(Cell::roughly).filter(Double::isFinite);
  }

  public Optional<Column> column(Predicate<String> heading) {
    return columns.stream().filter(column -> heading.test(column.text())).findFirst();
  }

  public Optional<Column> column(Heading.Kind kind) {
    return columns.stream().filter(column -> column.heading.kind() == kind).findFirst();
  }

  public Column namesColumn() {
    names = names != null ? names : turned ? columns.get(0) : namesColumn(columns);
    return names;
  }

  /** By its heading, or else the first with text in it. */
  public Column namesColumn(List<Column> among) {
    Predicate<Column> naming =
        column -> isText(column) && !Vocabulary.namesPeriods(Part.PRODUCT, column.text());
    return Stream.<Predicate<Column>>of(
            column -> Heading.key(column.text()).equals("name"),
            column ->
                Vocabulary.namesItems(column.text())
                    && isText(column)
                    && !Vocabulary.plain(column.text())
                        .matches(
                            "id|.*code|description|supplier|customer|.* (type|group|class|category)"),
            column ->
                naming.test(column)
                    && new HashSet<>(sample(column)).size() == sample(column).size()
                    && 2 * sample(column).size() > Math.min(lines.size(), MAX_LOOKED_AT),
            naming,
            this::isText)
        .flatMap(test -> among.stream().filter(test))
        .findFirst()
        .orElse(among.get(0));
  }

  public Area area(int firstLine, int lastLine, int firstPosition, int lastPosition) {
    return turned
        ? new Area(sheet().name(), firstPosition, firstLine, lastPosition, lastLine)
        : new Area(sheet().name(), firstLine, firstPosition, lastLine, lastPosition);
  }

  public Area area(Column column) {
    return lines.isEmpty()
        ? region.area()
        : area(lines.get(0), lines.get(lines.size() - 1), column.position, column.position);
  }

  public Area area(int line) {
    return area(line, line, columns.get(0).position, columns.get(columns.size() - 1).position);
  }

  public String place() {
    return sheet().place(region.area().top());
  }

  public String place(int line) {
    return turned ? sheet().within("column " + Area.letters(line)) : sheet().place(line);
  }

  public String place(int line, Column column) {
    return turned
        ? sheet().place(column.position, line, column.text())
        : sheet().place(line, column.position, column.text());
  }

  /** Where a heading stands. */
  public String place(Column column) {
    return place(
        turned ? region.area().left() : region.header() < 0 ? lines.get(0) : region.header(),
        column);
  }
}
