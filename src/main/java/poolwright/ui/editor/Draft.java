package poolwright.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import poolwright.formats.table.Numerals;
import poolwright.network.Entry;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Measure;
import poolwright.network.Part;
import poolwright.network.Places;
import poolwright.network.Plant;
import poolwright.network.SizeLimits;
import poolwright.network.Slot;
import poolwright.network.Validator;
import poolwright.network.Words;
import poolwright.web.Inputs;
import poolwright.web.Refusal;

/** A network that is being edited. It need not be valid until it is saved. */
final class Draft {
  final List<String> qualities;
  Plant plant;

  /** The period whose numbers the tables show; empty for every period. */
  String period = "";

  /** The rules' columns that the tables show, whether or not they are filled in yet. */
  private final Map<Part, Set<Slot>> shown = new EnumMap<>(Part.class);

  private final Map<List<String>, Entry> entries;

  /** What was typed into cells and is no number. It is kept, so that it can be corrected. */
  private final Map<Figure, String> typos = new LinkedHashMap<>();

  Draft(Instance instance) {
    qualities = new ArrayList<>(instance.qualities());
    plant = instance.plant();
    entries = Entry.byKey(instance);
    entries
        .values()
        .forEach(
            entry -> entry.values().keySet().forEach(slot -> show(entry.part(), slot.column())));
  }

  void show(Part part, Slot column) {
    shown.computeIfAbsent(part, key -> new HashSet<>()).add(column);
  }

  /** The basic columns, then those of the rules in use. */
  List<Slot> columns(Part part) {
    List<Slot> all = Slot.all(part, qualities, plant);
    return Stream.concat(
            all.stream().filter(slot -> Field.of(part).contains(slot.field())),
            all.stream().filter(shown.getOrDefault(part, Set.of())::contains))
        .distinct()
        .toList();
  }

  /** A cell's figure, in the period that is shown if it can have one. */
  Figure figure(Entry row, Slot column) {
    return Figure.of(row, column.field().perPeriod() ? column.in(period) : column);
  }

  /** The row as it is now. */
  Entry current(Entry row) {
    return entries.getOrDefault(row.key(), row);
  }

  void change(Entry row, UnaryOperator<Entry> change) {
    entries.computeIfPresent(row.key(), (key, entry) -> change.apply(entry));
  }

  List<Entry> rows(Part part) {
    return entries.values().stream().filter(entry -> entry.part() == part).toList();
  }

  List<String> names(Part... parts) {
    return Arrays.stream(parts).flatMap(part -> rows(part).stream()).map(Entry::id).toList();
  }

  String text(Figure figure) {
    Entry entry = entries.get(figure.key());
    double value =
        entry == null || (figure.slot().period().isEmpty() && entry.varies(figure.slot()))
            ? Double.NaN
            : entry.get(figure.slot());
    return typos.getOrDefault(
        figure,
        !Double.isFinite(value) || value == figure.slot().field().absent()
            ? ""
            : Words.exact(value));
  }

  boolean hasTypo(Figure figure) {
    return typos.containsKey(figure);
  }

