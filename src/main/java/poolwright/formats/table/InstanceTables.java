package poolwright.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.network.Entry;
import poolwright.network.Field;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.Slot;
import poolwright.network.Words;

/** An instance in the tabular form, such that it reads back identical. */
public final class InstanceTables {
  static final String GUIDE = "How to fill this in";

  private final Instance instance;
  private final Set<String> plain;

  public InstanceTables(Instance instance) {
    this.instance = instance;
    Map<String, Long> keys =
        instance.qualities().stream()
            .collect(Collectors.groupingBy(Heading::key, Collectors.counting()));
    plain =
        instance.qualities().stream()
            .filter(quality -> Heading.isPlain(quality, keys))
            .collect(Collectors.toSet());
  }

  /** A quality whose name could pass for another column goes under its JSON path. */
  private List<String> headings(List<String> first, List<Slot> slots) {
    return Stream.concat(
            first.stream(),
            slots.stream()
                .map(slot -> plain.contains(slot.quality()) ? slot.heading() : slot.path()))
        .toList();
  }

  private static Object[] row(List<String> first, Entry entry, List<Slot> slots) {
    return Stream.concat(first.stream(), slots.stream().map(slot -> entry.values().get(slot)))
        .toArray();
  }

  /** One table with a type column, and only the columns that are used. */
  public OutputTable single() {
    List<Entry> entries = Entry.all(instance);
    Set<Slot> used =
        entries.stream()
            .flatMap(entry -> entry.values().keySet().stream())
            .collect(Collectors.toSet());
    Stream.of(Field.COST, Field.PRICE, Field.MIN, Field.MAX).map(Slot::of).forEach(used::add);
    List<Slot> slots =
        Part.tables().stream()
            .flatMap(part -> Slot.of(part, instance.qualities()).stream())
            .distinct()
            .filter(used::contains)
            .sorted(
                Comparator.comparing(
                    slot -> slot.field() == Field.QUALITY_MAX ? Field.QUALITY_MIN : slot.field()))
            .toList();
    OutputTable table =
        new OutputTable("Network", headings(List.of("type", "name", "from", "to"), slots));
    for (Entry entry : entries) {
      table.row(
          row(
              entry.part() == Part.ARC
                  ? List.of("arc", "", entry.id(), entry.to())
                  : List.of(entry.part().singular(), entry.id(), "", ""),
              entry,
              slots));
    }
    return table.row(
        Stream.concat(
                Stream.of(HeadedTable.INSTANCE, instance.name()),
                Collections.nCopies(slots.size() + 2, "").stream())
            .toArray());
  }

  /** A sheet for each kind of item, and one for the name. */
  public List<OutputTable> sheets() {
    return with(new OutputTable("Instance", "name").row(instance.name()));
  }

  /** The sheets with instructions in place of the name, which is then the file's. */
  public List<OutputTable> template() {
    OutputTable guide = new OutputTable(GUIDE, "Replace the example with your own network");
    Stream.of(
            "Sources: a cost per unit, and one column for each quality. Add or rename quality columns freely.",
            "Pools: tanks or stockpiles. Everything that leaves one has the same blend.",
            "Products: a price per unit, and limits headed 'QUALITY min' or 'QUALITY max'.",
            "Arcs: what may flow where. cost is per unit, and fixedCost is paid once if the arc is used.",
            "min and max limit a flow. minShare and maxShare limit an arc's part of all that enters its 'to', as 0.25 or 25%.",
            "An empty cell means no cost or no limit. A column headed 'notes' is yours, and is not read.")
        .forEach(guide::row);
    return with(guide);
  }

  private List<OutputTable> with(OutputTable last) {
    List<Entry> entries = Entry.all(instance);
    List<OutputTable> sheets = new ArrayList<>();
    for (Part part : Part.tables()) {
      List<Slot> slots = Slot.of(part, instance.qualities());
      boolean arcs = part == Part.ARC;
      /* With a type, a node that happens to be called Total is not taken for a row of totals. */
      boolean typed =
          !arcs
              && entries.stream()
                  .anyMatch(entry -> entry.part() == part && entry.id().equalsIgnoreCase("total"));
      OutputTable sheet =
          new OutputTable(
              Words.capitalised(part.plural()),
              headings(
                  arcs ? List.of("from", "to") : typed ? List.of("name", "type") : List.of("name"),
                  slots));
      entries.stream()
          .filter(entry -> entry.part() == part)
          .forEach(
              entry ->
                  sheet.row(
                      row(
                          arcs
                              ? entry.key()
                              : typed ? List.of(entry.id(), part.singular()) : List.of(entry.id()),
                          entry,
                          slots)));
      sheets.add(sheet);
    }
    sheets.add(last);
    return sheets;
  }
}
