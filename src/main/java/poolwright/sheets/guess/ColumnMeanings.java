package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.company.FamilyColumns;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Settles what each column of a listing holds: by the team's mapping, by a guess, or by asking. A
 * column of numbers is never dropped.
 */
final class ColumnMeanings {
  private static final int MAX_SHOWN = 60;

  /** More doubts of one kind than this are one question. */
  private static final int FEW = 3;

  private static final String EACH = "each";
  private static final String RIVAL = "another column already gives the ";

  private final Map<List<Object>, List<Choice.Option>> catalogues = new HashMap<>();

  private final Proposal proposal;
  private final Questions questions;
  private final Qualities qualities;
  private final Meanings meanings;
  private final ColumnBlocks blocks;
  private final boolean closed;

  private ColumnMeanings(Proposal proposal, @Nullable Instance base) {
    this.proposal = proposal;
    questions = proposal.questions;
    qualities = new Qualities(proposal, base);
    meanings = new Meanings(proposal, qualities, base);
    closed = base != null;
    blocks =
        new ColumnBlocks(
            proposal,
            qualities,
            closed,
            closed ? LimitBasis.LEVELS : LimitBasis.of(proposal, qualities, meanings.priced()));
  }

  /** The instance is the one that an update is for. */
  static void propose(Proposal proposal, @Nullable Instance base) {
    PeriodColumns.chosen(proposal);
    PeriodColumns.split(proposal);
    ColumnMeanings columns = new ColumnMeanings(proposal, base);
    proposal.listings.forEach(columns::propose);
    if (base == null) {
      DryBasis.propose(proposal, columns.qualities);
    }
  }

  private void propose(Listing listing) {
    Table table = listing.table;
    listing.runs().stream()
        .filter(run -> !listing.adds)
        .forEach(run -> proposal.blocks.add(run.block()));
    if (listing.codes != null) {
      proposal.blocks.addAll(
          listing.blocks(
              listing.codes, (block, values) -> block.giving(Field.CODES.key(), values)));
    }
    Map<Table.Column, String> guesses = new LinkedHashMap<>();
    listing.columns().stream()
        .filter(
            column ->
                isOpen(listing, column)
                    && !PeriodColumns.mayGivePeriods(listing, column, proposal, closed))
        .forEach(column -> guesses.put(column, meanings.guess(listing, column)));
    Map<Table.Column, String> doubts = doubts(listing, guesses);
    List<Interpretation.Column> shown = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (Table.Column column : table.columns()) {
      String guess = guesses.get(column);
      boolean filled = table.cells(column).findAny().isPresent();
      Choice choice =
          guess != null
              ? choose(listing, column, guess, doubts.get(column))
              : listing.columns().contains(column)
                  ? other(listing, column, filled)
                  : listing.names.contains(column)
                          && listing.part != Part.ARC
                          && !listing.own
                          && !listing.ofOneLine
                          && listing.site.isEmpty()
                      ? settled(listing, column, Meaning.NAME)
                      : column.equals(listing.period)
                              && column.heading().kind() != Heading.Kind.PERIOD
                          ? settled(listing, column, Meaning.PERIOD)
                          : null;
      String answer =
          choice != null
              ? choice.answer()
              : listing.columns().contains(column) && isStated(listing, column)
                  ? Meaning.AS_HEADED
                  : "";
      if (listing.columns().contains(column)
          && !Set.of("", Mapping.IGNORE, Meaning.NAME).contains(answer)) {
        if (answer.equals(Meaning.PERIOD)) {
          questions.faults.add(table.place(column), RIVAL + "period");
        } else {
          blocks.add(listing, column, answer, seen);
        }
      }
      if (listing.ofLongTable
          && choice != null
          && (choice.basis() == Choice.Basis.ASKED || choice.basis() == Choice.Basis.MAPPED)) {
        questions.show(choice);
      }
      if (filled
          && !(listing.ofOneLine && listing.names.contains(column))
          && (shown.size() < MAX_SHOWN || choice != null)) {
        shown.add(table.shown(column, choice));
      }
    }
    if (!table.lines().isEmpty()
        && !listing.ofLongTable
        && (!listing.repeats
            || shown.stream()
                .anyMatch(
                    column ->
                        column.meaning() != null
                            && column.meaning().basis() == Choice.Basis.ASKED))) {
      questions.show(
          listing.ofOneLine
              ? new Interpretation.Table(
                  Words.capitalised(table.place(table.lines().get(0))),
                  null,
                  null,
                  shown,
                  listing.role)
              : new Interpretation.Table(
                  table.region().name()
                      + (listing.site.isEmpty() || closed ? "" : " at " + listing.site),
                  listing.role,
                  listing.direction,
                  shown,
                  null));
    }
  }

