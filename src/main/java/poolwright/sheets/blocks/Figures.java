package poolwright.sheets.blocks;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import poolwright.model.Field;
import poolwright.model.Measure;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;
import poolwright.sheets.cells.NumberStyle;
import poolwright.sheets.cells.Quantity;
import poolwright.sheets.cells.UnitText;
import poolwright.sheets.question.Choice;
import poolwright.solver.network.PlanCleaner;

/** Reads the numbers in cells, in the way that their file writes them, and in its units. */
final class Figures {
  private static final List<List<Field>> SIDES =
      List.of(
          List.of(Field.MIN, Field.MAX),
          List.of(Field.QUALITY_MIN, Field.QUALITY_MAX),
          List.of(Field.MIN_SHARE, Field.MAX_SHARE),
          List.of(Field.AMOUNT_MIN, Field.AMOUNT_MAX),
          List.of(Field.STOCK_MIN, Field.STOCK_MAX));
  private static final Pattern CODE_MARK = Pattern.compile("\\s*[-–:/]\\s*");

  final UnitBook units;

  private final Questions questions;
  private final NumberStyle style;
  private final Percentages percentages;
  private final TierStarts tierStarts;

  /** The unit of each kind of node's plain cost or price, which its tiers have unless they say. */
  private final Map<Block.Kind, String> priceUnits = new EnumMap<>(Block.Kind.class);

  /** Whether the units in the cells' number formats count. */
  private boolean formatsCount;

  /** A filled cell, with the figure that it is to give. */
  record Given(Span span, int line, int step, Slot slot, Cell cell) {
    String place() {
      return span.place(line, step);
    }

    Values values() {
      return span.block.values();
    }
  }

  Figures(
      boolean commaSeparated, Units stated, Map<String, Double> knownLevels, Questions questions) {
    this.questions = questions;
    style = new NumberStyle(commaSeparated);
    units = new UnitBook(stated, questions);
    percentages = new Percentages(units, knownLevels, questions);
    tierStarts = new TierStarts(units, style, questions);
  }

  static Optional<List<Field>> sides(Field field) {
    return SIDES.stream().filter(sides -> sides.contains(field)).findFirst();
  }

  /**
   * Learns how the file writes its numbers. The visitor is shown every one of them, several times.
   */
  void observe(Consumer<Consumer<Given>> visitor) {
    Map<Measure, Map<String, String>> shown = new EnumMap<>(Measure.class);
    visitor.accept(
        given -> {
          String unit = given.cell.look().unit();
          if (!unit.isEmpty() && !given.slot.field().perQuality()) {
            shown
                .computeIfAbsent(given.slot.field().measure(), measure -> new LinkedHashMap<>())
                .computeIfAbsent(unit, same -> given.place());
          }
        });
    shown.values().stream()
        .filter(own -> own.size() > 1 && questions.trust != Questions.Trust.MODEL)
        .findFirst()
        .ifPresent(this::askAboutFormats);
    // Amounts and sources set the units. Prices, limits and lots, which may be bags, follow.
    for (boolean leading : List.of(true, false)) {
      visitor.accept(
          given -> {
            Field field = given.slot.field();
            if (leading
                == (field == Field.QUALITY
                    || (field.measure() == Measure.AMOUNT && field != Field.LOT))) {
              observe(given);
            }
          });
    }
    percentages.settle();
  }

  private void askAboutFormats(Map<String, String> places) {
    List<String> shown = List.copyOf(places.keySet());
    formatsCount =
        questions
            .ask(
                new Questions.Question(
                    "number formats: " + String.join(", ", shown),
                    requireNonNull(places.get(shown.get(1))),
                    null,
                    "the cells' number formats show "
                        + Words.list(shown, 4)
                        + " for figures of one kind. Are those their units?",
                    new Choice.Option("units", "Yes, each figure is in the unit that it shows"),
                    new Choice.Option(Mapping.IGNORE, "No, they are all in one unit")))
            .equals("units");
  }

  private void observe(Given given) {
    Quantity quantity = quantity(given);
    if (given.cell.number() == null) {
      style.observe(quantity.low());
      style.observe(quantity.high());
    }
    String unit = unit(given, quantity);
    if (given.slot.field().measure() == Measure.LEVEL && given.cell.isFigure()) {
      percentages.observe(given, unit);
    }
    if ((given.slot.field() == Field.COST || given.slot.field() == Field.PRICE)
        && !unit.isEmpty()) {
      priceUnits.putIfAbsent(given.span.block.kind(), unit);
    }
    units.observe(given.slot, unit);
  }

