package poolwright;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Range;
import poolwright.model.validate.Validator;

/**
 * Small seeded networks on coarse grids of numbers, so that ties and equal qualities are common.
 */
public final class RandomNetworks {
  /** What a network may have beyond sources, pools, products and maxima. */
  public enum Feature {
    MINIMA,
    SHARES,
    FIXED_COSTS,
    BYPASSES,
    POOL_TO_POOL,
    CAPACITIES,
    TWO_SIDED,
    OPEN_ENDED
  }

  private final Random random;
  private final Set<Feature> features;

  public RandomNetworks(long seed, Feature... features) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.features = Set.of(features);
  }

  /** Any network that the contract allows, with a limit on every product. */
  public static Instance any(long seed) {
    Random random = new Random(~seed * 7919);
    Feature[] features =
        Arrays.stream(Feature.values())
            .filter(feature -> feature != Feature.OPEN_ENDED && random.nextInt(5) < 3)
            .toArray(Feature[]::new);
    return new RandomNetworks(seed, features)
        .build(
            2 + random.nextInt(3),
            1 + random.nextInt(3),
            2 + random.nextInt(2),
            1 + random.nextInt(2));
  }

  private boolean sometimes(Feature feature, int oneIn) {
    return features.contains(feature) && random.nextInt(oneIn) == 0;
  }

  public Instance build(int sources, int pools, int products, int qualities) {
    List<String> names = IntStream.range(0, qualities).mapToObj(k -> "q" + k).toList();
    List<Item> sourceList =
        IntStream.range(0, sources).mapToObj(s -> source("S" + s, names)).toList();
    List<Item> poolList =
        IntStream.range(0, pools).mapToObj(p -> Items.pool("P" + p, limits(2))).toList();
    List<Item> productList =
        IntStream.range(0, products).mapToObj(t -> product("T" + t, names)).toList();
    List<Item> arcs = new ArrayList<>();
    for (Item pool : poolList) {
      sourceList.stream()
          .filter(source -> random.nextInt(6) > 0)
          .forEach(source -> arcs.add(arc(source, pool)));
      productList.stream()
          .filter(product -> random.nextInt(8) > 0)
          .forEach(product -> arcs.add(arc(pool, product)));
      poolList.stream()
          .filter(other -> !other.equals(pool) && sometimes(Feature.POOL_TO_POOL, 2))
          .forEach(other -> arcs.add(arc(pool, other)));
    }
    for (Item source : sourceList) {
      productList.stream()
          .filter(product -> sometimes(Feature.BYPASSES, 4))
          .forEach(product -> arcs.add(arc(source, product)));
    }
    return Validator.validate(
        Items.instance("random", names, sourceList, poolList, productList, arcs));
  }

  /** Cleaner sources cost more, which is what makes blending pay. */
  private Item source(String id, List<String> qualities) {
    Map<String, Double> levels = new LinkedHashMap<>();
    qualities.forEach(quality -> levels.put(quality, random.nextInt(9) / 2.0));
    double dirt = levels.values().stream().mapToDouble(level -> level).average().orElse(0);
    return Items.source(id, Math.rint(14 - 3 * dirt) + random.nextInt(4), limits(2), levels);
  }

  private Item product(String id, List<String> qualities) {
    Map<String, Double> min = new LinkedHashMap<>();
    Map<String, Double> max = new LinkedHashMap<>();
    for (String quality : qualities) {
      double limit = 1 + random.nextInt(11) / 4.0;
      max.put(quality, limit);
      if (sometimes(Feature.TWO_SIDED, 3)) {
        min.put(quality, limit - random.nextInt(4) / 2.0);
      }
    }
    double dirt = max.values().stream().mapToDouble(level -> level).average().orElse(0);
    double most = 20 + 10 * random.nextInt(10);
    Range flow =
        new Range(
            sometimes(Feature.MINIMA, 4) ? most / (1 + random.nextInt(4)) : 0,
            sometimes(Feature.OPEN_ENDED, 2) ? Double.POSITIVE_INFINITY : most);
    return Items.product(id, Math.rint(14 - 3 * dirt) + random.nextInt(7), flow, min, max);
  }

  private Range limits(int oneIn) {
    double min =
        features.contains(Feature.CAPACITIES) && sometimes(Feature.MINIMA, 10 * oneIn) ? 10 : 0;
    return new Range(
        min,
        sometimes(Feature.CAPACITIES, oneIn)
            ? 20 + 10 * random.nextInt(12)
            : Double.POSITIVE_INFINITY);
  }

  private Item arc(Item from, Item to) {
    Range share =
        new Range(
            sometimes(Feature.SHARES, 15) ? 0.2 : 0,
            sometimes(Feature.SHARES, 6) ? 0.25 * (1 + random.nextInt(3)) : 1);
    return Items.arc(
        from.id(),
        to.id(),
        random.nextInt(4) == 0 ? random.nextInt(3) / 2.0 : 0,
        sometimes(Feature.FIXED_COSTS, 2) ? 10 * random.nextInt(6) : 0,
        limits(6),
        share);
  }
}
