package poolwright.formats;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import poolwright.network.Entry;
import poolwright.network.Faults;
import poolwright.network.Field;
import poolwright.network.Instance;
import poolwright.network.InvalidInstanceException;
import poolwright.network.Part;
import poolwright.network.Places;
import poolwright.network.Slot;
import poolwright.network.Validator;
import poolwright.network.Words;

/** Reads and writes {@code pooling-instance/1}. */
public final class InstanceJson {
  public static final String FORMAT = "pooling-instance/1";

  private InstanceJson() {}

  /** Reads a valid instance, or throws with every fault. */
  public static Instance read(String text) {
    Faults faults = new Faults();
    return read(JsonItem.parse(text, faults), faults);
  }

  static Instance read(JsonItem root, Faults faults) {
    if (!root.isObject()) {
      throw new InvalidInstanceException(
          root.place(), "an instance is a JSON object with sources, products and arcs");
    }
    String format = root.get("format").text();
    if (!format.isEmpty() && !format.equals(FORMAT)) {
      throw new InvalidInstanceException(
          root.get("format").place(),
          "this version reads '" + FORMAT + "', not '" + Words.printable(format, 60) + "'");
    }
    root.allow(List.of("format", "name", "qualities", "sources", "pools", "products", "arcs"));
    Map<Part, List<JsonItem>> items = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      items.put(part, root.get(part.plural()).items());
    }
    List<String> qualities =
        items.getOrDefault(Part.QUALITY, List.of()).stream().map(JsonItem::text).toList();
    List<Entry> entries = new ArrayList<>();
    for (Part part : Part.tables()) {
      List<String> known =
          new ArrayList<>(part == Part.ARC ? List.of("from", "to") : List.of("id"));
      Field.of(part).forEach(field -> known.add(field.key()));
      for (JsonItem item : items.getOrDefault(part, List.of())) {
        item.allow(known);
        entries.add(entry(part, item));
      }
    }
    Places places =
        (part, index, field) -> {
          JsonItem value =
              index < 0 ? root.get(part.plural()) : items.getOrDefault(part, List.of()).get(index);
          for (String step : field.isEmpty() ? new String[0] : field.split("[.]", 2)) {
            value = value.get(step);
          }
          return value.place();
        };
    return Validator.validate(
        Entry.assemble(root.get("name").text(), qualities, entries), places, faults);
  }

  private static Entry entry(Part part, JsonItem item) {
    Map<Slot, Double> values = values(part, item, UnaryOperator.identity());
    return part == Part.ARC
        ? new Entry(part, item.get("from").text(), item.get("to").text(), values)
        : new Entry(part, item.get("id").text(), "", values);
  }

  /**
   * The numbers of a node or arc. {@code key} gives the name under which the file has each field.
   */
  static Map<Slot, Double> values(Part part, JsonItem item, UnaryOperator<String> key) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    for (Field field : Field.of(part)) {
      JsonItem value = item.get(key.apply(field.key()));
      if (field.perQuality()) {
        value
            .members()
            .forEach(
                (quality, level) -> {
                  if (level.present()) {
                    values.put(new Slot(field, quality), level.number(field.absent()));
                  }
                });
      } else {
        values.put(Slot.of(field), value.number(field.absent()));
      }
    }
    return values;
  }

  /** The instance with one node or arc on each line. */
  public static String write(Instance instance) {
    StringBuilder json = new StringBuilder("{\n  \"format\": \"" + FORMAT + "\",\n  \"name\": ");
    json.append(Json.write(instance.name()))
        .append(",\n  \"qualities\": ")
        .append(Json.write(instance.qualities()));
    List<Entry> entries = Entry.all(instance);
    for (Part part : Part.tables()) {
      String rows =
          entries.stream()
              .filter(entry -> entry.part() == part)
              .map(entry -> "\n    " + Json.write(object(entry)))
              .collect(Collectors.joining(","));
      json.append(",\n  \"")
          .append(part.plural())
          .append("\": [")
          .append(rows)
          .append(rows.isEmpty() ? "]" : "\n  ]");
    }
    return json.append("\n}\n").toString();
  }

  private static Map<String, Object> object(Entry entry) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put(entry.part() == Part.ARC ? "from" : "id", entry.id());
    if (entry.part() == Part.ARC) {
      object.put("to", entry.to());
    }
    for (Field field : Field.of(entry.part())) {
      if (field == Field.QUALITY || (field.perQuality() && !entry.levels(field).isEmpty())) {
        object.put(field.key(), entry.levels(field));
      } else if (entry.values().containsKey(Slot.of(field))) {
        object.put(field.key(), entry.get(field));
      }
    }
    return object;
  }
}
