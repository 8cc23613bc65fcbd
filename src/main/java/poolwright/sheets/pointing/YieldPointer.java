package poolwright.sheets.pointing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.regions.Labels;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Vocabulary;

/**
 * A table of yields as refiners keep it: the outputs of one process along one side, and its feeds
 * along the other.
 */
final class YieldPointer {
  private static final String UNNAMED = "Process";

  private static final int TITLE_ROWS = 3;
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)yields? (?:of|in) (?:the )?(.{1,30}?)(?: ?[(,].*)?|(.{1,30}?) yields?\\b.*");

  /** The rest of the feed is lost anyway, so such a line is no output. */
  private static final Pattern LOSS = Pattern.compile("(?i)loss(es)?");

  private YieldPointer() {}

  /** The outputs run down, unless those labels are sources and the others are not. */
  static Pointer at(Book book, Sheet sheet, Area area, Purpose purpose, Instance soFar) {
    Set<String> sources = soFar.sources().stream().map(Item::id).collect(Collectors.toSet());
    Set<String> fed =
        soFar.arcs().stream()
            .filter(arc -> soFar.processes().stream().anyMatch(own -> own.id().equals(arc.to())))
            .map(Item::from)
            .collect(Collectors.toSet());
    Function<Boolean, Axis> side =
        down -> Labels.names(sheet, area, down).map(Axis::of).orElse(Axis.NONE);
    // A guesser takes the labels down the side for sources, so only those of another table tell.
    boolean down =
        !Proposal.mostly(side.apply(true).names(book), fed::contains)
            || Proposal.mostly(side.apply(false).names(book), sources::contains);
    boolean percent =
        purpose.equals(Purpose.YIELDS)
            && sheet.within(area).stream().anyMatch(cell -> cell.roughly() > 2);
    return new Pointer(
        area,
        purpose,
        side.apply(down),
        side.apply(!down),
        down,
        percent ? 0.01 : 1,
        false,
        process(sheet, area, side.apply(down).names(book), purpose, soFar),
        purpose.equals(Purpose.YIELDS) ? "" : soFar.qualities().stream().findFirst().orElse(""));
  }

  /**
   * The process that makes these outputs already, or else the one that the table's title names, or
   * else one that has no yields yet.
   */
  private static String process(
      Sheet sheet, Area area, List<String> outputs, Purpose purpose, Instance soFar) {
    Stream<String> making =
        soFar.yields().stream()
            .filter(row -> purpose.equals(Purpose.YIELD_LEVELS) && outputs.contains(row.to()))
            .map(Item::process);
    Stream<String> titled =
        sheet
            .within(
                new Area(
                    area.sheet(),
                    Math.max(0, area.top() - TITLE_ROWS),
                    Math.max(0, area.left() - 1),
                    area.top(),
                    area.right()))
            .stream()
            .map(cell -> TITLE.matcher(cell.name()))
            .filter(Matcher::matches)
            .map(title -> requireNonNullElse(title.group(1), title.group(2)));
    Set<String> taken = soFar.yields().stream().map(Item::process).collect(Collectors.toSet());
    Stream<String> unnamed =
        IntStream.rangeClosed(1, taken.size() + 1)
            .mapToObj(n -> n == 1 ? UNNAMED : UNNAMED + " " + n);
    return Stream.of(
            making,
            titled,
            Stream.concat(soFar.processes().stream().map(Item::id), unnamed)
                .filter(name -> !taken.contains(name)))
        .flatMap(names -> names)
        .findFirst()
        .orElseThrow();
  }

  /**
   * With the yields come the process and the arcs from its feeds. An output that is no pool or
   * process becomes a product, and such a feed a source.
   */
  static List<Block> blocks(Pointer pointer, Book book, Instance soFar) {
    Area area = pointer.area();
    int outputs = pointer.down() ? area.height() : area.width();
    int feeds = pointer.down() ? area.width() : area.height();
    if (pointer.names().size() != outputs
        || (pointer.second().size() != feeds && !(feeds == 1 && pointer.second().isEmpty()))) {
      throw new IllegalArgumentException(
          area.cells()
              + " needs "
              + Words.count(outputs, "output")
              + " and "
              + Words.count(feeds, "feed")
              + ".");
    }
    boolean levels = pointer.purpose().equals(Purpose.YIELD_LEVELS);
    if (pointer.process().isEmpty() || (levels && pointer.quality().isEmpty())) {
      throw new IllegalArgumentException(
          pointer.process().isEmpty() ? "Name the process." : "Name the quality.");
    }
    Axis process = Axis.of(pointer.process());
    List<Block> blocks = new ArrayList<>();
    ends(pointer.names(), Block.Kind.PRODUCT, book, soFar).ifPresent(blocks::add);
    ends(pointer.second(), Block.Kind.SOURCE, book, soFar).ifPresent(blocks::add);
    blocks.add(Block.listing(Block.Kind.PROCESS, process));
    if (!pointer.second().isEmpty()) {
      blocks.add(Block.listing(Block.Kind.ARC, pointer.second()).into(process));
    }
    Block rows = pointer.purpose().block().named(pointer.names()).madeBy(process, pointer.second());
    blocks.add(
        rows.giving(rows.field(), Values.of(area).scaled(pointer.scale()))
            .ofQualities(levels ? Axis.of(pointer.quality()) : Axis.NONE));
    List<String> names = pointer.names().names(book);
    List<Block> kept = blocks;
    for (int i = 0; i < names.size(); i++) {
      Area name = pointer.names().cells(i);
      if (name != null
          && (Vocabulary.isTotal(names.get(i)) || LOSS.matcher(names.get(i)).matches())) {
        kept = kept.stream().flatMap(block -> block.without(name, book).stream()).toList();
      }
    }
    return kept;
  }

  private static Optional<Block> ends(Axis names, Block.Kind kind, Book book, Instance soFar) {
    Set<String> inner =
        Stream.concat(soFar.pools().stream(), soFar.processes().stream())
            .map(Item::id)
            .collect(Collectors.toSet());
    List<String> all = names.names(book);
    List<String> own = all.stream().filter(name -> !inner.contains(name)).toList();
    return Optional.of(Block.listing(kind, own.equals(all) ? names : Axis.of(own)))
        .filter(any -> !own.isEmpty());
  }
}
