package poolwright.model.validate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

/**
 * Finds every fault of an instance. A reader that could not read a number has already said so, and
 * leaves NaN in its place, which is passed over here.
 */
public final class Validator {
  private static final Set<Field> OF_FORMULA =
      EnumSet.of(Field.FORMULA, Field.MIN, Field.MAX, Field.OVER_ALL_PERIODS);

  private final Instance instance;
  private final Places places;
  private final Faults faults;
  private final Map<String, Part> nodes = new LinkedHashMap<>();
  private final Set<ItemKey> seen = new HashSet<>();

  private Validator(Instance instance, Places places, Faults faults) {
    this.instance = instance;
    this.places = places;
    this.faults = faults;
  }

  /** Returns the instance, or throws with its faults added to those that a reader has found. */
  public static Instance validate(Instance instance, Places places, Faults faults) {
    int nodes = instance.nodes().size();
    int qualities = instance.qualities().size() + instance.derived().size();
    SizeLimits.check(nodes, instance.arcs().size(), qualities);
    if (!instance.pools().isEmpty() || !instance.processes().isEmpty()) {
      SizeLimits.atMost(
          (long) instance.arcs().size() * instance.periods().size(),
          SizeLimits.ARCS,
          "connections times periods");
    }
    SizeLimits.checkUnrolled(nodes, instance.arcs().size(), qualities, instance.periods().size());
    SizeLimits.atMost(instance.groups().size(), SizeLimits.GROUPS, "groups");
    if (!instance.hasLineage()) {
      new Validator(instance, places, faults).run();
    } else if (new FamilyValidator(instance, places, faults).run()) {
      new Validator(instance, new StatedPlaces(instance, places), faults).run();
    }
    faults.throwIfAny();
    return instance;
  }

  public static Instance validate(Instance instance) {
    return validate(instance, Places.byName(instance), new Faults());
  }

  private void run() {
    if (!instance.name().isEmpty()) {
      nameFault(instance.name()).ifPresent(fault -> faults.add("name", fault));
    }
    FigureValidator figures =
        new FigureValidator(instance, new PlantValidator(instance, places, faults));
    if (instance.sources().isEmpty()) {
      faults.add(places.of(Part.SOURCE, -1, ""), "a network needs at least one source");
    }
    if (instance.products().isEmpty()) {
      faults.add(places.of(Part.PRODUCT, -1, ""), "a network needs at least one product");
    }
    Instance stated = instance.stated();
    for (Part part : instance.hasLineage() ? List.of(Part.FAMILY, Part.ARC) : List.<Part>of()) {
      // Their members may all override these figures.
      for (int index = 0; index < stated.items(part).size(); index++) {
        figures.checkEach(
            new PlacedItem(
                stated.items(part).get(index), index, ((StatedPlaces) places).given(), faults));
      }
    }
    YieldValidator yields = new YieldValidator(instance);
    List<PlacedItem> items = new ArrayList<>();
    int[] counts = new int[Part.values().length];
    for (Item entry : instance.items()) {
      int index = counts[Part.items().indexOf(entry.part())]++;
      PlacedItem item = new PlacedItem(entry, index, places, faults);
      items.add(item);
      switch (entry.part()) {
        case ARC -> arc(item, entry, yields);
        case YIELD -> row(item, entry, yields);
        case GROUP -> group(item, entry);
        default -> node(item, entry);
      }
      figures.check(item);
    }
    // These need a network that hangs together.
    if (faults.list().isEmpty() && items.stream().anyMatch(SwitchValidator::concerns)) {
      Topology topology = new Topology(instance);
      items.forEach(item -> formula(item, topology));
      if (faults.list().isEmpty()) {
        new SwitchValidator(topology, items).run();
      }
    }
  }

  private static void formula(PlacedItem item, Topology topology) {
    try {
      if (!item.entry().formula().isEmpty()) {
        topology.formula(item.entry());
      }
    } catch (IllegalArgumentException e) {
      item.fault(Field.FORMULA.key(), String.valueOf(e.getMessage()));
    }
  }

