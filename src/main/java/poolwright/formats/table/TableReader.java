package poolwright.formats.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.network.Entry;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.SizeLimits;
import poolwright.network.Validator;
import poolwright.network.Words;

/**
 * Reads an instance in the tabular form: one table with a type column, or a sheet for each kind of
 * item.
 */
public final class TableReader {
  private final Faults faults = new Faults();
  private final Consumer<Fault> notes;
  private final PlantRows plant;
  private final List<HeadedTable> tables = new ArrayList<>();

  /** The kind of each node, and of each group that is not named like one. */
  private final Map<String, Part> parts = new LinkedHashMap<>();

  private TableReader(Consumer<Fault> notes) {
    this.notes = notes;
    plant = new PlantRows(faults, notes);
  }

  /** Reads a valid instance, or throws with every fault. */
  public static Instance read(List<InputTable> sheets, Consumer<Fault> notes) {
    TableReader reader = new TableReader(notes);
    sheets.stream()
        .filter(sheet -> !sheet.lines().isEmpty() && !PeriodColumns.isByPeriod(sheet))
        .forEach(reader::open);
    if (reader.tables.isEmpty()) {
      reader.faults.add(
          "",
          sheets.size() == 1 && sheets.get(0).name().isEmpty()
              ? "this is not JSON or GAMS data, and as a table it has no header row with the columns 'type' and 'name'"
              : "the workbook needs the sheets Sources, Pools, Products and Arcs, or one table with the columns 'type' and 'name'");
      reader.faults.throwIfAny();
    }
    sheets.stream()
        .filter(PeriodColumns::isByPeriod)
        .forEach(
            sheet ->
                reader.tables.addAll(
                    PeriodColumns.tables(
                        sheet, reader.parts, reader.plant.periods, reader.faults)));
    return reader.assemble();
  }

  private void open(InputTable sheet) {
    Optional<HeadedTable> found = HeadedTable.find(sheet, plant, faults, notes);
    Optional<Part> part = HeadedTable.part(sheet.name()).filter(Part.tables()::contains);
    Optional<String> meant =
        Words.nearest(sheet.name(), List.of("Sources", "Pools", "Products", "Arcs"));
    if (found.isPresent()) {
      tables.add(found.get());
      found.get().items.stream()
          .filter(item -> item.part() != Part.ARC)
          .forEach(
              item ->
                  parts.merge(
                      found.get().text(item.line(), Heading.Kind.NAME),
                      item.part(),
                      (old, other) -> old == Part.GROUP ? other : old));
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

  /** Those that are listed, or else those that rows and headings name, in the order of the file. */
  private List<String> periods() {
    Set<String> named = new LinkedHashSet<>();
    for (HeadedTable table : tables) {
      List<String> own =
          Stream.of(
                  table.items.stream().map(item -> table.text(item.line(), Heading.Kind.PERIOD)),
                  table.headings.values().stream().map(heading -> heading.slot().period()),
                  PeriodColumns.implied(table).stream())
              .flatMap(names -> names)
              .filter(name -> !name.isEmpty())
              .distinct()
              .toList();
      named.addAll(own);
    }
    return plant.periods.isEmpty() ? List.copyOf(named) : plant.periods;
  }

  private Instance assemble() {
    List<String> periods = periods();
    SizeLimits.checkUnrolled(0, 0, 0, periods.size());
    if (!periods.isEmpty()) {
      Set<String> declared =
          Stream.concat(plant.mentioned.stream(), plant.derived.keySet().stream())
              .collect(Collectors.toSet());
      tables.forEach(
          table ->
              table.headings.replaceAll(
                  (column, heading) ->
                      PeriodColumns.split(heading, Set.copyOf(periods), declared)));
    }
    List<String> qualities = Columns.resolve(tables, plant, faults, notes);
    SizeLimits.check(
        parts.values().stream().filter(part -> part != Part.GROUP).count(), 0, qualities.size());
    Set<String> ends = new HashSet<>();
    for (HeadedTable table : tables) {
      table.items.forEach(
          item ->
              ends.addAll(
                  List.of(
                      table.text(item.line(), Heading.Kind.FROM),
                      table.text(item.line(), Heading.Kind.TO))));
    }
    CellValues values = new CellValues(tables, parts.keySet(), faults);
    TableItems items = new TableItems(plant, faults, notes);
    for (HeadedTable table : tables) {
      for (HeadedTable.Item item : table.items) {
        String name =
            table.text(
                item.line(), item.part() == Part.ARC ? Heading.Kind.FROM : Heading.Kind.NAME);
        String to = item.part() == Part.ARC ? table.text(item.line(), Heading.Kind.TO) : "";
        if (name.matches("(?i)total")
            && to.isEmpty()
            && item.part() != Part.GROUP
            && (item.part() == Part.ARC || !ends.contains(name))
            && table.text(item.line(), Heading.Kind.TYPE).isEmpty()) {
          notes.accept(
              new Fault(table.table.place(item.line()), "this row of totals was left out"));
        } else {
          items.add(
              table,
              item.line(),
              new Entry(item.part(), name, to, Map.of()),
              values.of(table, item));
        }
      }
    }
    values.checkUnits(notes);
    if (plant.periods.isEmpty() && !periods.isEmpty()) {
      notes.accept(
          new Fault(
              "",
              "the periods were read in the order "
                  + Words.list(periods, 12)
                  + "; for another, list them on a sheet Periods or in rows of the type period"));
    }
    return Validator.validate(
        Entry.assemble(
            plant.name, qualities, plant.plant(qualities, periods), items.entries(periods)),
        items,
        faults);
  }
}
