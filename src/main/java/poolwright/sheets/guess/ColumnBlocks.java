package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.blocks.Values;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NameList;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** Turns a column whose meaning is settled into blocks. */
final class ColumnBlocks {
  private static final Pattern CODE_MARK = Pattern.compile("\\s*[-–:/]\\s*");

  private final Proposal proposal;
  private final Questions questions;
  private final Qualities qualities;
  private final boolean closed;
  private final LimitBasis basis;

  ColumnBlocks(Proposal proposal, Qualities qualities, boolean closed, LimitBasis basis) {
    this.proposal = proposal;
    this.qualities = qualities;
    this.closed = closed;
    this.basis = basis;
    questions = proposal.questions;
  }

  /**
   * The qualities of a code such as 18-9-12: the parts of its heading, or else its heading with a
   * number.
   */
  static List<String> parts(Listing listing, Table.Column column) {
    int count = CODE_MARK.split(listing.table.sample(column).get(0), -1).length;
    String heading = UnitText.without(column.text());
    List<String> parts =
        heading.length() == count
            ? heading.chars().mapToObj(Character::toString).toList()
            : List.of(CODE_MARK.split(heading, -1));
    return parts.size() == count
        ? parts
        : IntStream.rangeClosed(1, count).mapToObj(n -> "Part " + n).toList();
  }

  /** {@code seen} has what the listing's other columns give. */
  void add(Listing listing, Table.Column column, String answer, Set<Object> seen) {
    Heading heading = column.heading();
    if (answer.startsWith(Meaning.CODED)) {
      codes(listing, column, answer.substring(Meaning.CODED.length()));
    } else if (answer.equals(Block.USE) || answer.equals(Block.PACK)) {
      boolean ticks =
          listing.table.sample(column).stream()
              .allMatch(text -> NumberStyle.flag(text).orElse(false));
      proposal.blocks.addAll(
          listing.blocks(
              column,
              (block, values) ->
                  block.giving(
                      answer,
                      answer.equals(Block.PACK)
                          ? values.in(amountUnit(heading))
                          : values.blankAs(ticks ? 0.0 : null))));
    } else if (answer.equals(Block.CODE)) {
      proposal.blocks.addAll(
          listing.blocks(column, (block, values) -> block.giving(answer, values)));
    } else if (answer.equals(Field.YIELD.key()) || answer.equals(Block.MOISTURE)) {
      double scale = shareScale(listing, column, Slot.of(Field.YIELD));
      proposal.blocks.addAll(
          listing.blocks(column, (block, values) -> block.giving(answer, values.scaled(scale))));
      if (answer.equals(Block.MOISTURE) && qualities.isLimited(heading)) {
        figures(listing, column, slot(listing, heading, Meaning.QUALITY), null);
      }
    } else if (answer.equals(Meaning.PER_MONEY)) {
      figures(listing, column, slot(listing, heading, Meaning.QUALITY), Block.Trait.PER_MONEY);
    } else if (answer.equals(Block.SURCHARGE)) {
      proposal.blocks.addAll(
          listing.blocks(
              column, (block, values) -> block.giving(answer, values.in(amountUnit(heading)))));
    } else if (answer.equals(Shares.AS_SHARE) || answer.equals(Shares.AS_AMOUNT)) {
      ofArc(listing, column, Shares.slot(heading, answer));
    } else {
      Slot slot = slot(listing, heading, answer);
      Block.Trait trait =
          answer.endsWith(Meaning.SIDED)
              ? Block.Trait.SIDED
              : answer.equals(Meaning.EXACT)
                      || answer.equals(Meaning.EXACT_SHARE)
                      || answer.endsWith(Meaning.EQUALS)
                  ? Block.Trait.EXACT
                  : null;
      if (!seen.add(List.of(slot, String.valueOf(trait)))) {
        questions.faults.add(
            listing.table.place(column),
            listing.own
                ? "this column is there twice"
                : "another column already gives the "
                    + slot.label()
                    + ", so choose another meaning for one of them");
      } else if (Field.all(listing.part).contains(slot.field())
          || (listing.part == Part.SOURCE && slot.field().measure() == Measure.SHARE)) {
        figures(listing, column, slot, trait);
      } else {
        foreign(listing, column, slot);
      }
    }
  }

