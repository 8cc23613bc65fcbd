package poolwright.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.formats.table.InputTable.Cell;
import poolwright.formats.table.InputTable.Line;
import poolwright.network.Faults;
import poolwright.network.Part;

/**
 * Turns the other shapes that planners use into tables with an item in each row and a figure in
 * each column.
 */
final class Reshaping {
  private static final Pattern TICK = Pattern.compile("(?i)x|y|yes|ja|true|ok|1|[✓✔☑●•*+]");
  private static final Pattern NO_TICK = Pattern.compile("(?i)n|no|nein|false|0|[✗☐]");

  private static final String LIMITS = "spec(ification)?s?|limits?|requirements?";

  /** With this size, a recipe's amounts read as percentages. */
  static final int BATCH = 100;

  private Reshaping() {}

  /** A table being built from cells that stood elsewhere. */
  private static final class Pivot {
    private final Map<String, Cell> headings = new LinkedHashMap<>();
    private final List<Line> rows = new ArrayList<>();
    private final Block from;

    Pivot(Block from, String... names) {
      this.from = from;
      Arrays.stream(names)
          .forEach(name -> column(name, from.header().cells().get(0), from.header()));
    }

    int column(String heading, Cell source, Line line) {
      return headings
          .computeIfAbsent(heading, text -> source.saying(text).movedTo(headings.size(), line))
          .column();
    }

    Block block() {
      return from.with(new Line(from.header().number(), List.copyOf(headings.values())), rows);
    }
  }

  /** Whether the block names a quality in each row, beside its limits or its level. */
  static boolean listsQualities(Block block) {
    OptionalInt quality = block.column(Vocabulary::namesQualities);
    return quality.isPresent()
        && block.rows().stream().anyMatch(line -> line.at(quality.getAsInt()).isPresent())
        && block.rows().stream()
            .flatMap(line -> line.at(quality.getAsInt()).stream())
            .noneMatch(Quantity::isFigure)
        && block
            .column(
                text ->
                    Vocabulary.isMoney(Vocabulary.term(text))
                        && !Vocabulary.plain(text).equals("value"))
            .isEmpty();
  }

  /**
   * Each row's figures under its quality's own headings.
   *
   * @param owner whom they are of, if no column says
   */
  static Block byQuality(Block block, String owner) {
    int quality = block.column(Vocabulary::namesQualities).orElseThrow();
    OptionalInt names = block.column(Vocabulary::namesItems);
    OptionalInt units = block.column(text -> Vocabulary.plain(text).matches("units?|uom"));
    OptionalInt sides =
        block.header().cells().stream()
            .mapToInt(Cell::column)
            .filter(
                column ->
                    block.rows().stream()
                        .allMatch(line -> Vocabulary.isOnlyASide(line.text(column))))
            .findFirst();
    Pivot pivot = new Pivot(block, "name");
    Cell name = block.header().cells().get(0).saying(owner).movedTo(0, block.header());
    for (Line line : block.rows()) {
      // A name stands for the rows below it that have none.
      name =
          names.isEmpty()
              ? name
              : line.at(names.getAsInt()).map(cell -> cell.movedTo(0, line)).orElse(name);
      List<Cell> cells = new ArrayList<>(List.of(name));
      for (Cell cell : line.cells()) {
        String heading = block.header().text(cell.column());
        if (Stream.of(OptionalInt.of(quality), names, units, sides)
                .noneMatch(OptionalInt.of(cell.column())::equals)
            && Heading.of(heading).kind() != Heading.Kind.NOTES) {
          String unit =
              Stream.of(
                      units.isEmpty() ? "" : line.text(units.getAsInt()),
                      UnitText.of(line.text(quality)),
                      UnitText.of(heading))
                  .filter(text -> !text.isEmpty())
                  .findFirst()
                  .orElse("");
          boolean plain = Vocabulary.subject(heading).matches("|value|amount|result|requirement");
          Vocabulary.Side side =
              Vocabulary.side(sides.isPresent() ? line.text(sides.getAsInt()) : heading);
          String own =
              UnitText.without(line.text(quality))
                  + (!plain
                      ? " " + heading
                      : side == Vocabulary.Side.NONE
                          ? ""
                          : " " + side.name().toLowerCase(Locale.ROOT));
          cells.add(
              cell.movedTo(
                  pivot.column(own + (unit.isEmpty() ? "" : " (" + unit + ")"), cell, line), line));
        }
      }
      pivot.rows.add(new Line(line.number(), cells));
    }
    return pivot.block();
  }

  /** The rows below the ingredients that give a recipe's limits and size. */
  static List<Line> recipeRows(Block ingredients, int names) {
    List<Line> rows =
        ingredients.rows().stream()
            .filter(
                line -> {
                  String label = line.text(names);
                  Vocabulary.Term term = Vocabulary.term(label);
                  return Vocabulary.isOnlyASide(label)
                      || term == Vocabulary.Term.PRICE
                      || givesSize(label)
                      || Vocabulary.plain(label).matches(LIMITS);
                })
            .toList();
    return rows.size() < ingredients.rows().size()
            && rows.stream().anyMatch(line -> line.cells().size() > 1)
        ? rows
        : List.of();
  }

