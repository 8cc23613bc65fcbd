package poolwright;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.formula.Formula;
import poolwright.model.validate.Validator;

/** Draws lots, tiers, curved formulas and confidences onto a small network, alone or mixed. */
public final class RandomTerms {
  public enum Kind {
    LOTS,
    TIERS,
    CURVES,
    CONFIDENCES
  }

  public static final List<String> FORMULAS =
      List.of(
          "heat / sqrt(weight)",
          "heat * weight",
          "ln(heat) - exp(weight) / 2",
          "heat + 0.4 * (mean(heat * weight) - heat * weight) - 0.1 * (mean(heat^2) - heat^2)",
          "-(heat - 5)^2 + weight",
          "(heat - 5)^3 / 10 + 2 * (weight / heat)",
          "sqrt(heat - 4) + weight^-1.5",
          "mean(sqrt(heat - 3.05)) * weight");

  private static final List<String> ADDED = List.of("heat", "weight");

  private final Random random;
  private final Set<Kind> kinds;
  private final Instance base;
  private final String formula;
  private final List<double[]> assays = new ArrayList<>();

  private RandomTerms(long seed, Instance base, Set<Kind> kinds) {
    this.base = base;
    this.kinds = kinds;
    random = new Random(seed * 0x9E3779B97F4A7C15L + 23);
    formula = FORMULAS.get(random.nextInt(FORMULAS.size()));
  }

  public static Instance any(long seed) {
    long mask = seed % 2 == 0 ? 1L << (seed / 2 % 4) : 1 + seed / 2 % 15;
    Set<Kind> kinds = subset(List.of(Kind.values()), mask);
    return onto(
        seed,
        switch ((int) (seed % 5)) {
          case 0, 1 -> RandomRules.of(seed, EnumSet.noneOf(RandomRules.Kind.class));
          case 2 -> RandomRules.plant(seed / 5);
          case 3 -> RandomRules.timed(seed / 5);
          default -> RandomProcesses.any(seed / 5);
        },
        kinds);
  }

  /** Those whose bits are set in a mask. */
  static <T extends Enum<T>> Set<T> subset(List<T> all, long mask) {
    return EnumSet.copyOf(all.stream().filter(one -> (mask >> all.indexOf(one)) % 2 == 1).toList());
  }

  public static Instance onto(long seed, Instance base, Set<Kind> kinds) {
    RandomTerms drawing = new RandomTerms(seed, base, kinds);

    Map<String, String> derived = new LinkedHashMap<>(base.derived());
    if (kinds.contains(Kind.CURVES)) {
      derived.put("curve", drawing.formula);
    }
    List<String> qualities = new ArrayList<>(base.qualities());
    qualities.addAll(ADDED);
    return Validator.validate(
        base.withDerived(derived)
            .withQualities(qualities)
            .withItems(base.items().stream().map(drawing::draw).toList()));
  }

  private boolean has(Kind kind, int oneIn) {
    return kinds.contains(kind) && random.nextInt(oneIn) == 0;
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Item draw(Item item) {
    Map<Slot, Double> more = new LinkedHashMap<>();
    Part part = item.part();
    if (part == Part.SOURCE || item.has(Field.OPENING)) {
      assay(part == Part.SOURCE ? Field.QUALITY : Field.OPENING_QUALITY, more);
    }
    if (part == Part.SOURCE && kinds.contains(Kind.CONFIDENCES) && random.nextInt(4) > 0) {
      more.put(new Slot(Field.SPREAD, "heat"), pick(0.2, 0.5, 1.5));
    }
    if (part == Part.YIELD && random.nextBoolean()) {
      more.put(new Slot(Field.FACTOR, "heat"), pick(0.9, 1.2));
    }
    if ((part.isNode() && has(Kind.LOTS, 5)) || (part == Part.ARC && has(Kind.LOTS, 9))) {
      more.put(Slot.of(Field.LOT), pick(2.5, 7, 10, 25));
    }
    if (Field.TIERS.suits(part) && has(Kind.TIERS, 2)) {
      tiers(item, more);
    }
    if (part == Part.PRODUCT || (part.isNode() && part != Part.SOURCE && random.nextInt(4) == 0)) {
      specify(item, more);
    }
    return item.with(more);
  }

  private void assay(Field field, Map<Slot, Double> more) {
    double[] levels = {random.nextInt(20, 90) / 10.0, random.nextInt(6, 16) / 10.0};
    assays.add(levels);
    more.put(new Slot(field, "heat"), levels[0]);
    more.put(new Slot(field, "weight"), levels[1]);
  }

  private void tiers(Item node, Map<Slot, Double> more) {
    boolean sold = node.part() == Part.PRODUCT;
    boolean all = random.nextInt(3) == 0;
    double better = sold ? 1 : -1;
    double rate =
        base.horizon().stream()
                .mapToDouble(
                    period -> better * node.in(period).get(sold ? Field.PRICE : Field.COST))
                .max()
                .orElseThrow()
            * better;
    double start = 0;
    for (int n = random.nextInt(2); n >= 0; n--) {
      start += pick(15, 30, 55);
      rate += better * (all ? pick(0.5, 1.5) : pick(-3, -1, 1, 2));
      more.put(Slot.tier(String.valueOf(start)), rate);
    }
    more.put(Slot.of(Field.TIERS_ON_ALL_UNITS), all ? 1.0 : 0);
  }

  /** Each limit is the level of some mix of the sources. */
  private void specify(Item node, Map<Slot, Double> more) {
    double[] one = assays.get(random.nextInt(assays.size()));
    double[] other = assays.get(random.nextInt(assays.size()));
    double[] mix = {(one[0] + other[0]) / 2 + 0.013, (one[1] + other[1]) / 2 + 0.007};
    Field side = random.nextBoolean() ? Field.QUALITY_MIN : Field.QUALITY_MAX;
    double level = Formula.parse(formula, ADDED).numerator(mix);
    if (kinds.contains(Kind.CURVES) && random.nextInt(4) > 0 && Double.isFinite(level)) {
      more.put(new Slot(side, "curve"), Math.rint(100 * level) / 100);
    }
    if (kinds.contains(Kind.CONFIDENCES) && random.nextInt(4) > 0 && !isProcessed(node.id())) {
      more.put(
          new Slot(side, "heat"), Math.rint(10 * mix[0]) / 10 + (side.isMinimum() ? -0.7 : 0.7));
      more.put(new Slot(Field.CONFIDENCE, "heat"), pick(0.8, 0.9, 0.95));
    }
  }

  private boolean isProcessed(String node) {
    Set<String> reached = new HashSet<>();
    base.processes().forEach(process -> reached.add(process.id()));
    for (int n = 0; n < base.nodes().size(); n++) {
      base.arcs().stream()
          .filter(arc -> reached.contains(arc.from()))
          .toList()
          .forEach(arc -> reached.add(arc.to()));
    }
    return reached.contains(node);
  }
}
