package poolwright.formats;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Faults;
import poolwright.model.validate.Places;
import poolwright.model.validate.Validator;

/**
 * Reads the JSON of the pooling-network library, in which Dey and Gupte's instances are published.
 */
final class PoolingNetworkJson {
  private static final Map<String, String> KEYS =
      Map.of(
          "id",
          "name",
          "min",
          "lower",
          "max",
          "upper",
          "cost",
          "price",
          "qualityMin",
          "quality_lower",
          "qualityMax",
          "quality_upper");

  private final List<Item> entries = new ArrayList<>();
  private final Map<Part, List<JsonItem>> items = new EnumMap<>(Part.class);
  private final Set<String> qualities = new LinkedHashSet<>();

  private PoolingNetworkJson() {}

  static boolean matches(JsonItem root) {
    return root.get("components").present() && !root.get("sources").present();
  }

  static Instance read(JsonItem root, Faults faults) {
    root.allow(
        List.of(
            "name",
            "objective",
            "author",
            "components",
            "products",
            "pool_size",
            "component_to_pool_fraction",
            "pool_to_product_bound",
            "component_to_product_bound"));
    PoolingNetworkJson reader = new PoolingNetworkJson();
    root.get("components").items().forEach(item -> reader.node(Part.SOURCE, item));
    root.get("pool_size")
        .members()
        .forEach(
            (name, size) ->
                reader.add(
                    size,
                    new Item(
                        Part.POOL,
                        name,
                        "",
                        Map.of(Slot.of(Field.MAX), size.number(Field.MAX.absent())))));
    root.get("products").items().forEach(item -> reader.node(Part.PRODUCT, item));
    reader.arcs(root, "component", "pool", "fraction", Field.MAX_SHARE);
    reader.arcs(root, "pool", "product", "bound", Field.MAX);
    reader.arcs(root, "component", "product", "bound", Field.MAX);
    Places places =
        (part, index, field) ->
            (index < 0 || part == Part.QUALITY
                    ? root
                    : reader.items.getOrDefault(part, List.of()).get(index))
                .place();
    return Validator.validate(
        Instance.of(root.get("name").text(), List.copyOf(reader.qualities), reader.entries),
        places,
        faults);
  }

  private void add(JsonItem item, Item entry) {
    entries.add(entry);
    items.computeIfAbsent(entry.part(), part -> new ArrayList<>()).add(item);
  }

  private void node(Part part, JsonItem item) {
    UnaryOperator<String> key = own -> KEYS.getOrDefault(own, own);
    item.allow(
        Stream.concat(Stream.of("id"), Field.of(part).stream().map(Field::key)).map(key).toList());
    Item entry =
        new Item(
            part,
            item.get("name").text(),
            "",
            InstanceJson.values(Field.of(part), item, key, List.of()));
    qualities.addAll(entry.levels(Field.QUALITY).keySet());
    add(item, entry);
  }

  private void arcs(JsonItem root, String from, String to, String limit, Field field) {
    for (JsonItem item : root.get(from + "_to_" + to + "_" + limit).items()) {
      item.allow(List.of(from, to, limit, "cost"));
      add(
          item,
          new Item(
              Part.ARC,
              item.get(from).text(),
              item.get(to).text(),
              Map.of(
                  Slot.of(field),
                  item.get(limit).number(field.absent()),
                  Slot.of(Field.COST),
                  item.get("cost").number(0))));
    }
  }
}
