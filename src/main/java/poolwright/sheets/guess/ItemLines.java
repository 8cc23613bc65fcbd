package poolwright.sheets.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * Tells the lines of a planner's table that are items from those that are totals, results or
 * something else.
 */
final class ItemLines {
  private final Listing listing;
  private final Table table;
  private final Proposal proposal;

  ItemLines(Listing listing, Proposal proposal) {
    this.listing = listing;
    this.proposal = proposal;
    table = listing.table;
  }

  Listing kept() {
    List<Table.Column> figures = listing.columns().stream().filter(table::hasFigures).toList();
    Optional<Table.Column> cost =
        listing.part == Part.SOURCE ? listing.moneyColumn() : Optional.empty();
    List<Integer> kept = new ArrayList<>();
    List<Integer> doubtful = new ArrayList<>();
    List<Integer> unpriced = new ArrayList<>();
    boolean gap = false;
    int previous = table.lines().get(0);
    for (int line : table.lines()) {
      String name = listing.name(line);
      List<Cell> cells =
          figures.stream().map(column -> table.at(line, column)).filter(Objects::nonNull).toList();
      gap |= line > previous + 1 && !kept.isEmpty();
      previous = line;
      boolean computed = !cells.isEmpty() && cells.stream().allMatch(cell -> cell.look().formula());
      boolean free = cost.filter(column -> table.at(line, column) == null).isPresent();
      if (Vocabulary.isTotal(name) && !proposal.isNode(name)) {
        proposal.leaveOut(
            table.area(line), table.place(line), "this " + word() + " of totals was left out");
      } else if (cells.stream().noneMatch(cell -> !cell.isLabel())
          && (name.isEmpty() || (!figures.isEmpty() && (gap || listing.part == Part.SOURCE)))) {
        proposal.leaveOut(
            table.area(line),
            table.place(line),
            "this " + word() + " has no figures, and was left out");
      } else if (name.isEmpty()
          || (!proposal.isNode(name)
              && !listing.adds
              && ((gap && (free || 2 * cells.size() <= figures.size()))
                  || (computed && !kept.isEmpty() && !isComputed(kept.get(0), figures))
                  || (free && cells.size() == 1 && figures.size() > 2)))) {
        doubtful.add(line);
      } else if (free
          || (listing.adds
              && listing.table.isText(listing.names.get(0))
              && !proposal.isNode(name))) {
        unpriced.add(line);
      } else {
        kept.add(line);
      }
    }
    kept.addAll(
        ask(
            "other lines",
            doubtful,
            "like the items of this table. Totals and results are not needed; limits can be pointed at on the import screen",
            "They are items too"));
    List<Integer> free =
        !listing.adds
                && (unpriced.size() == 1
                    || proposal
                        .questions
                        .answer("no cost: " + Vocabulary.plain(table.region().name()))
                        .isEmpty())
            ? unpriced
            : ask("no cost", unpriced, "to have a cost", "They cost nothing");
    if (listing.adds && !free.isEmpty()) {
      proposal.blocks.add(
          Block.listing(Block.Kind.SOURCE, Axis.of(free.stream().map(listing::name).toList())));
    }
    // A library keeps its whole range, since its reader skips the names that have no price.
    kept.addAll(listing.adds ? unpriced : free);
    return listing.only(kept.stream().sorted().toList());
  }

  private boolean isComputed(int line, List<Table.Column> figures) {
    return figures.stream()
        .map(column -> table.at(line, column))
        .filter(Objects::nonNull)
        .allMatch(cell -> cell.look().formula());
  }

  private String word() {
    return table.turned() ? "column" : "row";
  }

  /** Those of some lines that the planner wants as items. */
  private List<Integer> ask(String key, List<Integer> lines, String doubt, String keep) {
    List<Integer> open =
        lines.stream().filter(line -> !proposal.questions.isSettled(table.area(line))).toList();
    if (open.isEmpty()) {
      return open;
    }
    List<String> names =
        open.stream()
            .map(
                line ->
                    listing.name(line).isEmpty()
                        ? word() + " " + (table.turned() ? Area.letters(line) : line + 1)
                        : "'" + listing.name(line) + "'")
            .toList();
    List<Choice.Option> options =
        new ArrayList<>(
            List.of(
                new Choice.Option(
                    key.equals("no cost") ? Mapping.NOT_OFFERED : Mapping.IGNORE,
                    "Leave " + (open.size() == 1 ? "it" : "them") + " out")));
    if (open.stream().noneMatch(line -> listing.name(line).isEmpty())) {
      options.add(new Choice.Option("keep", keep));
    }
    // The answer about odd lines is about these very ones, and the one about costs holds for any.
    String answer =
        proposal.questions.ask(
            new Questions.Question(
                key
                    + ": "
                    + Vocabulary.plain(table.region().name())
                    + (key.equals("no cost")
                        ? ""
                        : " / "
                            + Words.printable(
                                open.stream().map(listing::name).collect(Collectors.joining(", ")),
                                300)),
                table.place(open.get(0)),
                table.area(open.get(0)),
                Words.list(names, 4) + (open.size() == 1 ? " does" : " do") + " not seem " + doubt,
                options));
    if (answer.equals(Mapping.IGNORE) || answer.equals(Mapping.NOT_OFFERED)) {
      open.forEach(line -> proposal.explained.add(table.area(line)));
      proposal.questions.note(
          table.place(open.get(0)), "left out, as the mapping says: " + Words.list(names, 8));
    }
    return answer.equals("keep") ? open : List.of();
  }
}
