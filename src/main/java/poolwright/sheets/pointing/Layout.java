package poolwright.sheets.pointing;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Coverage;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.guess.Guess;
import poolwright.sheets.regions.Labels;

/**
 * The blocks that a planner settled on for one file, with enough of that file to fit them to the
 * next one of its kind.
 *
 * @param headings the labels that say what the blocks are, which the next file must have in the
 *     same places
 * @param unused the numbers that were in no block
 * @param empty the levels that were empty, by name and quality; null where that was not recorded
 */
public record Layout(
    List<Block> blocks,
    List<String> sheets,
    List<Label> headings,
    List<Stretch> stretches,
    List<Area> unused,
    @Nullable Set<List<String>> empty) {
  private static final int MAX_HEADINGS = 2000;

  /** A file with this share of the headings, anywhere, is of the same kind. */
  private static final double RELATED = 0.8;

  /** A heading's cell, and its text without any year or date. */
  public record Label(Area cell, String text) {}

  /**
   * A range of names, which may be longer or shorter next time.
   *
   * @param holes how many lines in it have no name
   * @param after the label that follows it; empty if none does
   */
  public record Stretch(Area names, boolean down, int holes, String after) {}

  private static String key(String text) {
    return CellText.key(text).replaceAll("\\d{4,}", "");
  }

  public static Layout of(Book book, List<Block> blocks) {
    Coverage names =
        new Coverage(
            book, blocks.stream().flatMap(block -> Stream.ofNullable(block.names().area())));
    Map<Area, Label> headings = new LinkedHashMap<>();
    Set<Stretch> stretches = new LinkedHashSet<>();
    for (Block block : blocks) {
      Area values = block.values().area();
      Area own = block.names().area();
      Sheet sheet = values == null ? null : book.sheet(values.sheet()).orElseThrow();
      for (boolean down :
          values == null || sheet == null ? List.<Boolean>of() : List.of(true, false)) {
        // The labels along the names are the items' own.
        if (!(down ? block.names().runsDown() : block.names().runsAcross())) {
          labels(requireNonNull(sheet), requireNonNull(values), down)
              .filter(cell -> !names.covers(sheet, cell))
              .forEach(
                  cell ->
                      headings.putIfAbsent(
                          Area.of(sheet.name(), cell),
                          new Label(Area.of(sheet.name(), cell), key(cell.text()))));
        }
      }
      if (own != null
          && (!own.isCell()
              || (values != null
                  && values.sheet().equals(own.sheet())
                  && (values.top() == own.top() || values.left() == own.left())))) {
        boolean down =
            own.isCell() ? requireNonNull(values).top() == own.top() : block.names().runsDown();
        Sheet of = book.sheet(own.sheet()).orElseThrow();
        stretches.add(
            new Stretch(
                own,
                down,
                Collections.frequency(block.names().names(book), ""),
                key(
                    down
                        ? of.text(own.bottom() + 1, own.left())
                        : of.text(own.top(), own.right() + 1))));
      }
    }
    Coverage used = new Coverage(book, blocks.stream().flatMap(Block::areas));
    return new Layout(
        blocks,
        book.sheets().stream().map(Sheet::name).toList(),
        headings.values().stream().limit(MAX_HEADINGS).toList(),
        List.copyOf(stretches),
        book.sheets().stream()
            .flatMap(sheet -> used.unused(sheet).stream())
            .limit(MAX_HEADINGS)
            .toList(),
        levels(book, blocks, true));
  }

  private static Set<List<String>> levels(Book book, List<Block> blocks, boolean empty) {
    return blocks.stream()
        .flatMap(block -> block.emptyLevels(book).entrySet().stream())
        .filter(level -> level.getValue() == empty)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /**
   * "Empty is 0" was said of the cells that were empty then. Where others are empty now, it is
   * asked again.
   */
  private List<Block> unassuming(Book book, List<Block> moved) {
    Set<String> analysed =
        levels(book, moved, false).stream().map(level -> level.get(0)).collect(Collectors.toSet());
    boolean same =
        levels(book, moved, true).stream()
            .allMatch(
                level -> empty == null ? analysed.contains(level.get(0)) : empty.contains(level));
    return same
        ? moved
        : moved.stream()
            .map(
                block ->
                    block.field().equals(Field.QUALITY.key())
                        ? block.giving(block.field(), block.values().blankAs(null))
                        : block)
            .toList();
  }

  /** For each row or column of some figures, the nearest name before it, and any unit between. */
  private static Stream<Cell> labels(Sheet sheet, Area values, boolean down) {
    return IntStream.range(0, Math.min(MAX_HEADINGS, down ? values.height() : values.width()))
        .boxed()
        .flatMap(
            i -> {
              Area start = down ? values.rows(i, i).columns(0, 0) : values.columns(i, i).rows(0, 0);
              List<Cell> before =
                  Labels.alongside(sheet, start, down)
                      .filter(cell -> Labels.isBefore(cell, start))
                      .flatMap(cell -> sheet.within(cell).stream())
                      .filter(Cell::isLabel)
                      .toList();
              return before.stream()
                  .limit(before.stream().takeWhile(cell -> !Labels.isName(cell)).count() + 1);
            });
  }

  /** Whether a file has most of these headings, wherever they stand. */
  public boolean isLike(Book book) {
    Set<String> wanted = headings.stream().map(Label::text).collect(Collectors.toSet());
    long found =
        book.sheets().stream()
            .flatMap(sheet -> sheet.rows().stream())
            .flatMap(List::stream)
            .filter(cell -> cell.number() == null)
            .map(cell -> key(cell.text()))
            .filter(wanted::contains)
            .distinct()
            .count();
    return found > 1 && found >= RELATED * wanted.size();
  }

  /**
   * The blocks for a file whose headings are where they were, allowing for names that were added or
   * removed.
   */
  public Optional<Guess> fit(Book book) {
    UnaryOperator<Area> onSheet =
        area -> {
          int index = sheets.indexOf(area.sheet());
          String name =
              book.sheet(area.sheet())
                  .map(Sheet::name)
                  .orElse(
                      index >= 0 && book.sheets().size() == sheets.size()
                          ? book.sheets().get(index).name()
                          : area.sheet());
          return new Area(name, area.top(), area.left(), area.bottom(), area.right());
        };
    if (headings.isEmpty()
        || blocks.stream()
            .flatMap(Block::areas)
            .map(onSheet)
            .anyMatch(area -> book.sheet(area.sheet()).isEmpty())) {
      return Optional.empty();
    }
    Shifts shifts = new Shifts();
    for (Stretch stretch :
        stretches.stream()
            .sorted(Comparator.comparingInt(own -> own.names.top() + own.names.left()))
            .toList()) {
      Area names = onSheet.apply(stretch.names);
      Area table =
          blocks.stream()
              .filter(block -> stretch.names.equals(block.names().area()))
              .flatMap(Block::areas)
              .map(onSheet)
              .filter(own -> own.sheet().equals(names.sheet()))
              .reduce(names, Area::with);
      int length = length(book.sheet(names.sheet()).orElseThrow(), shifts.apply(names), stretch);
      if (length == 0) {
        return Optional.empty();
      }
      shifts.add(names, table, stretch.down, length);
    }
    UnaryOperator<Area> move = area -> shifts.apply(onSheet.apply(area));
    List<Block> moved = blocks.stream().map(block -> block.moved(move)).toList();
    boolean headed =
        headings.stream()
            .allMatch(
                label -> {
                  Area cell = move.apply(label.cell);
                  return book.sheet(cell.sheet())
                      .filter(sheet -> key(sheet.text(cell.top(), cell.left())).equals(label.text))
                      .isPresent();
                });
    return Optional.of(new Guess(unassuming(book, moved), List.of(), Set.of(), false, false))
        .filter(any -> headed && hasNothingNew(book, moved, unused.stream().map(move).toList()));
  }

  /** How many lines the names have now, from where they start; 0 if their end cannot be found. */
  private static int length(Sheet sheet, Area start, Stretch stretch) {
    int holes = stretch.holes;
    int length = 0;
    for (int i = 0; i < (stretch.down ? sheet.height() : sheet.width()); i++) {
      String name =
          stretch.down
              ? sheet.text(start.top() + i, start.left())
              : sheet.text(start.top(), start.left() + i);
      if (!stretch.after.isEmpty() && key(name).equals(stretch.after)) {
        return i;
      }
      if (name.isEmpty() && holes-- == 0) {
        break;
      }
      length = name.isEmpty() ? length : i + 1;
    }
    return stretch.after.isEmpty() ? length : 0;
  }

  /** A new column of numbers, or rows beyond a gap, would be left out without a word. */
  private static boolean hasNothingNew(Book book, List<Block> blocks, List<Area> unusedBefore) {
    Coverage used = new Coverage(book, blocks.stream().flatMap(Block::areas));
    Set<String> read =
        blocks.stream().flatMap(Block::areas).map(Area::sheet).collect(Collectors.toSet());
    return book.sheets().stream()
        .filter(sheet -> read.contains(sheet.name()))
        .flatMap(sheet -> used.unused(sheet).stream())
        .limit(MAX_HEADINGS)
        .allMatch(
            area ->
                IntStream.range(0, area.width())
                        .allMatch(c -> unusedBefore.stream().anyMatch(area.columns(c, c)::meets))
                    || IntStream.range(0, area.height())
                        .allMatch(
                            r ->
                                area.height() < area.width()
                                    && unusedBefore.stream().anyMatch(area.rows(r, r)::meets)));
  }
}
