package poolwright.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Inheritance;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Lineage;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.model.validate.Places;
import poolwright.model.validate.Validator;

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
          root.place(), "a network is a JSON object with 'sources', 'products' and 'arcs'");
    }
    String format = root.get("format").text();
    if (!format.isEmpty() && !format.equals(FORMAT)) {
      throw new InvalidInstanceException(
          root.get("format").place(),
          "this version reads '" + FORMAT + "', not '" + Words.printable(format, 60) + "'");
    }
    root.allow(
        List.of(
            "format",
            "name",
            "qualities",
            "families",
            "sources",
            "pools",
            "processes",
            "yields",
            "products",
            "arcs",
            "groups",
            "units",
            "blending",
            "derived",
            "periods"));
    Instance frame = PlantJson.read(root);
    Map<Part, List<JsonItem>> items = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      items.put(part, root.get(part.plural()).items());
    }
    List<String> qualities =
        items.getOrDefault(Part.QUALITY, List.of()).stream().map(JsonItem::text).toList();
    Instance named = frame.withName(root.get("name").text()).withQualities(qualities);
    List<Item> entries = new ArrayList<>();
    SizeLimits.checkUnrolled(
        Part.items().stream()
            .filter(Part::isNode)
            .mapToLong(part -> requireNonNull(items.get(part)).size())
            .sum(),
        requireNonNull(items.get(Part.ARC)).size(),
        qualities.size(),
        frame.periods().size());
    for (Part part : Part.items()) {
      List<String> known = new ArrayList<>(part.naming());
      List<Field> fields = fields(part);
      fields.forEach(field -> known.add(field.key()));
      for (JsonItem item : items.getOrDefault(part, List.of())) {
        item.allow(known);
        entries.add(entry(part, fields, item, named));
      }
    }
    if (!root.get("arcs").present()) {
      Instance bare = named.withItems(entries);
      if (bare.hasLineage() || (bare.pools().isEmpty() && bare.processes().isEmpty())) {
        entries.addAll(new Lineage(bare).everyArc(bare.sources(), bare.products()));
      }
    }
    Places places =
        new Places() {
          @Override
          public String of(Part part, int index, String field) {
            return place(
                index < 0 || index >= items.getOrDefault(part, List.of()).size()
                    ? root.get(part.plural())
                    : items.getOrDefault(part, List.of()).get(index),
                field.isEmpty() ? new String[0] : field.split("[.]", 2));
          }

          @Override
          public String ofSetting(String... path) {
            return place(root, path);
          }
        };
    return Validator.validate(named.withItems(entries), places, faults);
  }

  private static String place(JsonItem start, String[] path) {
    JsonItem value = start;
    for (String step : path) {
      value = value.get(step);
    }
    return value.place();
  }

  /** What is not inherited has no field of its own here. */
  private static List<Field> fields(Part part) {
    return Field.all(part).stream().filter(field -> field != Field.NOT_INHERITED).toList();
  }

  private static Item entry(Part part, List<Field> fields, JsonItem item, Instance frame) {
    Map<Slot, Double> values = values(fields, item, UnaryOperator.identity(), frame.periods());
    for (Field field : part == Part.ARC || part.isNamed() ? fields : List.<Field>of()) {
      if (item.has(field.key()) && Inheritance.isInherited(field)) {
        cells(field, item.get(field.key()), frame)
            .filter(cell -> !values.containsKey(cell))
            .forEach(cell -> values.put(Inheritance.lift(cell), 1.0));
      }
    }
    return Inheritance.stating(
        Item.named(part, part.naming().stream().map(key -> item.get(key).text()).toList()), values);
  }

  /**
   * The cells that a member of an item decides. A null in place of the figures by quality lifts
   * them all.
   */
  private static Stream<Slot> cells(Field field, JsonItem value, Instance frame) {
    return !field.perQuality()
        ? Stream.of(Slot.of(field))
        : (value.present()
                ? value.members().keySet()
                : field.isPlain() ? frame.qualities() : frame.allQualities())
            .stream().map(quality -> new Slot(field, quality));
  }

  /** The figures of an item. {@code key} gives the name under which the file has each field. */
  static Map<Slot, Double> values(
      List<Field> fields, JsonItem item, UnaryOperator<String> key, List<String> periods) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    for (Field field : fields) {
      JsonItem value = item.get(key.apply(field.key()));
      if (field.perQuality()) {
        value
            .members()
            .forEach((quality, level) -> numbers(new Slot(field, quality), level, periods, values));
      } else if (field == Field.TIERS) {
        Set<Slot> seen = new HashSet<>();
        value
            .members()
            .forEach(
                (amount, rate) -> {
                  if (!seen.add(Slot.tier(amount))) {
                    rate.fault("two tiers start at " + Slot.tier(amount).quality());
                  }
                  numbers(Slot.tier(amount), rate, periods, values);
                });
      } else if (field.measure() == Measure.NAMES) {
        value.items().forEach(name -> values.put(new Slot(field, name.text()), 1.0));
        if (value.isList()
            && value.items().isEmpty()
            && field != Field.REQUIRES
            && field != Field.CODES) {
          value.fault("an empty list names no node; leave it out to mean every node");
        }
      } else if (field.measure() == Measure.TEXT) {
        String text = field == Field.FORMULA ? value.text().strip() : value.text();
        if (!text.isEmpty()) {
          values.put(new Slot(field, text), 1.0);
        } else if (value.present()) {
          value.fault("the " + field.label() + " is empty");
        }
      } else if (field.measure() == Measure.FLAG) {
        if (value.flag()) {
          values.put(Slot.of(field), 1.0);
        }
      } else {
        numbers(Slot.of(field), value, periods, values);
      }
    }
    return values;
  }

  /** One number, or a list with an entry for each period. */
  private static void numbers(
      Slot slot, JsonItem value, List<String> periods, Map<Slot, Double> values) {
    if (!value.isList() || !slot.field().perPeriod()) {
      if (value.present()) {
        values.put(slot, read(slot, value));
      }
    } else if (periods.isEmpty() || value.items().size() != periods.size()) {
      value.fault(
          periods.isEmpty()
              ? "expected a number, but found a list; a number for each period needs the network to name its 'periods'"
              : "the list has "
                  + Words.count(value.items().size(), "number")
                  + ", but the network has "
                  + Words.count(periods.size(), "period")
                  + "; write null for a period that has none");
      values.put(slot, Double.NaN);
    } else {
      for (int t = 0; t < periods.size(); t++) {
        if (value.items().get(t).present()) {
          values.put(slot.in(periods.get(t)), read(slot, value.items().get(t)));
        }
      }
    }
  }

  private static double read(Slot slot, JsonItem value) {
    double number = value.number(Double.NaN);
    if (number == 0 && slot.field() == Field.LOT) {
      value.fault("a lot is an amount above 0; leave it out where any amount will do");
    }
    return number;
  }

  /** The instance with one node or arc on each line. */
  public static String write(Instance written) {
    Instance instance = written.stated();
    StringBuilder json = new StringBuilder("{\n  \"format\": \"" + FORMAT + "\",\n  \"name\": ");
    json.append(Json.write(instance.name()))
        .append(",\n  \"qualities\": ")
        .append(Json.write(instance.qualities()));
    PlantJson.write(instance)
        .forEach(
            (name, value) ->
                json.append(",\n  \"").append(name).append("\": ").append(Json.write(value)));
    List<Item> entries = instance.listedItems();
    for (Part part : Part.fromFamilies(Part.tablesOf(instance))) {
      List<Field> fields =
          fields(part).stream().sorted(Comparator.comparing(field -> !field.isLineage())).toList();
      String rows =
          entries.stream()
              .filter(entry -> entry.part() == part)
              .map(entry -> "\n    " + Json.write(object(entry, fields, instance.periods())))
              .collect(Collectors.joining(","));
      json.append(",\n  \"")
          .append(part.plural())
          .append("\": [")
          .append(rows)
          .append(rows.isEmpty() ? "]" : "\n  ]");
    }
    return json.append("\n}\n").toString();
  }

  private static Map<String, @Nullable Object> object(
      Item entry, List<Field> fields, List<String> periods) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.putAll(entry.naming());
    Map<Field, List<Slot>> given =
        entry.values().keySet().stream()
            .map(slot -> slot.in(""))
            .distinct()
            .collect(Collectors.groupingBy(Slot::field));
    List<String> lifted = entry.names(Field.NOT_INHERITED);
    for (Field field : fields) {
      List<Slot> slots = given.getOrDefault(field, List.of());
      Map<String, @Nullable Object> levels = new LinkedHashMap<>();
      if (field.isKeyed()) {
        slots.forEach(slot -> levels.put(slot.quality(), numbers(entry, slot, periods)));
        lifted.stream()
            .filter(path -> path.startsWith(field.key() + "."))
            .forEach(path -> levels.put(path.substring(field.key().length() + 1), null));
      }
      if (!levels.isEmpty()
          || (field == Field.QUALITY && entry.part() == Part.SOURCE && entry.family().isEmpty())) {
        object.put(field.key(), levels);
      } else if (!slots.isEmpty()) {
        object.put(
            field.key(),
            switch (field.measure()) {
              case NAMES -> entry.names(field);
              case TEXT -> slots.get(0).quality();
              case FLAG -> true;
              default -> numbers(entry, slots.get(0), periods);
            });
      } else if (lifted.contains(field.key())) {
        object.put(field.key(), field.isMoney() && !field.isKeyed() ? 0 : null);
      }
    }
    return object;
  }

  private static Object numbers(Item entry, Slot slot, List<String> periods) {
    return entry.varies(slot)
        ? periods.stream()
            .map(period -> entry.get(slot.in(period)))
            .map(
                value ->
                    Double.isFinite(value) && (value > 0 || slot.field() != Field.LOT)
                        ? number(slot, value)
                        : null)
            .toList()
        : number(slot, entry.get(slot));
  }

  private static Object number(Slot slot, double value) {
    if (slot.field().measure() == Measure.COUNT) {
      return (long) value;
    }
    return value;
  }
}