  private void ofArc(Listing listing, Table.Column column, Slot slot) {
    Axis other = Axis.of(Shares.otherEnd(listing, column.heading(), proposal).orElseThrow());
    boolean ofSources = listing.part == Part.SOURCE;
    double scale =
        ofSources ? Shares.scale(listing, column, proposal) : shareScale(listing, column, slot);
    proposal.blocks.addAll(
        listing.blocks(
            column,
            (block, values) -> {
              Block arcs =
                  Block.listing(Block.Kind.ARC, ofSources ? block.names() : other)
                      .into(ofSources ? other : block.names());
              return (block.is(Block.Trait.KNOWN) ? arcs.with(Block.Trait.KNOWN) : arcs)
                  .giving(
                      slot,
                      slot.field().measure() == Measure.SHARE
                          ? values.scaled(scale)
                          : values.in(amountUnit(column.heading())));
            }));
  }

  private Slot slot(Listing listing, Heading heading, String answer) {
    for (String ending : List.of(Meaning.SIDED, Meaning.EQUALS)) {
      if (answer.endsWith(ending)) {
        String quality = answer.substring(0, answer.length() - ending.length());
        return qualities.all().contains(quality)
            ? new Slot(Field.QUALITY_MAX, quality)
            : Slot.of(Field.MAX);
      }
    }
    Slot own = heading.slot();
    return switch (answer) {
      case Meaning.EXACT -> Slot.of(Field.MAX);
      case Meaning.EXACT_SHARE -> Slot.of(Field.MAX_SHARE);
      case Meaning.QUALITY ->
          new Slot(
              Field.QUALITY,
              closed || (!listing.own && heading.kind() == Heading.Kind.OTHER)
                  ? qualities.of(heading).orElse(qualities.name(listing, heading))
                  : qualities.name(listing, heading));
      case Meaning.AS_HEADED ->
          heading.kind() == Heading.Kind.FROM
              ? Slot.of(Field.GROUP_FROM)
              : heading.kind() == Heading.Kind.TO
                  ? Slot.of(Field.GROUP_TO)
                  : own.field().perQuality() && !heading.isExplicit()
                      ? new Slot(
                          own.field(), qualities.of(heading).orElse(own.quality()), own.period())
                      : own;
      default -> Heading.of(answer).slot();
    };
  }

  private static String amountUnit(Heading heading) {
    String unit = heading.unit();
    return UnitText.isUnit(UnitText.single(unit.replaceFirst("^per |\\s*/.*", "")))
            || UnitText.isAmount(UnitText.sides(unit).get(1))
        ? unit
        : "";
  }

  private void figures(
      Listing listing, Table.Column column, Slot given, Block.@Nullable Trait trait) {
    Heading heading = column.heading();
    boolean limit = given.field().measure() == Measure.LEVEL && given.field().isLimit() && !closed;
    Slot slot =
        limit && (basis == LimitBasis.AMOUNTS || isAmount(given.quality(), heading.unit()))
            ? new Slot(
                given.field().isMinimum() ? Field.AMOUNT_MIN : Field.AMOUNT_MAX,
                given.quality(),
                given.period())
            : given;
    String stated = heading.unit();
    // A bracket that is part of a quality's name is no unit.
    String unit =
        !slot.field().perQuality()
            ? slot.field().measure() == Measure.AMOUNT
                    && !listing.own
                    && UnitText.mayBeAmount(stated)
                ? stated
                : amountUnit(heading)
            : slot.quality().contains(stated) && !UnitText.isUnit(stated) ? "" : stated;
    double scale =
        slot.field().measure() == Measure.SHARE || slot.field() == Field.CONFIDENCE
            ? shareScale(listing, column, slot)
            : limit ? basis.scale() : 1;
    Double blank = noStock(listing, column, slot);
    int beside = UnitColumn.offset(listing, column, slot, proposal);
    Listing own =
        slot.field().measure() == Measure.AMOUNT && trait == null
            ? unshared(listing, column, slot)
            : listing;
    proposal.blocks.addAll(
        own.blocks(
            column,
            (block, values) -> {
              Block made =
                  block.giving(
                      slot,
                      values
                          .in(slot.field().measure().isFraction() ? "" : unit)
                          .scaled(scale)
                          .blankAs(blank)
                          .unitsBeside(beside));
              made = trait == null ? made : made.with(trait);
              return listing.renamed.isEmpty() ? made : made.with(Block.Trait.REPEATS);
            }));
  }

