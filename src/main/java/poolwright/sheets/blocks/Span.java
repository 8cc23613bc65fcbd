package poolwright.sheets.blocks;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;

/**
 * A block laid over its file: which cell belongs to which name. A figure has a line, which is that
 * of its item's name, and a step along the second axis.
 */
final class Span {
  final Block block;
  final @Nullable Field field;

  /** How many lines and steps it has, as far as its sheets go. */
  final int lines;

  final int steps;

  private final Book book;
  private final Axis second;
  private final boolean down;
  private final List<String> names;
  private final List<String> qualities;
  private final List<String> heads;
  private final List<String> periods;
  private final List<String> processes;
  private final List<String> feeds;
  private final @Nullable Sheet sheet;

  Span(Block block, Book book) {
    this(block, book, axis -> axis.names(book));
  }

  /** It throws an {@link IllegalArgumentException} if the block does not fit the file. */
  Span(Block block, Book book, Function<Axis, List<String>> namesOf) {
    this.block = block;
    this.book = book;
    field = block.figure().orElse(null);
    List<Axis> longer = block.sides().filter(axis -> axis.size() > 1).toList();
    boolean paired = block.is(Block.Trait.PAIRED);
    if (paired
        ? longer.stream().anyMatch(axis -> axis.size() != block.names().size())
        : longer.size() > 1) {
      throw new IllegalArgumentException(
          paired
              ? "paired ranges must be as long as the names"
              : "only one of 'qualities', 'to', 'feeds', 'process' and 'periods' can have several names");
    }
    second = paired || longer.isEmpty() ? Axis.NONE : longer.get(0);
    names = namesOf.apply(block.names());
    qualities = namesOf.apply(block.qualities());
    heads = namesOf.apply(block.to());
    periods = namesOf.apply(block.periods());
    processes = namesOf.apply(block.process());
    feeds = namesOf.apply(block.feeds());
    lines = names.size();
    steps = second.isEmpty() ? 1 : namesOf.apply(second).size();
    Area area = block.values().area();
    sheet = area == null ? null : sheet(book, area);
    down = area == null || runsDown(area);
    int typed = block.values().typed().size();
    if (typed > 1 && typed != block.names().size()) {
      throw new IllegalArgumentException(
          "there are " + typed + " values for " + Words.count(block.names().size(), "name"));
    }
  }

  static Sheet sheet(Book book, Area area) {
    List<String> known = book.sheets().stream().map(Sheet::name).toList();
    return book.sheet(area.sheet())
        .or(
            () ->
                book.sheets().stream()
                    .findFirst()
                    .filter(only -> area.sheet().isEmpty() && known.size() == 1))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no sheet '" + area.sheet() + "', only " + Words.list(known, 8)));
  }

  private boolean runsDown(Area area) {
    int length = block.names().size();
    int breadth = Math.max(1, second.size());
    boolean fitsDown = area.height() == length && area.width() == breadth;
    boolean fitsAcross = area.width() == length && area.height() == breadth;
    boolean byNames = block.names().runsDown() || block.names().runsAcross();
    boolean usual =
        byNames
            ? block.names().runsDown()
            : second.runsAcross() || (!second.runsDown() && fitsDown);
    // A single row or column can be read in only one way, whichever way its names run.
    if (area.isCell()
        || (usual ? fitsDown : fitsAcross)
        || (Math.min(length, breadth) == 1 && (fitsDown || fitsAcross))) {
      return fitsDown == fitsAcross ? usual : fitsDown;
    }
    throw new IllegalArgumentException(
        area
            + " has "
            + Words.count(area.height(), "row")
            + " and "
            + Words.count(area.width(), "column")
            + ", but its names need "
            + Words.count(usual ? length : breadth, "row")
            + " and "
            + Words.count(usual ? breadth : length, "column"));
  }

  /** Is shown a figure of a block. The cell is null where it is empty. */
  interface Visitor {
    void visit(String name, String quality, @Nullable Cell cell);
  }

