package poolwright.formats.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.formats.table.InputTable.Cell;
import poolwright.formats.table.InputTable.Line;
import poolwright.network.Words;

/**
 * One table of a sheet, with a single header and an item in each row.
 *
 * @param title the text above it; empty if there is none
 * @param above how many rows above the header were left out
 */
record Block(InputTable sheet, String title, int above, Line header, List<Line> rows) {
  /** What a row of units has under a column without one. */
  private static final Pattern NO_UNIT = Pattern.compile("[(\\[]?[-–—]+[)\\]]?");

  private static final int MOST_ROWS_LOOKED_AT = 200;

  /** The tables of a sheet, which may stand below or beside each other. */
  static List<Block> of(InputTable sheet) {
    return beside(sheet.lines()).stream()
        .flatMap(lines -> below(lines).stream())
        .flatMap(lines -> beside(lines).stream())
        .flatMap(lines -> headed(sheet, lines).stream())
        .map(Block::upright)
        .toList();
  }

  private static boolean isHeader(Line line) {
    if (line.cells().size() < 2
        || line.cells().stream()
            .anyMatch(cell -> cell.number() != null || Quantity.isFigure(cell))) {
      return false;
    }
    String first = line.cells().get(0).text();
    return Vocabulary.namesItems(first)
        || Vocabulary.namesQualities(first)
        || Vocabulary.plain(first).matches("from( to)?|to from")
        || line.cells().stream()
            .anyMatch(cell -> Vocabulary.term(cell.text()) != Vocabulary.Term.NONE)
        || (line.cells().stream().anyMatch(cell -> Vocabulary.isFrom(cell.text()))
            && line.cells().stream().anyMatch(cell -> Vocabulary.isTo(cell.text())));
  }

