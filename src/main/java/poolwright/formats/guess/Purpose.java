package poolwright.formats.guess;

import org.jspecify.annotations.Nullable;
import poolwright.formats.blocks.Axis;
import poolwright.formats.blocks.Block;
import poolwright.formats.blocks.Values;
import poolwright.network.Field;

/** What a planner can say that some cells are. */
public enum Purpose {
  SOURCE_NAMES("Sources: names", Block.Kind.SOURCE, Block.LISTED),
  COST("Sources: costs", Block.Kind.SOURCE, "cost"),
  LEVELS("Sources: levels of qualities", Block.Kind.SOURCE, "quality"),
  SUPPLY_MIN("Sources: least amounts", Block.Kind.SOURCE, "min"),
  SUPPLY_MAX("Sources: most amounts", Block.Kind.SOURCE, "max"),
  SHARE_MIN("Sources: least shares", Block.Kind.SOURCE, "minShare"),
  SHARE_MAX("Sources: most shares", Block.Kind.SOURCE, "maxShare"),
  SURCHARGE("Sources: further costs, such as freight", Block.Kind.SOURCE, Block.SURCHARGE),
  PACK("Sources: pack sizes that the costs are for", Block.Kind.SOURCE, Block.PACK),
  LOT("Sources: lots, of which only whole ones are bought", Block.Kind.SOURCE, "lot"),
  TIERS("Sources: discounted costs, each from some amount on", Block.Kind.SOURCE, "tiers"),
  SPREADS("Sources: standard deviations of qualities", Block.Kind.SOURCE, "spread"),
  USE("Sources: in use, yes or no", Block.Kind.SOURCE, Block.USE),
  PRODUCT_NAMES("Products: names", Block.Kind.PRODUCT, Block.LISTED),
  PRICE("Products: prices", Block.Kind.PRODUCT, "price"),
  ORDER("Products: exact amounts to make", Block.Kind.PRODUCT, "max", Block.Trait.EXACT),
  DEMAND_MIN("Products: least amounts to make", Block.Kind.PRODUCT, "min"),
  DEMAND_MAX("Products: most amounts to make", Block.Kind.PRODUCT, "max"),
  LEVEL_MIN("Limits: least levels", Block.Kind.PRODUCT, "qualityMin"),
  LEVEL_MAX("Limits: highest levels", Block.Kind.PRODUCT, "qualityMax"),
  LEVEL_EXACT(
      "Limits: exact levels, or ranges such as 3-5",
      Block.Kind.PRODUCT,
      "qualityMax",
      Block.Trait.EXACT),
  CONFIDENCE("Limits: chances with which they must hold", Block.Kind.PRODUCT, "confidence"),
  AMOUNT_MIN("Limits: least totals, such as a day's need", Block.Kind.PRODUCT, "amountMin"),
  AMOUNT_MAX("Limits: highest totals", Block.Kind.PRODUCT, "amountMax"),
  POOL_NAMES("Pools: names", Block.Kind.POOL, Block.LISTED),
  POOL_MAX("Pools: capacities", Block.Kind.POOL, "max"),
  PROCESS_NAMES("Processes: names", Block.Kind.PROCESS, Block.LISTED),
  PROCESS_COST("Processes: costs per unit fed", Block.Kind.PROCESS, "cost"),
  PROCESS_MAX("Processes: capacities", Block.Kind.PROCESS, "max"),
  YIELDS("Yields: how much of each output, by feed", Block.Kind.YIELD, "yield"),
  YIELD_LEVELS("Yields: one quality of each output, by feed", Block.Kind.YIELD, "quality"),
  CONNECTIONS("Connections: ticks, or a list from and to", Block.Kind.ARC, Block.LISTED),
  ARC_COST("Connections: costs", Block.Kind.ARC, "cost"),
  ARC_MAX("Connections: most amounts", Block.Kind.ARC, "max"),
  ARC_SHARE_MIN("Connections: least shares", Block.Kind.ARC, "minShare"),
  ARC_SHARE_MAX("Connections: most shares", Block.Kind.ARC, "maxShare");

  private final String label;
  private final Block.Kind kind;
  private final String field;
  private final Block.@Nullable Trait trait;

  Purpose(String label, Block.Kind kind, String field) {
    this(label, kind, field, null);
  }

  Purpose(String label, Block.Kind kind, String field, Block.@Nullable Trait trait) {
    this.label = label;
    this.kind = kind;
    this.field = field;
    this.trait = trait;
  }

  public String label() {
    return label;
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
