package poolwright.model.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Measure;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.blend.Normal;

/** The {@link PlanChecker}'s test of specifications and amounts, and its sum of quality prices. */
final class BlendCheck {
  private static final int WIDTH = QualityRules.WIDTH;

  /**
   * One side of a specification, with its limit as an index.
   *
   * @param deviations so many standard deviations of the blend's level must fit within the limit
   */
  private record Side(
      int quality, double sign, Item owner, Slot slot, double index, double deviations) {}

  private final Topology topology;
  private final QualityRules rules;
  private final List<List<Item>> items;

  /** By period, then by node. */
  private final double[][][] sources;

  private final Side[][][] sides;

  private final List<ProcessCheck> processes;
  private final int sweeps;

  /** Of each source and period that has any, by plain quality. */
  private final List<double[]> spreads = new ArrayList<>();

  BlendCheck(Topology topology, List<List<Item>> itemsByPeriod, int sweeps) {
    this.sweeps = sweeps;
    this.topology = topology;
    items = itemsByPeriod;
    rules =
        new QualityRules(
            topology.instance,
            (int)
                items.stream()
                    .flatMap(own -> own.subList(0, topology.firstPool).stream())
                    .filter(BlendCheck::hasSpread)
                    .count());
    List<Topology.Route> routes = topology.routes();
    processes = items.stream().map(own -> new ProcessCheck(topology, rules, routes, own)).toList();
    sources = new double[items.size()][topology.firstPool][];
    sides = new Side[items.size()][topology.nodes.size()][];
    for (int t = 0; t < items.size(); t++) {
      List<Item> own = items.get(t);
      Arrays.setAll(sources[t], s -> content(own.get(s), Field.QUALITY));
      Arrays.setAll(sides[t], v -> sides(own.get(v)));
    }
  }

  private static boolean hasSpread(Item source) {
    return !source.levels(Field.SPREAD).isEmpty();
  }

  private double[] content(Item item, Field field) {
    double[] content = rules.content(rules.levels(item, field));
    if (hasSpread(item)) {
      content[rules.firstShare + spreads.size()] = 1;
      spreads.add(rules.levels(item, Field.SPREAD));
    }
    return content;
  }

  private Side[] sides(Item node) {
    List<Side> found = new ArrayList<>();
    node.values()
        .forEach(
            (slot, level) -> {
              int k = rules.position(slot.quality());
              if (k >= 0 && slot.field().measure() == Measure.LEVEL && slot.field().isLimit()) {
                double sign = slot.field().isMinimum() ? -1 : 1;
                found.add(
                    new Side(
                        k,
                        sign,
                        node,
                        slot,
                        rules.index(k, level),
                        Normal.quantile(node.get(new Slot(Field.CONFIDENCE, slot.quality())))));
              }
            });
    return found.toArray(Side[]::new);
  }

  /** The content of each node before the first period. */
  double[][] openingContents() {
    double[] empty = rules.empty();
    return items.get(0).subList(0, topology.nodes.size()).stream()
        .map(node -> node.has(Field.OPENING) ? content(node, Field.OPENING_QUALITY) : empty)
        .toArray(double[][]::new);
  }

  /** Checks period {@code t}, and brings the contents to its end. */
  void check(int t, double[] flows, double[] stocks, double[][] contents, Misses findings) {
    System.arraycopy(sources[t], 0, contents, 0, topology.firstPool);
    IntFunction<double[]> carried = processes.get(t).run(flows, stocks, contents, sweeps, findings);
    for (int v = topology.firstPool; v < contents.length; v++) {
      Item node = items.get(t).get(v);
      if (node.has(Field.CHECK_EACH_INLET)) {
        for (int a : topology.in[v]) {
          if (flows[a] > 0) {
            meets(sides[t][v], carried.apply(a), topology.arc(a).label(), findings);
          }
        }
      } else {
        meets(sides[t][v], contents[v], node.id(), findings);
      }
      if (node.hasRules()) {
        amounts(node, topology.in[v], flows, carried, findings);
        price(node, topology.throughput(v, flows), contents[v], findings);
      }
    }
  }

  private void meets(Side[] specification, double[] content, String where, Misses findings) {
    for (Side side : specification) {
      int at = WIDTH * side.quality;
      double allowed = side.index * content[at + 2];
      double margin = side.deviations > 0 ? side.deviations * deviation(side.quality, content) : 0;
      double own = content[at];
      double size = content[at + 1];
      if (rules.isCurved(side.quality) && content[content.length - 1] > 0) {
        own = rules.level(side.quality, content);
        size = Math.abs(own);
        allowed = side.index;
      }
      if (!(side.sign * (own - allowed) + margin
          <= findings.tolerance * (size + Math.abs(allowed)))) {
        findings.outside(
            rules.names.get(side.quality)
                + " in "
                + where
                + (margin > 0 ? ", with its safety margin," : ""),
            rules.level(side.quality, content) + side.sign * margin,
            side.owner,
            side.slot);
      }
    }
  }

  /** The standard deviation of a blend's level, whose sources vary independently. */
  private double deviation(int quality, double[] content) {
    double variance = 0;
    for (int i = 0; i < spreads.size(); i++) {
      variance += Math.pow(content[rules.firstShare + i] * spreads.get(i)[quality], 2);
    }
    return Math.sqrt(variance);
  }

  /** Only what enters counts, and not a pool's stock. */
  private void amounts(
      Item node, int[] inlets, double[] flows, IntFunction<double[]> carried, Misses findings) {
    node.values()
        .forEach(
            (slot, limit) -> {
              if (slot.field().measure() == Measure.CONTENT) {
                int at = WIDTH * rules.position(slot.quality());
                double total = 0;
                double size = 0;
                for (int a : inlets) {
                  total += flows[a] > 0 ? flows[a] * carried.apply(a)[at] : 0;
                  size += flows[a] > 0 ? flows[a] * carried.apply(a)[at + 1] : 0;
                }
                findings.sum(
                    total,
                    size,
                    node,
                    slot,
                    () -> "the amount of " + slot.quality() + " in " + node.id());
              }
            });
  }

  private void price(Item product, double amount, double[] content, Misses findings) {
    product
        .levels(Field.TARGET)
        .forEach(
            (quality, target) -> {
              int at = WIDTH * rules.position(quality);
              double off = amount * (content[at] - target * content[at + 2]);
              Field side = off > 0 ? Field.PRICE_ABOVE : Field.PRICE_BELOW;
              if (Double.isNaN(off)) {
                findings.fault(
                    product,
                    null,
                    "the price of "
                        + product.id()
                        + " follows its "
                        + quality
                        + ", which is unknown");
                return;
              }
              findings.profit += product.get(new Slot(side, quality)) * Math.abs(off);
            });
  }
}
