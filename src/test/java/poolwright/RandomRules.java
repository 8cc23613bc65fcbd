package poolwright;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Law;
import poolwright.model.Measure;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.validate.Validator;

/** Draws plant rules at random onto a small network. */
public final class RandomRules {
  public enum Kind {
    WEIGHTS,
    INDICES,
    DERIVED,
    POOL_SPECIFICATIONS,
    EACH_INLET,
    QUALITY_PRICES,
    MINIMA_IF_USED,
    COUNTS,
    REQUIRES,
    NODE_COSTS,
    GROUPS,
    PERIODS,
    STOCKS,
    FILL_OR_DRAW
  }

  /** The rules that need no time. */
  public static final List<Kind> PLANT = List.copyOf(EnumSet.range(Kind.WEIGHTS, Kind.GROUPS));

  private final Random random;
  private final Set<Kind> kinds;
  private final Instance base;
  private final List<String> qualities;
  private final List<String> periods;
  private final Map<String, Law> laws = new LinkedHashMap<>();
  private final Map<String, String> derived = new LinkedHashMap<>();

  private RandomRules(long seed, Set<Kind> kinds, int more) {
    this.kinds = kinds;
    random = new Random(seed * 0x2545F4914F6CDD1DL + 7);
    periods =
        kinds.contains(Kind.PERIODS)
            ? List.of("Mon", "Tue", "Wed").subList(0, 2 + random.nextInt(2))
            : List.of();
    RandomNetworks.Feature[] features =
        Arrays.stream(RandomNetworks.Feature.values())
            .filter(feature -> feature != RandomNetworks.Feature.OPEN_ENDED && random.nextBoolean())
            .toArray(RandomNetworks.Feature[]::new);
    base =
        new RandomNetworks(seed, features)
            .build(
                3 + 2 * more + random.nextInt(2),
                1 + more + random.nextInt(periods.isEmpty() ? 3 : 2),
                2 + 2 * more + random.nextInt(periods.isEmpty() ? 2 : 1),
                2);
    qualities = List.of("q0", "q1", "density");
  }

  /** Even seeds draw one rule alone, and odd ones a mix. */
  public static Instance plant(long seed) {
    return of(
        seed,
        seed % 2 == 0 ? EnumSet.of(PLANT.get((int) (seed / 2 % PLANT.size()))) : some(seed, 3));
  }

  /** Periods, stocks or both, for odd seeds with other rules too. */
  public static Instance timed(long seed) {
    Set<Kind> kinds = seed % 2 == 0 ? EnumSet.noneOf(Kind.class) : some(seed, 4);
    kinds.addAll(
        List.of(
                List.of(Kind.STOCKS),
                List.of(Kind.PERIODS),
                List.of(Kind.PERIODS, Kind.STOCKS),
                List.of(Kind.PERIODS, Kind.STOCKS),
                List.of(Kind.PERIODS, Kind.STOCKS, Kind.FILL_OR_DRAW))
            .get((int) (seed % 5)));
    return of(seed, kinds);
  }