  /** Whether a column has figures whose meaning is a choice. */
  private boolean isOpen(Listing listing, Table.Column column) {
    Heading heading = column.heading();
    return heading.isFigure()
        && !heading.isExplicit()
        && (listing.own || !UnitColumn.is(listing.table, column))
        && heading.slot().period().isEmpty()
        && heading.slot().field().isNumber()
        && listing.table.hasFigures(column)
        && !(listing.own && heading.text().isEmpty())
        && (qualities.isLimited(heading)
            || heading.kind() != Heading.Kind.OTHER
            || listing.own
            || !(Meanings.isSerial(listing.table, column) || isMostlyText(listing, column)));
  }

  private static boolean isMostlyText(Listing listing, Table.Column column) {
    return listing.table.isText(column) && Vocabulary.term(column.text()) == Vocabulary.Term.NONE;
  }

  /**
   * Whether a column with no open meaning is one that its heading states, such as a flag, a
   * period's figure or an empty quality.
   */
  private boolean isStated(Listing listing, Table.Column column) {
    Heading heading = column.heading();
    boolean filled = listing.table.cells(column).findAny().isPresent();
    if (heading.slot().field().isLineage()) {
      return filled && listing.own && !closed;
    }
    return switch (heading.kind()) {
      case FIELD, SPECIFICATION ->
          heading.slot().field() == Field.LOT
              ? filled && (listing.own || closed)
              : heading.slot().field() == Field.QUALITY
                  ? filled || listing.part == Part.SOURCE
                  : filled
                      && (listing.own
                          || closed
                          || Field.all(listing.part).contains(heading.slot().field()));
      case OTHER ->
          heading.slot().period().isEmpty()
              ? listing.part == Part.SOURCE
                  && qualities.isLimited(heading)
                  && !OwnLayout.SETTINGS.contains(Heading.key(heading.text()))
                  && (listing.own || !listing.table.isText(column))
              : filled;
      case FROM, TO -> listing.part == Part.GROUP;
      case TYPE, NAME, PERIOD, NOTES -> false;
    };
  }