  /**
   * Whether a limit is in kilograms or megajoules, where the levels are for each unit of material.
   */
  private boolean isAmount(String quality, String unit) {
    String levels = qualities.source(quality).map(Qualities.Source::unit).orElse("");
    String above = UnitText.sides(unit).get(0);
    return UnitText.isLevel(levels)
        && !UnitText.isLevel(unit)
        && !unit.isEmpty()
        && (UnitText.is(above, UnitText.Family.MASS)
            || (above.equalsIgnoreCase(UnitText.sides(levels).get(0)) && !levels.startsWith("%")));
  }

  /** Under a heading in per cent, 60 is 0.6. An arc's own 0.6 stays what the format says it is. */
  private static double shareScale(Listing listing, Table.Column column, Slot slot) {
    Table table = listing.table;
    boolean ours = column.heading().slot().field() == slot.field() && listing.part != Part.SOURCE;
    boolean marked = column.text().contains("%");
    boolean above =
        listing.columns().stream()
            .filter(
                other ->
                    other.equals(column)
                        || (!ours
                            && Vocabulary.side(other.text()) != Vocabulary.Side.NONE
                            && Vocabulary.subject(other.text())
                                .equals(Vocabulary.subject(column.text()))))
            .flatMapToDouble(table::numbers)
            .anyMatch(number -> number > 1);
    boolean signs = table.cells(column).anyMatch(cell -> NumberStyle.isPercent(cell.text()));
    return !signs && (ours ? marked && above : marked || above) ? 0.01 : 1;
  }

  /** Under a stock, a mark in place of a figure may mean that there is none. */
  private @Nullable Double noStock(Listing listing, Table.Column column, Slot slot) {
    Table table = listing.table;
    Cell mark =
        slot.field() == Field.MAX
                && !listing.own
                && Vocabulary.term(column.text()) == Vocabulary.Term.SUPPLY
            ? table
                .cells(column)
                .filter(cell -> cell.isNothing() && !cell.name().matches("(?i)any|free"))
                .findFirst()
                .orElse(null)
            : null;
    if (mark == null) {
      return null;
    }
    int line = table.turned() ? mark.column() : mark.row();
    String text =
        "'" + listing.name(line) + "' has '" + mark.name() + "' for '" + column.text() + "'";
    String key = "no stock: " + column.text();
    if (!mark.name().matches("(?i)none|nil") && !questions.answer(key).equals("zero")) {
      questions.warn(
          table.place(line, column),
          text + ", which was read as no limit. Write 0 if there is none");
      return null;
    }
    return questions
            .ask(
                new Questions.Question(
                    key,
                    table.place(line, column),
                    null,
                    text + ". Is there none of it, or no limit?",
                    new Choice.Option("zero", "A cell with no figure means that there is none"),
                    new Choice.Option("unlimited", "It means no limit")))
            .equals("zero")
        ? 0.0
        : null;
  }

