package poolwright.network;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds every fault of an instance. A reader that could not read a number has already said so, and
 * leaves NaN in its place, which is passed over here.
 */
public final class Validator {
  private final Instance instance;
  private final Places places;
  private final Faults faults;
  private final Set<String> qualities = new LinkedHashSet<>();
  private final Map<String, Node> nodes = new LinkedHashMap<>();

  private Validator(Instance instance, Places places, Faults faults) {
    this.instance = instance;
    this.places = places;
    this.faults = faults;
  }

  /** Returns the instance, or throws with its faults added to those that a reader has found. */
  public static Instance validate(Instance instance, Places places, Faults faults) {
    SizeLimits.check(instance.nodes().size(), instance.arcs().size(), instance.qualities().size());
    new Validator(instance, places, faults).run();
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
    for (int i = 0; i < instance.qualities().size(); i++) {
      Item item = new Item(Part.QUALITY, i);
      String quality = instance.qualities().get(i);
      nameFault(quality).ifPresent(fault -> item.fault("", fault));
      if (!qualities.add(quality)) {
        item.fault("", "the quality '" + quality + "' is listed twice");
      }
    }
    if (instance.sources().isEmpty()) {
      new Item(Part.SOURCE, -1).fault("", "a network needs at least one source");
    }
    if (instance.products().isEmpty()) {
      new Item(Part.PRODUCT, -1).fault("", "a network needs at least one product");
    }
    for (int i = 0; i < instance.sources().size(); i++) {
      source(new Item(Part.SOURCE, i), instance.sources().get(i));
    }
    for (int i = 0; i < instance.pools().size(); i++) {
      node(new Item(Part.POOL, i), instance.pools().get(i));
    }
    for (int i = 0; i < instance.products().size(); i++) {
      product(new Item(Part.PRODUCT, i), instance.products().get(i));
    }
    Set<List<String>> seen = new HashSet<>();
    for (int i = 0; i < instance.arcs().size(); i++) {
      Arc arc = instance.arcs().get(i);
      Item item = new Item(Part.ARC, i);
      arc(item, arc);
      if (!seen.add(List.of(arc.from(), arc.to()))) {
        item.fault("", "the arc " + arc.label() + " is listed twice");
      }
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

  private void node(Item item, Node node) {
    Optional<String> fault = nameFault(node.id());
    Node earlier = fault.isPresent() ? null : nodes.putIfAbsent(node.id(), node);
    fault.ifPresent(message -> item.fault("id", message));
    if (earlier != null) {
      item.fault(
          "id", "'" + node.id() + "' is already the name of a " + Part.of(earlier).singular());
    }
    range(item, node.flow(), "min", "max");
  }

  private void source(Item item, Source source) {
    node(item, source);
    number(item, "cost", source.cost());
    levels(item, "quality", source.quality());
    for (String quality : qualities) {
      if (!source.quality().containsKey(quality)) {
        item.fault(
            "quality." + quality, "'" + source.id() + "' has no level for '" + quality + "'");
      }
    }
  }

  private void product(Item item, Product product) {
    node(item, product);
    number(item, "price", product.price());
    levels(item, "qualityMin", product.qualityMin());
    levels(item, "qualityMax", product.qualityMax());
    for (String quality : product.qualityMin().keySet()) {
      ordered(item, product.specification(quality), "qualityMin." + quality);
    }
  }

  private void levels(Item item, String field, Map<String, Double> levels) {
    levels.forEach(
        (quality, level) -> {
          if (!qualities.contains(quality)) {
            item.fault(
                field + "." + quality,
                "no quality '" + quality + "'" + Words.suggestion(quality, qualities));
          }
          number(item, field + "." + quality, level);
        });
  }

  private void arc(Item item, Arc arc) {
    Node from = end(item, "from", arc.from());
    Node to = end(item, "to", arc.to());
    if (from instanceof Product) {
      item.fault("from", "'" + arc.from() + "' is a product, and nothing can leave a product");
    }
    if (to instanceof Source) {
      item.fault("to", "'" + arc.to() + "' is a source, and nothing can enter a source");
    }
    if (from instanceof Pool && arc.from().equals(arc.to())) {
      item.fault("to", "the pool '" + arc.to() + "' cannot feed itself");
    }
    number(item, "cost", arc.cost());
    notNegative(item, "fixedCost", arc.fixedCost());
    range(item, arc.flow(), "min", "max");
    range(item, arc.share(), "minShare", "maxShare");
    if (arc.share().max() > 1) {
      item.fault(
          "maxShare", "a share is a fraction from 0 to 1, not " + Words.exact(arc.share().max()));
    }
  }

  private @Nullable Node end(Item item, String field, String id) {
    Node node = nodes.get(id);
    if (node == null) {
      item.fault(
          field,
          id.isBlank()
              ? "the arc needs a '" + field + "' node"
              : "no node '" + id + "'" + Words.suggestion(id, nodes.keySet()));
    }
    return node;
  }

  private static void range(Item item, Range range, String minField, String maxField) {
    notNegative(item, minField, range.min());
    if (range.hasMax()) {
      notNegative(item, maxField, range.max());
    }
    if (range.max() >= 0) {
      ordered(item, range, minField);
    }
  }

  private static void ordered(Item item, Range range, String field) {
    if (range.min() > range.max()) {
      item.fault(
          field,
          "the minimum "
              + Words.exact(range.min())
              + " is above the maximum "
              + Words.exact(range.max()));
    }
  }

  private static void notNegative(Item item, String field, double value) {
    if (value < 0) {
      item.fault(field, field + " cannot be negative, but is " + Words.number(value));
    } else {
      number(item, field, value);
    }
  }

  private static void number(Item item, String field, double value) {
    if (Math.abs(value) > SizeLimits.MAGNITUDE) {
      item.fault(
          field,
          value
              + " is too large: numbers go up to 1e15, and a limit that is left out means no limit");
    }
  }

  private final class Item {
    private final Part part;
    private final int index;

    Item(Part part, int index) {
      this.part = part;
      this.index = index;
    }

    void fault(String field, String message) {
      faults.add(places.of(part, index, field), message);
    }
  }
}
