package poolwright.sheets.blocks;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Cell;
import poolwright.sheets.cells.CellText;

/** A {@link Block} as a mapping's {@code cells} have it. */
final class BlockJson {
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "kind",
                  "names",
                  "field",
                  "values",
                  "qualities",
                  "amounts",
                  "to",
                  "periods",
                  "process",
                  "feeds",
                  "site",
                  "scale",
                  "blank",
                  "unit",
                  "heading",
                  "part",
                  "unitsAt",
                  "text"),
              Arrays.stream(Block.Trait.values()).map(Block.Trait::key))
          .toList();

  private BlockJson() {}

  static final class Writer extends JsonSerializer<Block> {
    @Override
    public void serialize(Block block, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      Values values = block.values();
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("kind", block.kind().key());
      json.put("names", axis(block.names()));
      json.put("field", block.field());
      json.put(keys(block.field()), axis(block.qualities()));
      json.put("to", axis(block.to()));
      json.put("periods", axis(block.periods()));
      json.put("process", axis(block.process()));
      json.put("feeds", axis(block.feeds()));
      json.put("site", block.site());
      List<Double> numbers =
          values.typed().stream().flatMap(cell -> Stream.ofNullable(cell.number())).toList();
      Area area = values.area();
      json.put(
          "values",
          area != null ? area.toString() : numbers.size() == 1 ? numbers.get(0) : numbers);
      json.put("text", numbers.size() < values.typed().size() ? values.typed().get(0).text() : "");
      json.put("scale", values.scale() == 1 ? "" : values.scale());
      json.put("blank", Objects.<Object>requireNonNullElse(values.blank(), ""));
      json.put("unit", values.unit());
      json.put("heading", values.heading());
      json.put("part", values.part() == 0 ? "" : values.part());
      json.put("unitsAt", values.unitsAt() == 0 ? "" : values.unitsAt());
      block.traits().stream().sorted().forEach(trait -> json.put(trait.key(), true));
      json.values().removeIf(value -> value.equals("") || value.equals(List.of()));
      provider.defaultSerializeValue(json, out);
    }

    private static Object axis(Axis axis) {
      Area area = axis.area();
      return area == null ? axis.list() : area.toString();
    }
  }

  static final class Reader extends JsonDeserializer<Block> {
    @Override
    public Block deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return parse(context.readTree(in));
    }
  }

  /** It throws an {@link IllegalArgumentException} that says what is wrong. */
  static Block parse(JsonNode json) {
    require(json.isObject(), "a block is an object with a 'kind' and 'names'");
    json.fieldNames()
        .forEachRemaining(
            key ->
                require(
                    KEYS.contains(key),
                    "unknown field '" + key + "'" + Words.suggestion(key, KEYS)));
    List<String> kinds = Arrays.stream(Block.Kind.values()).map(Block.Kind::key).toList();
    String kind = text(json, "kind");
    require(
        kinds.contains(kind),
        "'kind' is one of " + String.join(", ", kinds) + ", not '" + kind + "'");
    Set<Block.Trait> traits = EnumSet.noneOf(Block.Trait.class);
    for (Block.Trait trait : Block.Trait.values()) {
      require(
          !json.has(trait.key()) || json.get(trait.key()).isBoolean(),
          "'" + trait.key() + "' is true or false");
      if (json.path(trait.key()).asBoolean()) {
        traits.add(trait);
      }
    }
    Block block =
        new Block(
            Block.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
            axis(json, "names"),
            text(json, "field"),
            axis(json, keys(text(json, "field"))),
            axis(json, "to"),
            axis(json, "periods"),
            values(json),
            traits,
            axis(json, "process"),
            axis(json, "feeds"),
            CellText.tidy(text(json, "site")));
    require(
        !json.has("amounts") || block.field().equals(Field.TIERS.key()),
        "only tiers have 'amounts'");
    check(block);
    return block;
  }

  /** The name of the axis that tells a field's numbers apart. */
  private static String keys(String field) {
    return field.equals(Field.TIERS.key()) ? "amounts" : "qualities";
  }

  private static void check(Block block) {
    String field = block.field();
    List<String> fields = fields(block.kind());
    require(!block.names().isEmpty(), "'names' is missing");
    require(
        block.site().isEmpty() || (block.kind().isItem() && block.kind().part().isNode()),
        "only nodes have a 'site'");
    require(
        field.isEmpty() || fields.contains(field),
        "the kind '"
            + block.kind().key()
            + "' has no field '"
            + field
            + "'"
            + Words.suggestion(field, fields));
    require(
        field.isEmpty()
            ? block.values().isEmpty() || block.kind() == Block.Kind.ARC
            : !block.values().isEmpty(),
        field.isEmpty() ? "'field' is missing" : "'values' is missing");
    boolean perQuality = block.figure().filter(Field::isKeyed).isPresent();
    require(
        perQuality != block.qualities().isEmpty(),
        "the field '" + field + (perQuality ? "' needs" : "' takes no") + " '" + keys(field) + "'");
    require(
        (block.kind() == Block.Kind.ARC) != block.to().isEmpty(),
        block.to().isEmpty()
            ? "connections need 'to'"
            : "only connections have 'to'"
                + (block.kind() == Block.Kind.YIELD
                    ? "; the outlets of yields are their 'names'"
                    : ""));
    require(
        block.kind() == Block.Kind.YIELD
            ? !block.process().isEmpty()
            : block.process().isEmpty() && block.feeds().isEmpty(),
        block.kind() == Block.Kind.YIELD
            ? "yields need a 'process'"
            : "only yields have a 'process' and 'feeds'");
  }

  private static List<String> fields(Block.Kind kind) {
    if (!kind.isItem()) {
      return Settings.fields(kind);
    }
    return Catalogue.of(kind.part()).stream().map(Catalogue.Meaning::key).toList();
  }

  private static Values values(JsonNode json) {
    JsonNode given = json.path("values");
    List<Cell> typed = new ArrayList<>();
    if (json.has("text")) {
      typed.add(Cell.text(-1, -1, text(json, "text")));
    } else if (!given.isTextual() && !given.isMissingNode()) {
      for (JsonNode number : given.isArray() ? given : List.of(given)) {
        require(
            number.isNumber() && Double.isFinite(number.asDouble()),
            "'values' is a range or a number");
        typed.add(Cell.typed(number.asDouble()));
      }
    }
    return new Values(
        given.isTextual() ? area(json, "values") : null,
        typed,
        number(json, "scale", 1),
        json.hasNonNull("blank") ? number(json, "blank", 0) : null,
        text(json, "unit"),
        text(json, "heading"),
        (int) number(json, "part", 0),
        (int) number(json, "unitsAt", 0));
  }

  private static Axis axis(JsonNode json, String key) {
    JsonNode given = json.path(key);
    if (given.isTextual()) {
      return Axis.of(area(json, key));
    }
    require(
        given.isArray() || given.isMissingNode(), "'" + key + "' is a range or a list of names");
    List<String> names = new ArrayList<>();
    for (JsonNode name : given) {
      require(name.isTextual() || name.isNumber(), "'" + key + "' is a range or a list of names");
      names.add(name.isNumber() ? Words.exact(name.asDouble()) : CellText.tidy(name.asText()));
    }
    return Axis.of(names);
  }

  private static Area area(JsonNode json, String key) {
    String text = json.get(key).asText();
    return Area.parse(text, "")
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + key
                        + "' has '"
                        + Words.printable(text, 80)
                        + "', which is no range such as Feeds!A2:A9"));
  }

  private static String text(JsonNode json, String key) {
    require(!json.has(key) || json.get(key).isTextual(), "'" + key + "' is a text");
    return json.path(key).asText();
  }

  private static double number(JsonNode json, String key, double absent) {
    require(
        !json.has(key) || (json.get(key).isNumber() && Double.isFinite(json.get(key).asDouble())),
        "'" + key + "' is a number");
    return json.path(key).asDouble(absent);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
