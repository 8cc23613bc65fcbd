package poolwright.network;

import java.util.Arrays;

/** Works out what the flows of a plan mix to. */
public final class Blends {
  /** Where flows circulate, blending is repeated to its fixed point, at most this often. */
  private static final int MOST_SWEEPS = 5000;

  private Blends() {}

  /** The level of each quality at each node. A node that receives nothing has zeros. */
  public static double[][] levels(Topology topology, double[] flows) {
    double[][] levels = new double[topology.nodes.size()][];
    int width = topology.instance.qualities().size();
    Arrays.setAll(levels, v -> topology.isSource(v) ? topology.sourceLevels[v] : new double[width]);
    boolean chained = false;
    for (int a = 0; a < flows.length; a++) {
      chained |=
          flows[a] > 0 && topology.isPool(topology.from[a]) && topology.isPool(topology.to[a]);
    }
    boolean moved = true;
    for (int sweep = 0; moved && sweep < (chained ? MOST_SWEEPS : 1); sweep++) {
      moved = false;
      for (int p = topology.firstPool; p < topology.firstProduct; p++) {
        moved |= blend(topology, flows, levels, p);
      }
    }
    for (int t = topology.firstProduct; t < levels.length; t++) {
      blend(topology, flows, levels, t);
    }
    return levels;
  }

  private static boolean blend(Topology topology, double[] flows, double[][] levels, int node) {
    double total = Topology.total(topology.in[node], flows);
    double[] mixed = new double[levels[node].length];
    for (int a : topology.in[node]) {
      if (flows[a] > 0) {
        double share = flows[a] / total;
        double[] entering = levels[topology.from[a]];
        for (int k = 0; k < mixed.length; k++) {
          mixed[k] += share * entering[k];
        }
      }
    }
    boolean moved = false;
    for (int k = 0; k < mixed.length; k++) {
      moved |= Math.abs(mixed[k] - levels[node][k]) > 1e-14 * Math.abs(mixed[k]);
    }
    levels[node] = mixed;
    return moved;
  }
}