  /** What is wrong with a name, if anything. */
  public static Optional<String> nameFault(String name) {
    if (name.isBlank()) {
      return Optional.of("a name is missing");
    }
    if (name.length() > SizeLimits.NAME_LENGTH) {
      return Optional.of("a name can have at most " + SizeLimits.NAME_LENGTH + " characters");
    }
    if (name.codePoints()
        .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
      return Optional.of("the name '" + name + "' holds a line break or another control character");
    }
    return Optional.empty();
  }

  private void node(PlacedItem item, Item node) {
    Optional<String> fault = nameFault(node.id());
    Part earlier = node.id().isBlank() ? null : nodes.putIfAbsent(node.id(), node.part());
    fault.ifPresent(message -> item.fault("id", message));
    if (earlier != null) {
      item.fault("id", "'" + node.id() + "' is already the name of a " + earlier.noun());
    }
  }

  private void row(PlacedItem item, Item row, YieldValidator yields) {
    yields.row(item);
    head(item, row.to());
    if (!seen.add(row.key())) {
      item.fault("", "the yield of " + row.label() + " is given in two rows");
    }
  }

  private void arc(PlacedItem item, Item arc, YieldValidator yields) {
    if (!yields.implies(arc)) {
      tail(item, arc.id());
      head(item, arc.to());
      yields.arc(item);
    }
    if (nodes.get(arc.id()) == Part.POOL && arc.id().equals(arc.to())) {
      item.fault("to", "the pool '" + arc.to() + "' cannot feed itself");
    }
    if (!seen.add(arc.key())) {
      item.fault("", "the connection " + arc.label() + " is listed twice");
    }
    arc.names(Field.REQUIRES).forEach(other -> known(item, "requires", other));
  }

  private void group(PlacedItem item, Item group) {
    nameFault(group.id()).ifPresent(message -> item.fault("id", message));
    if (!seen.add(group.key())) {
      item.fault("id", "the group '" + group.id() + "' is listed twice");
    }
    group.names(Field.GROUP_FROM).forEach(id -> tail(item, id));
    group.names(Field.GROUP_TO).forEach(id -> head(item, id));
    for (Slot slot : group.values().keySet()) {
      if (!group.formula().isEmpty() && !OF_FORMULA.contains(slot.field())) {
        item.fault(
            slot,
            "a group with a formula takes no '"
                + slot.field().key()
                + "': the formula says which flows it adds up, and min and max limit it");
        return;
      }
      if (slot.field().measure() == Measure.SHARE && group.names(Field.GROUP_TO).isEmpty()) {
        item.fault(slot, "a share needs the nodes that it is a share of: list them under 'to'");
        return;
      }
      if (!slot.period().isEmpty() && group.has(Field.OVER_ALL_PERIODS)) {
        item.fault(slot, "a group over all periods takes one number here, not one for each period");
        return;
      }
    }
  }

  private void tail(PlacedItem item, String id) {
    if (known(item, "from", id) == Part.PRODUCT) {
      item.fault("from", "'" + id + "' is a product, and nothing can leave a product");
    }
  }

  private void head(PlacedItem item, String id) {
    if (known(item, "to", id) == Part.SOURCE) {
      item.fault("to", "'" + id + "' is a source, and nothing can enter a source");
    }
  }

  private @Nullable Part known(PlacedItem item, String field, String id) {
    Part part = nodes.get(id);
    if (part == null) {
      item.fault(
          field,
          id.isBlank()
              ? "the " + item.entry().part().noun() + " needs a '" + field + "' node"
              : instance.stated().items(Part.FAMILY).stream()
                      .anyMatch(family -> family.id().equals(id))
                  ? "'"
                      + id
                      + "' is a family"
                      + (item.entry().part() == Part.GROUP
                          ? " with no members"
                          : ", and only a node can stand here")
                  : "no node '"
                      + id
                      + "'"
                      + Words.suggestion(
                          id, instance.stated().named().stream().map(Item::id).toList()));
    }
    return part;
  }
}
