package poolwright.sheets.regions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Budget;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.UnitText;

/** One table of a sheet, before it is known which way it runs. */
public final class Region {
  public static final int MAX_ROWS_ABOVE = 100;

  /** What a row of units has under a column without one. */
  private static final Pattern NO_UNIT = Pattern.compile("[(\\[]?[-–—]+[)\\]]?");

  private final Sheet sheet;
  private final String title;
  private final int above;
  private final int header;
  private final Map<Integer, String> headings;
  private final List<List<Cell>> rows;

  /** Guessers ask for these many times. */
  private final Map<Boolean, Table> views = new HashMap<>();

  private @Nullable Area area;

  public Region(
      Sheet sheet,
      String title,
      int above,
      int header,
      Map<Integer, String> headings,
      List<List<Cell>> rows) {
    this.sheet = sheet;
    this.title = title;
    this.above = above;
    this.header = header;
    this.headings = headings;
    this.rows = rows;
  }

  public Sheet sheet() {
    return sheet;
  }

  /** The text above it; empty if there is none. */
  public String title() {
    return title;
  }

  /** How many rows above the header are no part of it. */
  public int above() {
    return above;
  }

  /** The row of its headings, or -1. */
  public int header() {
    return header;
  }

  /** By column, with all the rows of the header joined. */
  public Map<Integer, String> headings() {
    return headings;
  }

  public List<List<Cell>> rows() {
    return rows;
  }

  static Optional<Region> of(Sheet sheet, List<List<Cell>> rows) {
    int most = Math.min(rows.size(), MAX_ROWS_ABOVE);
    int data =
        IntStream.range(0, most)
            .filter(
                i ->
                    rows.get(i).size() > 1
                        && rows.get(i).stream().anyMatch(Cell::isFigure)
                        && !numbersColumns(rows, i))
            .findFirst()
            .orElse(most);
    int at =
        IntStream.range(0, Math.min(most, data + 1))
            .filter(
                i ->
                    Regions.namesEnds(rows.get(i))
                        || rows.get(i).stream()
                            .anyMatch(
                                cell ->
                                    Heading.key(Words.printable(cell.text(), 100))
                                        .matches("name|id|from")))
            .findFirst()
            .orElseGet(() -> widest(rows, data));
    if (at < 0) {
      return data == most
          ? Optional.empty()
          : Optional.of(
              new Region(
                  sheet, title(rows, data), data, -1, Map.of(), rows.subList(data, rows.size())));
    }
    int top = at;
    int bottom = at;
    Map<Integer, String> headings = texts(rows.get(at));
    if (at > 0
        && rows.get(at - 1).get(0).row() + 1 == rows.get(at).get(0).row()
        && qualifies(rows.get(at - 1), headings)) {
      headings = joined(texts(rows.get(--top)), headings, false);
    }
    while (bottom + 1 < Math.min(data, rows.size())
        && data < most
        && completes(rows.get(bottom + 1), rows.get(data), headings)) {
      List<Cell> lower = rows.get(++bottom);
      headings =
          joined(
              headings,
              texts(lower),
              2 * lower.stream().filter(cell -> UnitText.isUnit(cell.text())).count()
                  >= lower.size());
    }
    return Optional.of(
        new Region(
            sheet,
            title(rows, top),
            top,
            rows.get(at).get(0).row(),
            headings,
            rows.subList(bottom + 1, rows.size())));
  }

  /**
   * The widest row before the figures, or a first row of numbers under an empty corner, or else -1.
   */
  private static int widest(List<List<Cell>> rows, int data) {
    int widest = -1;
    for (int i = 0; i < data; i++) {
      boolean overFigures =
          data < rows.size() && rows.get(i).get(0).column() > rows.get(data).get(0).column();
      if ((rows.get(i).size() > 1 || (overFigures && rows.get(data).size() == 2))
          && (widest < 0
              || (data < rows.size()
                  && spread(rows.get(i)) > spread(rows.get(widest))
                  && !isCorner(rows.get(widest), rows.get(i))))) {
        widest = i;
      }
    }
    if (widest < 0
        && data + 1 < rows.size()
        && rows.get(data).get(0).column() > rows.get(data + 1).get(0).column()) {
      return data;
    }
    return widest < 0
            && data == rows.size()
            && data > 1
            && Vocabulary.namesItems(rows.get(0).get(0).text())
        ? 0
        : widest;
  }

