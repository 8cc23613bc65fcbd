package poolwright.sheets.guess;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import poolwright.model.Measure;
import poolwright.model.Slot;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Heading;
import poolwright.sheets.regions.Listing;
import poolwright.sheets.regions.Proposal;
import poolwright.sheets.regions.Table;
import poolwright.sheets.regions.Vocabulary;

/** A column that says, line by line, which unit or currency a price or an amount is in. */
final class UnitColumn {
  private UnitColumn() {}

  /** How many places beside a column of figures its units stand; 0 if they stand nowhere. */
  static int offset(Listing listing, Table.Column figures, Slot slot, Proposal proposal) {
    boolean money = slot.field().measure() == Measure.UNIT_PRICE;
    String stated = figures.heading().unit();
    if (listing.own
        || (!money && (slot.field().measure() != Measure.AMOUNT || !stated.isEmpty()))) {
      return 0;
    }
    Table table = listing.table;
    Table.Column units =
        listing.columns().stream()
            .filter(
                column ->
                    isOf(table, column, UnitText::isPrice)
                        ? money
                        : isOf(table, column, UnitColumn::isAmount)
                            && (money
                                ? UnitText.sides(stated).get(1).isEmpty()
                                : column.holdsUnits()))
            .min(
                Comparator.comparingInt(column -> Math.abs(column.position() - figures.position())))
            .orElse(null);
    return units == null || (isDoubtful(table, units) && !confirm(table, units, proposal))
        ? 0
        : units.position() - figures.position();
  }

  static boolean is(Table table, Table.Column column) {
    return isOf(table, column, UnitText::isPrice) || isOf(table, column, UnitColumn::isAmount);
  }

  private static boolean isOf(Table table, Table.Column column, Predicate<String> kind) {
    // "100 kg" is a unit only under a heading that says so.
    return column.heading().kind() == Heading.Kind.OTHER
        && Proposal.mostly(table.sample(column), kind)
        && (column.holdsUnits()
            || Vocabulary.plain(column.text()).equals("per")
            || !table.hasFigures(column));
  }

  private static boolean isAmount(String text) {
    return UnitText.isAmount(text.replaceFirst("(?i)^(per |/)", ""));
  }

  /** In a table of foods, the levels too are often for such a portion. */
  private static boolean isDoubtful(Table table, Table.Column units) {
    List<String> sample = table.sample(units);
    return !isOf(table, units, UnitText::isPrice)
        && (sample.stream().distinct().count() > 1 || sample.get(0).matches(".*\\d{2}.*"));
  }

  private static boolean confirm(Table table, Table.Column units, Proposal proposal) {
    return proposal
        .questions
        .ask(
            new Questions.Question(
                "unit column: " + units.text(),
                table.place(units),
                null,
                "what do the units in this column belong to?",
                new Choice.Option("convert", "Only to prices and amounts: convert those"),
                new Choice.Option(
                    Mapping.IGNORE, "To the whole line, levels too: convert nothing")))
        .equals("convert");
  }
}
