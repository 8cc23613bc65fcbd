package poolwright.sheets.guess;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Measure;
import poolwright.model.Objective;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;
import poolwright.solver.network.PlanCleaner;

/** Guesses what a column of figures holds, by the trades' usual words and by its numbers. */
final class Meanings {
  private static final Pattern PACK =
      Pattern.compile("(.* )?(bag|pack|package|packet|sack|drum|bale|container)( .*)?");

  private static final Pattern YIELD =
      Pattern.compile(
          "(.* )?(yield|recovery|ausbeute|ausbringen|rendement|rendimi?ento|resa|выход)( .*)?|.*(收得率|回收率|歩留).*");
  private static final Pattern PER_MONEY =
      Pattern.compile("(?i).*(/ ?|\\bper )(\\p{Sc}|dollar|euro?|usd|gbp|cent)(?!\\p{L}).*");

  private final Proposal proposal;
  private final Qualities qualities;

  /**
   * Whether the qualities are those of an instance that exists, so that no column can bring a new
   * one.
   */
  private final boolean closed;

  private final boolean pooled;
  private final boolean priced;

  /** All that the products must or may take; 0 if the file does not say. */
  private final double demand;

  Meanings(Proposal proposal, Qualities qualities, @Nullable Instance base) {
    this.proposal = proposal;
    this.qualities = qualities;
    closed = base != null;
    pooled = !proposal.nodes(Part.POOL).isEmpty();
    List<Listing> products =
        proposal.listings.stream().filter(listing -> listing.part == Part.PRODUCT).toList();
    priced =
        base != null
            ? !Objective.of(base).leastCost()
            : products.stream().anyMatch(listing -> listing.moneyColumn().isPresent());
    demand =
        products.stream()
            .flatMapToDouble(
                listing ->
                    listing.columns().stream()
                        .filter(column -> LimitLines.givesSize(column.text()))
                        .limit(1)
                        .flatMapToDouble(listing.table::numbers))
            .sum();
  }

  boolean priced() {
    return priced;
  }