  /** The lines that have a limit of their own, where one cell may be merged over several. */
  private Listing unshared(Listing listing, Table.Column column, Slot slot) {
    Table table = listing.table;
    Map<Area, List<Integer>> merged = new LinkedHashMap<>();
    table
        .lines()
        .forEach(
            line ->
                Optional.ofNullable(table.at(line, column))
                    .map(cell -> cell.look().merged())
                    .ifPresent(
                        area -> merged.computeIfAbsent(area, same -> new ArrayList<>()).add(line)));
    merged.values().removeIf(lines -> lines.stream().map(listing::name).distinct().count() < 2);
    if (merged.isEmpty()
        || listing.part == Part.ARC
        || !Field.all(Part.GROUP).contains(slot.field())) {
      return listing;
    }
    Map.Entry<Area, List<Integer>> first = merged.entrySet().iterator().next();
    String answer =
        questions.ask(
            new Questions.Question(
                "merged: " + listing.part.plural() + " / " + column.text(),
                table.place(first.getValue().get(0), column),
                first.getKey(),
                "this "
                    + slot.label()
                    + " is merged over "
                    + Words.list(first.getValue().stream().map(listing::name).toList(), 4)
                    + ". Is it for each, or for them together?",
                new Choice.Option("each", "For each of them"),
                new Choice.Option("together", "For them together")));
    if (!answer.equals("together")) {
      return listing;
    }
    merged.forEach(
        (area, lines) -> {
          List<String> names = lines.stream().map(listing::name).toList();
          Block group =
              Block.listing(
                  Block.Kind.GROUP,
                  Axis.of(Words.printable(Words.list(names, 4), SizeLimits.NAME_LENGTH)));
          proposal.blocks.add(
              group.giving(
                  (listing.part == Part.SOURCE ? Field.GROUP_FROM : Field.GROUP_TO).key(),
                  Values.of(NameList.write(names))));
          proposal.blocks.add(
              group.giving(
                  slot, Values.of(area.rows(0, 0).columns(0, 0)).in(amountUnit(column.heading()))));
          proposal.explained.add(area);
        });
    return listing.only(
        table.lines().stream()
            .filter(line -> merged.values().stream().noneMatch(lines -> lines.contains(line)))
            .toList());
  }

  private void codes(Listing listing, Table.Column column, String meaning) {
    List<String> parts = parts(listing, column);
    boolean exact = meaning.equals(Meaning.EXACT);
    for (int n = 0; n < parts.size(); n++) {
      int part = n + 1;
      proposal.blocks.addAll(
          listing.blocks(
              column,
              (block, values) -> {
                Block made =
                    block
                        .giving(exact ? Field.QUALITY_MAX.key() : meaning, values.part(part))
                        .ofQualities(Axis.of(parts.get(part - 1)));
                return exact ? made.with(Block.Trait.EXACT) : made;
              }));
    }
  }

  /** In a table of several kinds of item, a dash or a 0 may fill a cell that means nothing. */
  private void foreign(Listing listing, Table.Column column, Slot slot) {
    Part part = listing.part;
    Field field = slot.field();
    String hint =
        part == Part.SOURCE && field == Field.PRICE
            ? "the column 'cost'"
            : part == Part.PRODUCT && field == Field.COST
                ? "the column 'price'"
                : part == Part.PRODUCT && field == Field.QUALITY
                    ? "'" + slot.quality() + " max' or '" + slot.quality() + " min'"
                    : part == Part.POOL && field == Field.QUALITY
                        ? "'" + slot.quality() + " opening'"
                        : "";
    for (int line :
        questions.isSettled(listing.table.area(column))
            ? List.<Integer>of()
            : listing.table.lines()) {
      Cell cell = listing.table.at(line, column);
      if (cell != null && !cell.text().strip().matches("[-–0]")) {
        questions.faults.add(
            listing.table.place(line, column),
            (part == Part.ARC ? "an " : "a ")
                + part.noun()
                + " has no "
                + slot.label()
                + (hint.isEmpty() ? "" : "; did you mean " + hint + "?"));
      } else if (cell != null) {
        proposal.explained.add(Area.of(listing.table.sheet().name(), cell));
      }
    }
  }
}
