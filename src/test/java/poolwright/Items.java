package poolwright;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import poolwright.model.Address;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Part;
import poolwright.model.Range;
import poolwright.model.Slot;

/** Items with their basic figures, for tests that build a network by hand. */
public final class Items {
  private Items() {}

  public static Item source(String id, double cost, Range flow, Map<String, Double> levels) {
    return with(node(Part.SOURCE, id, flow).with(Slot.of(Field.COST), cost), Field.QUALITY, levels);
  }

  public static Item pool(String id, Range flow) {
    return node(Part.POOL, id, flow);
  }

  public static Item product(
      String id, double price, Range flow, Map<String, Double> min, Map<String, Double> max) {
    return with(
        with(
            node(Part.PRODUCT, id, flow).with(Slot.of(Field.PRICE), price), Field.QUALITY_MIN, min),
        Field.QUALITY_MAX,
        max);
  }

  public static Item arc(
      String from, String to, double cost, double fixedCost, Range flow, Range share) {
    return limited(Item.arc(from, to), flow)
        .with(Slot.of(Field.COST), cost)
        .with(Slot.of(Field.FIXED_COST), fixedCost)
        .with(Slot.of(Field.MIN_SHARE), share.min())
        .with(Slot.of(Field.MAX_SHARE), share.max());
  }

  public static Instance instance(
      String name,
      List<String> qualities,
      List<Item> sources,
      List<Item> pools,
      List<Item> products,
      List<Item> arcs) {
    return Instance.of(
        name, qualities, Stream.of(sources, pools, products, arcs).flatMap(List::stream).toList());
  }

  private static Item node(Part part, String id, Range flow) {
    return limited(Item.named(part, List.of(id)), flow);
  }

  private static Item limited(Item item, Range flow) {
    return item.with(Slot.of(Field.MIN), flow.min()).with(Slot.of(Field.MAX), flow.max());
  }

  private static Item with(Item item, Field field, Map<String, Double> levels) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    levels.forEach((quality, level) -> values.put(new Slot(field, quality), level));
    return item.with(values);
  }

  /** The key of a node, or with a head that of an arc. */
  public static ItemKey key(String id, String to) {
    return to.isEmpty() ? new ItemKey.Node(id) : new ItemKey.Arc(id, to);
  }

  public static Address address(String node, String field) {
    return new Address(node, null, null, field, null, null, null, null);
  }
}
