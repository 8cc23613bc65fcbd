package poolwright.insight;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.network.Entry;
import poolwright.network.Field;
import poolwright.network.Flow;
import poolwright.network.Plan;
import poolwright.network.SizeLimits;
import poolwright.network.Tolerances;
import poolwright.network.Topology;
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

  private static final int MOST_PASSES = 2000;
  private static final int MOST_FEEDINGS = 50;

  /**
   * One ingredient's part of a product.
   *
   * @param path the product, then each pool or process that it comes through, then the ingredient
   */
  public record Line(String period, List<String> path, double value) {}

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
   * much more or less as it now gives, by the other plan's recipe where its own is not typed.
   */
  public Plan plan(Topology topology, Plan rest) {
    double[] before = topology.flows(rest);
    double[] flows = before.clone();
    int arcs = topology.from.length;
    double[][] wanted =
        new double[topology.instance.plant().horizon().size()][topology.nodes.size()];
    Map<List<String>, List<Line>> recipes =
        counted(topology).stream()
            .collect(Collectors.groupingBy(line -> List.of(line.period, line.path.get(0))));
    recipes.forEach(
        (key, own) -> {
          int t = topology.instance.plant().horizon().indexOf(key.get(0));
          int product = topology.node(key.get(1));
          double made = 0;
          for (int a : topology.in[product]) {
            made += before[t * arcs + a];
            wanted[t][topology.from[a]] -= before[t * arcs + a];
            flows[t * arcs + a] = 0;
          }
          double typed = own.stream().mapToDouble(Line::value).sum();
          double scale =
              amounts || typed == 0
                  ? 1
                  : (made > 0 ? made : usualAmount(topology.entriesByPeriod().get(t).get(product)))
                      / typed;
          // What is typed inside a process is its whole feed.
          own.stream()
              .flatMap(line -> line.path.subList(1, line.path.size() - 1).stream())
              .map(topology::node)
              .distinct()
              .filter(
                  u ->
                      topology.isProcess(u)
                          && topology.out[u].length == 1
                          && topology.to[topology.out[u][0]] == product)
              .flatMapToInt(u -> Arrays.stream(topology.in[u]))
              .forEach(
                  a -> {
                    wanted[t][topology.from[a]] -= before[t * arcs + a];
                    flows[t * arcs + a] = 0;
                  });
          for (Line line : own) {
            Arrays.stream(positions(topology, line))
                .forEach(position -> flows[position] += scale * line.value);
            wanted[t][topology.node(line.path.get(line.path.size() - 1))] += scale * line.value;
          }
        });
    Compiled compiled =
        topology.instance.processes().isEmpty() ? null : new Compiled(topology.instance);
    int passes = 0;
    do {
      for (int t = 0; t < wanted.length; t++) {
        double[] own = Arrays.copyOfRange(flows, t * arcs, (t + 1) * arcs);
        supply(topology, Arrays.copyOfRange(before, t * arcs, (t + 1) * arcs), wanted[t], own);
        System.arraycopy(own, 0, flows, t * arcs, arcs);
      }
    } while (compiled != null && ++passes < MOST_FEEDINGS && feed(compiled, flows, wanted));
    Arrays.setAll(flows, i -> flows[i] > Tolerances.ZERO * before[i] ? flows[i] : 0);
    return topology.plan(flows);
  }

  /**
   * Feeds each process that has one output as much as that takes, and says whether any feed
   * changed. Where the amounts of its feed are typed, it makes what they give instead.
   */
  private boolean feed(Compiled compiled, double[] flows, double[][] wanted) {
    Topology topology = compiled.unrolling.given;
    int arcs = topology.from.length;
    double[][] levels = compiled.blends(compiled.unrolling.flows(topology.plan(flows)));
    boolean changed = false;
    for (int outlet : compiled.processes.outlets) {
      int own = compiled.unrolling.topology.out[outlet][0];
      int t = own / arcs;
      int process = topology.from[own % arcs];
      double made =
          compiled.processes.making(outlet).stream()
              .mapToDouble(
                  conversion ->
                      flows[conversion.inlet]
                          * conversion.amount.at(
                              levels[compiled.unrolling.topology.from[conversion.inlet]]))
              .sum();
      double factor = flows[own] / made;
      if (topology.out[process].length > 1 || made <= 0 || Math.abs(factor - 1) < Tolerances.ZERO) {
        continue;
      }
      List<String> path = List.of(topology.id(topology.to[own % arcs]), topology.id(process));
      if (amounts
          && lines.stream()
              .anyMatch(line -> line.path.size() > 2 && line.path.subList(0, 2).equals(path))) {
        flows[own] = made;
        continue;
      }
      for (int a : topology.in[process]) {
        wanted[t][topology.from[a]] += (factor - 1) * flows[t * arcs + a];
        flows[t * arcs + a] *= factor;
      }
      changed = true;
    }
    return changed;
  }

  private static double usualAmount(Entry product) {
    return product.has(Field.MIN)
        ? product.get(Field.MIN)
        : product.has(Field.MAX) ? product.get(Field.MAX) : NOMINAL;
  }

  /** Passes what is wanted of each pool on to its inlets. In a recycle that takes many passes. */
  private static void supply(Topology topology, double[] before, double[] wanted, double[] flows) {
    boolean moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false;
      for (int p = topology.firstPool; p < topology.firstProcess; p++) {
        double intake = Topology.total(topology.in[p], before);
        double more = wanted[p];
        if (intake > 0 && Math.abs(more) > Tolerances.ROUNDING * intake) {
          wanted[p] = 0;
          for (int a : topology.in[p]) {
            flows[a] += more * before[a] / intake;
            wanted[topology.from[a]] += more * before[a] / intake;
          }
          moved = true;
        }
      }
    }
  }
}