  /** Splits after an empty row, where a title or a header comes next. */
  private static List<List<Line>> below(List<Line> lines) {
    List<List<Line>> parts = new ArrayList<>();
    int start = 0;
    boolean headed = false;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean gap = i > 0 && line.number() > lines.get(i - 1).number() + 1;
      boolean titled =
          gap
              && line.cells().size() == 1
              && !Quantity.isFigure(line.cells().get(0))
              && i + 1 < lines.size()
              && (isHeader(lines.get(i + 1))
                  || lines.get(i + 1).cells().get(0).column() > line.cells().get(0).column());
      if (headed && gap && (titled || (isHeader(line) && !isArcBetweenNamedKinds(line)))) {
        parts.add(lines.subList(start, i));
        start = i;
        headed = false;
      }
      headed |= i > start && lines.get(i - 1).cells().size() > 1;
    }
    parts.add(lines.subList(start, lines.size()));
    return parts;
  }

  /** "Crude A, Tank" starts with a word for a source, and is an arc all the same. */
  private static boolean isArcBetweenNamedKinds(Line line) {
    return line.cells().stream()
        .noneMatch(
            cell ->
                Vocabulary.term(cell.text()) != Vocabulary.Term.NONE
                    || Vocabulary.isTo(cell.text())
                    || Vocabulary.plain(cell.text()).matches("name|from to|to from")
                    || Vocabulary.side(cell.text()) != Vocabulary.Side.NONE
                    || Vocabulary.namesQualities(cell.text()));
  }

  /** Splits at an empty column, where what follows starts with names of its own. */
  private static List<List<Line>> beside(List<Line> lines) {
    BitSet filled = new BitSet();
    lines.forEach(line -> line.cells().forEach(cell -> filled.set(cell.column())));
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int c = filled.nextSetBit(filled.nextClearBit(Math.max(0, filled.nextSetBit(0))));
        c >= 0;
        c = filled.nextSetBit(filled.nextClearBit(c))) {
      int column = c;
      List<Line> rest =
          within(
              lines.subList(0, Math.min(lines.size(), MOST_ROWS_LOOKED_AT)),
              column,
              filled.nextClearBit(column));
      if (rest.stream()
          .anyMatch(
              line ->
                  isHeader(line)
                      && (Vocabulary.namesItems(line.text(column))
                          || Vocabulary.namesQualities(line.text(column))
                          || Vocabulary.plain(line.text(column)).startsWith("from")))) {
        starts.add(column);
      }
    }
    starts.add(Integer.MAX_VALUE);
    return starts.size() == 2
        ? List.of(lines)
        : IntStream.range(1, starts.size())
            .mapToObj(i -> within(lines, starts.get(i - 1), starts.get(i)))
            .toList();
  }

  private static List<Line> within(List<Line> lines, int from, int to) {
    return lines.stream()
        .map(
            line ->
                new Line(
                    line.number(),
                    line.cells().stream()
                        .filter(cell -> cell.column() >= from && cell.column() < to)
                        .toList()))
        .filter(line -> !line.cells().isEmpty())
        .toList();
  }

  private static Optional<Block> headed(InputTable sheet, List<Line> lines) {
    IntPredicate wide = i -> lines.get(i).cells().size() > 1;
    int most = Math.min(lines.size(), HeadedTable.MOST_ROWS_ABOVE);
    OptionalInt found =
        IntStream.range(0, most)
            .filter(
                i ->
                    lines.get(i).cells().stream()
                        .anyMatch(
                            cell ->
                                Heading.key(Words.printable(cell.text(), 100))
                                    .matches("name|id|from")))
            .findFirst();
    OptionalInt first = IntStream.range(0, most).filter(i -> isHeader(lines.get(i))).findFirst();
    int at =
        found.orElse(
            first.orElse(
                IntStream.range(0, most)
                    .filter(wide)
                    .findFirst()
                    .orElse(
                        lines.size() > 1
                                && Vocabulary.namesItems(lines.get(0).cells().get(0).text())
                            ? 0
                            : -1)));
    if (at < 0) {
      return Optional.empty();
    }
    int top = at;
    int bottom = at;
    Line header = lines.get(at);
    if (at > 0
        && lines.get(at - 1).number() + 1 == header.number()
        && qualifies(lines.get(at - 1), header)) {
      header = joined(lines.get(--top), header);
    } else if (at + 1 < lines.size() && completes(lines.get(at + 1), header)) {
      header = joined(header, lines.get(++bottom));
    }
    if (bottom + 1 < lines.size()
        && lines.get(bottom + 1).cells().stream()
            .allMatch(
                cell -> UnitText.isUnit(cell.text()) || NO_UNIT.matcher(cell.text()).matches())
        && lines.get(bottom + 1).cells().get(0).column() > header.cells().get(0).column()) {
      header = joined(header, lines.get(++bottom));
    }
    String title =
        top > 0 && lines.get(top - 1).cells().size() == 1
            ? CellText.name(lines.get(top - 1).cells().get(0).text())
            : "";
    return Optional.of(
        new Block(sheet, title, top, header, lines.subList(bottom + 1, lines.size())));
  }

  /**
   * Whether a row above the header says what its Min and Max are of, or which side its qualities
   * give.
   */
  private static boolean qualifies(Line upper, Line lower) {
    return upper.cells().stream().noneMatch(Quantity::isFigure)
        && upper.cells().stream()
            .anyMatch(
                cell ->
                    cell.column() > lower.cells().get(0).column()
                        && (Vocabulary.isOnlyASide(lower.text(cell.column()))
                            || Vocabulary.isOnlyASide(cell.text())));
  }

  /** Whether a row below the header has its Min and Max, or its units. */
  private static boolean completes(Line lower, Line upper) {
    Cell names = upper.cells().get(0);
    String under = lower.text(names.column());
    return (under.isEmpty()
            || under.equals(upper.text(names.column()))
            || Vocabulary.plain(under).matches("units?"))
        && lower.cells().stream().noneMatch(Quantity::isFigure)
        && lower.cells().stream()
                .filter(cell -> Vocabulary.isOnlyASide(cell.text()) || UnitText.isUnit(cell.text()))
                .count()
            > (lower.cells().size() > 2 ? 1 : lower.cells().size() - 1);
  }

  /** A heading above reaches to the right over further sides or qualities, merged or not. */
  private static Line joined(Line upper, Line lower) {
    List<Cell> cells = new ArrayList<>();
    String over = "";
    Set<String> seen = new HashSet<>();
    for (int column :
        Stream.concat(upper.cells().stream(), lower.cells().stream())
            .map(Cell::column)
            .distinct()
            .sorted()
            .toList()) {
      String own = upper.text(column);
      String below = NO_UNIT.matcher(lower.text(column)).matches() ? "" : lower.text(column);
      if (!own.isEmpty() && !own.equals(over)) {
        seen.clear();
      }
      boolean side = Vocabulary.isOnlyASide(below);
      over =
          !own.isEmpty()
              ? own
              : seen.contains(below) || !(side || Vocabulary.isOnlyASide(over)) ? "" : over;
      seen.add(below);
      String text;
      if (below.isEmpty() || over.isEmpty() || below.equals(over)) {
        text = below.isEmpty() ? own : below;
      } else if (UnitText.isUnit(below)) {
        text = over + " (" + below.replaceAll("^[(\\[]|[)\\]]$", "") + ")";
      } else if (side || Vocabulary.isOnlyASide(over)) {
        String subject = side ? over : below;
        String unit =
            UnitText.of(subject).isEmpty()
                ? UnitText.of(side ? below : over)
                : UnitText.of(subject);
        text =
            UnitText.without(subject)
                + " "
                + UnitText.without(side ? below : over)
                + (unit.isEmpty() ? "" : " (" + unit + ")");
      } else {
        text =
            below
                + (UnitText.of(over).isEmpty() || !UnitText.of(below).isEmpty()
                    ? ""
                    : " (" + UnitText.of(over) + ")");
      }
      cells.add(Cell.of(column, text));
    }
    return new Line(lower.number(), cells);
  }

  /** The table with an item in each row, if it had one in each column. */
  private Block upright() {
    int first = firstColumn();
    List<String> across =
        header.cells().stream().filter(cell -> cell.column() > first).map(Cell::text).toList();
    List<String> down =
        rows.stream().limit(MOST_ROWS_LOOKED_AT).map(line -> line.text(first)).toList();
    Predicate<String> money = text -> Vocabulary.isMoney(Vocabulary.term(text));
    Predicate<String> figure =
        text ->
            Vocabulary.term(text) != Vocabulary.Term.NONE
                || Vocabulary.side(text) != Vocabulary.Side.NONE;
    boolean turned =
        rows.size() <= InputTable.MOST_COLUMNS
            && across.stream().noneMatch(money.or(Vocabulary::isTo))
            && (across.stream().noneMatch(figure)
                ? down.stream().anyMatch(figure) || Vocabulary.namesQualities(header.text(first))
                : down.stream().anyMatch(money) && !across.stream().allMatch(figure));
    return turned ? transposed() : this;
  }

  /** The column of the rows' labels, which may have no heading. */
  int firstColumn() {
    return Stream.concat(Stream.of(header), rows.stream().limit(MOST_ROWS_LOOKED_AT))
        .mapToInt(line -> line.cells().get(0).column())
        .min()
        .orElseThrow();
  }

  Block transposed() {
    int first = firstColumn();
    Map<Integer, List<Cell>> columns = new TreeMap<>(Map.of(first, new ArrayList<>()));
    List<Line> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    for (int r = 0; r < lines.size(); r++) {
      for (Cell cell : lines.get(r).cells()) {
        columns
            .computeIfAbsent(cell.column(), column -> new ArrayList<>())
            .add(cell.movedTo(r, lines.get(r)));
      }
    }
    List<Cell> labels = requireNonNull(columns.remove(first));
    labels.removeIf(cell -> cell.column() == 0 && !Vocabulary.namesItems(cell.text()));
    // A column of units belongs to the labels beside it.
    columns
        .values()
        .removeIf(
            cells -> {
              boolean units =
                  cells.get(0).column() == 0
                      && Vocabulary.plain(cells.get(0).text() + " x").matches("(units?|uom) x");
              if (units) {
                labels.replaceAll(
                    label ->
                        new Line(0, cells)
                            .at(label.column())
                            .filter(unit -> unit.column() > 0)
                            .map(unit -> label.saying(label.text() + " (" + unit.text() + ")"))
                            .orElse(label));
              }
              return units;
            });
    if (labels.isEmpty() || labels.get(0).column() > 0) {
      labels.add(0, Cell.of(first, "name").movedTo(0, header));
    }
    return new Block(
        sheet,
        title,
        above,
        new Line(header.number(), labels),
        columns.values().stream().map(cells -> new Line(header.number(), cells)).toList());
  }

  Block with(Line otherHeader, List<Line> otherRows) {
    return new Block(sheet, title, above, otherHeader, otherRows);
  }

  OptionalInt column(Predicate<String> heading) {
    return header.cells().stream()
        .filter(cell -> heading.test(cell.text()))
        .mapToInt(Cell::column)
        .findFirst();
  }

  /** What the planner calls it. */
  String name() {
    return title.isEmpty() ? sheet.name() : title;
  }
}
