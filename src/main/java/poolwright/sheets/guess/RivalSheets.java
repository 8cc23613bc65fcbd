package poolwright.sheets.guess;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Region;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Sheets that each hold a whole case, such as one for each month. Read together, they would give
 * each figure twice.
 */
final class RivalSheets {
  private static final String ALL = "[all]";

  private RivalSheets() {}

  /** The tables that are to be read. */
  static List<Region> chosen(List<Region> regions, Proposal proposal) {
    Map<Sheet, Table> priced = new LinkedHashMap<>();
    for (Region region : regions) {
      Table table = Roles.readsAcross(region) ? region.turned() : region.upright();
      if (table.columns().stream()
              .anyMatch(
                  column ->
                      Vocabulary.isMoney(Vocabulary.term(column.text()))
                          && table.hasFigures(column))
          && table.columns().size() > 2) {
        priced.putIfAbsent(region.sheet(), table);
      }
    }
    List<Sheet> rivals =
        priced.keySet().stream()
            .limit(Region.MAX_ROWS_ABOVE)
            .filter(
                sheet ->
                    priced.keySet().stream()
                        .anyMatch(
                            other ->
                                !other.equals(sheet)
                                    && areAlike(
                                        requireNonNull(priced.get(sheet)),
                                        requireNonNull(priced.get(other)))))
            .toList();
    if (rivals.isEmpty()) {
      return regions;
    }
    List<String> names = rivals.stream().map(Sheet::name).toList();
    String answer =
        proposal.questions.ask(
            new Questions.Question(
                "sheets: " + Words.printable(String.join(", ", names), 300),
                "",
                null,
                "the sheets "
                    + Words.list(names, 6)
                    + " each have the same materials with their costs. Which is meant?",
                Stream.concat(
                        names.stream().map(name -> new Choice.Option(name, name)),
                        Stream.of(new Choice.Option(ALL, "All of them together")))
                    .toList()));
    String read = answer.isEmpty() ? names.get(0) : answer;
    List<Sheet> others =
        rivals.stream().filter(sheet -> !read.equals(ALL) && !sheet.name().equals(read)).toList();
    others.forEach(
        sheet ->
            proposal.leaveOut(
                sheet.whole(), sheet.place(), "this sheet is another case, and was not read"));
    return regions.stream().filter(region -> !others.contains(region.sheet())).toList();
  }

  private static boolean areAlike(Table one, Table other) {
    Function<Table, List<String>> headings =
        table -> table.columns().stream().map(column -> Heading.key(column.text())).toList();
    Function<Table, List<String>> names =
        table ->
            table.sample(table.namesColumn()).stream()
                .filter(name -> !LimitLines.isLimitLabel(name))
                .toList();
    return Proposal.mostly(headings.apply(one), headings.apply(other)::contains)
        && Proposal.mostly(names.apply(one), names.apply(other)::contains);
  }
}
