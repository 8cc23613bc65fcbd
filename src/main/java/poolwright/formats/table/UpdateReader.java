package poolwright.formats.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import poolwright.network.Entry;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Measure;
import poolwright.network.Part;
import poolwright.network.Places;
import poolwright.network.Slot;
import poolwright.network.Validator;
import poolwright.network.Words;

/**
 * Reads tables of names with only the figures that change, such as a price list, into an instance
 * that exists.
 */
public final class UpdateReader {
  private final Instance base;
  private final Map<List<String>, Entry> entries;
  private final Map<String, Part> parts = new LinkedHashMap<>();
  private final Decisions decisions;
  private final Faults faults;
  private final PlantRows plant;
  private final List<HeadedTable> tables = new ArrayList<>();
  private final Map<Figure, Double> changes = new LinkedHashMap<>();
  private final Map<List<Object>, String> places = new HashMap<>();

  private UpdateReader(Instance base, Mapping mapping, Consumer<Fault> notes) {
    this.base = base;
    entries = Entry.byKey(base);
    entries.values().stream()
        .filter(entry -> entry.part() != Part.ARC)
        .forEach(entry -> parts.putIfAbsent(entry.id(), entry.part()));
    decisions = new Decisions(mapping, notes);
    faults = decisions.faults;
    plant = new PlantRows(faults, notes);
    plant.mentioned.addAll(base.qualities());
    plant.derived.putAll(base.plant().derived());
  }

  /** The changed instance, or an {@link UnclearFileException} with every fault and question. */
  public static TableReader.Read read(
      List<InputTable> sheets, Instance base, Mapping mapping, Consumer<Fault> notes) {
    UpdateReader reader = new UpdateReader(base, mapping, notes);
    return reader.decisions.conclude(
        () -> {
          sheets.stream().filter(sheet -> !sheet.lines().isEmpty()).forEach(reader::open);
          return reader.apply();
        });
  }

  private void open(InputTable sheet) {
    if (sheet.lines().stream()
        .limit(HeadedTable.MOST_ROWS_ABOVE)
        .anyMatch(line -> PeriodColumns.fieldColumn(line).isPresent())) {
      tables.addAll(PeriodColumns.tables(sheet, parts, base.periods(), faults));
      return;
    }
    List<Block> blocks = Block.of(sheet);
    blocks.forEach(
        block ->
            open(
                Reshaping.listsQualities(block) && block.column(Vocabulary::namesItems).isPresent()
                    ? Reshaping.byQuality(block, "")
                    : block));
    if (blocks.isEmpty()) {
      decisions.note(sheet.place(), "this sheet was not read");
    }
  }

  /** One table may name items of several kinds. */
  private void open(Block block) {
    int names = Layouts.namesColumn(block);
    OptionalInt type = block.column(text -> Heading.key(text).equals("type"));
    Map<Integer, Heading.Kind> ends =
        !Layouts.hasEnds(block)
            ? Map.of()
            : Map.of(
                block.column(Vocabulary::isFrom).orElseThrow(),
                Heading.Kind.FROM,
                block.column(Vocabulary::isTo).orElseThrow(),
                Heading.Kind.TO);
    if (parts.containsKey(block.header().text(names))
        && block.header().cells().stream().anyMatch(Quantity::isFigure)
        && base.periods().isEmpty()) {
      faults.add(
          block.sheet().place(block.header()),
          "the first row must say what the columns hold, such as 'name' and 'cost'");
      return;
    }
    if (block.rows().stream()
        .allMatch(
            line ->
                line.cells().stream().noneMatch(Quantity::isFigure)
                    && !parts.containsKey(line.text(names)))) {
      decisions.note(block.sheet().place(block.header()), "this table was not read");
      return;
    }
    Map<Part, List<InputTable.Line>> rows = new EnumMap<>(Part.class);
    for (InputTable.Line line : block.rows()) {
      String name = ends.containsKey(names) ? "" : line.text(names);
      boolean group =
          type.isPresent()
              && HeadedTable.part(line.text(type.getAsInt())).equals(Optional.of(Part.GROUP));
      Part part =
          name.isEmpty() && !ends.isEmpty() ? Part.ARC : group ? Part.GROUP : parts.get(name);
      if (part != null) {
        rows.computeIfAbsent(part, key -> new ArrayList<>()).add(line);
      } else if (name.matches("(?i)totals?|sum")
          || line.cells().stream()
              .allMatch(
                  cell ->
                      name.isEmpty()
                          ? !Quantity.isFigure(cell)
                          : cell.text().contains(" ") && line.cells().size() == 1)) {
        decisions.note(
            block.sheet().place(line), "this row names nothing of the instance, and was left out");
      } else {
        faults.add(
            block.sheet().place(line, names, block.header().text(names)),
            name.isEmpty()
                ? "a name is missing"
                : "the instance has no '" + name + "'" + Words.suggestion(name, parts.keySet()));
      }
    }
    rows.forEach(
        (part, lines) -> {
          HeadedTable table =
              HeadedTable.of(
                  block.with(block.header(), lines),
                  part,
                  part == Part.ARC ? ends : Map.of(names, Heading.Kind.NAME),
                  plant,
                  decisions);
          table.addsToOthers = true;
          table.headings.replaceAll(
              (column, heading) ->
                  base.periods().contains(heading.text())
                      ? ofPeriod(block, part, heading.text())
                      : base.periods().isEmpty()
                          ? heading
                          : PeriodColumns.split(
                              heading, Set.copyOf(base.periods()), plant.mentioned));
          tables.add(table);
        });
  }

