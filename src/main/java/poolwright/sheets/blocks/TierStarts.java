package poolwright.sheets.blocks;

import java.util.regex.Pattern;
import poolwright.model.Field;
import poolwright.model.Slot;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.Quantity;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;

/** Reads the amount at which a tier starts, such as "50 t", in the file's unit of flow. */
final class TierStarts {
  private static final Slot AMOUNT = Slot.of(Field.MAX);
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final String THOUSANDS = "thousands";

  private final UnitBook units;
  private final NumberStyle style;
  private final Questions questions;

  TierStarts(UnitBook units, NumberStyle style, Questions questions) {
    this.units = units;
    this.style = style;
    this.questions = questions;
  }

  /**
   * The tier's slot. One whose start is no number stays as it is, for the validator to name.
   *
   * @param per the amount that its price is for; empty if that is not said
   */
  Slot slot(Figures.Given given, String per) {
    Quantity start = Cell.text(-1, -1, given.span().quality(given.line(), given.step())).quantity();
    if (start.low().isEmpty() || !Character.isDigit(start.low().charAt(0))) {
      return given.slot();
    }
    String unit =
        start.unit().isEmpty() ? UnitText.of(given.span().headingOfQualities()) : start.unit();
    double amount =
        units.convert(
            AMOUNT,
            number(given, start.low()),
            UnitText.isAmount(unit) ? unit : meant(given, per),
            given::place);
    return Slot.tier(Double.toString(amount)).in(given.slot().period());
  }

  private double number(Figures.Given given, String text) {
    String heading = given.values().heading();
    if (!GROUPED.matcher(text).matches() || !heading.contains(text) || heading.startsWith("tier")) {
      return style.value(text, Field.MAX);
    }
    String whole = text.replaceAll("[.,]", "");
    String answer =
        questions.ask(
            new Questions.Question(
                "tier from: " + text,
                given.place(),
                null,
                "does this tier start at " + whole + ", or are those decimals?",
                new Choice.Option(THOUSANDS, "At " + whole),
                new Choice.Option("decimals", "They are decimals")));
    return Double.parseDouble(answer.equals(THOUSANDS) ? whole : text.replace(',', '.'));
  }

  /** A bare amount beside a price for each tonne need not be in the kilograms of the stock. */
  private String meant(Figures.Given given, String per) {
    String flow = units.ofFlow();
    String priced = UnitText.single(per);
    if (!UnitText.isAmount(priced) || UnitText.ratio(flow, priced).orElse(1) == 1) {
      return "";
    }
    return questions.ask(
        new Questions.Question(
            "unit of tiers: " + priced + " or " + flow,
            given.place(),
            null,
            "is the amount at which a tier starts in " + priced + " or in " + flow + "?",
            new Choice.Option(priced, "In " + priced),
            new Choice.Option(flow, "In " + flow)));
  }
}
