package poolwright.model.blend;

import java.util.Arrays;
import java.util.stream.IntStream;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;

/** Works out what the flows of a plan mix to. */
public final class Blends {
  private Blends() {}

  /** The level of each quality at each node. A node that receives nothing has zeros. */
  public static double[][] levels(Topology topology, double[] flows) {
    return levels(topology, topology.sourceLevels, flows);
  }

  /** The same for any rows of numbers that the sources have and that blend linearly. */
  public static double[][] levels(Topology topology, double[][] ofSources, double[] flows) {
    double[][] levels = new double[topology.nodes.size()][];
    double[] none = new double[ofSources.length == 0 ? 0 : ofSources[0].length];
    Arrays.setAll(levels, v -> topology.isSource(v) ? ofSources[v] : none);
    mix(topology, flows, new double[levels.length], levels);
    return levels;
  }

  /**
   * Gives each pool and product a new row of levels.
   *
   * @param held what each node holds before anything enters
   * @param levels those of the sources, and of what is held
   */
  private static void mix(Topology topology, double[] flows, double[] held, double[][] levels) {
    int[] waiting = new int[levels.length];
    for (int a = 0; a < flows.length; a++) {
      waiting[topology.to[a]] += flows[a] > 0 && topology.isPool(topology.from[a]) ? 1 : 0;
    }
    int[] ready = new int[topology.firstProduct - topology.firstPool];
    int count = 0;
    for (int p = topology.firstPool; p < topology.firstProduct; p++) {
      if (waiting[p] == 0) {
        ready[count++] = p;
      }
    }
    for (int next = 0; next < count; next++) {
      blend(topology, flows, held, levels, ready[next]);
      for (int a : topology.out[ready[next]]) {
        if (flows[a] > 0 && --waiting[topology.to[a]] == 0 && topology.isPool(topology.to[a])) {
          ready[count++] = topology.to[a];
        }
      }
    }
    if (count < ready.length) {
      Recycle.mix(
          topology,
          flows,
          held,
          levels,
          IntStream.range(topology.firstPool, topology.firstProduct)
              .filter(p -> waiting[p] > 0)
              .toArray());
    }
    for (int t = topology.firstProduct; t < levels.length; t++) {
      blend(topology, flows, held, levels, t);
    }
  }

  private static void blend(
      Topology topology, double[] flows, double[] held, double[][] levels, int node) {
    double total = held[node] + Topology.total(topology.in[node], flows);
    double[] mixed = new double[levels[node].length];
    if (held[node] > 0) {
      add(mixed, held[node] / total, levels[node]);
    }
    for (int a : topology.in[node]) {
      if (flows[a] > 0) {
        add(mixed, flows[a] / total, levels[topology.from[a]]);
      }
    }
    levels[node] = mixed;
  }

  /** Adds a multiple of some levels to a sum. */
  public static void add(double[] sum, double factor, double[] levels) {
    for (int k = 0; factor != 0 && k < sum.length; k++) {
      sum[k] += factor * levels[k];
    }
  }

  /**
   * What a unit of each node's blend has cost so far; 0 at an idle node.
   *
   * @param spent the money that each node adds to all that passes through it
   */
  public static double[] unitCosts(Topology topology, double[] flows, double[] spent) {
    double[] held = new double[spent.length];
    double[][] costs = new double[spent.length][1];
    for (int v = 0; v < spent.length; v++) {
      // Money mixes like a quality that a trace of stock brings in.
      held[v] = topology.throughput(v, flows) * (topology.isSource(v) ? 1 : Tolerances.ROUNDING);
      costs[v][0] = held[v] > 0 ? spent[v] / held[v] : 0;
    }
    mix(topology, flows, held, costs);
    return Arrays.stream(costs).mapToDouble(cost -> cost[0]).toArray();
  }
}
