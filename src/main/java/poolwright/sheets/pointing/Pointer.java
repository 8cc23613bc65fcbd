package poolwright.sheets.pointing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Labels;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Vocabulary;

/**
 * A range that a planner has pointed at, with what it is and whose.
 *
 * @param second its qualities, the heads of its arcs, or the feeds of its yields
 * @param down whether each item's figures are in a row of the range
 * @param process that of its yields
 * @param quality the one whose levels its yields have
 */
public record Pointer(
    Area area,
    Purpose purpose,
    Axis names,
    Axis second,
    boolean down,
    double scale,
    boolean blankIsZero,
    String process,
    String quality) {
  public Pointer(
      Area area,
      Purpose purpose,
      Axis names,
      Axis second,
      boolean down,
      double scale,
      boolean blankIsZero) {
    this(area, purpose, names, second, down, scale, blankIsZero, "", "");
  }

  /** The likeliest names and qualities for a range, given what has been read so far. */
  public static Pointer at(Book book, Area area, Purpose purpose, Instance soFar) {
    Sheet sheet = book.sheet(area.sheet()).orElseThrow();
    Block.Kind kind = purpose.block().kind();
    if (purpose.isNames()) {
      return new Pointer(area, purpose, Axis.of(area), Axis.NONE, true, 1, false);
    }
    if (purpose.isYields()) {
      return YieldPointer.at(book, sheet, area, purpose, soFar);
    }
    if (purpose.equals(Purpose.CONNECTIONS)
        && area.width() == 2
        && sheet.within(area).stream().anyMatch(cell -> NumberStyle.flag(cell.text()).isEmpty())) {
      return new Pointer(
          area, purpose, Axis.of(area.columns(0, 0)), Axis.of(area.columns(1, 1)), true, 1, false);
    }
    List<String> items =
        soFar.nodes().stream()
            .filter(
                node ->
                    kind == Block.Kind.ARC
                        ? node.part() != Part.PRODUCT
                        : node.part() == kind.part())
            .map(Item::id)
            .toList();
    List<String> others =
        purpose.isConnections()
            ? soFar.nodes().stream()
                .filter(node -> node.part() != Part.SOURCE)
                .map(Item::id)
                .toList()
            : purpose.isByQuality() ? soFar.qualities() : List.of();
    Predicate<String> isItem = text -> !spelt(text, items).isEmpty();
    Predicate<String> isOther = text -> !spelt(text, others).isEmpty();
    ToIntFunction<Boolean> evidence =
        down ->
            (known(sheet, area, down, isItem).isPresent() ? 1 : 0)
                + (known(sheet, area, !down, isOther).isPresent() ? 1 : 0);
    int lead = evidence.applyAsInt(true) - evidence.applyAsInt(false);
    boolean twoAxes = purpose.isByQuality() || purpose.isConnections();
    boolean down =
        (!twoAxes && !area.isCell())
            ? area.height() > 1
            : lead != 0
                ? lead > 0
                : kind == Block.Kind.PRODUCT
                    ? area.height() == 1 || area.width() > 1
                    : area.height() > 1 || area.width() == 1;
    int lines = down ? area.height() : area.width();
    Axis names =
        known(sheet, area, down, isItem)
            .or(
                () ->
                    Labels.names(sheet, area, down)
                        .filter(line -> lines > 1 || kind == Block.Kind.SOURCE))
            .map(Axis::of)
            .orElse(
                Axis.of(
                    !items.isEmpty() && (lines == 1 || lines == items.size())
                        ? items
                        : lines == 1 ? List.of(Proposal.UNNAMED) : numbered(kind, lines)));
    int steps = down ? area.width() : area.height();
    Axis second =
        purpose.equals(Purpose.TIERS)
            ? tierStarts(sheet, area, down)
            : !twoAxes
                ? Axis.NONE
                : known(sheet, area, !down, isOther)
                    .filter(line -> !purpose.equals(Purpose.LEVELS))
                    .or(
                        () ->
                            Labels.names(sheet, area, !down)
                                .filter(
                                    line ->
                                        purpose.equals(Purpose.LEVELS)
                                            || (others.size() != steps
                                                && !purpose.isConnections())))
                    .map(Axis::of)
                    .orElse(
                        Axis.of(
                            (others.size() == steps || (steps == 1 && purpose.isConnections()))
                                    && !purpose.equals(Purpose.LEVELS)
                                ? others
                                : numbered(Block.Kind.QUALITY, steps)));
    boolean shares =
        purpose.block().figure().filter(field -> field.measure().isFraction()).isPresent();
    return new Pointer(
        area,
        purpose,
        names,
        second,
        down,
        shares && sheet.within(area).stream().anyMatch(cell -> cell.roughly() > 1) ? 0.01 : 1,
        purpose.equals(Purpose.LEVELS));
  }

  /** They stand above the prices, or beside them where each source has its own. */
  private static Axis tierStarts(Sheet sheet, Area area, boolean down) {
    Optional<Area> above = Labels.alongside(sheet, area, !down).findFirst();
    boolean headed =
        above.stream()
            .flatMap(line -> sheet.within(line).stream())
            .anyMatch(cell -> cell.text().matches("(?s).*[0-9].*"));
    return (headed || !down || area.width() > 1
            ? above
            : Labels.alongside(sheet, area, true).findFirst())
        .map(Axis::of)
        .orElse(Axis.NONE);
  }

  private static List<String> numbered(Block.Kind kind, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> Words.capitalised(kind.key()) + " " + n)
        .toList();
  }

  private static Optional<Area> known(
      Sheet sheet, Area area, boolean down, Predicate<String> isKnown) {
    return Labels.alongside(sheet, area, down)
        .filter(
            line ->
                Proposal.mostly(
                    sheet.within(line).stream()
                        .limit(Region.MAX_ROWS_ABOVE)
                        .map(Cell::name)
                        .toList(),
                    isKnown))
        .findFirst();
  }

  /**
   * The known name that a label stands for, whatever its case, unit and side; empty if there is
   * none.
   */
  private static String spelt(String label, List<String> known) {
    if (known.contains(label)) {
      return label;
    }
    Set<String> keys =
        Stream.of(label, Vocabulary.withoutSide(label))
            .map(Proposal::qualityKey)
            .filter(key -> !key.isEmpty())
            .collect(Collectors.toSet());
    return known.stream()
        .limit(SizeLimits.QUALITIES)
        .filter(name -> keys.contains(Proposal.qualityKey(name)))
        .findFirst()
        .orElse("");
  }

  /**
   * Its blocks: one for each quality, since each has a unit of its own. It throws an {@link
   * IllegalArgumentException} if the names do not fit.
   */
  public List<Block> blocks(Book book, Instance soFar) {
    Block block = purpose.block().named(names);
    if (purpose.isNames()) {
      return List.of(block);
    }
    if (purpose.isYields()) {
      return YieldPointer.blocks(this, book, soFar);
    }
    if (purpose.isConnections() && Stream.ofNullable(names.area()).anyMatch(area::meets)) {
      return List.of(block.into(second).with(Block.Trait.PAIRED));
    }
    if (purpose.isConnections()) {
      // One line of figures may hold for several heads.
      boolean shared = second.area() == null && (down ? area.width() : area.height()) == 1;
      return (shared ? second.list().stream().map(Axis::of) : Stream.of(second))
          .map(heads -> block.into(heads).giving(block.field(), Values.of(area).scaled(scale)))
          .toList();
    }
    int lines = down ? area.height() : area.width();
    int steps = down ? area.width() : area.height();
    Sheet sheet = book.sheet(area.sheet()).orElseThrow();
    if (purpose.equals(Purpose.TIERS) && steps == 1 && lines > 1 && second.size() == lines) {
      String label = Labels.of(sheet, area);
      String unit = UnitText.isPrice(UnitText.of(label)) ? UnitText.of(label) : "";
      return List.of(
          block
              .giving(block.field(), Values.of(area).headed(label).scaled(scale).in(unit))
              .ofQualities(second)
              .with(Block.Trait.PAIRED));
    }
    List<String> labels = purpose.isByQuality() ? second.names(book) : List.of("");
    if ((lines > 1 && names.size() != lines)
        || labels.size() > steps
        || (labels.size() < steps && second.area() == null)) {
      throw new IllegalArgumentException(
          purpose.isByQuality() || steps == 1
              ? area.cells()
                  + " needs "
                  + Words.count(lines, "name")
                  + (purpose.isByQuality()
                      ? " and "
                          + Words.count(steps, purpose.equals(Purpose.TIERS) ? "amount" : "quality")
                      : "")
                  + "."
              : "Select one row or one column for this.");
    }
    List<Block> blocks = new ArrayList<>();
    for (int step = 0; step < labels.size(); step++) {
      Area line = down ? area.columns(step, step) : area.rows(step, step);
      String label = purpose.isByQuality() ? labels.get(step) : Labels.of(sheet, line);
      if (purpose.isByQuality()
          && (label.isEmpty() || sheet.within(line).stream().noneMatch(Cell::isFigure))) {
        continue;
      }
      String unit = UnitText.of(label);
      boolean share = block.figure().filter(field -> field.measure() == Measure.SHARE).isPresent();
      Values values =
          Values.of(line)
              .headed(label)
              .scaled(scale)
              .blankAs(blankIsZero ? 0.0 : null)
              .in(
                  scale == 1
                          && !share
                          && (UnitText.isUnit(unit) || UnitText.isLevel(unit))
                          && !(purpose.equals(Purpose.TIERS) && UnitText.isAmount(unit))
                      ? unit
                      : "");
      blocks.add(
          block
              .giving(block.field(), values)
              .ofQualities(purpose.isByQuality() ? Axis.of(quality(label, soFar)) : Axis.NONE));
    }
    return blocks;
  }

  private String quality(String label, Instance soFar) {
    if (purpose.equals(Purpose.TIERS)) {
      Slot headed = Heading.of(label).slot();
      return headed.field() == Field.TIERS ? headed.quality() : label;
    }
    String known = spelt(label, soFar.qualities());
    String bare =
        purpose.equals(Purpose.LEVELS)
            ? UnitText.isUnit(UnitText.of(label)) || UnitText.isLevel(UnitText.of(label))
                ? UnitText.without(label)
                : label
            : Vocabulary.withoutSide(label);
    return !known.isEmpty() && (!purpose.equals(Purpose.LEVELS) || known.equals(label))
        ? known
        : bare.isEmpty() ? label : bare;
  }
}
