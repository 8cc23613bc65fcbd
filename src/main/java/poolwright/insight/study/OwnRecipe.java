package poolwright.insight.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.insight.plan.Gap;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Compiled;

/**
 * What a planner has typed as the recipes of some products. The rest of the plan is another plan's.
 *
 * @param amounts whether the figures are amounts, and not shares or parts of a batch
 */
public record OwnRecipe(boolean amounts, List<Line> lines) {
  public static final OwnRecipe NONE = new OwnRecipe(false, List.of());

  /** What is made of a product that has neither a plan nor a limit. */
  private static final double NOMINAL = 100;

  private static final int MAX_PASSES = 2000;

  /**
   * One ingredient's part of a product.
   *
   * @param path the product, then each pool or process that it comes through, then the ingredient
   */
  public record Line(String period, List<String> path, double value) {}

  /** The same recipes after some nodes have got new names. */
  public OwnRecipe renamed(Map<String, String> names) {
    return new OwnRecipe(
        amounts,
        lines.stream()
            .map(
                line ->
                    new Line(
                        line.period,
                        line.path.stream().map(node -> names.getOrDefault(node, node)).toList(),
                        line.value))
            .toList());
  }

  /**
   * The lines that count: those whose arcs exist, less a pool's own where its ingredients are
   * given.
   */
  public List<Line> counted(Topology topology) {
    List<Line> known =
        lines.stream()
            .filter(
                line ->
                    line.path.size() > 1
                        && line.value >= 0
                        && line.value <= SizeLimits.MAGNITUDE
                        && topology.isProduct(topology.node(line.path.get(0)))
                        && Arrays.stream(positions(topology, line))
                            .allMatch(position -> position >= 0))
            .toList();
    Set<List<Object>> opened = new HashSet<>();
    known.forEach(
        line ->
            IntStream.range(2, line.path.size())
                .forEach(end -> opened.add(List.of(line.period, line.path.subList(0, end)))));
    return known.stream()
        .filter(line -> !opened.contains(List.of(line.period, line.path)))
        .toList();
  }

  private static int[] positions(Topology topology, Line line) {
    return IntStream.range(1, line.path.size())
        .map(
            i ->
                topology.position(new Flow(line.path.get(i), line.path.get(i - 1), 0, line.period)))
        .toArray();
  }

  /**
   * The whole plan. A typed product keeps its amount, unless amounts are typed. A pool takes in as
   * much more or less as it now gives, by the other plan's recipe where its own is not typed. A
   * process is fed what its outputs take. Where no recipe says how, the plan has a {@link Gap}.
   */
  public Plan plan(Topology topology, Plan rest) {
    double[] before = topology.flows(rest);
    double[] flows = before.clone();
    int arcs = topology.from.length;
    double[][] wanted = new double[topology.instance.horizon().size()][topology.nodes.size()];
    Map<List<String>, List<Line>> recipes =
        counted(topology).stream()
            .collect(Collectors.groupingBy(line -> List.of(line.period, line.path.get(0))));
    if (recipes.isEmpty()) {
      return rest;
    }
    BitSet fixed = new BitSet();
    BitSet mixed = new BitSet();
    recipes.forEach(
        (key, own) -> {
          int t = topology.instance.horizon().indexOf(key.get(0));
          int product = topology.node(key.get(1));
          double made = 0;
          for (int a : topology.in[product]) {
            made += before[t * arcs + a];
            fixed.set(t * arcs + a);
            wanted[t][topology.from[a]] -= before[t * arcs + a];
            flows[t * arcs + a] = 0;
          }
          double typed = own.stream().mapToDouble(Line::value).sum();
          double scale =
              amounts || typed == 0
                  ? 1
                  : (made > 0 ? made : usualAmount(topology.itemsByPeriod().get(t).get(product)))
                      / typed;
          // What is typed inside a process is its whole feed.
          own.stream()
              .flatMap(line -> line.path.subList(1, line.path.size() - 1).stream())
              .map(topology::node)
              .distinct()
              .filter(topology::isProcess)
              .flatMapToInt(u -> Arrays.stream(topology.in[u]))
              .filter(a -> !mixed.get(t * arcs + a))
              .forEach(
                  a -> {
                    mixed.set(t * arcs + a);
                    wanted[t][topology.from[a]] -= before[t * arcs + a];
                    flows[t * arcs + a] = 0;
                  });
          for (Line line : own) {
            Arrays.stream(positions(topology, line))
                .forEach(position -> flows[position] += scale * line.value);
            wanted[t][topology.node(line.path.get(line.path.size() - 1))] += scale * line.value;
            // Where the amounts of its feed are typed, a process makes what they give.
            if (amounts
                && line.path.size() > 2
                && topology.isProcess(topology.node(line.path.get(1)))) {
              fixed.clear(positions(topology, line)[0]);
              fixed.set(positions(topology, line)[1]);
            }
          }
        });
    for (int t = 0; t < wanted.length; t++) {
      double[] own = Arrays.copyOfRange(flows, t * arcs, (t + 1) * arcs);
      supply(topology, Arrays.copyOfRange(before, t * arcs, (t + 1) * arcs), wanted[t], own);
      System.arraycopy(own, 0, flows, t * arcs, arcs);
    }
    Arrays.setAll(flows, i -> flows[i] > Tolerances.ZERO * before[i] ? flows[i] : 0);
    if (topology.instance.processes().isEmpty()) {
      return topology.plan(flows);
    }
    Compiled compiled = new Compiled(topology.instance);
    return topology.plan(
        new Rebalancing(
                compiled,
                compiled.unrolling.flows(rest),
                compiled.unrolling.flows(topology.plan(flows)),
                fixed,
                mixed)
            .flows());
  }

  private static double usualAmount(Item product) {
    return product.has(Field.MIN)
        ? product.get(Field.MIN)
        : product.has(Field.MAX) ? product.get(Field.MAX) : NOMINAL;
  }

  /** Passes what is wanted of each pool on to its inlets. In a recycle that takes many passes. */
  private static void supply(Topology topology, double[] before, double[] wanted, double[] flows) {
    boolean moved = true;
    for (int pass = 0; moved && pass < MAX_PASSES; pass++) {
      moved = false;
      for (int p = topology.firstPool; p < topology.firstProcess; p++) {
        double intake = Topology.total(topology.in[p], before);
        double more = wanted[p];
        // An idle pool with one inlet has only one recipe, unless it draws on a stock.
        boolean sole =
            intake == 0
                && topology.in[p].length == 1
                && !topology.nodes.get(p).uses(Field.OPENING)
                && !topology.nodes.get(p).uses(Field.STOCK_MAX);
        if ((intake > 0 || sole) && Math.abs(more) > Tolerances.ROUNDING * intake) {
          wanted[p] = 0;
          for (int a : topology.in[p]) {
            double part = sole ? more : more * before[a] / intake;
            flows[a] += part;
            wanted[topology.from[a]] += part;
          }
          moved = true;
        }
      }
    }
  }
}
