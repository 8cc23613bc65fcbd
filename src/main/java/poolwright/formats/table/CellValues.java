package poolwright.formats.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Measure;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Units;
import poolwright.solver.PlanCleaner;

/** Reads the figures in a row's cells, and keeps track of how the file writes its numbers. */
final class CellValues {
  private static final List<List<Field>> SIDES =
      List.of(
          List.of(Field.MIN, Field.MAX),
          List.of(Field.QUALITY_MIN, Field.QUALITY_MAX),
          List.of(Field.MIN_SHARE, Field.MAX_SHARE));

  private final Faults faults;
  private final Numerals numerals;
  private final Set<String> nodes;
  private final Map<Heading, String> columnUnits = new HashMap<>();

  /**
   * For each quality, where it is first given as a percentage, and where first as a plain number
   * above 1.
   */
  private final Map<String, String> percentages = new HashMap<>();

  private final Map<String, String> wholes = new LinkedHashMap<>();

  private final Decisions decisions;
  final UnitBook units;

  CellValues(List<HeadedTable> tables, Set<String> nodes, Units stated, Decisions decisions) {
    this.decisions = decisions;
    faults = decisions.faults;
    units = new UnitBook(stated, decisions);
    this.nodes = nodes;
    numerals = new Numerals(tables.stream().anyMatch(table -> table.table.commaSeparated()));
    // Amounts and sources set the units, and prices and limits follow.
    for (boolean leading : List.of(true, false)) {
      tables.forEach(
          table ->
              table.items.forEach(
                  item ->
                      item.line()
                          .cells()
                          .forEach(cell -> observe(table.heading(cell.column()), cell, leading))));
    }
  }

  private void observe(Heading heading, InputTable.Cell cell, boolean leading) {
    Field field = heading.slot().field();
    if (heading.kind() == Heading.Kind.FIELD
        && field.isNumber()
        && leading == (field == Field.QUALITY || field.measure() == Measure.AMOUNT)) {
      Quantity quantity = Quantity.of(cell);
      if (cell.number() == null) {
        numerals.observe(quantity.low());
        numerals.observe(quantity.high());
      }
      units.observe(heading.slot(), unit(heading, quantity));
    }
  }

  /**
   * The cell's own unit, or else its column's. A currency sign alone leaves the column to say per
   * what.
   */
  private String unit(Heading heading, Quantity quantity) {
    String column = columnUnits.computeIfAbsent(heading, CellValues::unitOf);
    if (quantity.unit().equals(UnitText.FRACTION)
        && heading.slot().field().measure() != Measure.LEVEL) {
      return "";
    }
    if (heading.slot().field().isMoney()
        && !quantity.unit().isEmpty()
        && !quantity.unit().contains("/")
        && column.contains("/")) {
      return quantity.unit() + column.substring(column.indexOf('/'));
    }
    return quantity.unit().isEmpty() ? column : quantity.unit();
  }

  /** A bracket may also hold a period, a remark or part of a quality's name. */
  private static String unitOf(Heading heading) {
    String unit = heading.isExplicit() ? "" : UnitText.of(heading.text());
    boolean named =
        !unit.isEmpty()
            && ((heading.slot().quality().contains(unit) && !UnitText.isUnit(unit))
                || heading.slot().period().contains(unit));
    return named
            || (heading.slot().field().measure() != Measure.LEVEL
                && !UnitText.isUnit(unit.replaceFirst("^per |\\s*/.*", "")))
        ? ""
        : unit;
  }

