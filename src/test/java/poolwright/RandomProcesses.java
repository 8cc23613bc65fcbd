package poolwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Law;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.validate.Validator;

/**
 * Draws processes at random onto a small network, alone or with laws, rules, recycles and periods.
 */
public final class RandomProcesses {
  private final Random random;
  private final Instance base;
  private final boolean recycles;
  private final Map<ItemKey, Item> entries;
  private final List<String> tails = new ArrayList<>();

  private RandomProcesses(long seed, Instance base) {
    this.base = base;
    random = new Random(seed * 0x9E3779B97F4A7C15L + 11);
    recycles = random.nextInt(3) == 0;
    entries = base.itemsByKey();
    base.nodes().stream()
        .filter(node -> node.part() != Part.PRODUCT)
        .forEach(node -> tails.add(node.id()));
  }

  public static Instance any(long seed) {
    return onto(
        seed,
        switch ((int) (seed % 4)) {
          case 0 -> RandomRules.of(seed, EnumSet.noneOf(RandomRules.Kind.class));
          case 1 -> RandomRules.of(seed, laws(seed / 4));
          case 2 -> RandomRules.plant(seed / 4);
          default -> RandomRules.timed(seed / 4);
        });
  }

  private static Set<RandomRules.Kind> laws(long seed) {
    return RandomTerms.subset(
        List.copyOf(EnumSet.range(RandomRules.Kind.WEIGHTS, RandomRules.Kind.DERIVED)),
        1 + seed % 7);
  }

  /** The network must have the qualities of {@link RandomRules}. */
  public static Instance onto(long seed, Instance base) {
    RandomProcesses drawing = new RandomProcesses(seed, base);
    for (int u = drawing.random.nextInt(base.periods().isEmpty() ? 3 : 2); u >= 0; u--) {
      drawing.process("U" + u);
    }
    return Validator.validate(base.withItems(drawing.entries.values()));
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> List<T> some(List<T> all, int most) {
    List<T> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, Math.min(all.size(), 1 + random.nextInt(most)));
  }

  private boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  private void add(Item item) {
    entries.putIfAbsent(item.key(), item);
  }

  private void arc(String from, String to) {
    add(new Item(Part.ARC, from, to, Map.of()));
  }

  private void process(String id) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    values.put(Slot.of(Field.COST), pick(0, 0.25, 1));
    values.put(Slot.of(Field.MAX), pick(40, 80, 120));
    if (oneIn(3)) {
      Field rule =
          List.of(Field.FIXED_COST, Field.MIN_IF_USED, Field.MIN, Field.MAX_INLETS)
              .get(random.nextInt(4));
      values.put(Slot.of(rule), rule == Field.MAX_INLETS ? 1 : pick(10, 25));
    }
    if (oneIn(5)) {
      boolean amount = oneIn(3);
      values.put(
          new Slot(amount ? Field.AMOUNT_MAX : Field.QUALITY_MAX, "q1"),
          amount ? 120 : pick(2.5, 3.5));
    }
    add(new Item(Part.PROCESS, id, "", values));
    List<String> feeds = new ArrayList<>(some(tails, 3));
    List<String> products = base.products().stream().map(Item::id).toList();
    List<String> heads = new ArrayList<>(products);
    base.pools().stream().filter(pool -> recycles).forEach(pool -> heads.add(pool.id()));
    entries.values().stream()
        .filter(item -> item.part() == Part.PROCESS && !item.id().equals(id) && recycles)
        .forEach(item -> heads.add(item.id()));
    List<String> outlets = new ArrayList<>(oneIn(4) ? List.of() : some(heads, 2));
    if (outlets.isEmpty() || !oneIn(3)) {
      String pool = id + " out";
      add(new Item(Part.POOL, pool, "", Map.of(Slot.of(Field.MAX), 200.0)));
      some(products, 3).forEach(product -> arc(pool, product));
      outlets.add(pool);
      tails.add(pool);
      if (recycles && oneIn(2)) {
        feeds.add(pool);
      }
    }
    feeds.forEach(feed -> arc(feed, id));
    for (String outlet : outlets) {
      boolean common = !oneIn(3);
      Stream.concat(
              common ? Stream.of("") : Stream.empty(),
              (common && !oneIn(4) ? List.<String>of() : some(feeds, 4)).stream())
          .forEach(
              feed ->
                  add(
                      new Item(
                          Part.YIELD,
                          new ItemKey.Yield(id, outlet, feed),
                          row(1.0 / outlets.size()))));
    }
    if (oneIn(4)) {
      String formula =
          "[" + feeds.get(0) + " -> " + id + "] - " + pick(0.5, 2) + " * " + products.get(0);
      add(
          new Item(
              Part.GROUP,
              "Ratio " + id,
              "",
              Map.of(
                  new Slot(Field.FORMULA, formula),
                  1.0,
                  Slot.of(oneIn(2) ? Field.MIN : Field.MAX),
                  pick(-20, 0, 10))));
    }
  }

  private Map<Slot, Double> row(double share) {
    Map<Slot, Double> values = new LinkedHashMap<>();
    double amount = Math.rint(100 * share * pick(0.8, 0.9, 1, 1, 1.1)) / 100;
    values.put(Slot.of(Field.YIELD), amount);
    if (!base.periods().isEmpty() && oneIn(4)) {
      values.put(Slot.of(Field.YIELD).in(base.periods().get(0)), amount / 2);
    }
    if (oneIn(3)) {
      values.put(
          new Slot(Field.YIELD_PER, oneIn(4) ? "density" : "q1"), pick(-0.125, -0.05, -0.02, 0.03));
    }
    for (String quality : base.qualities()) {
      boolean density = quality.equals("density");
      int way = random.nextInt(density ? 12 : 6);
      if (way == 0 || (way == 1 && base.law(quality).index() == Law.Index.LINEAR)) {
        values.put(
            new Slot(Field.QUALITY, quality),
            way == 1 ? 0.5 : density ? pick(0.75, 1.25) : pick(1, 2, 3, 4));
      }
      if (way >= 1 && way <= 3 && base.law(quality).index() == Law.Index.LINEAR) {
        values.put(
            new Slot(way == 3 ? Field.RECOVERY : Field.FACTOR, quality),
            way == 3 ? share * pick(0.5, 0.75, 1) : pick(0.25, 0.5, 0.75, density ? 1 : 1.25));
      }
    }
    return values;
  }
}
