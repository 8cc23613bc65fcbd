package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import poolwright.model.Part;
import poolwright.model.validate.Validator;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Lines that give a product's limits and are no items themselves: Min and Max below a recipe's
 * ingredients, in a table of their own, or in a pair for each product.
 */
final class LimitLines {
  private static final String ALL = "all";

  private final Proposal proposal;

  /** Those that do not say whose they are, which is settled once the products are known. */
  private final List<Listing> later = new ArrayList<>();

  LimitLines(Proposal proposal) {
    this.proposal = proposal;
  }

  static boolean isLimitLabel(String label) {
    return Vocabulary.isOnlyASide(label)
        || Vocabulary.namesLimits(label)
        || givesSize(label)
        || Vocabulary.exactTerm(label) == Vocabulary.Term.PRICE
        || Vocabulary.plain(label)
            .matches(
                "(.* )?(minimum|maximum)( .*)?|(min|max) (\\w+ )?(intake|requirement|required|need|value)s?");
  }

  static boolean givesSize(String label) {
    Vocabulary.Term term = Vocabulary.exactTerm(label);
    return !Vocabulary.namesLimits(label)
        && Vocabulary.side(label) == Vocabulary.Side.NONE
        && (term == Vocabulary.Term.ORDER
            || term == Vocabulary.Term.DEMAND
            || Vocabulary.plain(label)
                .matches("(mix|blend|total|heat|melt|charge) (size|weight|quantity|amount)"));
  }

  /**
   * Whether some labels are those of several items, of which at least one has a minimum and a
   * maximum.
   */
  static boolean arePairs(List<String> labels) {
    List<String> owners =
        labels.stream().map(Vocabulary::beforeSide).filter(name -> !name.isEmpty()).toList();
    int items = Set.copyOf(owners).size();
    return items > 1 && items < owners.size() && 2 * owners.size() > labels.size();
  }

  /** Proposes a table's items, and its lines of limits apart. */
  void add(Listing listing) {
    Table table = listing.table;
    Optional<Table.Column> sides =
        listing.columns().stream()
            .filter(
                column ->
                    !table.sample(column).isEmpty()
                        && table.sample(column).stream().allMatch(Vocabulary::isOnlyASide)
                        && listing.part != Part.SOURCE)
            .findFirst();
    Optional<Table.Column> cost =
        listing.part == Part.SOURCE ? listing.moneyColumn() : Optional.empty();
    List<Integer> items = new ArrayList<>();
    List<Listing> unnamed = new ArrayList<>();
    String name = "";
    boolean pairs = listing.part != Part.SOURCE && arePairs(listing.names().toList());
    for (int line : table.lines()) {
      String label =
          listing.name(line).isEmpty() && sides.isEmpty()
              ? table.cells(line).filter(Cell::isLabel).findFirst().map(Cell::name).orElse("")
              : listing.name(line);
      boolean unpriced = cost.filter(column -> table.at(line, column) == null).isPresent();
      if (sides.isPresent()) {
        // A name stands for the lines below it that have none.
        name = label.isEmpty() ? name : label;
        addLater(sided(listing, line, table.text(line, sides.get()), name, listing.part));
      } else if (pairs && !Vocabulary.beforeSide(label).isEmpty()) {
        String owner = Vocabulary.beforeSide(label);
        String side =
            Table.withUnit(UnitText.without(label).substring(owner.length()), UnitText.of(label));
        addLater(sided(listing, line, side, proposal.spelt(owner), listing.part));
      } else if (!proposal.isNode(label)
          && (isLimitLabel(label)
              || (unpriced && Vocabulary.plain(label).matches("(.* )?(min|max)( .*)?")))) {
        unnamed.add(
            sided(listing, line, label, "", listing.part == Part.POOL ? Part.POOL : Part.PRODUCT));
      } else if (listing.part != Part.SOURCE
          && Vocabulary.plain(label).matches("(min|max) .*|.* (min|max)")) {
        addLater(sided(listing, line, label, Vocabulary.withoutSide(label), listing.part));
      } else {
        items.add(line);
      }
    }
    unnamed.removeIf(own -> own.columns().stream().noneMatch(own.table::hasFigures));
    if (listing.part == Part.PRODUCT && items.size() == 1 && liesBetween(listing, items.get(0))) {
      int line = items.remove(0);
      proposal.leaveOut(
          table.area(line),
          table.place(line),
          "these figures lie between the minima and the maxima, so they limit nothing and were left out");
    }
    if (!items.isEmpty()) {
      unnamed.forEach(own -> own.besideItems = true);
      proposal.add(new ItemLines(listing.only(items), proposal).kept());
      unnamed.stream()
          .findFirst()
          .ifPresent(
              first ->
                  proposal.questions.assume(
                      "recipe rows",
                      first.table.place(first.table.lines().get(0)),
                      "the "
                          + (table.turned() ? "columns" : "rows")
                          + " from here on were read as the limits of one product"));
    }
    later.addAll(unnamed);
  }