  /** A column that is headed by a period alone holds what the table's title says. */
  private Heading ofPeriod(Block block, Part part, String period) {
    String money = part == Part.PRODUCT ? "price" : "cost";
    String figure =
        Vocabulary.isMoney(Vocabulary.term(block.name()))
            ? money
            : decisions.ask(
                "by period: " + part.plural() + " / " + Vocabulary.plain(block.name()),
                block.sheet().place(block.header()),
                "what do the periods' columns hold? Head them like '" + money + " " + period + "'",
                new Choice.Option(money, Words.capitalised(money)),
                new Choice.Option("max", "Maximum"),
                new Choice.Option("min", "Minimum"));
    return Heading.of(figure.isEmpty() ? "notes" : figure).in(period, period);
  }

  private Instance apply() {
    Meanings.resolveUpdate(tables, plant, base, decisions);
    Columns.resolve(tables, plant, faults, decisions.notes);
    tables.forEach(table -> table.headings.replaceAll((column, heading) -> spelt(heading)));
    CellValues values = new CellValues(tables, parts.keySet(), base.units(), decisions);
    base.qualities().stream()
        .filter(
            quality ->
                base.sources().stream()
                    .anyMatch(source -> Math.abs(source.quality().getOrDefault(quality, 0.0)) > 1))
        .forEach(values::knownAsWhole);
    tables.forEach(
        table -> table.items.forEach(item -> take(table, withoutGaps(table, item), values)));
    values.checkUnits();
    if (changes.isEmpty() && faults.list().isEmpty()) {
      faults.add(
          "",
          "there is no figure to change. Give a table with a column of names, and columns such as cost, price or max");
    }
    Instance changed = Figure.change(base, changes);
    Places byName = Places.byName(changed);
    Map<Part, List<Entry>> rows =
        Entry.all(changed).stream().collect(Collectors.groupingBy(Entry::part));
    return Validator.validate(
        changed,
        (part, index, field) ->
            index < 0 || !rows.containsKey(part)
                ? byName.of(part, index, field)
                : places.getOrDefault(
                    List.of(rows.get(part).get(index).key(), field), byName.of(part, index, field)),
        faults);
  }

  /** The heading with its quality as the instance spells it. */
  private Heading spelt(Heading heading) {
    List<String> known = base.plant().withDerived(base.qualities());
    Slot slot = heading.slot();
    return known.contains(slot.quality())
        ? heading
        : known.stream()
            .filter(
                quality ->
                    Heading.key(quality).equals(Heading.key(UnitText.without(slot.quality()))))
            .findFirst()
            .map(
                quality ->
                    new Heading(
                        heading.text(),
                        heading.kind(),
                        new Slot(slot.field(), quality, slot.period()),
                        heading.reading()))
            .orElse(heading);
  }

  /** In a price list or a lab sheet, a dash is no quote or no result, and not a zero. */
  private HeadedTable.Item withoutGaps(HeadedTable table, HeadedTable.Item item) {
    List<InputTable.Cell> cells = new ArrayList<>();
    for (InputTable.Cell cell : item.line().cells()) {
      Heading heading = table.heading(cell.column());
      if (heading.kind() == Heading.Kind.FIELD
          && heading.slot().field().isNumber()
          && !heading.slot().field().isLimit()
          && Quantity.isNothing(cell)) {
        decisions.note(
            table.place(item.line(), cell), "this cell has no figure, so the old one stays");
      } else {
        cells.add(cell);
      }
    }
    return new HeadedTable.Item(item.part(), new InputTable.Line(item.line().number(), cells));
  }

  private void take(HeadedTable table, HeadedTable.Item item, CellValues values) {
    boolean arc = item.part() == Part.ARC;
    Entry names =
        new Entry(
            item.part(),
            table.text(item.line(), arc ? Heading.Kind.FROM : Heading.Kind.NAME),
            arc ? table.text(item.line(), Heading.Kind.TO) : "",
            Map.of());
    Entry entry = entries.get(names.key());
    if (entry == null) {
      faults.add(
          table.table.place(item.line()),
          "the instance has no "
              + item.part().singular()
              + " '"
              + names.label()
              + "'"
              + Words.suggestion(
                  names.label(), entries.values().stream().map(Entry::label).toList()));
      return;
    }
    Map<Slot, Double> given = values.of(table, item);
    for (Field field :
        given.keySet().stream()
            .map(Slot::field)
            .filter(own -> own.measure() == Measure.NAMES)
            .distinct()
            .toList()) {
      entry.names(field).forEach(name -> given.putIfAbsent(new Slot(field, name), 0.0));
    }
    given.forEach(
        (slot, value) -> {
          String place =
              table.place(
                  item.line(),
                  heading -> heading.slot().equals(slot) || heading.slot().equals(slot.in("")));
          places.put(List.of(entry.key(), slot.path()), place);
          // Without pools, a source's share is its share of each product.
          List<Entry> owners =
              entry.part() == Part.SOURCE && slot.field().measure() == Measure.SHARE
                  ? entries.values().stream()
                      .filter(other -> other.part() == Part.ARC && other.id().equals(entry.id()))
                      .toList()
                  : List.of(entry);
          for (Entry owner : value.isNaN() ? List.<Entry>of() : owners) {
            Double earlier = changes.put(Figure.of(owner, slot), value);
            if (earlier != null && !earlier.equals(value)) {
              faults.add(place, "the " + Figure.of(owner, slot).label() + " is given twice");
            }
          }
        });
  }
}