  static boolean givesSize(String label) {
    Vocabulary.Term term = Vocabulary.term(label);
    return !Vocabulary.plain(label).matches(LIMITS)
        && Vocabulary.side(label) == Vocabulary.Side.NONE
        && (term == Vocabulary.Term.ORDER
            || term == Vocabulary.Term.DEMAND
            || Vocabulary.plain(label).matches("(mix|blend|total) (size|weight|quantity|amount)"));
  }

  /** Those rows as the one product. */
  static Block recipe(Block ingredients, int names, List<Line> rows, String product) {
    Pivot pivot = new Pivot(ingredients, "name");
    List<Cell> cells =
        new ArrayList<>(
            List.of(rows.get(0).cells().get(0).saying(product).movedTo(0, rows.get(0))));
    for (Line line : rows) {
      String label = line.text(names);
      Vocabulary.Side side = Vocabulary.side(label);
      boolean limits = side != Vocabulary.Side.NONE || Vocabulary.plain(label).matches(LIMITS);
      for (Cell cell : line.cells()) {
        String over = ingredients.header().text(cell.column());
        String unit = UnitText.of(limits ? over : label);
        String heading =
            limits
                ? UnitText.without(over)
                    + (side == Vocabulary.Side.NONE
                        ? ""
                        : " " + side.name().toLowerCase(Locale.ROOT))
                : Vocabulary.term(label) == Vocabulary.Term.PRICE ? "price" : "batch size";
        if (cell.column() != names && (limits || Quantity.isFigure(cell))) {
          cells.add(
              cell.movedTo(
                  pivot.column(heading + (unit.isEmpty() ? "" : " (" + unit + ")"), cell, line),
                  line));
        }
      }
    }
    if (rows.stream().noneMatch(line -> givesSize(line.text(names)))) {
      Cell first = cells.get(0);
      cells.add(
          first
              .saying(String.valueOf(BATCH))
              .movedTo(pivot.column("batch size", first, rows.get(0)), rows.get(0)));
    }
    pivot.rows.add(new Line(rows.get(0).number(), cells));
    return pivot.block();
  }

  /** Whether the block has nodes both down its side and across its top. */
  static boolean isMatrix(Block block, Map<String, Part> nodes) {
    int first = block.firstColumn();
    List<Cell> across =
        block.header().cells().stream().filter(cell -> cell.column() > first).toList();
    return 2 * across.stream().filter(cell -> nodes.containsKey(CellText.name(cell.text()))).count()
            > across.size()
        && 2 * block.rows().stream().filter(line -> nodes.containsKey(line.text(first))).count()
            > block.rows().size();
  }

  /** Whether a matrix has numbers, and not only ticks. */
  static boolean hasFigures(Block matrix) {
    int first = matrix.firstColumn();
    return matrix.rows().stream()
        .flatMap(line -> line.cells().stream())
        .anyMatch(
            cell ->
                cell.column() > first
                    && Quantity.isFigure(cell)
                    && !cell.text().strip().matches("[01]"));
  }

  /**
   * An arc for each filled cell of a matrix.
   *
   * @param figure the heading for its numbers; empty if it has only ticks
   */
  static Block arcs(Block matrix, Map<String, Part> nodes, String figure, Faults faults) {
    int first = matrix.firstColumn();
    boolean backwards =
        matrix.rows().stream()
                .anyMatch(
                    line -> nodes.get(line.text(first)) == Part.PRODUCT && line.cells().size() > 1)
            || Vocabulary.plain(matrix.header().text(first)).equals("to from");
    Map<Integer, Cell> across =
        matrix.header().cells().stream().collect(Collectors.toMap(Cell::column, cell -> cell));
    Pivot pivot =
        figure.isEmpty()
            ? new Pivot(matrix, "from", "to")
            : new Pivot(matrix, "from", "to", figure);
    for (Line line : matrix.rows()) {
      for (Cell cell : line.cells()) {
        String text = CellText.tidy(cell.text());
        boolean number = !figure.isEmpty() && Quantity.isFigure(cell);
        if (cell.column() == first
            || Quantity.isNothing(cell)
            || (!number && NO_TICK.matcher(text).matches())) {
          continue;
        }
        if (!number && !TICK.matcher(text).matches()) {
          faults.add(
              matrix.sheet().place(line, cell.column(), ""),
              "mark a connection with x, and leave the cell empty where there is none; '"
                  + text
                  + "' is neither");
          continue;
        }
        Cell side = cell.saying(line.at(first).map(Cell::text).orElse(""));
        Cell top =
            cell.saying(across.containsKey(cell.column()) ? across.get(cell.column()).text() : "");
        List<Cell> cells =
            new ArrayList<>(
                List.of(
                    (backwards ? top : side).movedTo(0, line),
                    (backwards ? side : top).movedTo(1, line)));
        if (number) {
          cells.add(cell.movedTo(2, line));
        }
        pivot.rows.add(new Line(line.number(), cells));
      }
    }
    return pivot.block();
  }
}