  private static Quantity quantity(Given given) {
    int part = given.values().part();
    if (part <= 0) {
      return given.cell.quantity();
    }
    String[] parts = CODE_MARK.split(CellText.tidy(given.cell.text()), -1);
    return new Quantity(
        part <= parts.length && parts.length > 1
            ? parts[part - 1]
            : "number " + part + " of " + given.cell.text(),
        "",
        Quantity.Form.PLAIN,
        "");
  }

  /**
   * The cell's own unit, or else its block's. A currency sign alone leaves the block to say per
   * what.
   */
  private String unit(Given given, Quantity quantity) {
    String own =
        quantity.unit().isEmpty() && formatsCount ? given.cell.look().unit() : quantity.unit();
    String block = given.values().unit();
    Field field = given.slot.field();
    if (field == Field.TIERS && !block.contains("/")) {
      own = own.isEmpty() ? block : own;
      block = priceUnits.getOrDefault(given.span.block.kind(), "");
    }
    String beside = given.span.unitBeside(given.line, given.step);
    if (!beside.isEmpty() && field.isMoney() && !UnitText.isPrice(beside)) {
      block = UnitText.sides(block).get(0) + "/" + beside.replaceFirst("(?i)^(per |/)", "");
    } else if (own.isEmpty()) {
      own = beside;
    }
    if (own.equals(UnitText.FRACTION)
        && (field.measure() != Measure.LEVEL || given.values().scale() != 1)) {
      return "";
    }
    if (field.isMoney() && !own.isEmpty() && !own.contains("/") && block.contains("/")) {
      return own + block.substring(block.indexOf('/'));
    }
    return own.isEmpty() ? block : own;
  }

  /**
   * The figures of a cell: one, or both sides of a range. It throws an {@link
   * IllegalArgumentException} that says why not.
   */
  Map<Slot, Double> read(Given given) {
    Slot slot = given.slot;
    Field field = slot.field();
    if (!field.isNumber()) {
      return Map.of(
          slot,
          given.cell.number() != null
              ? given.cell.number()
              : style.value(given.cell.text(), field));
    }
    Quantity quantity = quantity(given);
    String unit = unit(given, quantity);
    Block block = given.span.block;
    boolean either = block.is(Block.Trait.SIDED) || block.is(Block.Trait.EXACT);
    if (!quantity.sided() && !either) {
      return Map.of(
          field == Field.TIERS ? tierStarts.slot(given, UnitText.sides(unit).get(1)) : slot,
          value(given, quantity.low(), unit));
    }
    Map<Slot, Double> values = new LinkedHashMap<>();
    List<Field> pair = sides(field).orElse(List.of());
    List<String> texts =
        List.of(quantity.low(), quantity.sided() ? quantity.high() : quantity.low());
    if (pair.isEmpty() || (!either && !texts.get(field.isMinimum() ? 1 : 0).isEmpty())) {
      throw new IllegalArgumentException(
          "'"
              + given.cell.text().strip()
              + "' is not one "
              + field.label()
              + "; write a single number here");
    }
    if (!quantity.sided() && !block.is(Block.Trait.EXACT)) {
      throw new IllegalArgumentException(
          "'"
              + given.cell.text().strip()
              + "' could be a minimum or a maximum; write it as '>= 5', '<= 5' or '= 5'");
    }
    for (int side = 0; side < 2; side++) {
      Slot own = new Slot(pair.get(side), slot.quality(), slot.period());
      if (quantity.form() == Quantity.Form.TOLERANCE) {
        values.put(
            own,
            PlanCleaner.rounded(
                value(given, texts.get(0), unit)
                    + (2 * side - 1) * value(given, texts.get(1), unit)));
      } else if (!texts.get(side).isEmpty()) {
        values.put(own, value(given, texts.get(side), unit));
      }
    }
    return values;
  }

  private double value(Given given, String text, String unit) {
    Cell cell = given.cell;
    Field field = given.slot.field();
    boolean percent = NumberStyle.isPercent(cell.text());
    if (percent && !field.measure().isFraction() && !field.perQuality()) {
      throw new IllegalArgumentException(
          "'"
              + cell.text().strip()
              + "' is a percentage, but the "
              + field.label()
              + " is an amount"
              + (field.isLimit() ? "; shares go under minShare and maxShare" : ""));
    }
    double value = cell.number() != null ? cell.number() : style.value(text, field);
    if (given.values().scale() != 1 && Double.isFinite(value)) {
      value = PlanCleaner.rounded(value * given.values().scale());
    }
    if (field.measure().isFraction()) {
      return unit.equals("%") ? PlanCleaner.rounded(value / 100) : value;
    }
    return units.convert(
        given.slot,
        value,
        field.measure() == Measure.LEVEL ? percentages.unit(given.slot.quality(), unit) : unit,
        given::place);
  }
}
