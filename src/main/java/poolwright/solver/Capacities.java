package poolwright.solver;

import java.util.Arrays;
import poolwright.network.Topology;

/** The most that each node and arc can carry given its neighbours' limits, in the user's units. */
final class Capacities {
  private static final int MOST_SWEEPS = 20;

  final double[] node;
  final double[] arc;
  private final Topology topology;

  Capacities(Topology topology) {
    this.topology = topology;
    node = new double[topology.nodes.size()];
    arc = new double[topology.from.length];
    Arrays.setAll(node, v -> topology.nodes.get(v).flow().max());
    Arrays.setAll(arc, a -> topology.arc(a).share().max() == 0 ? 0 : topology.arc(a).flow().max());
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      for (int a = 0; a < arc.length; a++) {
        if (arc[a] > 0) {
          arc[a] =
              Math.min(
                  arc[a],
                  Math.min(
                      node[topology.from[a]],
                      node[topology.to[a]] * topology.arc(a).share().max()));
        }
      }
      changed = false;
      for (int v = 0; v < node.length; v++) {
        /* Inlets whose shares cannot add up to the whole let nothing in. */
        boolean fillable =
            Arrays.stream(topology.in[v])
                    .filter(a -> arc[a] > 0)
                    .mapToDouble(a -> topology.arc(a).share().max())
                    .sum()
                > 1 - 1e-9;
        double entering =
            topology.isSource(v) ? node[v] : fillable ? Topology.total(topology.in[v], arc) : 0;
        double leaving = topology.isProduct(v) ? node[v] : Topology.total(topology.out[v], arc);
        changed |= Math.min(entering, leaving) < node[v];
        node[v] = Math.min(node[v], Math.min(entering, leaving));
      }
    }
    // Rounding in the sums must not turn a minimum that is just reachable into an empty range.
    Arrays.setAll(node, v -> admit(node[v], topology.nodes.get(v).flow().min()));
    Arrays.setAll(arc, a -> admit(arc[a], topology.arc(a).flow().min()));
  }

  private static double admit(double max, double min) {
    return min > max && min - max < 1e-12 * min ? min : max;
  }

  /**
   * A unit in which a typical capacity is 64, unless that would hide the smallest limit in the LP's
   * tolerance.
   */
  double volumeUnit() {
    double smallest = Double.POSITIVE_INFINITY;
    for (int v = 0; v < node.length; v++) {
      smallest = smaller(smaller(smallest, node[v]), topology.nodes.get(v).flow().min());
    }
    for (int a = 0; a < arc.length; a++) {
      smallest = smaller(smaller(smallest, arc[a]), topology.arc(a).flow().min());
    }
    boolean capped = Arrays.stream(node).anyMatch(max -> max > 0 && Double.isFinite(max));
    double typical = capped ? geometricMean(node) : Double.isFinite(smallest) ? smallest : 64;
    return powerOfTwoNear(Math.max(Math.min(typical / 64, smallest), typical / 1e7));
  }

  private static double smaller(double smallest, double limit) {
    return limit > 0 ? Math.min(smallest, limit) : smallest;
  }

  /** Of the sizes that are neither zero nor infinite; 1 if there are none. */
  static double geometricMean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (value != 0 && Double.isFinite(value)) {
        sum += Math.log(Math.abs(value));
        count++;
      }
    }
    return count == 0 ? 1 : Math.exp(sum / count);
  }

  /** Scaling by a power of two changes no digit. */
  static double powerOfTwoNear(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }
}
