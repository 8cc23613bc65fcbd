package poolwright.formats.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import poolwright.formats.table.InputTable.Cell;
import poolwright.network.Entry;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.SizeLimits;
import poolwright.network.Slot;
import poolwright.network.Validator;
import poolwright.network.Words;

/**
 * Reads an instance in the tabular form: one table with a type column, or a sheet for each kind of
 * item.
 */
public final class TableReader {
  private record Origin(HeadedTable table, InputTable.Line line) {}

  private final Faults faults = new Faults();
  private final Consumer<Fault> notes;
  private final Numerals numerals;
  private final List<HeadedTable> tables = new ArrayList<>();
  private final Map<Part, List<Origin>> origins = new EnumMap<>(Part.class);

  /**
   * For each quality, where it is first given as a percentage, and where first as a plain number
   * above 1.
   */
  private final Map<String, String> percentages = new HashMap<>();

  private final Map<String, String> wholes = new LinkedHashMap<>();
  private final Set<String> currencies = new LinkedHashSet<>();

  private TableReader(boolean commaSeparated, Consumer<Fault> notes) {
    this.notes = notes;
    numerals = new Numerals(commaSeparated);
  }

  /** Reads a valid instance, or throws with every fault. */
  public static Instance read(List<InputTable> sheets, Consumer<Fault> notes) {
    TableReader reader =
        new TableReader(sheets.stream().anyMatch(InputTable::commaSeparated), notes);
    sheets.stream().filter(sheet -> !sheet.lines().isEmpty()).forEach(reader::open);
    if (reader.tables.isEmpty()) {
      reader.faults.add(
          "",
          sheets.size() == 1 && sheets.get(0).name().isEmpty()
              ? "this is not JSON or GAMS data, and as a table it has no header row with the columns 'type' and 'name'"
              : "the workbook needs the sheets Sources, Pools, Products and Arcs, or one table with the columns 'type' and 'name'");
      reader.faults.throwIfAny();
    }
    return reader.assemble();
  }

  private void open(InputTable sheet) {
    Optional<HeadedTable> found = HeadedTable.find(sheet, faults, notes);
    Optional<Part> part = HeadedTable.part(sheet.name());
    Optional<String> meant =
        Words.nearest(sheet.name(), List.of("Sources", "Pools", "Products", "Arcs"));
    if (found.isPresent()) {
      tables.add(found.get());
    } else if (part.isPresent()) {
      faults.add(
          sheet.place(),
          "no header row with "
              + (part.get() == Part.ARC ? "the columns 'from' and 'to'" : "a 'name' column")
              + " was found");
    } else if (!sheet.name().equals(InstanceTables.GUIDE)) {
      notes.accept(
          new Fault(
              sheet.place(),
              "this sheet was not read"
                  + meant.map(name -> "; did you mean to call it '" + name + "'?").orElse("")));
    }
  }

  private Instance assemble() {
    List<String> qualities = Columns.resolve(tables, faults, notes);
    long arcs =
        tables.stream()
            .flatMap(table -> table.items.stream())
            .filter(item -> item.part() == Part.ARC)
            .count();
    SizeLimits.check(
        tables.stream().mapToLong(table -> table.items.size()).sum() - arcs,
        arcs,
        qualities.size());
    Set<String> ends = new HashSet<>();
    for (HeadedTable table : tables) {
      for (HeadedTable.Item item : table.items) {
        item.line().cells().stream()
            .filter(
                cell ->
                    cell.number() == null
                        && table.heading(cell.column()).kind() == Heading.Kind.FIELD)
            .forEach(cell -> numerals.observe(cell.text()));
        ends.addAll(
            List.of(
                table.text(item.line(), Heading.Kind.FROM),
                table.text(item.line(), Heading.Kind.TO)));
      }
    }
    List<Entry> entries = new ArrayList<>();
    for (HeadedTable table : tables) {
      for (HeadedTable.Item item : table.items) {
        String name =
            table.text(
                item.line(), item.part() == Part.ARC ? Heading.Kind.FROM : Heading.Kind.NAME);
        String to = item.part() == Part.ARC ? table.text(item.line(), Heading.Kind.TO) : "";
        if (name.matches("(?i)total")
            && to.isEmpty()
            && (item.part() == Part.ARC || !ends.contains(name))
            && table.text(item.line(), Heading.Kind.TYPE).isEmpty()) {
          notes.accept(
              new Fault(table.table.place(item.line()), "this row of totals was left out"));
        } else {
          entries.add(new Entry(item.part(), name, to, values(table, item)));
          origins
              .computeIfAbsent(item.part(), part -> new ArrayList<>())
              .add(new Origin(table, item.line()));
        }
      }
    }
    checkUnits();
    String name =
        tables.stream()
            .map(table -> table.instanceName)
            .filter(given -> !given.isEmpty())
            .findFirst()
            .orElse("");
    return Validator.validate(Entry.assemble(name, qualities, entries), this::place, faults);
  }

  private Map<Slot, Double> values(HeadedTable table, HeadedTable.Item item) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    for (Cell cell : item.line().cells()) {
      Heading heading = table.heading(cell.column());
      Field field = heading.slot().field();
      try {
        if (cell.problem() != null && heading.kind() != Heading.Kind.NOTES) {
          throw new IllegalArgumentException(cell.problem());
        }
        if (item.part() != Part.ARC
            && (heading.kind() == Heading.Kind.FROM || heading.kind() == Heading.Kind.TO)) {
          throw new IllegalArgumentException("only an arc has a 'from' and a 'to'");
        }
        if (heading.kind() == Heading.Kind.FIELD
            && (Field.of(item.part()).contains(field) || !cell.text().strip().matches("[-–0]"))) {
          values.put(
              heading.slot(),
              value(item.part(), heading.slot(), cell, () -> table.place(item.line(), cell)));
        }
      } catch (IllegalArgumentException e) {
        faults.add(table.place(item.line(), cell), String.valueOf(e.getMessage()));
        if (heading.kind() == Heading.Kind.FIELD) {
          values.put(heading.slot(), Double.NaN);
        }
      }
    }
    return values;
  }

  private double value(Part part, Slot slot, Cell cell, Supplier<String> place) {
    if (!Field.of(part).contains(slot.field())) {
      throw new IllegalArgumentException(
          (part == Part.ARC ? "an " : "a ")
              + part.singular()
              + " has no "
              + slot.label()
              + switch (part) {
                case SOURCE ->
                    slot.field() == Field.PRICE ? "; did you mean the column 'cost'?" : "";
                case PRODUCT ->
                    slot.field() == Field.QUALITY
                        ? "; did you mean '"
                            + slot.quality()
                            + " max' or '"
                            + slot.quality()
                            + " min'?"
                        : slot.field() == Field.COST ? "; did you mean the column 'price'?" : "";
                default -> "";
              });
    }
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

  private void checkUnits() {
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

  private String place(Part part, int index, String field) {
    if (index < 0 || part == Part.QUALITY) {
      return part.plural();
    }
    Origin origin = origins.getOrDefault(part, List.of()).get(index);
    return origin.table.place(
        origin.line,
        heading ->
            heading.kind() == Heading.Kind.FIELD
                ? heading.slot().path().equals(field)
                : heading.kind().name().equalsIgnoreCase(field.equals("id") ? "name" : field));
  }
}
