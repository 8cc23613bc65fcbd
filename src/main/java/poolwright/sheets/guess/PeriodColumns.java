package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Periods across the columns. Either a heading names a figure and a period, as "cost Jan" does, or
 * a table has a {@code field} column and then one for each period.
 */
final class PeriodColumns {
  private static final Pattern MONEY_IN_PERIOD =
      Pattern.compile("(?i)(?:cost|price)[\\s_@:-]+(?!above|below|per\\b|in\\b|of\\b)([^(\\[/].*)");
  private static final Pattern BRACKETED = Pattern.compile("(.+?)\\s*[(\\[](.+)[)\\]]");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s_@:]+");

  private static final Pattern AMOUNT_IN_PERIOD =
      Pattern.compile(
          "(?i)(?:min|max)[\\s_@:-]+((?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|(?:sep|nov|dec)(?:t?ember)?|oct(?:ober)?|(?:day|week|month) ?\\d+)");

  private PeriodColumns() {}

  /**
   * Whether to ask if a column gives the period of each row. An update can name only the periods
   * that there are.
   */
  static boolean mayGivePeriods(
      Listing listing, Table.Column column, Proposal proposal, boolean update) {
    List<String> sample = listing.table.sample(column);
    boolean named = Vocabulary.namesPeriods(listing.part, column.text());
    boolean known = Proposal.mostly(sample, proposal.periods::contains);
    return listing.period == null
        && !sample.isEmpty()
        && column.heading().kind() == Heading.Kind.OTHER
        && (update ? named && known : named || (known && listing.table.isText(column)));
  }

  /** Gives each listing the column that a planner has said to be its periods. */
  static void chosen(Proposal proposal) {
    proposal.listings.replaceAll(
        listing ->
            listing.columns().stream()
                .filter(
                    column ->
                        listing.period == null
                            && proposal
                                .questions
                                .answer(listing.table.key(listing.part.plural(), column))
                                .equals(Meaning.PERIOD))
                .findFirst()
                .map(
                    column -> {
                      Listing timed = listing.over(listing.table, listing.part);
                      timed.period = column;
                      if (proposal.periods.isEmpty()) {
                        proposal.questions.warn(
                            listing.table.place(column),
                            "the plan has only the periods that the file names, in the order in which it names them. If there are others, such as days with no order, list them all on a sheet Periods");
                      }
                      return timed;
                    })
                .orElse(listing));
  }

  /** The sheet as a table with a field column, if it is one. */
  static Optional<Table> table(Sheet sheet) {
    return OwnLayout.table(
        sheet,
        keys ->
            keys.indexOf(OwnLayout.FIELD) > 0
                && !Collections.disjoint(
                    keys.subList(0, keys.indexOf(OwnLayout.FIELD)),
                    List.of("name", "id", "from", YieldTable.PROCESS)));
  }

  /** Proposes such a table as one listing for each figure that it names. */
  static void propose(Table table, Proposal proposal) {
    Table.Column field =
        table.column(text -> Heading.key(text).equals(OwnLayout.FIELD)).orElseThrow();
    Table labels =
        table.with(table.lines(), table.columns().subList(0, table.columns().indexOf(field)));
    Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
    for (int line : table.lines()) {
      Function<Heading.Kind, String> text =
          kind -> labels.column(kind).map(column -> table.text(line, column)).orElse("");
      String name = text.apply(Heading.Kind.NAME);
      Cell figure = table.at(line, field);
      Part part =
          OwnLayout.part(text.apply(Heading.Kind.TYPE))
              .orElse(
                  name.isEmpty() && !text.apply(Heading.Kind.TO).isEmpty()
                      ? Part.ARC
                      : proposal.partOf(name));
      if (figure == null || !Heading.of(figure.text()).isFigure()) {
        proposal.questions.faults.add(
            table.place(line, field),
            "name the figure that this row gives, such as cost, max or 'sulfur max'");
      } else if (part == Part.YIELD) {
        groups.computeIfAbsent(List.of(part, figure.text()), key -> new ArrayList<>()).add(line);
      } else if (part == null
          || (part != Part.ARC && !proposal.isNode(name))
          || labels.column(part == Part.ARC ? Heading.Kind.FROM : Heading.Kind.NAME).isEmpty()) {
        proposal.questions.faults.add(
            table.place(line),
            "no node or group '" + name + "'" + Words.suggestion(name, proposal.nodes()));
      } else {
        groups.computeIfAbsent(List.of(part, figure.text()), key -> new ArrayList<>()).add(line);
      }
    }
    groups.forEach(
        (key, lines) -> {
          Heading figure = Heading.of((String) key.get(1));
          Part part = (Part) key.get(0);
          List<Table.Column> columns = new ArrayList<>(labels.columns());
          table.columns().stream()
              .filter(column -> column.position() > field.position() && !column.text().isEmpty())
              .filter(
                  column ->
                      column.heading().kind() != Heading.Kind.NOTES
                          || proposal.periods.contains(column.text()))
              .forEach(
                  column ->
                      columns.add(
                          new Table.Column(
                              column.position(), figure.in(column.text(), figure.text()))));
          if (part == Part.YIELD) {
            Slot slot = YieldTable.slot(figure.text());
            YieldTable.propose(
                table.with(lines, columns),
                proposal,
                column -> slot.in(column.heading().slot().period()));
            return;
          }
          Listing listing =
              new Listing(
                  table.with(lines, columns),
                  part,
                  List.of(
                      labels
                          .column(part == Part.ARC ? Heading.Kind.FROM : Heading.Kind.NAME)
                          .orElseThrow()));
          listing.to = part == Part.ARC ? labels.column(Heading.Kind.TO).orElse(null) : null;
          listing.own = true;
          listing.adds = true;
          proposal.listings.add(listing);
        });
  }

  /** Gives each heading that names one of the file's periods that period. */
  static void split(Proposal proposal) {
    Set<String> periods = new HashSet<>(proposal.periods);
    for (Listing listing : proposal.periods.isEmpty() ? proposal.listings : List.<Listing>of()) {
      Optional.ofNullable(listing.period)
          .ifPresent(
              column -> listing.table.cells(column).forEach(cell -> periods.add(cell.name())));
      listing.columns().forEach(column -> periods.add(column.heading().slot().period()));
      periods.addAll(implied(listing));
    }
    periods.remove("");
    proposal.timed = !periods.isEmpty();
    Set<String> declared =
        Stream.concat(proposal.mentioned.stream(), proposal.derived.keySet().stream())
            .collect(Collectors.toSet());
    proposal.listings.replaceAll(
        listing ->
            !proposal.timed
                ? listing
                : listing.over(
                    listing.table.with(
                        listing.table.lines(),
                        listing.table.columns().stream()
                            .map(
                                column ->
                                    new Table.Column(
                                        column.position(),
                                        split(column.heading(), periods, declared)))
                            .toList()),
                    listing.part));
  }

  /**
   * The periods that headings such as "cost Jan" and "cost Feb", or "max Mon" and "max Tue", imply,
   * where there are two or more.
   */
  private static List<String> implied(Listing listing) {
    Stream<Matcher> money =
        listing.columns().stream()
            .filter(column -> column.heading().kind() == Heading.Kind.OTHER)
            .filter(
                column ->
                    listing.own
                        || listing.part != Part.SOURCE
                        || !Vocabulary.plain(column.text()).startsWith("price"))
            .map(column -> MONEY_IN_PERIOD.matcher(column.text()));
    List<String> periods =
        Stream.concat(
                money,
                listing.columns().stream().map(column -> AMOUNT_IN_PERIOD.matcher(column.text())))
            .filter(Matcher::matches)
            .map(found -> found.group(1))
            .distinct()
            .toList();
    return periods.size() > 1 ? periods : List.of();
  }

  /** The heading as that of a figure in one of the periods, if it can be read so. */
  private static Heading split(Heading heading, Set<String> periods, Set<String> qualities) {
    if (heading.isExplicit()
        || !heading.slot().period().isEmpty()
        || (heading.kind() != Heading.Kind.FIELD && qualities.contains(heading.slot().quality()))) {
      return heading;
    }
    String text = heading.text();
    List<List<String>> readings = new ArrayList<>();
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.matches()) {
      readings.add(List.of(bracketed.group(1), bracketed.group(2)));
    }
    SEPARATOR
        .matcher(text)
        .results()
        .forEach(
            gap -> {
              readings.add(List.of(text.substring(0, gap.start()), text.substring(gap.end())));
              readings.add(List.of(text.substring(gap.end()), text.substring(0, gap.start())));
            });
    return readings.stream()
        .filter(reading -> periods.contains(reading.get(1)))
        .map(reading -> Heading.of(reading.get(0)).in(reading.get(1), text))
        .filter(Heading::isFigure)
        .findFirst()
        .orElse(heading);
  }
}