  /** A row's figures, each in the period that its column or the row names. */
  Map<Slot, Double> of(HeadedTable table, HeadedTable.Item item) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    String period = table.text(item.line(), Heading.Kind.PERIOD);
    for (InputTable.Cell cell : item.line().cells()) {
      Heading heading = table.heading(cell.column());
      Field field = heading.slot().field();
      Slot slot =
          heading.slot().period().isEmpty() && field.perPeriod()
              ? heading.slot().in(period)
              : heading.slot();
      boolean end = heading.kind() == Heading.Kind.FROM || heading.kind() == Heading.Kind.TO;
      try {
        if (cell.problem() != null
            && heading.kind() != Heading.Kind.NOTES
            && !(heading.kind() == Heading.Kind.PERIOD && cell.isDate())) {
          throw new IllegalArgumentException(cell.problem());
        }
        if (end && item.part() == Part.GROUP) {
          names(
              heading.kind() == Heading.Kind.FROM ? Field.GROUP_FROM : Field.GROUP_TO,
              cell,
              values);
        } else if (end && item.part() != Part.ARC) {
          throw new IllegalArgumentException("only an arc has a 'from' and a 'to'");
        } else if (heading.kind() == Heading.Kind.FIELD
            && !Field.all(item.part()).contains(field)
            && !(item.part() == Part.SOURCE && field.measure() == Measure.SHARE)) {
          if (!cell.text().strip().matches("[-–0]")) {
            throw new IllegalArgumentException(foreign(item.part(), slot));
          }
        } else if (heading.kind() == Heading.Kind.FIELD && field.measure() == Measure.NAMES) {
          names(field, cell, values);
        } else if (heading.kind() == Heading.Kind.FIELD) {
          figures(heading, slot, cell, () -> table.place(item.line(), cell), values);
        }
      } catch (IllegalArgumentException e) {
        faults.add(table.place(item.line(), cell), String.valueOf(e.getMessage()));
        if (heading.kind() == Heading.Kind.FIELD && field.isNumber()) {
          values.put(slot, Double.NaN);
        }
      }
    }
    if (table.blanksAreZero) {
      table.headings.values().stream()
          .filter(
              heading ->
                  heading.kind() == Heading.Kind.FIELD
                      && heading.slot().field() == Field.QUALITY
                      && !values.containsKey(heading.slot()))
          .forEach(heading -> values.put(heading.slot(), zero(table.table.place(item.line()))));
    }
    return values;
  }

  private double zero(String place) {
    decisions.assume(
        "no level",
        place,
        "an ingredient's empty cell or dash was read as a level of 0, here and wherever else there is one");
    return 0;
  }

  private void figures(
      Heading heading,
      Slot slot,
      InputTable.Cell cell,
      Supplier<String> place,
      Map<Slot, Double> values) {
    Field field = slot.field();
    if (Quantity.isNothing(cell)
        && (field.isLimit() || (field == Field.QUALITY && cell.text().strip().matches("[-–—]")))) {
      values.put(slot, field.isLimit() ? field.absent() : zero(place.get()));
      return;
    }
    Quantity quantity =
        field.isNumber() ? Quantity.of(cell) : new Quantity(cell.text(), "", false, "");
    ToDoubleFunction<String> read =
        text -> value(heading, slot, cell, text, unit(heading, quantity), place);
    Optional<List<Field>> pair = SIDES.stream().filter(sides -> sides.contains(field)).findFirst();
    if (!quantity.sided() && heading.reading() == Heading.Reading.PLAIN) {
      values.put(slot, read.applyAsDouble(quantity.low()));
      return;
    }
    String high = quantity.sided() ? quantity.high() : quantity.low();
    boolean contrary =
        heading.reading() == Heading.Reading.PLAIN
            && !(field.isMinimum() ? high : quantity.low()).isEmpty();
    if (pair.isEmpty() || contrary) {
      throw new IllegalArgumentException(
          "'"
              + cell.text().strip()
              + "' is not one "
              + field.label()
              + "; write a single number here");
    }
    List<String> texts = List.of(quantity.low(), high);
    for (int side = 0; side < 2; side++) {
      if (!texts.get(side).isEmpty()) {
        values.put(
            new Slot(pair.get().get(side), slot.quality(), slot.period()),
            read.applyAsDouble(texts.get(side)));
      }
    }
  }

  private void names(Field field, InputTable.Cell cell, Map<Slot, Double> values) {
    NameList.read(CellText.name(cell.text()), nodes)
        .forEach(name -> values.put(new Slot(field, name), 1.0));
  }

  private static String foreign(Part part, Slot slot) {
    String hint = "";
    if (part == Part.SOURCE && slot.field() == Field.PRICE) {
      hint = "the column 'cost'";
    } else if (part == Part.PRODUCT && slot.field() == Field.COST) {
      hint = "the column 'price'";
    } else if (part == Part.PRODUCT && slot.field() == Field.QUALITY) {
      hint = "'" + slot.quality() + " max' or '" + slot.quality() + " min'";
    } else if (part == Part.POOL && slot.field() == Field.QUALITY) {
      hint = "'" + slot.quality() + " opening'";
    }
    return (part == Part.ARC ? "an " : "a ")
        + part.singular()
        + " has no "
        + slot.label()
        + (hint.isEmpty() ? "" : "; did you mean " + hint + "?");
  }

  private double value(
      Heading heading,
      Slot slot,
      InputTable.Cell cell,
      String text,
      String unit,
      Supplier<String> place) {
    double value = cell.number() != null ? cell.number() : numerals.value(text, slot.field());
    Measure measure = slot.field().measure();
    if (measure == Measure.AMOUNT && Numerals.isPercent(cell.text())) {
      throw new IllegalArgumentException(
          "'"
              + cell.text().strip()
              + "' is a percentage, but the "
              + slot.field().label()
              + " is an amount; shares go under minShare and maxShare");
    }
    if (measure == Measure.SHARE) {
      // Under a heading in per cent, 60 is 0.6. An arc's own 0.6 stays what the format says it is.
      boolean inPercent =
          unit.equals("%")
              || (UnitText.of(heading.text()).equals("%")
                  && !Numerals.isPercent(text)
                  && (value > 1 || Heading.of(heading.text()).slot().field() != slot.field()));
      return inPercent ? PlanCleaner.rounded(value / 100) : value;
    }
    if (measure == Measure.LEVEL
        && Numerals.isPercent(cell.text())
        && units.isFraction(slot.quality())) {
      percentages.computeIfAbsent(slot.quality(), quality -> place.get());
    } else if (measure == Measure.LEVEL
        && unit.isEmpty()
        && Double.isFinite(value)
        && Math.abs(value) > 1) {
      wholes.computeIfAbsent(slot.quality(), quality -> place.get());
    }
    return units.convert(slot, value, unit, place);
  }

  /** Says where the file, as a whole, mixes its units. */
  void checkUnits() {
    wholes.forEach(
        (quality, place) -> {
          if (percentages.containsKey(quality)) {
            faults.add(
                place,
                quality
                    + " is a plain number here but a percentage in "
                    + percentages.get(quality)
                    + ", and 3% means 0.03; write them all the same way");
          }
        });
  }

  /** Takes note of a quality that stands elsewhere in plain numbers above 1. */
  void knownAsWhole(String quality) {
    wholes.put(quality, "the instance");
  }
}
