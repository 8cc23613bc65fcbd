package poolwright.sheets.pointing;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Part;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Axis;
import poolwright.sheets.blocks.Block;
import poolwright.sheets.blocks.Catalogue;
import poolwright.sheets.blocks.Values;

/** What a planner can say that some cells are. */
public record Purpose(String label, Block.Kind kind, String field, Block.@Nullable Trait trait) {
  public static final Purpose COST = new Purpose("Sources: costs", Block.Kind.SOURCE, "cost");
  public static final Purpose LEVELS =
      new Purpose("Sources: levels of qualities", Block.Kind.SOURCE, "quality");
  public static final Purpose SUPPLY_MAX =
      new Purpose("Sources: max amounts", Block.Kind.SOURCE, "max");
  public static final Purpose SHARE_MAX =
      new Purpose("Sources: max shares", Block.Kind.SOURCE, "maxShare");
  public static final Purpose TIERS =
      new Purpose(
          "Sources: discounted costs, each from some amount on", Block.Kind.SOURCE, "tiers");
  public static final Purpose PRICE = new Purpose("Products: prices", Block.Kind.PRODUCT, "price");
  public static final Purpose LEVEL_MIN =
      new Purpose("Limits: min levels", Block.Kind.PRODUCT, "qualityMin");
  public static final Purpose LEVEL_MAX =
      new Purpose("Limits: max levels", Block.Kind.PRODUCT, "qualityMax");
  public static final Purpose POOL_NAMES =
      new Purpose("Pools: names", Block.Kind.POOL, Block.LISTED);
  public static final Purpose PROCESS_MAX =
      new Purpose("Processes: capacities", Block.Kind.PROCESS, "max");
  public static final Purpose YIELDS =
      new Purpose("Yields: how much of each output, by feed", Block.Kind.YIELD, "yield");
  public static final Purpose YIELD_LEVELS =
      new Purpose("Yields: one quality of each output, by feed", Block.Kind.YIELD, "quality");
  public static final Purpose CONNECTIONS =
      new Purpose("Connections: ticks, or a list from and to", Block.Kind.ARC, Block.LISTED);

  /** Those that planners need most, in their own words. */
  private static final List<Purpose> USUAL =
      List.of(
          new Purpose("Sources: names", Block.Kind.SOURCE, Block.LISTED),
          COST,
          LEVELS,
          new Purpose("Sources: min amounts", Block.Kind.SOURCE, "min"),
          SUPPLY_MAX,
          new Purpose("Sources: min shares", Block.Kind.SOURCE, "minShare"),
          SHARE_MAX,
          new Purpose(
              "Sources: further costs, such as freight", Block.Kind.SOURCE, Block.SURCHARGE),
          new Purpose("Sources: pack sizes that the costs are for", Block.Kind.SOURCE, Block.PACK),
          new Purpose(
              "Sources: lots, of which only whole ones are bought", Block.Kind.SOURCE, "lot"),
          TIERS,
          new Purpose("Sources: standard deviations of qualities", Block.Kind.SOURCE, "spread"),
          new Purpose("Sources: in use, yes or no", Block.Kind.SOURCE, Block.USE),
          new Purpose("Products: names", Block.Kind.PRODUCT, Block.LISTED),
          PRICE,
          new Purpose(
              "Products: exact amounts to make", Block.Kind.PRODUCT, "max", Block.Trait.EXACT),
          new Purpose("Products: min amounts to make", Block.Kind.PRODUCT, "min"),
          new Purpose("Products: max amounts to make", Block.Kind.PRODUCT, "max"),
          LEVEL_MIN,
          LEVEL_MAX,
          new Purpose(
              "Limits: exact levels, or ranges such as 3-5",
              Block.Kind.PRODUCT,
              "qualityMax",
              Block.Trait.EXACT),
          new Purpose(
              "Limits: chances with which they must hold", Block.Kind.PRODUCT, "confidence"),
          new Purpose(
              "Limits: least totals, such as a day's need", Block.Kind.PRODUCT, "amountMin"),
          new Purpose("Limits: highest totals", Block.Kind.PRODUCT, "amountMax"),
          POOL_NAMES,
          new Purpose("Pools: capacities", Block.Kind.POOL, "max"),
          new Purpose("Processes: names", Block.Kind.PROCESS, Block.LISTED),
          new Purpose("Processes: costs per unit fed", Block.Kind.PROCESS, "cost"),
          PROCESS_MAX,
          YIELDS,
          YIELD_LEVELS,
          CONNECTIONS,
          new Purpose("Connections: costs", Block.Kind.ARC, "cost"),
          new Purpose("Connections: max amounts", Block.Kind.ARC, "max"),
          new Purpose("Connections: min shares", Block.Kind.ARC, "minShare"),
          new Purpose("Connections: max shares", Block.Kind.ARC, "maxShare"),
          new Purpose(
              "Sources: contents that a unit of money buys",
              Block.Kind.SOURCE,
              "quality",
              Block.Trait.PER_MONEY));

  private Purpose(String label, Block.Kind kind, String field) {
    this(label, kind, field, null);
  }

  /** The usual ones, and then the rest of the {@link Catalogue}. */
  public static List<Purpose> all() {
    Stream<Purpose> rest =
        Stream.of(Part.SOURCE, Part.PRODUCT, Part.POOL, Part.PROCESS, Part.ARC)
            .flatMap(
                part ->
                    Catalogue.of(part).stream()
                        .map(
                            meaning ->
                                new Purpose(
                                    Words.capitalised(part.nouns())
                                        + ": "
                                        + StringUtils.uncapitalize(meaning.label()),
                                    Block.Kind.of(part),
                                    meaning.key())))
            .filter(
                own ->
                    own.block()
                        .figure()
                        .filter(
                            field ->
                                Field.all(own.kind.part()).contains(field)
                                    && !field.suits(own.kind.part()))
                        .isEmpty())
            .filter(
                own ->
                    !own.field.equals(Field.NOT_INHERITED.key())
                        && USUAL.stream()
                            .noneMatch(
                                usual -> usual.kind == own.kind && usual.field.equals(own.field)));
    return Stream.concat(USUAL.stream(), rest).toList();
  }

  /** A block of this purpose, which lacks its names and values. */
  public Block block() {
    Block block = Block.listing(kind, Axis.NONE).giving(field, Values.NONE);
    return trait == null ? block : block.with(trait);
  }

  public boolean isNames() {
    return field.equals(Block.LISTED) && kind != Block.Kind.ARC;
  }

  public boolean isByQuality() {
    return !isYields() && block().figure().filter(Field::isKeyed).isPresent();
  }

  public boolean isYields() {
    return kind == Block.Kind.YIELD;
  }

  public boolean isConnections() {
    return kind == Block.Kind.ARC;
  }
}