  /** Whether a column only numbers or codes its lines. */
  static boolean isSerial(Table table, Table.Column column) {
    double[] numbers = table.numbers(column).toArray();
    boolean counts =
        numbers.length > 2
            && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i)
            && numbers[0] <= 1;
    boolean named =
        column.text().equals("#")
            || Vocabulary.plain(column.text())
                .matches("(.* )?(no|nr|num|number|id|code)|sno|sn|sr");
    return (named
            && Arrays.stream(numbers).allMatch(number -> number % 1 == 0)
            && Arrays.stream(numbers).distinct().count() == numbers.length)
        || (counts && column.equals(table.columns().get(0)));
  }

  /** One of the {@link Meaning}s, or a field's path. */
  String guess(Listing listing, Table.Column column) {
    Heading heading = column.heading();
    Part part = listing.part;
    Vocabulary.Term term = Vocabulary.term(heading.text());
    Vocabulary.Side side = Vocabulary.side(heading.text());
    List<Cell> cells = listing.table.cells(column).limit(Region.MAX_ROWS_ABOVE).toList();
    boolean sided = cells.stream().filter(Cell::isFigure).allMatch(cell -> cell.quantity().sided());
    Optional<String> quality = qualities.of(heading);
    if (part == Part.SOURCE && Shares.otherEnd(listing, heading, proposal).isPresent()) {
      return Shares.areSaid(listing, column) ? Shares.AS_SHARE : Meaning.UNKNOWN;
    }
    if (part == Part.FAMILY) {
      return heading.kind() != Heading.Kind.OTHER
          ? Meaning.AS_HEADED
          : term == Vocabulary.Term.NONE && heading.slipFor().isEmpty()
              ? Meaning.QUALITY
              : Meaning.UNKNOWN;
    }
    if (part == Part.SOURCE && isQuality(listing, heading, term, side)) {
      return closed && quality.isEmpty() ? Meaning.UNKNOWN : Meaning.QUALITY;
    }
    if (part != Part.SOURCE && part != Part.ARC && quality.isPresent()) {
      return heading.kind() == Heading.Kind.SPECIFICATION
          ? Heading.key(quality.get()).equals(Heading.key(heading.slot().quality()))
              ? Meaning.AS_HEADED
              : new Slot(heading.slot().field(), quality.get()).path()
          : side != Vocabulary.Side.NONE
              ? new Slot(
                      side == Vocabulary.Side.MIN ? Field.QUALITY_MIN : Field.QUALITY_MAX,
                      quality.get())
                  .path()
              : sided
                  ? quality.get() + Meaning.SIDED
                  : Vocabulary.plain(heading.text()).endsWith(Meaning.EQUALS)
                      ? quality.get() + Meaning.EQUALS
                      : isOfStocks(listing)
                              && Proposal.qualityKey(heading.text())
                                  .equals(Proposal.qualityKey(quality.get()))
                          ? new Slot(Field.OPENING_QUALITY, quality.get()).path()
                          : Meaning.UNKNOWN;
    }
    if (term == Vocabulary.Term.CAPACITY
        && side != Vocabulary.Side.MIN
        && isOfStocks(listing)
        && !has(listing, Field.STOCK_MAX)
        && !Vocabulary.plain(heading.text()).matches(".*(throughput|da(y|ily)|week|month).*")) {
      return heading.unit().contains("/") ? Meaning.UNKNOWN : Field.STOCK_MAX.key();
    }
    if (heading.kind() == Heading.Kind.SPECIFICATION
        && part != Part.SOURCE
        && term == Vocabulary.Term.NONE) {
      return listing.own || closed ? Meaning.AS_HEADED : Meaning.UNKNOWN;
    }
    // In a planner's own sheet, a lot is as often a number on a label as a size.
    if (heading.slot().field() == Field.LOT && !listing.own && !closed) {
      return Meaning.UNKNOWN;
    }
    if (heading.slot().field() == Field.TIERS
        || (heading.slot().field() == Field.SPREAD && quality.isPresent())) {
      return Meaning.AS_HEADED;
    }
    boolean percent =
        heading.unit().equals("%")
            || (part == Part.SOURCE
                && cells.stream()
                    .allMatch(cell -> NumberStyle.isPercent(cell.text()) || cell.isNothing()));
    if (part == Part.SOURCE && heading.unit().matches("%.+") && term != Vocabulary.Term.NONE) {
      return Meaning.UNKNOWN;
    }
    boolean amount = UnitText.isAmount(UnitText.sides(heading.unit()).get(0));
    if ((term == Vocabulary.Term.SHARE && !amount)
        || (percent && term != Vocabulary.Term.NONE && !Vocabulary.isMoney(term))) {
      // Without pools, a source's share can only be of each product.
      return heading.slot().field().measure() == Measure.SHARE && part != Part.SOURCE
          ? Meaning.AS_HEADED
          : side == Vocabulary.Side.NONE || !(part == Part.ARC || (part == Part.SOURCE && !pooled))
              ? Meaning.UNKNOWN
              : side.word() + "Share";
    }
    if (part == Part.SOURCE
        && term == Vocabulary.Term.AMOUNT
        && !listing.own
        && !closed
        && !amount
        && mayBeNoSupply(listing, column, side)) {
      return Meaning.UNKNOWN;
    }
    if (heading.kind() == Heading.Kind.FIELD
        && (Field.all(part).contains(heading.slot().field())
            || part != Part.SOURCE
            || term != Vocabulary.Term.MONEY)) {
      return Meaning.AS_HEADED;
    }
    if (part == Part.SOURCE
        && term == Vocabulary.Term.AMOUNT
        && side == Vocabulary.Side.NONE
        && !sided
        && !listing.own
        && !closed) {
      return Meaning.UNKNOWN;
    }
    return usual(part, term, side, sided, heading);
  }

  /** Whether a planner's own table of new pools gives their opening stocks. */
  private boolean isOfStocks(Listing listing) {
    return listing.part == Part.POOL && !listing.own && !closed && has(listing, Field.OPENING);
  }

  private static boolean has(Listing listing, Field field) {
    return listing.columns().stream().anyMatch(column -> column.heading().slot().field() == field);
  }

  private boolean isQuality(
      Listing listing, Heading heading, Vocabulary.Term term, Vocabulary.Side side) {
    Field field = heading.slot().field();
    if (field == Field.LOT || (field == Field.SPREAD && !heading.isExplicit())) {
      // Either heading may be the whole name of a quality.
      Heading whole = Heading.of(Field.QUALITY.key() + "." + heading.text());
      return !closed
          && !qualities.isColumn(whole)
          && (qualities.isLimited(whole)
              || (field == Field.SPREAD && qualities.of(heading).isEmpty()));
    }
    if (heading.kind() != Heading.Kind.OTHER) {
      // A source has no target and no opening stock, so those are names of qualities.
      return !listing.adds
          && Part.tables().stream().noneMatch(part -> Field.of(part).contains(field))
          && !Field.all(Part.SOURCE).contains(field);
    }
    return qualities.isLimited(heading)
        || (closed
            ? term == Vocabulary.Term.NONE
            : qualities.isColumn(heading)
                && (listing.own || (side == Vocabulary.Side.NONE && !isPack(heading))));
  }

  /**
   * What a column of the sources may be that would pass for a quality, and change the plan if it is
   * none.
   */
  static Optional<String> special(Heading heading) {
    String plain = Vocabulary.plain(heading.text());
    return PER_MONEY.matcher(heading.text()).matches()
        ? Optional.of(Meaning.PER_MONEY)
        : YIELD.matcher(plain).matches()
            ? Optional.of(Field.YIELD.key())
            : DryBasis.MOISTURE.matcher(plain).matches()
                ? Optional.of(Block.MOISTURE)
                : Optional.empty();
  }

  static boolean isPack(Heading heading) {
    return PACK.matcher(Vocabulary.plain(heading.text())).matches();
  }

  /** In a recipe, a bare Min or Max is as often a share as an amount. */
  private boolean mayBeNoSupply(Listing listing, Table.Column column, Vocabulary.Side side) {
    DoubleSummaryStatistics own = listing.table.numbers(column).summaryStatistics();
    double most =
        listing.columns().stream()
            .filter(other -> Vocabulary.isOnlyASide(other.text()))
            .flatMapToDouble(listing.table::numbers)
            .max()
            .orElse(own.getMax());
    return !pooled
        && side != Vocabulary.Side.NONE
        && own.getMax() > 0
        && (most <= 1 || (most <= 100 && demand > 0 && demand != 100));
  }

  private String usual(
      Part part, Vocabulary.Term term, Vocabulary.Side side, boolean sided, Heading heading) {
    if (term == Vocabulary.Term.NONE) {
      return part == Part.ARC
              && Vocabulary.subject(heading.text())
                  .matches("(freight|transport|haulage|tariff)( cost| rate)?")
          ? "cost"
          : Vocabulary.plain(heading.text()).equals("amount" + Meaning.EQUALS)
              ? Meaning.EXACT
              : Meaning.UNKNOWN;
    }
    if (Vocabulary.isMoney(term)) {
      boolean sells = part == Part.PRODUCT;
      return (side != Vocabulary.Side.NONE)
              || part == Part.POOL
              || term == (sells ? Vocabulary.Term.COST : Vocabulary.Term.PRICE)
          ? Meaning.UNKNOWN
          : sells ? "price" : "cost";
    }
    if (part == Part.POOL && (term == Vocabulary.Term.SUPPLY || proposal.timed)) {
      return Meaning.UNKNOWN;
    }
    if (side != Vocabulary.Side.NONE || sided) {
      return side == Vocabulary.Side.NONE ? "amount" + Meaning.SIDED : side.word();
    }
    if (part != Part.PRODUCT) {
      return term == Vocabulary.Term.DEMAND || term == Vocabulary.Term.ORDER
          ? Meaning.UNKNOWN
          : "max";
    }
    // With no price, a demand that need not be met would not be.
    return term == Vocabulary.Term.SUPPLY
        ? Meaning.UNKNOWN
        : term == Vocabulary.Term.CAPACITY
            ? "max"
            : term == Vocabulary.Term.ORDER || !priced
                ? Meaning.EXACT
                : term == Vocabulary.Term.DEMAND ? "max" : Meaning.UNKNOWN;
  }

  /**
   * Whether a column that nothing limits is an analysis all the same, by its unit and its digits.
   */
  boolean isAnalysis(Listing listing, Table.Column column) {
    String unit = column.heading().unit();
    boolean percent =
        unit.equals("%")
            || listing.table.cells(column).allMatch(cell -> NumberStyle.isPercent(cell.text()));
    // Limits on shares are round numbers, and analyses are not.
    return percent
        ? listing
            .table
            .numbers(column)
            .anyMatch(
                number -> PlanCleaner.rounded(number * (unit.equals("%") ? 1 : 100)) % 0.5 != 0)
        : UnitText.isLevel(unit);
  }

  String question(Listing listing, Heading heading) {
    Optional<String> quality =
        listing.part == Part.SOURCE ? Optional.empty() : qualities.of(heading);
    Vocabulary.Term term = Vocabulary.term(heading.text());
    if (quality.isPresent()) {
      return "is this a minimum or a maximum? Head it '"
          + quality.get()
          + " min' or '"
          + quality.get()
          + " max'";
    }
    if (Shares.otherEnd(listing, heading, proposal).isPresent()) {
      return "this limits a source. Is it a share of the product, or an amount?";
    }
    if (heading.text().isEmpty()) {
      return "these numbers stand under no heading. What are they?";
    }
    if (heading.slot().field() == Field.LOT) {
      return "is this the size of a lot, of which only whole ones can be had, or only a label?";
    }
    if (isPack(heading)) {
      return "is the cost for a pack of this size?";
    }
    if (listing.part == Part.SOURCE
        && heading.unit().matches("%.+")
        && term != Vocabulary.Term.NONE) {
      return "is this a share of the product? It is one only if all costs and amounts are on the same basis, "
          + heading.unit();
    }
    if (term != Vocabulary.Term.NONE
        && (heading.unit().equals("%") || term == Vocabulary.Term.SHARE)) {
      return "a share of what? A share is a limit on a connection, under minShare or maxShare";
    }
    if (listing.part == Part.SOURCE && term == Vocabulary.Term.AMOUNT) {
      return Vocabulary.side(heading.text()) == Vocabulary.Side.NONE
          ? "is this what there is of each, or a recipe that is not needed?"
          : "is this an amount, or a share of the product?";
    }
    if (listing.part == Part.PRODUCT && term == Vocabulary.Term.AMOUNT) {
      return "is this an amount that must be made exactly, or the most that can be sold?";
    }
    Optional<String> alike =
        qualities.startingLike(heading).filter(any -> listing.part != Part.SOURCE);
    if (alike.isPresent()) {
      return "is this a limit on '" + alike.get() + "'?";
    }
    String hint =
        Words.suggestion(
            heading.text(),
            Stream.concat(
                    Stream.concat(
                        Heading.STANDARD.stream().skip(4),
                        Field.all(listing.part).stream()
                            .filter(field -> !field.isKeyed())
                            .map(Field::key)),
                    listing.part == Part.SOURCE
                        ? Stream.empty()
                        : qualities.all().stream()
                            .flatMap(name -> Stream.of(name + " max", name + " min")))
                .toList());
    return "unknown column '"
        + heading.text()
        + "'"
        + (hint.isEmpty()
            ? ". Say what it holds"
                + (closed && !qualities.all().isEmpty()
                    ? ": the network's qualities are " + Words.list(List.copyOf(qualities.all()), 6)
                    : ", such as max or cost")
                + ". If it is not needed, head it 'notes'"
            : hint);
  }
}