  /** Takes what was typed into a cell, and says what is wrong with it, if anything. */
  Optional<String> type(Figure figure, String text) {
    try {
      double value = Numerals.typed(text, figure.slot().field());
      entries.computeIfPresent(figure.key(), (key, entry) -> entry.with(figure.slot(), value));
      typos.remove(figure);
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      typos.put(figure, text);
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  void addNode(Part part, String name) {
    String id = freeName(name);
    entries.put(List.of(id, ""), new Entry(part, id, "", Map.of()));
  }

  private String freeName(String name) {
    String id = Inputs.name(name, "name");
    if (entries.containsKey(List.of(id, ""))) {
      throw Refusal.invalid("There is already a node called '" + id + "'.");
    }
    return id;
  }

  void addGroup(String name, Collection<String> tails, Collection<String> heads) {
    Entry group =
        new Entry(Part.GROUP, Inputs.name(name, "name"), "", Map.of())
            .withNames(Field.GROUP_FROM, tails)
            .withNames(Field.GROUP_TO, heads);
    if (entries.putIfAbsent(group.key(), group) != null) {
      throw Refusal.invalid("There is already a group called '" + group.id() + "'.");
    }
  }

  /** Adds an arc from each tail to each head, where there is none. */
  void addArcs(Collection<String> tails, Collection<String> heads) {
    if (tails.isEmpty() || heads.isEmpty()) {
      throw Refusal.invalid("Choose where the arcs start and where they end.");
    }
    SizeLimits.check(0, (long) tails.size() * heads.size(), 0);
    tails.forEach(
        from ->
            heads.stream()
                .filter(to -> !to.equals(from))
                .forEach(
                    to ->
                        entries.putIfAbsent(
                            List.of(from, to), new Entry(Part.ARC, from, to, Map.of()))));
  }

  /** Removes an arc, a group, or a node with its arcs. */
  void remove(Entry row) {
    entries.remove(row.key());
    if (row.part() != Part.ARC && row.part() != Part.GROUP) {
      entries
          .values()
          .removeIf(entry -> entry.part() == Part.ARC && entry.key().contains(row.id()));
      // A group's list keeps its last node, for saving to complain of, since an empty list means
      // all.
      entries.replaceAll(
          (key, entry) ->
              without(
                  entry,
                  slot ->
                      slot.field().measure() == Measure.NAMES
                          && slot.quality().equals(row.id())
                          && (slot.field() == Field.REQUIRES
                              || entry.names(slot.field()).size() > 1)));
    }
    typos.keySet().removeIf(figure -> !entries.containsKey(figure.key()));
  }

  void rename(Entry row, String name) {
    boolean group = row.part() == Part.GROUP;
    String next = row.id().equals(name) ? name : group ? Inputs.name(name, "name") : freeName(name);
    if (group && !next.equals(row.id()) && names(Part.GROUP).contains(next)) {
      throw Refusal.invalid("There is already a group called '" + next + "'.");
    }
    BiFunction<Boolean, String, String> renamed =
        (ofGroup, id) -> ofGroup == group && id.equals(row.id()) ? next : id;
    List<Entry> rows = List.copyOf(entries.values());
    entries.clear();
    for (Entry entry : rows) {
      Map<Slot, Double> values = new LinkedHashMap<>();
      entry
          .values()
          .forEach(
              (slot, value) ->
                  values.put(
                      slot.field().measure() == Measure.NAMES
                          ? new Slot(slot.field(), renamed.apply(false, slot.quality()))
                          : slot,
                      value));
      Entry moved =
          new Entry(
              entry.part(),
              renamed.apply(entry.part() == Part.GROUP, entry.id()),
              renamed.apply(false, entry.to()),
              values);
      entries.put(moved.key(), moved);
    }
    Map<Figure, String> typed = new LinkedHashMap<>(typos);
    typos.clear();
    typed.forEach(
        (figure, text) ->
            typos.put(
                new Figure(
                    renamed.apply(figure.group(), figure.id()),
                    renamed.apply(false, figure.to()),
                    figure.slot(),
                    figure.group()),
                text));
  }

  private static Entry without(Entry entry, Predicate<Slot> dropped) {
    Map<Slot, Double> kept = new LinkedHashMap<>(entry.values());
    kept.keySet().removeIf(dropped);
    return new Entry(entry.part(), entry.id(), entry.to(), kept);
  }

  /** Drops the figures in some slots of every row. */
  void drop(Predicate<Slot> slots) {
    typos.keySet().removeIf(figure -> slots.test(figure.slot()));
    entries.replaceAll((key, entry) -> without(entry, slots));
  }

  /** A new period starts with the numbers of the one before it, or else of the first. */
  void setPeriods(List<String> periods) {
    List<String> old = plant.periods();
    entries.replaceAll(
        (key, entry) -> {
          if (!entry.varies() || periods.isEmpty()) {
            return entry.varies() ? entry.in(old.get(0)) : entry;
          }
          Map<Slot, Double> values =
              new LinkedHashMap<>(without(entry, slot -> !slot.period().isEmpty()).values());
          List<Slot> varying =
              entry.values().keySet().stream()
                  .filter(slot -> !slot.period().isEmpty())
                  .map(Slot::column)
                  .distinct()
                  .toList();
          String model = old.get(0);
          for (int t = 0; t < periods.size(); t++) {
            // One that takes the place of a period that is gone has been renamed.
            model =
                old.contains(periods.get(t))
                    ? periods.get(t)
                    : old.size() == periods.size() && !periods.contains(old.get(t))
                        ? old.get(t)
                        : model;
            for (Slot slot : varying) {
              values.put(slot.in(periods.get(t)), entry.get(slot.in(model)));
            }
          }
          return new Entry(entry.part(), entry.id(), entry.to(), values);
        });
    typos
        .keySet()
        .removeIf(
            figure ->
                !figure.slot().period().isEmpty() && !periods.contains(figure.slot().period()));
    plant = plant.withPeriods(periods);
    period = "";
  }

  boolean differsFrom(Instance instance) {
    return !typos.isEmpty()
        || !Entry.assemble(instance.name(), qualities, plant, entries.values()).equals(instance);
  }

  /** The valid network, or an exception with every fault. */
  Instance validated(String name) {
    Faults faults = new Faults();
    Map.copyOf(typos)
        .forEach(
            (figure, text) ->
                type(figure, text)
                    .ifPresent(fault -> faults.add(Words.capitalised(figure.label()), fault)));
    Instance instance = Entry.assemble(name, qualities, plant, entries.values());
    return Validator.validate(instance, Places.byName(instance), faults);
  }
}
