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
import poolwright.network.Plant;
import poolwright.network.SizeLimits;
import poolwright.network.Validator;
import poolwright.network.Words;

/**
 * Reads an instance in the tabular form: one table with a type column, or a sheet for each kind of
 * item.
 */
public final class TableReader {
  /** An instance, with what its tables were taken for. */
  public record Read(Instance instance, Interpretation interpretation) {}

  private final Decisions decisions;
  private final Faults faults;
  private final Consumer<Fault> notes;
  private final PlantRows plant;
  private final List<HeadedTable> tables = new ArrayList<>();

  /** The kind of each node, and of each group that is not named like one. */
  private final Map<String, Part> parts = new LinkedHashMap<>();

  private TableReader(Mapping mapping, Consumer<Fault> notes) {
    decisions = new Decisions(mapping, notes);
    faults = decisions.faults;
    this.notes = notes;
    plant = new PlantRows(faults, notes);
  }

  /** Reads a valid instance, or throws with every fault. */
  public static Instance read(List<InputTable> sheets, Consumer<Fault> notes) {
    return read(sheets, Mapping.NONE, notes).instance();
  }

  /**
   * Reads a valid instance, or throws an {@link UnclearFileException} with every fault and
   * question.
   */
  public static Read read(List<InputTable> sheets, Mapping mapping, Consumer<Fault> notes) {
    TableReader reader = new TableReader(mapping, notes);
    return reader.decisions.conclude(
        () -> {
          reader.open(sheets);
          return reader.assemble();
        });
  }

  private void open(List<InputTable> sheets) {
    List<Block> blocks = new ArrayList<>();
    sheets.stream()
        .filter(
            sheet ->
                !sheet.lines().isEmpty()
                    && !sheet.name().equals(InstanceTables.GUIDE)
                    && !PeriodColumns.isByPeriod(sheet))
        .forEach(sheet -> open(sheet, blocks));
    new Layouts(tables, plant, decisions).read(blocks);
    if (tables.stream().allMatch(table -> table.items.isEmpty())
        && faults.list().isEmpty()
        && tables.size() < 2) {
      faults.add(
          "",
          sheets.size() == 1 && sheets.get(0).name().isEmpty()
              ? "this is not JSON or GAMS data, and as a table it has no header row with the columns 'type' and 'name'"
              : "the workbook needs the sheets Sources, Pools, Products and Arcs, or one table with the columns 'type' and 'name'");
      faults.throwIfAny();
    }
    for (HeadedTable table : tables) {
      table.items.stream()
          .filter(item -> item.part() != Part.ARC)
          .forEach(
              item ->
                  parts.merge(
                      table.text(item.line(), Heading.Kind.NAME),
                      item.part(),
                      (old, other) -> old == Part.GROUP ? other : old));
    }
    sheets.stream()
        .filter(PeriodColumns::isByPeriod)
        .forEach(sheet -> tables.addAll(PeriodColumns.tables(sheet, parts, plant.periods, faults)));
  }

  /** Reads a sheet in the project's own layout, and leaves the tables of any other for later. */
  private void open(InputTable sheet, List<Block> later) {
    List<InputTable.Cell> top =
        sheet.lines().stream()
            .limit(HeadedTable.MOST_ROWS_ABOVE)
            .flatMap(line -> line.cells().stream())
            .toList();

    // A table whose rows say their kinds is in our own layout, even if the heading over those is
    // wrong.
    boolean typed =
        (top.stream().anyMatch(cell -> HeadedTable.part(cell.text()).isPresent())
                && top.stream().anyMatch(cell -> CellText.key(cell.text()).equals("type")))
            || sheet.lines().stream()
                    .filter(line -> HeadedTable.part(line.cells().get(0).text()).isPresent())
                    .count()
                > sheet.lines().size() / 2 + 1;
    boolean settings =
        PlantRows.kind(sheet.name()).isPresent()
            && sheet.lines().get(0).cells().stream()
                .map(cell -> Heading.key(cell.text()))
                .allMatch(key -> key.equals("name") || PlantRows.COLUMNS.contains(key));
    List<Block> blocks = typed || settings ? List.of() : Block.of(sheet);
    Optional<Part> part = HeadedTable.part(sheet.name());
    boolean plain =
        blocks.size() == 1
            && sheet.lines().contains(blocks.get(0).header())
            && (part.isPresent() || PlantRows.kind(sheet.name()).isPresent())
            && Layouts.isPlain(blocks.get(0), part);
    Optional<HeadedTable> found =
        blocks.isEmpty() || plain
            ? HeadedTable.find(sheet, plant, faults, notes)
            : Optional.empty();
    if (found.isPresent()) {
      tables.add(found.get());
    } else if (!blocks.isEmpty()) {
      later.addAll(blocks);
    } else if (part.filter(Part.tables()::contains).isPresent()) {
      faults.add(
          sheet.place(),
          "no header row with "
              + (part.get() == Part.ARC ? "the columns 'from' and 'to'" : "a 'name' column")
              + " was found");
    } else {
      notes.accept(new Fault(sheet.place(), "this sheet was not read"));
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
    Meanings.resolve(tables, plant, !periods.isEmpty(), decisions);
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
    CellValues values = new CellValues(tables, parts.keySet(), plant.units(), decisions);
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
    values.checkUnits();
    if (plant.periods.isEmpty() && !periods.isEmpty()) {
      notes.accept(
          new Fault(
              "",
              "the periods were read in the order "
                  + Words.list(periods, 12)
                  + "; for another, list them on a sheet Periods or in rows of the type period"));
    }
    Plant stated = plant.plant(qualities, periods);
    List<Entry> entries =
        Connections.complete(items.entries(periods), !plant.name.isEmpty(), decisions);
    return Validator.validate(
        Entry.assemble(
            plant.name,
            qualities,
            stated.withUnits(values.units.units(stated.units(), stated.withDerived(qualities))),
            entries),
        items,
        faults);
  }
}
