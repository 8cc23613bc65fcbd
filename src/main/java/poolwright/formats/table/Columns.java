package poolwright.formats.table;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.formats.table.Heading.Kind;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Words;

/**
 * Decides which of a file's own columns are qualities and which are notes. A column of numbers is
 * never dropped.
 */
final class Columns {
  private final List<HeadedTable> tables;
  private final Faults faults;
  private final Consumer<Fault> notes;
  private final Set<String> qualities = new LinkedHashSet<>();
  private final Set<String> limited;

  private final PlantRows plant;

  private Columns(List<HeadedTable> tables, PlantRows plant, Faults faults, Consumer<Fault> notes) {
    this.tables = tables;
    this.plant = plant;
    this.faults = faults;
    this.notes = notes;
    limited =
        tables.stream()
            .flatMap(table -> table.headings.values().stream())
            .filter(
                heading -> heading.slot().field().perQuality() && !heading.slot().field().isAssay())
            .map(heading -> Heading.key(heading.slot().quality()))
            .collect(Collectors.toSet());
  }

  /** Turns every heading that is no label into a field or into notes, and returns the qualities. */
  static List<String> resolve(
      List<HeadedTable> tables, PlantRows plant, Faults faults, Consumer<Fault> notes) {
    tables.forEach(Columns::reclaimQualities);
    Columns columns = new Columns(tables, plant, faults, notes);
    tables.forEach(columns::findQualities);
    columns.tables.forEach(columns::matchLimits);
    return List.copyOf(columns.qualities);
  }

  /**
   * A column that only sources fill is a quality, even if its heading is also that of a rule which
   * sources do not have, as "opening" or "Fe target" is.
   */
  private static void reclaimQualities(HeadedTable table) {
    table.headings.replaceAll(
        (column, heading) -> {
          Field field = heading.slot().field();
          boolean foreign =
              !Field.all(Part.SOURCE).contains(field)
                  && Part.tables().stream().noneMatch(part -> Field.of(part).contains(field));
          return foreign
                  && !heading.isExplicit()
                  && !table.addsToOthers
                  && Set.of(Part.SOURCE).equals(table.users(column))
              ? heading.asQuality()
              : heading;
        });
  }

  private void findQualities(HeadedTable table) {
    Map<Integer, Set<Part>> numbers = new HashMap<>();
    Set<Integer> filled = new HashSet<>();
    for (HeadedTable.Item item : table.items) {
      for (InputTable.Cell cell : item.line().cells()) {
        filled.add(cell.column());
        if (!table.headings.containsKey(cell.column()) && Numerals.isNumber(cell)) {
          faults.add(
              table.place(item.line(), cell),
              "the number "
                  + cell.text()
                  + " stands under no heading"
                  + (table.table.commaSeparated()
                      ? "; a comma inside a number or name needs quotation marks around it"
                      : ""));
        } else if (table.heading(cell.column()).kind() == Kind.OTHER) {
          Set<Part> parts =
              numbers.computeIfAbsent(cell.column(), column -> EnumSet.noneOf(Part.class));
          if (!parts.contains(item.part()) && Quantity.isFigure(cell)) {
            parts.add(item.part());
          }
        }
      }
    }
    filled.forEach(column -> table.headings.putIfAbsent(column, Heading.of("")));
    boolean sources = table.items.stream().anyMatch(item -> item.part() == Part.SOURCE);
    for (Map.Entry<Integer, Heading> column : table.headings.entrySet()) {
      Heading heading = column.getValue();
      if (heading.kind() == Kind.OTHER) {
        Set<Part> parts = numbers.getOrDefault(column.getKey(), Set.of());
        String name = heading.slot().quality();
        boolean known =
            (plant.mentioned.contains(name) && !PlantRows.COLUMNS.contains(Heading.key(name)))
                || (!heading.slot().period().isEmpty() && qualities.contains(name));
        boolean quality =
            (known && (sources || filled.contains(column.getKey())))
                || (filled.contains(column.getKey())
                    && isQuality(
                        table,
                        heading,
                        parts,
                        sources,
                        table.table.place(table.header, column.getKey(), heading.text())));
        column.setValue(
            new Heading(heading.text(), quality ? Kind.FIELD : Kind.NOTES, heading.slot()));
      }
      if (column.getValue().kind() == Kind.FIELD && heading.slot().field() == Field.QUALITY) {
        qualities.add(heading.slot().quality());
      }
    }
  }

  private boolean isQuality(
      HeadedTable table, Heading heading, Set<Part> numbers, boolean sources, String place) {
    String name = heading.slot().quality();
    if (sources && !name.isEmpty() && (limited.contains(Heading.key(name)) || plant.uses(name))) {
      return true;
    }
    boolean slip =
        heading
            .slipFor()
            .filter(
                known ->
                    table.headings.values().stream()
                        .noneMatch(other -> other.slot().path().equals(known)))
            .isPresent();
    if (numbers.isEmpty() && !slip) {
      notes.accept(new Fault(place, "this column has no numbers, and was left out as notes"));
      return false;
    }
    if (numbers.equals(Set.of(Part.SOURCE)) && !slip && heading.slot().period().isEmpty()) {
      notes.accept(
          new Fault(
              place,
              "this column was read as a quality, but no product has a '"
                  + heading.text()
                  + " min' or '"
                  + heading.text()
                  + " max'"));
      return true;
    }
    List<String> known =
        Stream.concat(
                Stream.concat(
                    Heading.STANDARD.stream(),
                    Part.tablesAndGroups().stream()
                        .flatMap(part -> Field.rules(part).stream())
                        .filter(field -> !field.perQuality())
                        .map(Field::key)),
                qualities.stream()
                    .flatMap(quality -> Stream.of(quality + " max", quality + " min")))
            .toList();
    String hint = Words.suggestion(name, known);
    faults.add(
        place,
        "unknown "
            + (table.addsToOthers && !heading.slot().period().isEmpty()
                ? "field '" + name
                : "column '" + heading.text())
            + "'"
            + (hint.isEmpty()
                ? ". Its numbers would be lost: give it a field's name, such as max or cost, or head it 'notes'"
                : hint));
    return false;
  }

  private void matchLimits(HeadedTable table) {
    Map<String, List<String>> byKey =
        Stream.concat(qualities.stream(), plant.derived.keySet().stream())
            .collect(Collectors.groupingBy(Heading::key));
    Set<Object> seen = new HashSet<>();
    for (Map.Entry<Integer, Heading> column : table.headings.entrySet()) {
      Heading heading = column.getValue();
      if (heading.kind() == Kind.SPECIFICATION) {
        List<String> alike = byKey.getOrDefault(Heading.key(heading.slot().quality()), List.of());
        heading =
            new Heading(
                heading.text(),
                Kind.FIELD,
                alike.size() == 1
                    ? new Slot(heading.slot().field(), alike.get(0), heading.slot().period())
                    : heading.slot(),
                heading.reading());
        column.setValue(heading);
      }
      if (heading.kind() != Kind.NOTES
          && !seen.add(
              heading.kind() == Kind.FIELD
                  ? List.of(heading.slot(), heading.reading())
                  : heading.kind())) {
        faults.add(
            table.table.place(table.header, column.getKey(), heading.text()),
            "this column is there twice");
      }
    }
  }
}