  /** Visits nothing of a block that does not fit the file, which its reader reports. */
  static void visit(Block block, Book book, Visitor visitor) {
    try {
      Span span = new Span(block, book);
      for (int line = 0; line < span.lines; line++) {
        for (int step = 0; step < span.steps && !span.name(line).isEmpty(); step++) {
          visitor.visit(span.name(line), span.quality(line, step), span.cell(line, step));
        }
      }
    } catch (IllegalArgumentException unfit) {
      // The reader names the block.
    }
  }

  String name(int line) {
    return names.get(line);
  }

  String quality(int line, int step) {
    return pick(block.qualities(), qualities, line, step);
  }

  /** What stands above a column of qualities that runs alongside the names; otherwise empty. */
  String headingOfQualities() {
    Area area = block.qualities().area();
    return area != null && area.top() > 0 && block.is(Block.Trait.PAIRED)
        ? sheet(book, area).text(area.top() - 1, area.left())
        : "";
  }

  /** The item of a figure, with no values. */
  Item item(int line, int step) {
    return block.kind() == Block.Kind.YIELD
        ? Item.named(
            Part.YIELD,
            List.of(
                pick(block.process(), processes, line, step),
                name(line),
                pick(block.feeds(), feeds, line, step)))
        : new Item(block.kind().part(), name(line), pick(block.to(), heads, line, step), Map.of());
  }

  String period(int line, int step) {
    return pick(block.periods(), periods, line, step);
  }

  private String pick(Axis axis, List<String> own, int line, int step) {
    int index = axis.size() == 1 ? 0 : block.is(Block.Trait.PAIRED) ? line : step;
    return index < own.size() ? own.get(index) : "";
  }

  /** Whether it has an item for each step, and not only for each line, as arcs and yields can. */
  boolean isMatrix() {
    return !block.is(Block.Trait.PAIRED)
        && (block.kind() == Block.Kind.ARC
            ? block.periods().size() <= 1
            : block.feeds().size() > 1 || block.process().size() > 1);
  }

  /**
   * A row or column with no name is skipped. A tier's price with no amount beside it is a fault.
   */
  boolean isNamed(int line, int step) {
    return (block.qualities().isEmpty()
            || !quality(line, step).isEmpty()
            || (field == Field.TIERS && block.is(Block.Trait.PAIRED)))
        && (block.periods().isEmpty()
            || block.is(Block.Trait.PAIRED)
            || !period(line, step).isEmpty());
  }

  private int row(Area area, int line, int step) {
    return area.top() + (area.isCell() ? 0 : down ? line : step);
  }

  private int column(Area area, int line, int step) {
    return area.left() + (area.isCell() ? 0 : down ? step : line);
  }

  @Nullable Cell cell(int line, int step) {
    Area area = block.values().area();
    List<Cell> typed = block.values().typed();
    return area != null && sheet != null
        ? sheet.at(row(area, line, step), column(area, line, step))
        : typed.isEmpty() ? null : typed.get(Math.min(line, typed.size() - 1));
  }

  /** The text in the cell that gives a figure's own unit; empty if there is none. */
  String unitBeside(int line, int step) {
    Area area = block.values().area();
    int offset = block.values().unitsAt();
    if (area == null || sheet == null || offset == 0) {
      return "";
    }
    Area named = block.names().area();
    boolean inRow = (area.isCell() && named != null) ? named.top() == area.top() : down;
    Cell cell =
        sheet.at(
            row(area, line, step) + (inRow ? 0 : offset),
            column(area, line, step) + (inRow ? offset : 0));
    return cell == null ? "" : cell.name();
  }

  boolean isCommaSeparated() {
    return sheet != null && sheet.commaSeparated();
  }

  String place(int line, int step) {
    Area area = block.values().area();
    return area != null && sheet != null
        ? sheet.place(row(area, line, step), column(area, line, step), block.values().heading())
        : place(line);
  }

  /** The row or column of an item. */
  String place(int line) {
    Area area = block.names().cells(line);
    if (area == null) {
      return block.kind().noun() + " '" + name(line) + "'";
    }
    Sheet own = sheet(book, area);
    return block.names().runsAcross()
        ? own.within("column " + Area.letters(area.left()))
        : own.place(area.top());
  }