  /** Whether a row only counts the columns, above the one that names them. */
  private static boolean numbersColumns(List<List<Cell>> rows, int i) {
    List<Cell> last = rows.get(i).subList(rows.get(i).size() > 3 ? 1 : 0, rows.get(i).size());
    return last.size() > 2
        && i + 1 < rows.size()
        && Regions.isHeader(rows.get(i + 1))
        && last.get(0).roughly() <= 2
        && IntStream.range(0, last.size())
            .allMatch(n -> last.get(n).roughly() == last.get(0).roughly() + n);
  }

  /** A band that is merged over several columns counts once. */
  private static long spread(List<Cell> row) {
    return row.stream()
        .filter(
            cell ->
                Optional.ofNullable(cell.look().merged())
                    .filter(band -> band.left() < cell.column())
                    .isEmpty())
        .count();
  }

  /** Whether a row lacks only the corner above the next one's name. */
  private static boolean isCorner(List<Cell> upper, List<Cell> lower) {
    return upper.size() + 1 == lower.size()
        && upper.get(0).column() == lower.get(1).column()
        && lower.stream().skip(1).allMatch(cell -> NumberStyle.flag(cell.text()).isPresent());
  }

  private static String title(List<List<Cell>> rows, int top) {
    return top > 0 && rows.get(top - 1).size() == 1 ? rows.get(top - 1).get(0).name() : "";
  }

  private static Map<Integer, String> texts(List<Cell> row) {
    Map<Integer, String> texts = new TreeMap<>();
    row.forEach(cell -> texts.put(cell.column(), cell.name()));
    return texts;
  }

  /**
   * Whether a row above the header says what its Min and Max are of, or which side its qualities
   * give.
   */
  private static boolean qualifies(List<Cell> upper, Map<Integer, String> lower) {
    int first = Collections.min(lower.keySet());
    return upper.stream().noneMatch(Cell::isFigure)
        && upper.stream()
            .anyMatch(
                cell ->
                    cell.column() > first
                        && (Vocabulary.isOnlyASide(lower.getOrDefault(cell.column(), ""))
                            || Vocabulary.isOnlyASide(cell.text())));
  }

  /** Whether a row below the header goes on with it, since it names no item. */
  private static boolean completes(List<Cell> lower, List<Cell> data, Map<Integer, String> upper) {
    int names = data.stream().filter(Cell::isLabel).findFirst().orElse(data.get(0)).column();
    String under = texts(lower).getOrDefault(names, "");
    return under.isEmpty()
        || under.equals(upper.get(names))
        || Vocabulary.plain(under + " x").matches("(units?|uom) x");
  }

  /** A heading above reaches to the right over further sides or qualities, merged or not. */
  private static Map<Integer, String> joined(
      Map<Integer, String> upper, Map<Integer, String> lower, boolean units) {
    Map<Integer, String> headings = new TreeMap<>(upper);
    headings.putAll(lower);
    String over = "";
    Set<String> seen = new HashSet<>();
    for (Map.Entry<Integer, String> column : headings.entrySet()) {
      String own = upper.getOrDefault(column.getKey(), "");
      String below =
          NO_UNIT.matcher(lower.getOrDefault(column.getKey(), "-")).matches()
              ? ""
              : column.getValue();
      if (!own.isEmpty() && !own.equals(over)) {
        seen.clear();
      }
      boolean side = !units && Vocabulary.isOnlyASide(below);
      over =
          !own.isEmpty()
              ? own
              : seen.contains(below) || !(side || Vocabulary.isOnlyASide(over)) ? "" : over;
      seen.add(below);
      boolean shared = Collections.frequency(upper.values(), over) > 1;
      column.setValue(below.isEmpty() ? own : joined(over, below, side, units, shared));
    }
    return headings;
  }