  /**
   * Takes back the guesses that the rest of the table puts in doubt, and gives the question for
   * each.
   */
  private Map<Table.Column, String> doubts(Listing listing, Map<Table.Column, String> guesses) {
    Map<Table.Column, String> doubts = new HashMap<>();
    Set<String> taken =
        guesses.keySet().stream()
            .filter(column -> Meaning.AS_HEADED.equals(guesses.get(column)))
            .map(column -> column.heading().slot().path())
            .collect(Collectors.toSet());
    Set<String> rivals = new HashSet<>();
    Comparator<Table.Column> surest =
        Comparator.<Table.Column, Boolean>comparing(
                column -> Vocabulary.exactTerm(column.text()) == Vocabulary.Term.NONE)
            .thenComparing(
                column -> listing.table.cells(column).allMatch(cell -> cell.look().formula()));
    for (Table.Column column : guesses.keySet().stream().sorted(surest).toList()) {
      String guess =
          questions.answer(key(listing, column)).equals(Mapping.IGNORE)
              ? ""
              : guesses.getOrDefault(column, "");
      if (!guess.isEmpty()
          && !guess.equals(Meaning.AS_HEADED)
          && !guess.equals(Meaning.QUALITY)
          && !guess.equals(Shares.AS_SHARE)
          && !guess.endsWith(Meaning.SIDED)
          && !taken.add(guess)) {
        doubts.put(
            column,
            RIVAL
                + guess.replace(Meaning.EXACT, "amount")
                + ". Say which is meant, or head one of them 'notes'");
        guesses.put(column, Meaning.UNKNOWN);
        rivals.add(guess);
      }
    }
    // Of "Price last week" and "Price this week", neither heading is the plain word.
    guesses.replaceAll(
        (column, guess) -> {
          if (!rivals.contains(guess)
              || Vocabulary.exactTerm(column.text()) != Vocabulary.Term.NONE) {
            return guess;
          }
          doubts.put(column, "more than one column could give the " + guess + ". Is it this one?");
          return Meaning.UNKNOWN;
        });
    for (Table.Column column :
        listing.own || closed
            ? List.<Table.Column>of()
            : unanswered(listing, guesses, own -> Meaning.QUALITY.equals(guesses.get(own)))) {
      Meanings.special(column.heading())
          .filter(
              special ->
                  special.equals(Meaning.PER_MONEY) || !qualities.isLimited(column.heading()))
          .ifPresent(
              special -> {
                doubts.put(
                    column,
                    special.equals(Meaning.PER_MONEY)
                        ? "is this what a unit of money buys, or a level like any other?"
                        : "nothing limits '"
                            + column.text()
                            + "'. "
                            + (special.equals(Block.MOISTURE)
                                ? "Are the other levels of the dry matter?"
                                : "Is it the share that reaches the product?"));
                guesses.put(column, Meaning.UNKNOWN);
              });
    }
    List<Table.Column> unlimited =
        unanswered(
            listing,
            guesses,
            column ->
                Meaning.QUALITY.equals(guesses.get(column))
                    && !listing.own
                    && !closed
                    && !qualities.isLimited(column.heading())
                    && !meanings.isAnalysis(listing, column));
    String all =
        unlimited.size() <= FEW || proposal.nodes(Part.PRODUCT).isEmpty()
            ? EACH
            : together(
                listing,
                unlimited,
                "unlimited",
                "nothing limits "
                    + list(unlimited)
                    + ". Are they all qualities, and none of them a cost or a limit?",
                new Choice.Option(Meaning.QUALITY, "They are all qualities"));
    for (Table.Column column :
        all.equals(EACH) && !proposal.nodes(Part.PRODUCT).isEmpty()
            ? unlimited
            : List.<Table.Column>of()) {
      doubts.put(
          column, "nothing limits '" + column.text() + "'. Is it a quality, or a cost or a limit?");
      guesses.put(column, Meaning.UNKNOWN);
    }
    sides(listing, guesses);
    inclusions(listing, guesses);
    return doubts;
  }

  /** Many limits of the sources in single products are all shares, or all amounts. */
  private void inclusions(Listing listing, Map<Table.Column, String> guesses) {
    List<Table.Column> open =
        unanswered(
            listing,
            guesses,
            column ->
                listing.part == Part.SOURCE
                    && Meaning.UNKNOWN.equals(guesses.get(column))
                    && Shares.otherEnd(listing, column.heading(), proposal).isPresent());
    String answer =
        open.size() <= 1
            ? EACH
            : together(
                listing,
                open,
                "inclusion",
                "are " + list(open) + " shares of those products, or amounts in them?",
                new Choice.Option(Shares.AS_SHARE, "They are all shares"),
                new Choice.Option(Shares.AS_AMOUNT, "They are all amounts"));
    if (!answer.equals(EACH)) {
      open.forEach(column -> guesses.put(column, answer.isEmpty() ? Mapping.IGNORE : answer));
    }
  }

