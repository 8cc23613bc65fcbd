package poolwright.sheets.guess;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/**
 * A column with no plain figures. It may still switch its lines off, or hold figures in a form of
 * its own.
 */
record TextColumn(Listing listing, Table.Column column, Proposal proposal) {
  private static final Pattern CODE = Pattern.compile("[\\d.,]+(\\s*[-–:/]\\s*[\\d.,]+){2,}");
  private static final Choice.Option NOT_NEEDED = new Choice.Option(Mapping.IGNORE, "Not needed");

  record Doubt(String question, List<Choice.Option> options) {}

  /** What must be asked of it. Where nothing need be, it is left out. */
  Optional<Doubt> doubt(Qualities qualities, boolean update) {
    Table table = listing.table;
    Heading heading = column.heading();
    List<String> sample = table.sample(column);
    if (sample.isEmpty()) {
      return Optional.empty();
    }
    boolean named =
        listing.part != Part.SOURCE && qualities.of(heading).isPresent() && table.isText(column);
    boolean digits =
        Vocabulary.term(heading.text()) != Vocabulary.Term.NONE
            && heading.kind() == Heading.Kind.OTHER
            && sample.stream().anyMatch(text -> text.matches(".*\\d.*"));
    if (!heading.isFigure()
        || UnitColumn.is(table, column)
        || (table.hasFigures(column) && Meanings.isSerial(table, column))) {
      proposal.explained.add(table.area(column));
    } else if (heading.text().isEmpty() && listing.own) {
      refuseNumbers();
    } else if (!update && isCoded(sample)) {
      return Optional.of(
          new Doubt(
              "these look like figures, several to a cell. What are they?",
              Meaning.ofCodes(listing.part, Words.list(ColumnBlocks.parts(listing, column), 5))));
    } else if (!update && isSwitch(sample)) {
      return Optional.of(
          new Doubt(
              "does this column switch its " + listing.part.nouns() + " on and off?",
              List.of(new Choice.Option(Block.USE, "Use only those with a yes"), NOT_NEEDED)));
    } else if (named || digits) {
      return Optional.of(
          new Doubt(
              "'"
                  + Words.printable(sample.get(0), 40)
                  + "' is no number, so this column cannot be read",
              List.of(NOT_NEEDED)));
    } else if (table.isText(column) && !table.hasFigures(column)) {
      proposal.leaveOut(
          table.area(column),
          table.place(column),
          "this column has no numbers, and was left out as notes");
    }
    return Optional.empty();
  }

  /** Such as 18-9-12, but no date. */
  private boolean isCoded(List<String> sample) {
    return Proposal.mostly(sample, CODE.asMatchPredicate())
        && listing.table.cells(column).noneMatch(Cell::isDate)
        && !sample.get(0).matches("\\d{4}\\D.*|.*\\D\\d{4}");
  }

  private boolean isSwitch(List<String> sample) {
    return sample.stream()
            .allMatch(text -> NumberStyle.flag(text).isPresent() && !text.matches("[-–—]"))
        && (listing.table.cells(column).count() < listing.table.lines().size()
            || sample.stream().map(NumberStyle::flag).distinct().count() > 1);
  }

  private void refuseNumbers() {
    Table table = listing.table;
    for (int line : table.lines()) {
      Cell cell = table.at(line, column);
      if (cell != null && cell.isFigure()) {
        proposal.questions.faults.add(
            table.place(line, column),
            "the number "
                + cell.text()
                + " stands under no heading"
                + (table.sheet().commaSeparated()
                    ? "; a comma inside a number or name needs quotation marks around it"
                    : ""));
      }
    }
  }
}
