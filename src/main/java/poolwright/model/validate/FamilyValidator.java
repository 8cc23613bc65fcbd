package poolwright.model.validate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Inheritance;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Lineage;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/**
 * Finds the faults that are lost when families are written out: in their names, their members and
 * their arcs.
 */
final class FamilyValidator {
  private final Instance stated;
  private final Lineage lineage;
  private final Places places;
  private final Faults faults;
  private final Set<ItemKey> seen = new HashSet<>();
  private final Set<String> inCycles = new HashSet<>();
  private final Map<Part, Set<String>> paths = new EnumMap<>(Part.class);
  private final Set<ItemKey> outlets;
  private boolean sound = true;

  FamilyValidator(Instance instance, Places places, Faults faults) {
    stated = instance.stated();
    lineage = new Lineage(instance);
    this.places = places;
    this.faults = faults;
    outlets =
        stated.yields().stream()
            .map(row -> new ItemKey.Arc(row.process(), row.to()))
            .collect(Collectors.toSet());
  }

  /**
   * Says whether the families could be written out as they were meant, so that further faults are
   * worth naming.
   */
  boolean run() {
    for (Part part : Part.fromFamilies(Part.items())) {
      for (int index = 0; index < stated.items(part).size(); index++) {
        PlacedItem item = new PlacedItem(stated.items(part).get(index), index, places, faults);
        if (part.isNamed()) {
          named(item, item.entry());
        } else if (part == Part.ARC) {
          arc(item, item.entry());
        }
        lifts(item);
      }
    }
    return sound;
  }

  private void broken(PlacedItem item, String field, String message) {
    sound = false;
    item.fault(field, message);
  }

  private void named(PlacedItem item, Item entry) {
    if (entry.part() == Part.FAMILY) {
      Validator.nameFault(entry.id()).ifPresent(message -> item.fault("id", message));
    }
    if (!seen.add(entry.key()) && lineage.isFamily(entry.id())) {
      broken(item, "id", "'" + entry.id() + "' is already the name of a family");
      return;
    }
    for (Field field : List.of(Field.SITE, Field.CODES)) {
      entry
          .names(field)
          .forEach(
              name ->
                  Validator.nameFault(name).ifPresent(message -> item.fault(field.key(), message)));
    }
    if (entry.uses(Field.USED_LIKE) && !lineage.models().containsKey(entry.id())) {
      broken(item, Field.USED_LIKE.key(), unlike(entry.usedLike()));
    }
    String family = entry.family();
    List<String> line = lineage.line(entry.id());
    if (!family.isEmpty() && !lineage.isFamily(family)) {
      broken(
          item,
          Field.FAMILY.key(),
          lineage.line(family).isEmpty()
              ? "no family '"
                  + family
                  + "'"
                  + Words.suggestion(
                      family, stated.items(Part.FAMILY).stream().map(Item::id).toList())
              : "'" + family + "' is a " + lineage.kind(family).noun() + ", and no family");
    } else if (lineage.isFamily(parent(line.get(line.size() - 1)))
        || line.size() > SizeLimits.NESTING + 1) {
      endless(item, entry);
    } else if (entry.part().isNode() && !family.isEmpty()) {
      String top = line.get(line.size() - 1);
      if (lineage.kind(top) != entry.part()) {
        broken(
            item,
            Field.FAMILY.key(),
            "'"
                + entry.id()
                + "' is a "
                + entry.part().noun()
                + ", but the family '"
                + top
                + "' has the "
                + lineage.kind(top).noun()
                + " '"
                + lineage.members(top).get(0)
                + "'. Its members must be of one kind");
      }
    }
  }

  /** Why nothing can be used like the item of this name. */
  private String unlike(String name) {
    Item model = lineage.stated(new ItemKey.Node(name));
    if (model == null) {
      return "no source '"
          + name
          + "'"
          + Words.suggestion(name, stated.sources().stream().map(Item::id).toList());
    }
    return model.part() == Part.SOURCE
        ? "'"
            + name
            + "' is itself used like '"
            + model.usedLike()
            + "'; name a source that has its own connections"
        : "'" + name + "' is a " + model.part().noun() + ", and no source";
  }

  private String parent(String id) {
    return Optional.ofNullable(lineage.stated(new ItemKey.Node(id))).map(Item::family).orElse("");
  }

  /** Names a cycle or a line that is too long, once for all that hang below it. */
  private void endless(PlacedItem item, Item entry) {
    List<String> walked = new ArrayList<>();
    String id = entry.id();
    while (!lineage.line(id).isEmpty() && inCycles.add(id)) {
      walked.add(id);
      id = parent(id);
    }
    if (walked.contains(id)) {
      List<String> cycle = walked.subList(walked.indexOf(id), walked.size());
      broken(
          item,
          Field.FAMILY.key(),
          "the family '"
              + id
              + "' is its own ancestor"
              + (cycle.size() == 1
                  ? ""
                  : ", by way of " + Words.list(cycle.subList(1, cycle.size()), 8)));
    } else if (lineage.line(id).isEmpty() || sound) {
      broken(
          item,
          Field.FAMILY.key(),
          "'"
              + entry.id()
              + "' has more than "
              + SizeLimits.NESTING
              + " families above it, which is the limit");
    }
  }

  private void arc(PlacedItem item, Item arc) {
    if (!seen.add(arc.key())) {
      item.fault("", "the connection " + arc.label() + " is listed twice");
    }
    if (!outlets.contains(arc.key())) {
      end(item, "from", arc.from(), Part.PRODUCT);
      end(item, "to", arc.to(), Part.SOURCE);
    }
  }

  private void end(PlacedItem item, String field, String id, Part wrong) {
    if (lineage.line(id).isEmpty()) {
      item.fault(
          field,
          id.isBlank()
              ? "the connection needs a '" + field + "' node"
              : "no node or family '"
                  + id
                  + "'"
                  + Words.suggestion(id, stated.named().stream().map(Item::id).toList()));
    } else if (lineage.isFamily(id) && lineage.kind(id) == wrong) {
      broken(
          item,
          field,
          "'"
              + id
              + "' is a family of "
              + wrong.nouns()
              + ", and nothing can "
              + (wrong == Part.SOURCE ? "enter" : "leave")
              + " those");
    }
  }

  private void lifts(PlacedItem item) {
    for (String path : item.entry().names(Field.NOT_INHERITED)) {
      Set<String> known =
          paths.computeIfAbsent(
              item.entry().part(),
              part ->
                  Stream.concat(Slot.all(part, stated).stream(), Stream.of(Slot.of(Field.TIERS)))
                      .filter(slot -> Inheritance.isInherited(slot.field()))
                      .map(Inheritance::path)
                      .collect(Collectors.toSet()));
      if (!known.contains(path)) {
        item.fault(
            Field.NOT_INHERITED.key(),
            "there is no figure '" + path + "' to leave out" + Words.suggestion(path, known));
      }
    }
  }
}
