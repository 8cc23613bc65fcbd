package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import poolwright.model.Part;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.question.Interpretation;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** A table with a quality in each row, beside whose it is or which side it limits. */
public final class LongTable {
  private static final String QUALITIES = "qualities";
  private static final String SIDES = "sides";
  private static final String UNITS = "units";
  private static final String VALUE = "value";
  private static final List<Choice.Option> OPTIONS =
      List.of(
          new Choice.Option(Mapping.IGNORE, "Not needed"),
          new Choice.Option("min", "Minima"),
          new Choice.Option("max", "Maxima"),
          new Choice.Option(Meaning.EXACT, "Exact levels"),
          new Choice.Option(VALUE, "The figures"),
          new Choice.Option(QUALITIES, "The qualities"),
          new Choice.Option(Meaning.NAME, "Whose they are"),
          new Choice.Option(SIDES, "Which side each limits"),
          new Choice.Option(UNITS, "The units"));

  private final Table table;
  private final Choice role;
  private final Proposal proposal;
  private final Map<Table.Column, String> meanings = new LinkedHashMap<>();

  /** Settles what each of its columns holds. */
  LongTable(Table table, Choice role, Proposal proposal) {
    this.table = table;
    this.role = role;
    this.proposal = proposal;
    List<Table.Column> texts = table.columns().stream().filter(table::isText).toList();
    Optional<Table.Column> known = known(table, proposal);
    Table.Column quality =
        qualityColumn(table, proposal::isQuality)
            .orElseGet(
                () ->
                    role.answer().equals(Role.LIST) && texts.size() > 1
                        ? texts.stream()
                            .filter(column -> !column.equals(known.orElse(texts.get(0))))
                            .findFirst()
                            .orElseThrow()
                        : table.namesColumn());
    Optional<Table.Column> owner =
        known.filter(column -> !column.equals(quality)).or(() -> owner(table, quality));
    List<Interpretation.Column> shown = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      String guess =
          column.equals(quality)
              ? QUALITIES
              : owner.equals(Optional.of(column))
                  ? Meaning.NAME
                  : guess(column, quality, owner.isPresent());
      Choice choice =
          proposal.questions.choose(
              new Questions.Question(
                  table.key(owner.isPresent() ? Role.LIST : Role.LIMITS, column),
                  table.place(column),
                  table.area(column),
                  "is this a limit, or a result that is not needed?",
                  OPTIONS),
              guess,
              false);
      if (choice.answer().equals(Mapping.IGNORE)
          && (choice.basis() == Choice.Basis.MAPPED || table.isText(column))) {
        proposal.explained.add(table.area(column));
      }
      meanings.put(column, choice.answer());
      shown.add(table.shown(column, choice));
    }
    proposal.questions.show(
        new Interpretation.Table(table.region().name(), role, null, shown, null));
  }

  private String guess(Table.Column column, Table.Column quality, boolean owned) {
    Optional<Table.Column> sides = sides(table);
    if (column.holdsUnits() || sides.equals(Optional.of(column))) {
      return column.holdsUnits() ? UNITS : SIDES;
    }
    // What a sheet works out beside its limits is a result.
    boolean result =
        sides
            .filter(
                own ->
                    column.position() < own.position()
                        && table.cells(column).allMatch(cell -> cell.look().formula()))
            .isPresent();
    if (!table.hasFigures(column)
        || column.heading().kind() == Heading.Kind.NOTES
        || Meanings.isSerial(table, column)
        || result
        || (column.position() < quality.position() && column.text().isEmpty())) {
      return Mapping.IGNORE;
    }
    Vocabulary.Side side = Vocabulary.side(column.text());
    boolean limits = hasSide(table) || role.answer().equals(Role.LIMITS);
    return side != Vocabulary.Side.NONE && (isPlain(column) || role.answer().equals(Role.LIMITS))
        ? side.word()
        : limits
                && !owned
                && sides.isEmpty()
                && table.columns().stream().filter(table::hasFigures).count() > 1
            ? Meaning.UNKNOWN
            : VALUE;
  }

  private static boolean hasSide(Table table) {
    return table.columns().stream()
        .anyMatch(
            column -> isPlain(column) && Vocabulary.side(column.text()) != Vocabulary.Side.NONE);
  }

  /** The column whose cells are names that are known already. */
  private static Optional<Table.Column> known(Table table, Proposal proposal) {
    return table.columns().stream()
        .filter(
            column ->
                (table.isText(column) || proposal.hasCodes(table.sample(column)))
                    && Proposal.mostly(
                        table.sample(column),
                        name -> proposal.isNode(name) && !proposal.isQuality(name)))
        .findFirst();
  }

  /**
   * Whether known names come again and again, each time beside another word and one figure. That
   * needs no heading.
   */
  static boolean isList(Table table, Proposal proposal) {
    List<Table.Column> texts =
        table.columns().stream()
            .filter(column -> table.isText(column) && !column.holdsUnits())
            .toList();
    List<Table.Column> figures = table.columns().stream().filter(table::hasFigures).toList();
    return texts.size() == 2
        && figures.size() == 1
        && Set.of(Vocabulary.Term.NONE, Vocabulary.Term.AMOUNT)
            .contains(Vocabulary.term(figures.get(0).text()))
        && table.column(Heading.Kind.PERIOD).isEmpty()
        && qualityColumn(table, proposal::isQuality).isEmpty()
        && texts.stream()
            .allMatch(
                column ->
                    2 * Set.copyOf(table.sample(column)).size() <= table.sample(column).size())
        && texts.stream()
                .filter(column -> Proposal.mostly(table.sample(column), proposal::isNode))
                .count()
            == 1;
  }

  private Optional<Table.Column> holding(String meaning) {
    return meanings.keySet().stream()
        .filter(column -> meaning.equals(meanings.get(column)))
        .findFirst();
  }

  /** The column that names the qualities, if the table is of this kind. */
  static Optional<Table.Column> qualityColumn(Table table, Predicate<String> isQuality) {
    return table.columns().stream()
        .filter(
            column ->
                table.isText(column)
                    && (Vocabulary.namesQualities(column.text())
                        || Proposal.mostly(table.sample(column), isQuality)))
        .findFirst()
        .filter(
            column ->
                table
                    .column(
                        text ->
                            Vocabulary.isMoney(Vocabulary.exactTerm(text))
                                && !Vocabulary.plain(text).equals("value"))
                    .isEmpty())
        .filter(
            column ->
                table.sample(column).stream()
                    .noneMatch(text -> Vocabulary.isMoney(Vocabulary.term(text))))
        .filter(
            column ->
                owner(table, column).isPresent()
                    || sides(table).isPresent()
                    || (!LimitLines.arePairs(
                            table.columns().stream().map(Table.Column::text).toList())
                        && (hasSide(table)
                            || (Vocabulary.namesQualities(column.text())
                                && table.columns().stream().filter(table::hasFigures).count() == 1
                                && table.columns().stream().anyMatch(Table.Column::holdsUnits))
                            || table.columns().stream()
                                .filter(table::hasFigures)
                                .allMatch(LongTable::isPlain))));
  }

  private static Optional<Table.Column> owner(Table table, Table.Column quality) {
    return table.columns().stream()
        .filter(
            column ->
                !column.equals(quality)
                    && table.isText(column)
                    && !column.holdsUnits()
                    && !sides(table).equals(Optional.of(column)))
        .filter(
            column ->
                (Vocabulary.namesItems(column.text())
                        && !Vocabulary.plain(column.text()).matches("description|code"))
                    || (column.position() < quality.position()
                        && new HashSet<>(table.sample(quality)).size()
                            < table.sample(quality).size()))
        .findFirst();
  }

  private static Optional<Table.Column> sides(Table table) {
    return table.columns().stream()
        .filter(
            column ->
                table.isText(column)
                    && table.sample(column).stream()
                        .allMatch(text -> Vocabulary.isOnlyASide(text) || text.equals("=")))
        .findFirst();
  }

  /** Whether a heading says no more than a side. */
  private static boolean isPlain(Table.Column column) {
    return (Vocabulary.side(column.text()) != Vocabulary.Side.NONE
            && Vocabulary.subject(column.text()).matches("[nqx]"))
        || Vocabulary.subject(column.text())
            .matches("|value|amount|amt|result|requirements?|required|rhs")
        || LimitLines.isLimitLabel(column.text());
  }

  /** The kind of item that it names, if those are known. */
  static Optional<Part> owners(Table table, Proposal proposal) {
    return known(table, proposal)
        .or(
            () ->
                qualityColumn(table, proposal::isQuality).flatMap(quality -> owner(table, quality)))
        .stream()
        .flatMap(column -> table.sample(column).stream())
        .map(proposal::partOf)
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** A listing for each row, with its figures under its quality's own headings. */
  List<Listing> listings(Part part) {
    Table.Column quality = holding(QUALITIES).orElse(table.namesColumn());
    Optional<Table.Column> owner = holding(Meaning.NAME);
    Optional<Table.Column> sides = holding(SIDES);
    Optional<Table.Column> units = holding(UNITS);
    List<Table.Column> figures =
        table.columns().stream()
            .filter(
                column -> Set.of(VALUE, "min", "max", Meaning.EXACT).contains(meanings.get(column)))
            .toList();
    List<Listing> listings = new ArrayList<>();
    String name = "";
    for (int line : table.lines()) {
      // A name stands for the rows below it that have none.
      name =
          owner
              .map(column -> table.text(line, column))
              .filter(text -> !text.isEmpty())
              .orElse(name);
      String label = table.text(line, quality);
      String sign = sides.map(column -> table.text(line, column)).orElse("");
      List<Table.Column> columns = new ArrayList<>(List.of(owner.orElse(quality)));
      for (Table.Column column : figures) {
        String unit =
            Stream.of(
                    units.map(own -> table.text(line, own)).orElse(""),
                    UnitText.of(label),
                    UnitText.of(column.text()))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        String subject =
            Vocabulary.isTotal(label) || LimitLines.givesSize(label)
                ? "amount"
                : UnitText.without(label);
        String meaning = meanings.getOrDefault(column, VALUE);
        String side =
            !meaning.equals(VALUE)
                ? meaning
                : sign.equals("=")
                    ? Meaning.EXACT
                    : figures.size() > 1 && !isPlain(column)
                        ? column.text()
                        : Vocabulary.side(sign.isEmpty() ? column.text() : sign).word();
        columns.add(column.headed(Table.withUnit((subject + " " + side).strip(), unit)));
      }
      columns.sort(Comparator.comparingInt(Table.Column::position));
      Listing listing =
          new Listing(table.with(List.of(line), columns), part, List.of(owner.orElse(quality)));
      listing.renamed.put(line, proposal.spelt(name));
      listing.role = role;
      listing.ofLongTable = true;
      listings.add(listing);
    }
    return listings;
  }
}