  private static Set<Kind> some(long seed, int oneIn) {
    Random random = new Random(~seed * 104_729);
    return PLANT.stream()
        .filter(kind -> random.nextInt(oneIn) == 0)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Kind.class)));
  }

  public static Instance of(long seed, Set<Kind> kinds) {
    return new RandomRules(seed, kinds, 0).build();
  }

  /** About a dozen nodes over a few periods, with half of all rules. */
  public static Instance larger(long seed) {
    Set<Kind> kinds = some(seed, 2);
    kinds.addAll(
        List.of(Kind.PERIODS, Kind.STOCKS, Kind.FILL_OR_DRAW).subList(0, seed % 3 == 0 ? 3 : 2));
    return new RandomRules(seed, kinds, 1).build();
  }

  private boolean sometimes(Kind kind, int oneIn) {
    return kinds.contains(kind) && random.nextInt(oneIn) == 0;
  }

  private Instance build() {
    Law.Index index =
        kinds.contains(Kind.INDICES)
            ? List.of(Law.Index.POWER, Law.Index.LOG, Law.Index.REFUTAS).get(random.nextInt(3))
            : Law.Index.LINEAR;
    laws.put(
        "q0",
        new Law(
            kinds.contains(Kind.WEIGHTS) ? "density" : "",
            index,
            index == Law.Index.POWER ? pick(1.25, -0.5, 2) : 0));
    if (kinds.contains(Kind.DERIVED)) {
      derived.put("ratio", "q1 / (density + 0.5 * [q1])");
      derived.put("sum", "2 * density + q1 - 1");
    }
    Map<ItemKey, Item> items = base.itemsByKey();
    items.replaceAll((key, item) -> varied(withRules(item)));
    for (Item arc : base.arcs()) {
      List<Item> siblings =
          base.arcs().stream()
              .filter(other -> other.to().equals(arc.to()) && !other.equals(arc))
              .toList();
      if (!siblings.isEmpty() && sometimes(Kind.REQUIRES, 4)) {
        String other = siblings.get(random.nextInt(siblings.size())).from();
        items.compute(
            new ItemKey.Arc(arc.from(), arc.to()),
            (key, item) -> item.withNames(Field.REQUIRES, List.of(other)));
        items.compute(
            new ItemKey.Arc(other, arc.to()),
            (key, item) -> item.with(Slot.of(Field.MIN_IF_USED), pick(5, 10)));
      }
    }
    List<Item> all = new ArrayList<>(items.values());
    for (int n = 0; n < 2 && kinds.contains(Kind.GROUPS); n++) {
      all.add(group("G" + n));
    }
    Units units = random.nextBoolean() ? Units.NONE : new Units("t", "EUR", Map.of("q1", "%"));
    return Validator.validate(
        Instance.frame(units, laws, derived, periods)
            .withName("random")
            .withQualities(qualities)
            .withItems(all));
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Item withRules(Item item) {
    Map<Slot, Double> values = new LinkedHashMap<>(item.values());
    // Clear of every law's domain.
    values.replaceAll((slot, value) -> slot.field().perQuality() ? value + 1 : value);
    Part part = item.part();
    if (part == Part.SOURCE) {
      values.put(new Slot(Field.QUALITY, "density"), pick(0.5, 0.75, 1, 1.5));
    }
    if (part == Part.POOL) {
      values.putIfAbsent(Slot.of(Field.MAX), 150.0);
      pool(values);
    }
    if (part == Part.PRODUCT) {
      product(values);
    }
    if (sometimes(Kind.MINIMA_IF_USED, 3)) {
      boolean share = part == Part.ARC && random.nextBoolean();
      values.put(
          Slot.of(share ? Field.MIN_SHARE_IF_USED : Field.MIN_IF_USED),
          share ? pick(0.2, 0.4, 0.6) : pick(10, 25, 40));
    }
    if (part != Part.ARC && sometimes(Kind.NODE_COSTS, 2)) {
      values.put(Slot.of(Field.FIXED_COST), pick(20, 50, 120));
    }
    if (part != Part.ARC && sometimes(Kind.COUNTS, 2)) {
      values.put(
          Slot.of(
              part == Part.SOURCE || (part == Part.POOL && random.nextBoolean())
                  ? Field.MAX_OUTLETS
                  : Field.MAX_INLETS),
          pick(1, 1, 2));
    }
    return new Item(part, item.id(), item.to(), values);
  }

  private void pool(Map<Slot, Double> values) {
    if (sometimes(Kind.POOL_SPECIFICATIONS, 1) || sometimes(Kind.EACH_INLET, 3)) {
      values.put(
          new Slot(
              random.nextBoolean() ? Field.QUALITY_MAX : Field.QUALITY_MIN,
              "q" + random.nextInt(2)),
          pick(2, 2.75, 3.5));
      values.put(Slot.of(Field.CHECK_EACH_INLET), sometimes(Kind.EACH_INLET, 2) ? 1.0 : 0);
    }
    if (kinds.contains(Kind.STOCKS) && random.nextInt(6) > 0) {
      values.put(Slot.of(Field.STOCK_MAX), pick(30, 60, 100));
      values.put(Slot.of(Field.STOCK_MIN), pick(0, 0, 0, 10));
      values.put(Slot.of(Field.HOLDING_COST), pick(0, 0.5, 1, -2));
      if (random.nextBoolean()) {
        values.put(Slot.of(Field.OPENING), pick(10, 30));
        qualities.forEach(
            quality -> values.put(new Slot(Field.OPENING_QUALITY, quality), pick(1, 1.5, 3, 4)));
      }
      values.put(Slot.of(Field.FILL_OR_DRAW), sometimes(Kind.FILL_OR_DRAW, 1) ? 1.0 : 0);
    }
  }

  private void product(Map<Slot, Double> values) {
    values.put(Slot.of(Field.CHECK_EACH_INLET), sometimes(Kind.EACH_INLET, 2) ? 1.0 : 0);
    if (sometimes(Kind.DERIVED, 1)) {
      boolean ratio = random.nextBoolean();
      values.put(
          new Slot(
              random.nextBoolean() ? Field.QUALITY_MAX : Field.QUALITY_MIN,
              ratio ? "ratio" : "sum"),
          ratio ? pick(1, 1.1, 1.25) : pick(3, 4));
    }
    if (sometimes(Kind.QUALITY_PRICES, 1)) {
      String quality = sometimes(Kind.DERIVED, 2) ? "sum" : random.nextBoolean() ? "q1" : "density";
      double above = pick(-3, -1, 0, 2);
      values.put(new Slot(Field.TARGET, quality), pick(1, 2, 3));
      values.put(new Slot(Field.PRICE_ABOVE, quality), above);
      values.put(new Slot(Field.PRICE_BELOW, quality), -above - pick(0, 1, 4));
    }
  }

  /** Costs, prices, maxima and one level move from period to period. */
  private Item varied(Item item) {
    Map<Slot, Double> values = new LinkedHashMap<>(item.values());
    item.values()
        .forEach(
            (slot, value) -> {
              boolean moves =
                  List.of("cost", "price", "max", "quality.q1", "stockMax", "minIfUsed")
                      .contains(slot.path());
              if (moves
                  && !periods.isEmpty()
                  && random.nextInt(slot.field().isMoney() ? 1 : 3) == 0) {
                periods.forEach(period -> values.put(slot.in(period), value * pick(1, 1.25, 1.5)));
              }
            });
    return new Item(item.part(), item.id(), item.to(), values);
  }

  private Item group(String id) {
    List<String> tails =
        base.nodes().stream()
            .filter(node -> node.part() != Part.PRODUCT && random.nextBoolean())
            .map(Item::id)
            .toList();
    List<String> heads =
        base.nodes().stream()
            .filter(node -> node.part() != Part.SOURCE && random.nextInt(3) == 0)
            .map(Item::id)
            .toList();
    Field field =
        List.of(Field.MAX, Field.MIN, Field.MAX_USED, Field.MAX_SHARE, Field.MIN_SHARE)
            .get(random.nextInt(heads.isEmpty() ? 3 : 5));
    double value =
        field.measure() == Measure.SHARE
            ? pick(0.25, 0.6)
            : field == Field.MAX_USED ? pick(1, 2, 3) : field == Field.MIN ? 15 : pick(30, 70);
    return new Item(
            Part.GROUP,
            id,
            "",
            Map.of(
                Slot.of(field),
                value,
                Slot.of(Field.OVER_ALL_PERIODS),
                sometimes(Kind.PERIODS, 2) ? 1.0 : 0))
        .withNames(Field.GROUP_FROM, tails)
        .withNames(Field.GROUP_TO, heads);
  }
}