  /** The cell that has one of an item's names. */
  String placeOfName(int line, int step, String end) {
    Axis axis =
        switch (end) {
          case "to" -> block.kind() == Block.Kind.ARC ? block.to() : block.names();
          case "process" -> block.process();
          case "feed" -> block.feeds();
          default -> block.names();
        };
    Area area =
        axis.cells(axis.size() == 1 ? 0 : !axis.equals(block.names()) && isMatrix() ? step : line);
    return area == null ? place(line) : sheet(book, area).place(area.top(), area.left(), end);
  }

  /** The cells that name the item of a line. */
  List<Cell> nameCells(int line) {
    Area area = block.names().cells(line);
    return area == null ? List.of() : sheet(book, area).within(area);
  }

  /** The parts of the block that need none of some cells, for a figure or for its name. */
  List<Block> without(Area taken) {
    Area area = block.values().area();
    int length = block.names().size();
    int breadth = Math.max(1, second.size());
    Area lost = new Area("", 0, 0, length - 1, breadth - 1);
    Area named = block.names().area();
    Area across = second.area();
    if (area != null && area.meets(taken) && !area.isCell()) {
      Area shared = shared(area, taken);
      lost =
          down
              ? shared
              : Area.between("", shared.left(), shared.top(), shared.right(), shared.bottom());
    } else if (named != null && named.meets(taken)) {
      Area shared = shared(named, taken);
      lost =
          block.names().runsAcross()
              ? lost.rows(shared.left(), shared.right())
              : lost.rows(shared.top(), shared.bottom());
    } else if (across != null && across.meets(taken)) {
      Area shared = shared(across, taken);
      lost =
          second.runsAcross()
              ? lost.columns(shared.left(), shared.right())
              : lost.columns(shared.top(), shared.bottom());
    }
    return Stream.of(
            new Area("", 0, 0, lost.top() - 1, breadth - 1),
            new Area("", lost.top(), 0, lost.bottom(), lost.left() - 1),
            new Area("", lost.top(), lost.right() + 1, lost.bottom(), breadth - 1),
            new Area("", lost.bottom() + 1, 0, length - 1, breadth - 1))
        .filter(rest -> rest.height() > 0 && rest.width() > 0)
        .map(this::slice)
        .filter(rest -> !rest.names().isEmpty())
        .toList();
  }

  /** Where two areas meet, counted from the corner of the first. */
  private static Area shared(Area own, Area other) {
    return new Area(
        "",
        Math.max(0, other.top() - own.top()),
        Math.max(0, other.left() - own.left()),
        Math.min(own.bottom(), other.bottom()) - own.top(),
        Math.min(own.right(), other.right()) - own.left());
  }

  /** The block over some lines, as the area's rows, and some steps, as its columns. */
  private Block slice(Area kept) {
    UnaryOperator<Axis> cut =
        axis ->
            axis.size() <= 1
                ? axis
                : block.is(Block.Trait.PAIRED)
                    ? axis.slice(kept.top(), kept.bottom(), book)
                    : axis.slice(kept.left(), kept.right(), book);
    Values values = block.values();
    Area area = values.area();
    if (area != null && !area.isCell()) {
      values =
          values.at(
              down
                  ? area.rows(kept.top(), kept.bottom()).columns(kept.left(), kept.right())
                  : area.columns(kept.top(), kept.bottom()).rows(kept.left(), kept.right()));
    } else if (values.typed().size() > 1) {
      values =
          Values.typed(values.typed().subList(kept.top(), kept.bottom() + 1))
              .scaled(values.scale());
    }
    return block
        .named(block.names().slice(kept.top(), kept.bottom(), book))
        .ofQualities(cut.apply(block.qualities()))
        .into(cut.apply(block.to()))
        .during(cut.apply(block.periods()))
        .madeBy(cut.apply(block.process()), cut.apply(block.feeds()))
        .giving(block.field(), values);
  }
}
