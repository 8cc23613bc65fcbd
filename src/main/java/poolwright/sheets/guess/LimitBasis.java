package poolwright.sheets.guess;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import poolwright.model.Part;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** How the limits of a least-cost recipe stand to its ingredients' levels. */
enum LimitBasis {
  LEVELS("levels", "Levels in the blend, like those of the ingredients", 1),
  AMOUNTS("amounts", "Amounts in all, such as a day's need", 1),
  PERCENT("percent", "Levels in per cent, where the ingredients' are fractions", 0.01),
  FRACTIONS("fractions", "Levels as fractions, where the ingredients' are in per cent", 100);

  private static final Pattern BY_THE_DAY =
      Pattern.compile("(?i).*(daily|per day|/ ?day|intake|serving|portion).*");

  private final String answer;
  private final String label;
  private final double scale;

  LimitBasis(String answer, String label, double scale) {
    this.answer = answer;
    this.label = label;
    this.scale = scale;
  }

  double scale() {
    return scale;
  }

  /** Levels, unless the figures or the words give cause to ask. */
  static LimitBasis of(Proposal proposal, Qualities qualities, boolean priced) {
    Set<LimitBasis> likely = EnumSet.noneOf(LimitBasis.class);
    Listing first = null;
    Listing any = null;
    boolean allSmall = true;
    boolean allLarge = true;
    boolean plausible = true;
    for (Listing listing : proposal.listings) {
      for (Table.Column column :
          listing.part == Part.PRODUCT ? listing.columns() : List.<Table.Column>of()) {
        Qualities.Source source =
            Optional.of(
                    Heading.of(
                        proposal.questions.answer(
                            listing.table.key(listing.part.plural(), column))))
                .filter(Heading::isExplicit)
                .map(said -> said.slot().quality())
                .or(() -> qualities.of(column.heading()))
                .flatMap(qualities::source)
                .orElse(null);
        double limit =
            source == null || (listing.own && source.listing().own)
                ? 0
                : listing.table.numbers(column).max().orElse(0);
        String unit = column.heading().unit();
        any = any == null && source != null && !listing.own ? listing : any;
        if (source == null
            || (listing.own && source.listing().own)
            || limit <= 0
            || !(unit.isEmpty() || unit.equals(source.unit()) || source.unit().isEmpty())
            || proposal.questions.isSettled(listing.table.area(column))
            || isPercent(listing, column) != isPercent(source.listing(), source.column())) {
          continue;
        }
        first = first == null ? listing : first;
        double highest = source.levels().getMax();
        allSmall &= limit <= 1 && highest > 1 && limit < highest / 20;
        allLarge &= limit > highest;
        boolean unreachable =
            limit > highest && Vocabulary.side(column.text()) != Vocabulary.Side.MAX;
        plausible &= !unreachable && !speaksOfDays(listing) && !speaksOfDays(source.listing());
        if (!priced
            && (unreachable
                || UnitText.is(source.unit(), UnitText.Family.MASS)
                || speaksOfDays(listing)
                || speaksOfDays(source.listing()))) {
          likely.add(AMOUNTS);
        }
        if (limit > 1 && highest <= 1 && limit > 10 * highest) {
          likely.add(PERCENT);
        }
      }
    }
    if (first == null) {
      return any == null ? LEVELS : ask(any, likely, proposal.questions);
    }
    if (allSmall) {
      likely.add(FRACTIONS);
    } else if (!allLarge) {
      likely.remove(PERCENT);
    } else if (!priced) {
      likely.add(AMOUNTS);
    }
    if (plausible && likely.equals(Set.of(AMOUNTS))) {
      likely.add(LEVELS);
    }
    return ask(first, likely, proposal.questions);
  }

  private static boolean isPercent(Listing listing, Table.Column column) {
    return listing.table.cells(column).anyMatch(cell -> NumberStyle.isPercent(cell.text()));
  }

  private static boolean speaksOfDays(Listing listing) {
    Table table = listing.table;
    return Stream.of(
            Stream.of(table.region().title()),
            table.region().headings().values().stream().limit(Region.MAX_ROWS_ABOVE),
            table.lines().stream().limit(1).flatMap(table::cells).map(Cell::name))
        .flatMap(texts -> texts)
        .anyMatch(BY_THE_DAY.asMatchPredicate());
  }

  private static LimitBasis ask(Listing listing, Set<LimitBasis> likely, Questions questions) {
    List<LimitBasis> all =
        Stream.concat(likely.stream(), Arrays.stream(values())).distinct().toList();
    Table table = listing.table;
    Questions.Question question =
        new Questions.Question(
            "basis: "
                + Vocabulary.plain(table.region().name())
                + " / "
                + Vocabulary.plain(listing.columns().get(0).text()),
            table.place(table.lines().get(0)),
            table.area(table.lines().get(0)),
            "what do these limits measure?",
            all.stream().map(basis -> new Choice.Option(basis.answer, basis.label)).toList());
    Choice choice = questions.choose(question, likely.isEmpty() ? LEVELS.answer : "", false);
    questions.show(choice);
    String answer = choice.answer();
    return all.stream().filter(basis -> basis.answer.equals(answer)).findFirst().orElse(LEVELS);
  }
}
