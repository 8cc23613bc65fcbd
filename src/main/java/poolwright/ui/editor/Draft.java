package poolwright.ui.editor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import poolwright.formats.table.Numerals;
import poolwright.network.Entry;
import poolwright.network.Faults;
import poolwright.network.Figure;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.Places;
import poolwright.network.SizeLimits;
import poolwright.network.Slot;
import poolwright.network.Validator;
import poolwright.network.Words;
import poolwright.web.Inputs;
import poolwright.web.Refusal;

/** A network that is being edited. It need not be valid until it is saved. */
final class Draft {
  final List<String> qualities;
  private final Map<List<String>, Entry> entries;

  /** What was typed into cells and is no number. It is kept, so that it can be corrected. */
  private final Map<Figure, String> typos = new LinkedHashMap<>();

  Draft(Instance instance) {
    qualities = new ArrayList<>(instance.qualities());
    entries = Entry.byKey(instance);
  }

  List<Entry> rows(Part part) {
    return entries.values().stream().filter(entry -> entry.part() == part).toList();
  }

  List<String> names(Part... parts) {
    return Arrays.stream(parts).flatMap(part -> rows(part).stream()).map(Entry::id).toList();
  }

  String text(Figure figure) {
    Entry entry = entries.get(List.of(figure.id(), figure.to()));
    Double value = entry == null ? null : entry.values().get(figure.slot());
    return typos.getOrDefault(figure, value == null ? "" : Words.exact(value));
  }

  boolean hasTypo(Figure figure) {
    return typos.containsKey(figure);
  }

  /** Takes what was typed into a cell, and says what is wrong with it, if anything. */
  Optional<String> type(Figure figure, String text) {
    try {
      double value = Numerals.typed(text, figure.slot().field());
      entries.computeIfPresent(
          List.of(figure.id(), figure.to()), (key, entry) -> entry.with(figure.slot(), value));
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

  /** Removes an arc, or a node with its arcs. */
  void remove(Entry row) {
    entries
        .keySet()
        .removeIf(key -> row.part() == Part.ARC ? key.equals(row.key()) : key.contains(row.id()));
    typos.keySet().removeIf(figure -> !entries.containsKey(List.of(figure.id(), figure.to())));
  }

  void rename(String id, String name) {
    String next = id.equals(name) ? id : freeName(name);
    UnaryOperator<String> renamed = end -> end.equals(id) ? next : end;
    List<Entry> rows =
        entries.values().stream()
            .map(
                entry ->
                    new Entry(
                        entry.part(),
                        renamed.apply(entry.id()),
                        renamed.apply(entry.to()),
                        entry.values()))
            .toList();
    entries.clear();
    rows.forEach(entry -> entries.put(entry.key(), entry));
    Map<Figure, String> typed = new LinkedHashMap<>(typos);
    typos.clear();
    typed.forEach(
        (figure, text) ->
            typos.put(
                new Figure(renamed.apply(figure.id()), renamed.apply(figure.to()), figure.slot()),
                text));
  }

  void addQuality(String name) {
    String quality = Inputs.name(name, "quality's name");
    if (qualities.contains(quality)) {
      throw Refusal.invalid("There is already a quality called '" + quality + "'.");
    }
    qualities.add(quality);
  }

  void removeQuality(String quality) {
    qualities.remove(quality);
    typos.keySet().removeIf(figure -> figure.slot().quality().equals(quality));
    entries.replaceAll(
        (key, entry) -> {
          Map<Slot, Double> kept = new LinkedHashMap<>(entry.values());
          kept.keySet().removeIf(slot -> slot.quality().equals(quality));
          return new Entry(entry.part(), entry.id(), entry.to(), kept);
        });
  }

  boolean differsFrom(Instance instance) {
    return !typos.isEmpty()
        || !Entry.assemble(instance.name(), qualities, entries.values()).equals(instance);
  }

  /** The valid network, or an exception with every fault. */
  Instance validated(String name) {
    Faults faults = new Faults();
    Map.copyOf(typos)
        .forEach(
            (figure, text) ->
                type(figure, text)
                    .ifPresent(fault -> faults.add(Words.capitalised(figure.label()), fault)));
    Instance instance = Entry.assemble(name, qualities, entries.values());
    return Validator.validate(instance, Places.byName(instance), faults);
  }
}