  /** One line as a product, with its side in each heading. */
  private static Listing sided(Listing from, int line, String label, String name, Part part) {
    Table table = from.table;
    Vocabulary.Side side = Vocabulary.side(label);
    boolean limits =
        side != Vocabulary.Side.NONE || Vocabulary.namesLimits(label) || !name.isEmpty();
    List<Table.Column> columns = new ArrayList<>(from.names);
    for (Table.Column column : from.columns()) {
      Cell cell = table.at(line, column);
      Vocabulary.Term term = Vocabulary.term(column.text());
      if (cell == null
          || (cell.isLabel() && (!limits || table.isText(column) || cell.name().equals(label)))) {
        continue;
      }
      String unit =
          limits && column.heading().unit().isEmpty()
              ? UnitText.of(label)
              : (limits ? column.heading() : Heading.of(label)).unit();
      String heading =
          !limits
              ? (givesSize(label) ? "batch size" : "price")
              : isOneSize(table, column)
                  ? "batch size"
                  : Vocabulary.isMoney(term)
                          || Vocabulary.side(column.text()) != Vocabulary.Side.NONE
                      ? UnitText.without(column.text())
                      : ((Vocabulary.isTotal(column.text()) || givesSize(column.text())
                                  ? "amount"
                                  : UnitText.without(column.text()))
                              + " "
                              + side.word())
                          .strip();
      columns.add(column.headed(Table.withUnit(heading, unit)));
    }
    columns.sort(Comparator.comparingInt(Table.Column::position));
    Listing listing = from.over(table.with(List.of(line), columns), part);
    listing.adds = false;
    listing.ofOneLine = true;
    listing.renamed.put(line, name);
    return listing;
  }

  /** A size that is given once stands under Min or Max only by chance. */
  private static boolean isOneSize(Table table, Table.Column column) {
    return givesSize(column.text())
        && Vocabulary.plain(column.text()).matches("batch.*|.* size.*")
        && table.cells(column).count() == 1;
  }

  /** Whether a line lies between a minimum and a maximum throughout, as an aim or a result does. */
  private static boolean liesBetween(Listing listing, int line) {
    Table table = listing.table;
    Function<Vocabulary.Side, List<Integer>> lines =
        side ->
            table.lines().stream()
                .filter(
                    other ->
                        Vocabulary.isOnlyASide(listing.name(other))
                            && Vocabulary.side(listing.name(other)) == side)
                .toList();
    List<Integer> least = lines.apply(Vocabulary.Side.MIN);
    List<Integer> most = lines.apply(Vocabulary.Side.MAX);
    List<Table.Column> filled =
        listing.columns().stream().filter(column -> table.at(line, column) != null).toList();
    ToDoubleBiFunction<Integer, Table.Column> number =
        (own, column) ->
            Optional.ofNullable(table.at(own, column)).map(Cell::roughly).orElse(Double.NaN);
    return least.size() == 1
        && most.size() == 1
        && !filled.isEmpty()
        && filled.stream()
            .allMatch(
                column ->
                    number.applyAsDouble(least.get(0), column) <= number.applyAsDouble(line, column)
                        && number.applyAsDouble(line, column)
                            <= number.applyAsDouble(most.get(0), column));
  }

  void addLater(Listing listing) {
    if (listing.names().findAny().isPresent()) {
      proposal.add(listing);
    } else {
      later.add(listing);
    }
  }

  void finish() {
    for (Listing listing : later) {
      int line = listing.table.lines().get(0);
      for (String product : owners(listing)) {
        Listing own = listing.only(List.of(line));
        own.renamed.put(line, product);
        proposal.add(own);
      }
    }
  }

  private List<String> owners(Listing listing) {
    List<String> products = proposal.nodes(listing.part);
    if (products.isEmpty()) {
      Region region = listing.table.region();
      String name =
          Stream.of(region.title(), region.sheet().title())
              .filter(
                  text ->
                      listing.besideItems
                          && Validator.nameFault(text).isEmpty()
                          && !proposal.isNode(text)
                          && text.length() < 40
                          && !text.matches("(?i)\\p{L}+ ?1")
                          && !Vocabulary.role(text).equals(Optional.of(Part.SOURCE)))
              .findFirst()
              .orElse(Proposal.UNNAMED);
      proposal.implied.add(name);
      return List.of(name);
    }
    String answer =
        products.size() == 1
            ? ALL
            : proposal.questions.ask(
                new Questions.Question(
                    "limits: " + Vocabulary.plain(listing.table.region().name()),
                    listing.table.place(),
                    listing.table.region().area(),
                    "whose limits are these?",
                    Stream.concat(
                            Stream.of(
                                new Choice.Option(ALL, "Those of every " + listing.part.noun())),
                            products.stream()
                                .limit(Region.MAX_ROWS_ABOVE)
                                .map(name -> new Choice.Option("of " + name, "Those of " + name)))
                        .toList()));
    return products.stream()
        .filter(name -> answer.equals(ALL) || answer.equals("of " + name))
        .toList();
  }
}
