package poolwright.sheets.blocks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;
import poolwright.model.Field;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;

/**
 * An entry of a mapping's {@code cells}: one field of some items, and where it stands.
 *
 * @param field a {@link Field}'s key, one of the constants here, or a setting's name
 * @param qualities for tiers, the amounts from which they hold
 * @param process that of yields, whose {@code names} are their outlets
 * @param feeds those of yields; none for the rows that serve every feed
 * @param site where its figures hold; empty for everywhere. Each name is then a family, with a node
 *     at that site
 */
@JsonSerialize(using = BlockJson.Writer.class)
@JsonDeserialize(using = BlockJson.Reader.class)
public record Block(
    Kind kind,
    Axis names,
    String field,
    Axis qualities,
    Axis to,
    Axis periods,
    Values values,
    Set<Trait> traits,
    Axis process,
    Axis feeds,
    String site) {
  /** The block only lists its items. Where arcs are listed, no others are made. */
  public static final String LISTED = "";

  /** Yes or no: an item with a no is left out. */
  public static final String USE = "use";

  /** Another name, by which {@link Trait#KNOWN} blocks may call the item. */
  public static final String CODE = "code";

  /** The amount that a source's cost is for. */
  public static final String PACK = "pack";

  /** A further cost of a source, such as its freight. */
  public static final String SURCHARGE = "surcharge";

  /** A source's water. Its other levels are then of the dry matter. */
  public static final String MOISTURE = "moisture";

  /** What a block's names are the names of. */
  public enum Kind {
    SOURCE,
    POOL,
    PRODUCT,
    ARC,
    GROUP,
    PROCESS,
    YIELD,
    FAMILY,
    QUALITY,
    PERIOD,
    INSTANCE;

    public static Kind of(Part part) {
      return valueOf(part.name());
    }

    /** Whether it names items of the network, and not one of its settings. */
    public boolean isItem() {
      return this != QUALITY && this != PERIOD && this != INSTANCE;
    }

    /** Whether its items lie between nodes, so that their names are not their own. */
    public boolean connects() {
      return this == ARC || this == YIELD;
    }

    public Part part() {
      return Part.valueOf(name());
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** What a person calls it. */
    public String noun() {
      return this == INSTANCE ? "network" : isItem() ? part().noun() : key();
    }
  }

  /** How a block departs from the plainest reading. */
  public enum Trait {
    /** Its other axes run alongside the names, as in a list of arcs. */
    PAIRED,
    /** A single number is both the minimum and the maximum. */
    EXACT,
    /** Each cell says which side it limits, whatever the field. */
    SIDED,
    /**
     * It adds to items that other blocks name, in any case or by their codes, and skips the rest.
     */
    KNOWN,
    /** It may give a figure again, if with the same value. */
    REPEATS,
    /** Each level is what one unit of money buys. */
    PER_MONEY;

    public String key() {
      return CaseUtils.toCamelCase(name(), false, '_');
    }
  }

  /**
   * The blocks of a mapping. It throws an {@link IllegalArgumentException} that names the first
   * wrong one.
   */
  public static List<Block> parse(JsonNode cells) {
    if (!cells.isArray()) {
      throw new IllegalArgumentException("'cells' is a list of blocks");
    }
    List<Block> blocks = new ArrayList<>();
    try {
      cells.forEach(json -> blocks.add(BlockJson.parse(json)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("cells[" + blocks.size() + "]: " + e.getMessage(), e);
    }
    return blocks;
  }

  public static Block listing(Kind kind, Axis names) {
    return new Block(
        kind,
        names,
        LISTED,
        Axis.NONE,
        Axis.NONE,
        Axis.NONE,
        Values.NONE,
        Set.of(),
        Axis.NONE,
        Axis.NONE,
        "");
  }

  public Block giving(String otherField, Values given) {
    return new Block(
        kind, names, otherField, qualities, to, periods, given, traits, process, feeds, site);
  }

  public Block giving(Slot slot, Values given) {
    return giving(slot.field().key(), given)
        .ofQualities(slot.field().isKeyed() ? Axis.of(slot.quality()) : Axis.NONE)
        .during(slot.period().isEmpty() ? periods : Axis.of(slot.period()));
  }

  public Block named(Axis other) {
    return new Block(
        kind, other, field, qualities, to, periods, values, traits, process, feeds, site);
  }

  public Block ofQualities(Axis other) {
    return new Block(kind, names, field, other, to, periods, values, traits, process, feeds, site);
  }

  public Block into(Axis other) {
    return new Block(
        kind, names, field, qualities, other, periods, values, traits, process, feeds, site);
  }

  public Block during(Axis other) {
    return new Block(
        kind, names, field, qualities, to, other, values, traits, process, feeds, site);
  }

  /** The same for the yields of some processes and feeds. */
  public Block madeBy(Axis otherProcess, Axis otherFeeds) {
    return new Block(
        kind, names, field, qualities, to, periods, values, traits, otherProcess, otherFeeds, site);
  }

  public Block at(String otherSite) {
    return new Block(
        kind, names, field, qualities, to, periods, values, traits, process, feeds, otherSite);
  }

  /** Its axes beside the names. */
  public Stream<Axis> sides() {
    return Stream.of(qualities, to, periods, process, feeds);
  }

  public Block with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new Block(
        kind, names, field, qualities, to, periods, values, more, process, feeds, site);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The field of the model that it gives, if it gives one. */
  public Optional<Field> figure() {
    for (Field known : Field.values()) {
      if (kind.isItem() && known.key().equals(field)) {
        return Optional.of(known);
      }
    }
    return Optional.empty();
  }

  /** Each level that it gives as a name and a quality, with whether its cell is empty. */
  public Map<List<String>, Boolean> emptyLevels(Book book) {
    Map<List<String>, Boolean> levels = new LinkedHashMap<>();
    if (kind == Kind.SOURCE && field.equals(Field.QUALITY.key())) {
      Span.visit(
          this, book, (name, quality, cell) -> levels.put(List.of(name, quality), cell == null));
    }
    return levels;
  }

  /** Every range that it reads. */
  public Stream<Area> areas() {
    return Stream.concat(Stream.of(values.area(), names.area()), sides().map(Axis::area))
        .filter(Objects::nonNull);
  }

  public Block moved(UnaryOperator<Area> move) {
    Area area = values.area();
    return new Block(
        kind,
        names.moved(move),
        field,
        qualities.moved(move),
        to.moved(move),
        periods.moved(move),
        area == null ? values : values.at(move.apply(area)),
        traits,
        process.moved(move),
        feeds.moved(move),
        site);
  }

  /** What is left of it when some cells are no longer its own. */
  public List<Block> without(Area taken, Book book) {
    return areas().noneMatch(taken::meets) ? List.of(this) : new Span(this, book).without(taken);
  }
}