  /** Many limits that do not say their side mostly all have the same. A few are asked singly. */
  private void sides(Listing listing, Map<Table.Column, String> guesses) {
    List<Table.Column> unsided =
        unanswered(
            listing,
            guesses,
            column ->
                listing.part != Part.SOURCE
                    && Meaning.UNKNOWN.equals(guesses.get(column))
                    && qualities.of(column.heading()).isPresent());
    long ofTable =
        proposal.listings.stream()
            .filter(
                other ->
                    other.table.region() == listing.table.region() && other.part == listing.part)
            .limit(2)
            .count();
    boolean ofPools = closed && listing.part == Part.POOL;
    boolean stocks = ofPools && !proposal.periods.isEmpty();
    if (unsided.isEmpty() || (unsided.size() <= FEW && ofTable == 1 && !stocks)) {
      return;
    }
    List<Choice.Option> options =
        List.of(
            new Choice.Option(Field.QUALITY_MIN.key(), "They are all minima"),
            new Choice.Option(Field.QUALITY_MAX.key(), "They are all maxima"),
            new Choice.Option(Meaning.EXACT, "They must all be met exactly"));
    String side =
        ofPools
            ? together(
                listing,
                unsided,
                "levels of pools",
                "what are these levels of the pools?",
                Stream.concat(
                        Stream.of(
                            new Choice.Option(
                                Field.OPENING_QUALITY.key(), "Those of the opening stocks")),
                        options.stream())
                    .toArray(Choice.Option[]::new))
            : together(
                listing,
                unsided,
                "side",
                "the limits in this table do not say their side. Are they all minima?",
                options.toArray(Choice.Option[]::new));
    for (Table.Column column : side.equals(EACH) ? List.<Table.Column>of() : unsided) {
      String quality = qualities.of(column.heading()).orElseThrow();
      guesses.put(
          column,
          side.isEmpty()
              ? Mapping.IGNORE
              : side.equals(Meaning.EXACT) ? quality + Meaning.EQUALS : side + "." + quality);
    }
  }

  private List<Table.Column> unanswered(
      Listing listing, Map<Table.Column, String> guesses, Predicate<Table.Column> test) {
    return guesses.keySet().stream()
        .filter(test)
        .filter(
            column ->
                questions.answer(key(listing, column)).isEmpty()
                    && !questions.isSettled(listing.table.area(column)))
        .toList();
  }

  private static String list(List<Table.Column> columns) {
    return Words.list(columns.stream().map(Table.Column::text).toList(), 6);
  }

  private String together(
      Listing listing,
      List<Table.Column> columns,
      String key,
      String text,
      Choice.Option... options) {
    return questions.ask(
        new Questions.Question(
            key
                + ": "
                + Vocabulary.plain(listing.table.region().name())
                + (key.equals("side")
                    ? ""
                    : key.equals("levels of pools")
                        ? " / " + listing.names.get(0).text()
                        : " / "
                            + Words.printable(
                                columns.stream()
                                    .map(Table.Column::text)
                                    .collect(Collectors.joining(", ")),
                                600)),
            listing.table.place(columns.get(0)),
            listing.table.area(columns.get(0)),
            text,
            Stream.concat(Stream.of(options), Stream.of(new Choice.Option(EACH, "Ask about each")))
                .toList()));
  }

  private static String key(Listing listing, Table.Column column) {
    return listing.table.key(listing.part.plural(), column);
  }

  /** The whole catalogue. An answer may also name a quality beyond those that are listed. */
  private List<Choice.Option> options(Listing listing, Table.Column column, String guess) {
    Heading given = Heading.of(questions.answer(key(listing, column)));
    List<Choice.Option> all =
        catalogues.computeIfAbsent(
            List.of(listing.part, column.heading(), guess),
            same -> Meaning.options(listing.part, column.heading(), guess, qualities, closed));
    return given.isExplicit()
            && given.slot().field().suits(listing.part)
            && all.stream().noneMatch(option -> option.answer().equals(given.text()))
        ? withAll(List.of(new Choice.Option(given.text(), given.slot().label())), all)
        : all;
  }

  private static List<Choice.Option> withAll(List<Choice.Option> likely, List<Choice.Option> all) {
    return Stream.concat(
            likely.stream(),
            all.stream()
                .filter(
                    option ->
                        likely.stream().noneMatch(own -> own.answer().equals(option.answer()))))
        .toList();
  }

  /** A column that leaves no doubt, and that a mapping may still give another meaning. */
  private Choice settled(Listing listing, Table.Column column, String meaning) {
    return choose(
        listing,
        column,
        "what does this column hold?",
        meaning,
        false,
        options(listing, column, meaning));
  }

  /**
   * Results are worked out, repeat a figure, or stand apart from the data. Notes have words among
   * their figures.
   */
  private static boolean mayBeResult(Listing listing, Table.Column column, @Nullable String doubt) {
    List<Table.Column> columns = listing.table.columns();
    int index = columns.indexOf(column);
    return (doubt != null && doubt.startsWith(RIVAL))
        || listing.table.cells(column).allMatch(cell -> cell.look().formula())
        || listing.table.cells(column).anyMatch(Cell::isLabel)
        || (!listing.ofOneLine
            && !listing.ofLongTable
            && column.position() - columns.get(0).position() > index);
  }