  private static String joined(
      String over, String below, boolean side, boolean units, boolean shared) {
    if (over.isEmpty() || below.equals(over)) {
      return below;
    }
    if (!side && (units || UnitText.isUnit(below))) {
      return Vocabulary.plain(below).matches("units?|uom")
          ? over
          : Table.withUnit(over, below.replaceAll("^[(\\[]|[)\\]]$", ""));
    }
    if (side || Vocabulary.isOnlyASide(over)) {
      String subject = side ? over : below;
      String other = side ? below : over;
      return Table.withUnit(
          UnitText.without(subject) + " " + UnitText.without(other),
          UnitText.of(subject + " " + other));
    }
    return shared
        ? Table.withUnit(below, UnitText.of(below).isEmpty() ? UnitText.of(over) : "")
        : over + " " + below;
  }

  /** What the planner calls it. */
  public String name() {
    return title.isEmpty() ? sheet.title() : title;
  }

  public Area area() {
    area = area == null ? extent() : area;
    return area;
  }

  private Area extent() {
    IntSummaryStatistics columns =
        IntStream.concat(
                headings.keySet().stream().mapToInt(column -> column),
                rows.stream().flatMap(List::stream).mapToInt(Cell::column))
            .summaryStatistics();
    return new Area(
        sheet.name(),
        header < 0 ? rows.get(0).get(0).row() : header,
        columns.getMin(),
        rows.isEmpty() ? header : rows.get(rows.size() - 1).get(0).row(),
        columns.getMax());
  }

  public boolean hasFigures() {
    return rows.stream().flatMap(List::stream).anyMatch(Cell::isFigure);
  }

  /**
   * The table with an item in each row. A lone column of figures with no heading goes by the
   * table's name.
   */
  public Table upright() {
    return views.computeIfAbsent(false, turned -> byRows());
  }

  private Table byRows() {
    Map<Integer, String> all = new TreeMap<>(headings);
    rows.forEach(row -> row.forEach(cell -> all.putIfAbsent(cell.column(), "")));
    boolean lone = header < 0 && all.size() == 2 && Vocabulary.term(name()) != Vocabulary.Term.NONE;
    int last = Collections.max(all.keySet());
    return new Table(
        this,
        false,
        rows.stream().map(row -> row.get(0).row()).toList(),
        all.entrySet().stream()
            .map(
                column ->
                    new Table.Column(
                        column.getKey(),
                        Heading.of(lone && column.getKey() == last ? name() : column.getValue())))
            .toList());
  }

  /** The table with an item in each column. The labels before a row's figures make its heading. */
  public Table turned() {
    Table upright = upright();
    return views.computeIfAbsent(true, turned -> byColumns(upright));
  }

  private Table byColumns(Table upright) {
    List<Table.Column> labels =
        upright.columns().stream()
            .takeWhile(column -> column.equals(upright.columns().get(0)) || upright.isText(column))
            .toList();
    Table.Column names = upright.namesColumn(labels);
    String corner = names.heading().text();
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                new Table.Column(
                    header, Heading.of(Vocabulary.namesItems(corner) ? corner : "name"))));
    for (int row : rows.size() > Budget.MAX_COLUMNS ? List.<Integer>of() : upright.lines()) {
      String heading = sheet.text(row, names.position());
      for (Table.Column other : upright.columns()) {
        String text = sheet.text(row, other.position());
        if (!other.equals(names) && other.holdsUnits()) {
          heading = Table.withUnit(heading, text);
        } else if (!other.equals(names)
            && labels.contains(other)
            && (heading.isEmpty() || Vocabulary.isOnlyASide(text))) {
          heading = (heading + " " + text).strip();
        }
      }
      columns.add(new Table.Column(row, Heading.of(heading)));
    }
    return new Table(
        this,
        true,
        upright.columns().stream()
            .filter(
                column ->
                    !labels.contains(column)
                        && !column.holdsUnits()
                        && column.heading().kind() != Heading.Kind.NOTES)
            .map(Table.Column::position)
            .toList(),
        columns);
  }
}
