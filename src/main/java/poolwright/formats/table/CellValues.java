package poolwright.formats.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Measure;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Words;

/** Reads the figures in a row's cells, and keeps track of how the file writes its numbers. */
final class CellValues {
  private final Faults faults;
  private final Numerals numerals;
  private final Set<String> nodes;

  /**
   * For each quality, where it is first given as a percentage, and where first as a plain number
   * above 1.
   */
  private final Map<String, String> percentages = new HashMap<>();

  private final Map<String, String> wholes = new LinkedHashMap<>();
  private final Set<String> currencies = new LinkedHashSet<>();

  CellValues(List<HeadedTable> tables, Set<String> nodes, Faults faults) {
    this.faults = faults;
    this.nodes = nodes;
    numerals = new Numerals(tables.stream().anyMatch(table -> table.table.commaSeparated()));
    for (HeadedTable table : tables) {
      table.items.stream()
          .flatMap(item -> item.line().cells().stream())
          .filter(
              cell ->
                  cell.number() == null
                      && table.heading(cell.column()).kind() == Heading.Kind.FIELD
                      && table.heading(cell.column()).slot().field().isNumber())
          .forEach(cell -> numerals.observe(cell.text()));
    }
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
            && !Field.all(item.part()).contains(field)) {
          if (!cell.text().strip().matches("[-–0]")) {
            throw new IllegalArgumentException(foreign(item.part(), slot));
          }
        } else if (heading.kind() == Heading.Kind.FIELD && field.measure() == Measure.NAMES) {
          names(field, cell, values);
        } else if (heading.kind() == Heading.Kind.FIELD) {
          values.put(slot, value(slot, cell, () -> table.place(item.line(), cell)));
        }
      } catch (IllegalArgumentException e) {
        faults.add(table.place(item.line(), cell), String.valueOf(e.getMessage()));
        if (heading.kind() == Heading.Kind.FIELD && field.isNumber()) {
          values.put(slot, Double.NaN);
        }
      }
    }
    return values;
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

  private double value(Slot slot, InputTable.Cell cell, Supplier<String> place) {
    double value =
        cell.number() != null ? cell.number() : numerals.value(cell.text(), slot.field());
    if (slot.field().isMoney()) {
      Numerals.currency(cell.text()).ifPresent(currencies::add);
    } else if (slot.field().perQuality() && Numerals.isPercent(cell.text())) {
      percentages.computeIfAbsent(slot.quality(), quality -> place.get());
    } else if (slot.field().perQuality() && Double.isFinite(value) && Math.abs(value) > 1) {
      wholes.computeIfAbsent(slot.quality(), quality -> place.get());
    }
    return value;
  }

  /** Says where the file, as a whole, mixes its units. */
  void checkUnits(Consumer<Fault> notes) {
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
    if (currencies.size() > 1) {
      notes.accept(
          new Fault(
              "",
              "costs and prices are marked "
                  + Words.list(List.copyOf(currencies), 4)
                  + ", and were all read as one currency"));
    }
  }
}
