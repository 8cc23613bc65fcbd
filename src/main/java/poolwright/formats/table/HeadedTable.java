package poolwright.formats.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.formats.table.InputTable.Cell;
import poolwright.formats.table.InputTable.Line;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Part;
import poolwright.network.SizeLimits;
import poolwright.network.Slot;
import poolwright.network.Words;

/** A table whose header row has been found, with the kind of item in each row below it. */
final class HeadedTable {
  static final int MOST_ROWS_ABOVE = 100;

  record Item(Part part, Line line) {}

  final InputTable table;
  final Line header;
  final Map<Integer, Heading> headings = new TreeMap<>();
  final List<Item> items = new ArrayList<>();
  private final Map<Integer, Set<Part>> users = new HashMap<>();

  /** Whether its rows only add figures to items of other tables. */
  boolean addsToOthers;

  /** Whether a source's empty cell is a level of 0, as it is among a recipe's ingredients. */
  boolean blanksAreZero;

  /** What it was taken for; null where its name or its rows' types say so. */
  @Nullable Choice role;

  HeadedTable(InputTable table, Line header) {
    this.table = table;
    this.header = header;
    SizeLimits.atMost(header.cells().size(), InputTable.MOST_COLUMNS, "columns");
    header.cells().forEach(cell -> headings.put(cell.column(), Heading.of(cell.text())));
    /* Beside a name, an id is only the user's own reference. */
    if (headings.values().stream()
        .anyMatch(heading -> Heading.key(heading.text()).equals("name"))) {
      headings.replaceAll(
          (column, heading) ->
              Heading.key(heading.text()).equals("id")
                  ? new Heading(heading.text(), Heading.Kind.NOTES, heading.slot())
                  : heading);
    }
  }

  static Optional<Part> part(String word) {
    String key = CellText.key(word);
    return Part.tablesAndGroups().stream()
        .filter(part -> key.equals(part.singular()) || key.equals(part.plural()))
        .findFirst();
  }

  /**
   * The table, if it has a header: with a type column, or on a sheet that is named for its rows.
   */
  static Optional<HeadedTable> find(
      InputTable table, PlantRows plant, Faults faults, Consumer<Fault> notes) {
    Optional<String> setting = PlantRows.kind(table.name());
    boolean named = part(table.name()).isPresent() || setting.isPresent();
    for (int i = 0; i < Math.min(MOST_ROWS_ABOVE, table.lines().size()); i++) {
      Set<String> keys =
          table.lines().get(i).cells().stream()
              .map(cell -> Heading.key(Words.printable(cell.text(), 100)))
              .collect(Collectors.toSet());
      if ((named || keys.contains("type"))
          && (part(table.name()).equals(Optional.of(Part.ARC))
              ? keys.contains("from") && keys.contains("to")
              : keys.contains("name")
                  || keys.contains("id")
                  || setting.filter(keys::contains).isPresent())
          // A sheet of groups with neither end is the user's own list of something else.
          && (!part(table.name()).equals(Optional.of(Part.GROUP))
              || keys.contains("from")
              || keys.contains("to"))) {
        HeadedTable found = new HeadedTable(table, table.lines().get(i));
        found.noteRowsAbove(i, notes);
        table
            .lines()
            .subList(i + 1, table.lines().size())
            .forEach(line -> found.classify(line, part(table.name()), plant, faults, notes));
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /** A table in a planner's own layout, whose kind and whose columns of names have been found. */
  static HeadedTable of(
      Block block,
      Part part,
      Map<Integer, Heading.Kind> labels,
      PlantRows plant,
      Decisions decisions) {
    HeadedTable table = new HeadedTable(block.sheet(), block.header());
    table.headings.replaceAll(
        (column, heading) ->
            EnumSet.of(Heading.Kind.NAME, Heading.Kind.TYPE, Heading.Kind.FROM, Heading.Kind.TO)
                    .contains(heading.kind())
                ? new Heading(heading.text(), Heading.Kind.NOTES, heading.slot())
                : heading);
    labels.forEach(
        (column, kind) ->
            table.headings.put(
                column,
                new Heading(block.header().text(column), kind, new Slot(Field.QUALITY, ""))));
    table.noteRowsAbove(
        block.above() - (Vocabulary.role(block.title()).isPresent() ? 1 : 0), decisions.notes);
    block
        .rows()
        .forEach(
            line ->
                table.classify(line, Optional.of(part), plant, decisions.faults, decisions.notes));
    return table;
  }

  private void noteRowsAbove(int count, Consumer<Fault> notes) {
    if (count > 0) {
      notes.accept(
          new Fault(
              table.place(header),
              "this is the header; "
                  + Words.count(count, "row")
                  + " above it "
                  + (count == 1 ? "was" : "were")
                  + " left out"));
    }
  }

  /** The kinds of item that have something in a column. */
  Set<Part> users(int column) {
    if (users.isEmpty()) {
      items.forEach(
          item ->
              item.line()
                  .cells()
                  .forEach(
                      cell ->
                          users
                              .computeIfAbsent(cell.column(), key -> EnumSet.noneOf(Part.class))
                              .add(item.part())));
    }
    return users.getOrDefault(column, Set.of());
  }

  private void classify(
      Line line, Optional<Part> kind, PlantRows plant, Faults faults, Consumer<Fault> notes) {
    String type = text(line, Heading.Kind.TYPE);
    Optional<Part> part = kind.or(() -> part(type));
    boolean unnamed =
        part(type).isEmpty()
            && text(line, Heading.Kind.NAME).isEmpty()
            && text(line, Heading.Kind.FROM).isEmpty()
            && text(line, Heading.Kind.TO).isEmpty();
    Optional<String> setting =
        PlantRows.kind(table.name())
            .filter(own -> kind.isEmpty())
            .or(
                () ->
                    kind.isPresent() && !CellText.key(type).equals(PlantRows.INSTANCE)
                        ? Optional.empty()
                        : PlantRows.kind(type));
    if (setting.isPresent()) {
      plant.read(setting.get(), this, line);
    } else if ((part.isEmpty() && CellText.key(type).matches("totals?|sum|#.*"))
        || (unnamed && type.isEmpty() && line.cells().stream().noneMatch(Numerals::isNumber))) {
      notes.accept(
          new Fault(
              table.place(line), "this row is no source, pool, product or arc, and was left out"));
    } else if (part.isPresent()) {
      items.add(new Item(part.get(), line));
    } else {
      String hint =
          Words.suggestion(type, Part.tablesAndGroups().stream().map(Part::singular).toList());
      faults.add(
          place(line, heading -> heading.kind() == Heading.Kind.TYPE),
          (type.isEmpty() ? "the type is missing" : "no type '" + type + "'")
              + (hint.isEmpty() ? "; use source, pool, product or arc" : hint));
    }
  }

  Heading heading(int column) {
    Heading heading = headings.get(column);
    return heading == null ? Heading.of("") : heading;
  }

  String text(Line line, Heading.Kind kind) {
    return line.cells().stream()
        .filter(cell -> heading(cell.column()).kind() == kind)
        .findFirst()
        .map(cell -> CellText.name(cell.text()))
        .orElse("");
  }

  String place(Line line, Cell cell) {
    return table.place(line, cell.column(), heading(cell.column()).text());
  }

  /** The place in the first column that passes the test, or else the row. */
  String place(Line line, Predicate<Heading> wanted) {
    return headings.entrySet().stream()
        .filter(column -> wanted.test(column.getValue()))
        .findFirst()
        .map(column -> table.place(line, column.getKey(), column.getValue().text()))
        .orElse(table.place(line));
  }
}