  private Choice choose(
      Listing listing, Table.Column column, String guess, @Nullable String doubt) {
    Heading heading = column.heading();
    boolean limited = closed || qualities.isLimited(heading);
    Choice choice =
        choose(
            listing,
            column,
            doubt == null ? meanings.question(listing, heading) : doubt,
            guess,
            !guess.equals(Meaning.AS_HEADED) && !(guess.equals(Meaning.QUALITY) && limited),
            Shares.otherEnd(listing, heading, proposal).isPresent()
                ? withAll(Shares.options(heading), options(listing, column, guess))
                : Meaning.first(
                    !guess.isEmpty()
                        ? List.of()
                        : Vocabulary.isCode(column.text())
                            ? List.of(Mapping.IGNORE, Field.CODES.key())
                            : mayBeResult(listing, column, doubt)
                                ? List.of(Mapping.IGNORE)
                                : List.of(),
                    options(listing, column, guess)));
    if (choice.answer().equals(Meaning.QUALITY) && !limited) {
      questions.note(
          choice.place(),
          "this column was read as a quality, but no product has a '"
              + heading.text()
              + " min' or '"
              + heading.text()
              + " max'");
    }
    return choice;
  }

  private Choice choose(
      Listing listing,
      Table.Column column,
      String question,
      String guess,
      boolean guessed,
      List<Choice.Option> options) {
    Table table = listing.table;
    Choice choice =
        questions.choose(
            new Questions.Question(
                key(listing, column), table.place(column), table.area(column), question, options),
            guess,
            guessed);
    String answer = choice.answer();
    if (answer.equals(Mapping.IGNORE) && choice.basis() == Choice.Basis.MAPPED) {
      proposal.leaveOut(
          table.area(column), choice.place(), "this column was left out, as the mapping says");
    } else if (!Set.of("", Meaning.AS_HEADED, Meaning.QUALITY, Meaning.NAME, Mapping.IGNORE)
            .contains(answer)
        && !(closed && choice.basis() == Choice.Basis.MAPPED)
        && !questions.isSettled(table.area(column))) {
      options.stream()
          .filter(option -> option.answer().equals(answer))
          .findFirst()
          .ifPresent(
              option ->
                  questions.note(choice.place(), "this column was read as: " + option.label()));
    }
    return choice;
  }

  private @Nullable Choice other(Listing listing, Table.Column column, boolean filled) {
    if (PeriodColumns.mayGivePeriods(listing, column, proposal, closed)) {
      return choose(
          listing,
          column,
          "is this the period that each row is for?",
          Meaning.UNKNOWN,
          true,
          Meaning.first(
              List.of(Meaning.PERIOD, Mapping.IGNORE), options(listing, column, Meaning.UNKNOWN)));
    }
    if (isStated(listing, column)) {
      return filled && !listing.own ? settled(listing, column, Meaning.AS_HEADED) : null;
    }
    if (closed && proposal.company && filled && Vocabulary.isSite(column.text())) {
      questions.faults.add(
          listing.table.place(column),
          "a table in this layout cannot have a column of sites. Name each node in full");
    }
    Optional<String> placing =
        closed || listing.own ? Optional.empty() : FamilyColumns.meaning(listing, column, proposal);
    if (placing.isPresent()) {
      return choose(
          listing,
          column,
          "what does this column hold?",
          placing.get(),
          true,
          options(listing, column, placing.get()));
    }
    return new TextColumn(listing, column, proposal)
        .doubt(qualities, closed)
        .map(
            doubt ->
                choose(
                    listing,
                    column,
                    doubt.question(),
                    Meaning.UNKNOWN,
                    true,
                    withAll(doubt.options(), options(listing, column, Meaning.UNKNOWN))))
        .orElseGet(
            () ->
                filled && (!listing.own || column.heading().isFigure())
                    ? settled(listing, column, Mapping.IGNORE)
                    : null);
  }
}
