package poolwright.model.generate;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Instance;
import poolwright.model.fault.SizeLimits;
import poolwright.model.validate.Validator;

/**
 * A family of random networks, with one for each seed. In each, every node is connected, every
 * product can be made, and some plan pays.
 *
 * @param density the chance that each possible arc exists
 * @param fixedCosts whether each inlet of a pool has one
 */
public record Generator(
    NetworkClass kind,
    int sources,
    int pools,
    int products,
    int qualities,
    double density,
    boolean fixedCosts) {
  public static final int MAX_COUNT = 100;

  /** Each pair of nodes that might be connected takes a draw. */
  private static final int MAX_PAIRS = 5_000_000;

  private static final double COST_NOISE = 2;

  /**
   * For each product of a one-pool network. That is a little under the mean demand, so supplies can
   * bind.
   */
  private static final double SUPPLY = 30;

  public Generator {
    require(
        sources > 0 && pools > 0 && products > 0 && qualities > 0,
        "the numbers of sources, pools, products and qualities must each be at least 1");
    require(
        density > 0 && density <= 1, "the density must be above 0 and at most 1, not " + density);
    require(
        kind != NetworkClass.ONE_POOL || pools == 1, "a one-pool network has 1 pool, not " + pools);
    require(
        kind != NetworkClass.ONE_POOL || density == 1,
        "a one-pool network connects every source and product to its pool, so its density is 1");
    require(
        kind != NetworkClass.ONE_QUALITY || qualities == 1,
        "a one-quality network has 1 quality, not " + qualities);
    require(
        kind == NetworkClass.GENERAL || !fixedCosts,
        "only a general network can have fixed costs, since the method for "
            + kind.id()
            + " takes none");
  }

  /** A size that the class fixes may be null, and so may the density. */
  public static Generator of(
      NetworkClass kind,
      int sources,
      @Nullable Integer pools,
      int products,
      @Nullable Integer qualities,
      @Nullable Double density,
      boolean fixedCosts) {
    require(pools != null || kind != NetworkClass.GENERAL, "the number of pools is missing");
    require(
        qualities != null || kind == NetworkClass.ONE_QUALITY,
        "the number of qualities is missing");
    return new Generator(
        kind,
        sources,
        requireNonNullElse(pools, 1),
        products,
        requireNonNullElse(qualities, 1),
        requireNonNullElse(density, kind == NetworkClass.ONE_POOL ? 1 : 0.5),
        fixedCosts);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /**
   * The networks of some seeds in a row. Together they keep to the size limits of one network's
   * arcs and levels.
   */
  public List<Instance> family(long firstSeed, int count) {
    require(
        count >= 1 && count <= MAX_COUNT,
        "the count must be from 1 to " + MAX_COUNT + ", not " + count);
    require(
        firstSeed >= 0 && firstSeed <= Long.MAX_VALUE - count,
        "the seed must be a whole number from 0");
    long nodes = (long) sources + pools + products;
    SizeLimits.check(nodes, 0, qualities);
    String in = count == 1 ? "" : " in the whole family";
    long pairs =
        ((long) sources + products) * pools
            + (kind == NetworkClass.GENERAL ? 0 : (long) sources * products);
    SizeLimits.atMost(count * pairs, MAX_PAIRS, "pairs of nodes to draw from" + in);
    SizeLimits.atMost(
        count * Math.max(nodes, Math.round(density * possibleArcs())),
        SizeLimits.ARCS,
        "connections" + in);
    SizeLimits.atMost(
        count * nodes * qualities,
        SizeLimits.LEVELS,
        "quality levels (nodes times qualities)" + in);
    return LongStream.range(firstSeed, firstSeed + count).mapToObj(this::network).toList();
  }

  private long possibleArcs() {
    return kind == NetworkClass.ONE_QUALITY
        ? (long) (sources + 1) / 2 * pools + (long) sources / 2 * products + products + pools
        : ((long) sources + products) * pools;
  }

  private Instance network(long seed) {
    // Random's first draws are alike for seeds that are near each other.
    Random random = new Random((seed + 1) * 0x9E3779B97F4A7C15L);
    Draws draws = new Draws(random, sources, pools, products, qualities);
    Instance drawn =
        switch (kind) {
          case GENERAL -> draws.general(density, fixedCosts);
          case ONE_POOL -> draws.onePool(Math.ceil(SUPPLY * products / sources));
          case ONE_QUALITY -> draws.oneQuality(density, COST_NOISE);
        };
    return Validator.validate(Repairs.of(drawn, random, fixedCosts).withName(name(seed)));
  }

  /** It has every option, as in {@code general-15-5-10-2-d30-f-s7}. */
  private String name(long seed) {
    return Stream.of(kind.id(), sources, pools, products, qualities)
            .map(String::valueOf)
            .collect(Collectors.joining("-"))
        + (kind == NetworkClass.ONE_POOL
            ? ""
            : "-d"
                + BigDecimal.valueOf(density)
                    .movePointRight(2)
                    .stripTrailingZeros()
                    .toPlainString())
        + (fixedCosts ? "-f" : "")
        + "-s"
        + seed;
  }
}
