package poolwright.formats.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import poolwright.network.Entry;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Figure;
import poolwright.network.Part;
import poolwright.network.Places;
import poolwright.network.Slot;
import poolwright.network.Words;

/**
 * The items of a file's tables. An item may stand in several rows: one for each period or figure.
 */
final class TableItems implements Places {
  private record Origin(HeadedTable table, InputTable.Line line, String period) {}

  private static final class Item {
    final Entry names;
    final Map<Slot, Double> values = new LinkedHashMap<>();
    final List<Origin> origins = new ArrayList<>();
    boolean hasMainRow;

    Item(Entry names) {
      this.names = names;
    }
  }

  private final PlantRows plant;
  private final Faults faults;
  private final Consumer<Fault> notes;
  private final Map<Part, List<Item>> items = new EnumMap<>(Part.class);
  private final Map<List<Object>, Item> byKey = new HashMap<>();

  TableItems(PlantRows plant, Faults faults, Consumer<Fault> notes) {
    this.plant = plant;
    this.faults = faults;
    this.notes = notes;
  }

  void add(HeadedTable table, InputTable.Line line, Entry names, Map<Slot, Double> values) {
    Origin origin = new Origin(table, line, table.text(line, Heading.Kind.PERIOD));
    boolean main = origin.period.isEmpty() && !table.addsToOthers;
    List<Object> key = List.of(names.part(), names.key());
    Item known = byKey.get(key);
    if (known == null && table.addsToOthers) {
      faults.add(
          table.table.place(line),
          "the other sheets have no " + names.part().singular() + " '" + names.label() + "'");
      return;
    }
    // A second main row makes a second item, which the validator then names.
    Item item =
        known == null
                || (main
                    && known.hasMainRow
                    && (table.role == null
                        || known.origins.stream().anyMatch(other -> other.table.equals(table))))
            ? new Item(names)
            : known;
    if (item.origins.isEmpty()) {
      byKey.putIfAbsent(key, item);
      items.computeIfAbsent(names.part(), part -> new ArrayList<>()).add(item);
    }
    item.hasMainRow |= main;
    item.origins.add(origin);
    values.forEach(
        (slot, value) -> {
          Double earlier = item.values.put(slot, value);
          if (earlier != null && (slot.field().perPeriod() || !earlier.equals(value))) {
            faults.add(
                place(origin, slot),
                "the "
                    + Figure.of(names, slot).label()
                    + (slot.field().perPeriod() ? " is given twice" : " cannot vary by period"));
          } else if (earlier == null && !origin.period.isEmpty() && !slot.field().perPeriod()) {
            notes.accept(
                new Fault(
                    place(origin, slot),
                    "the "
                        + Figure.of(names, slot).label()
                        + " cannot vary by period, and was read for the whole plan"));
          }
        });
  }

  List<Entry> entries(List<String> periods) {
    List<Entry> entries = new ArrayList<>();
    for (Item item : items.values().stream().flatMap(List::stream).toList()) {
      entries.add(new Entry(item.names.part(), item.names.id(), item.names.to(), item.values));
      Set<String> given = item.origins.stream().map(Origin::period).collect(Collectors.toSet());
      List<String> missing =
          item.hasMainRow
              ? List.of()
              : periods.stream().filter(period -> !given.contains(period)).toList();
      if (!missing.isEmpty()) {
        notes.accept(
            new Fault(
                item.origins.get(0).table.table.place(item.origins.get(0).line),
                "'"
                    + item.names.label()
                    + "' has no row for "
                    + Words.list(missing, 4)
                    + ", so it then has no cost, price or limit"));
      }
    }
    return entries;
  }

  private List<Origin> origins(Part part, int index) {
    return items.getOrDefault(part, List.of()).get(index).origins;
  }

  @Override
  public String of(Part part, int index, String field) {
    if (index < 0 || index >= items.getOrDefault(part, List.of()).size()) {
      return part.plural();
    }
    return place(origins(part, index).get(0), field);
  }

  private static String place(Origin origin, String field) {
    return origin.table.place(
        origin.line,
        heading ->
            heading.kind() == Heading.Kind.FIELD
                ? heading.slot().path().equals(field)
                : heading.kind().name().equalsIgnoreCase(field.equals("id") ? "name" : field));
  }

  private static String place(Origin origin, Slot slot) {
    return hasColumn(origin, slot)
        ? origin.table.place(origin.line, heading -> heading.slot().equals(slot))
        : place(origin, slot.path());
  }

  private static boolean hasColumn(Origin origin, Slot slot) {
    return !slot.period().isEmpty()
        && origin.table.headings.values().stream().anyMatch(heading -> heading.slot().equals(slot));
  }

  @Override
  public String ofSlot(Part part, int index, Slot slot) {
    if (index >= items.getOrDefault(part, List.of()).size()) {
      return part.plural();
    }
    List<Origin> origins = origins(part, index);
    return place(
        origins.stream()
            .filter(
                origin ->
                    slot.period().isEmpty()
                        ? origin.period.isEmpty()
                        : origin.period.equals(slot.period()) || hasColumn(origin, slot))
            .findFirst()
            .orElse(origins.get(0)),
        slot);
  }

  @Override
  public String ofSetting(String... path) {
    return plant.placeOf(path);
  }
}
