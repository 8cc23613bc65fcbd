package poolwright.solver.local;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import poolwright.lp.Sum;
import poolwright.network.Blends;
import poolwright.network.Topology;
import poolwright.solver.Network;
import poolwright.solver.Specification;

/**
 * The point at which the specifications are linearised: what each pool holds, and where it ends up.
 * An idle pool has both too, which is how a search proposes to use it.
 *
 * <p>With pool levels P and the fraction phi of each pool that reaches product t, the excess at t
 * is, to first order, the sum over arcs into t of (P(tail) - limit) x flow, plus for each pool phi
 * times its error, the sum over its inlets of (P(tail) - P(pool)) x flow. This is distributed
 * recursion, and it holds for pools that feed pools too.
 */
final class Linearisation {
  static final double TRACE = 1e-7;
  private static final int CYCLE_SWEEPS = 40;

  /** Each node's level of each quality. */
  final double[][] levels;

  /** The fraction of its tail's outflow on each pool outlet. */
  final double[] splits;

  private final Network network;
  private final int[] pools;
  private final int sweeps;

  /** For each pool, the fraction of its contents that reaches each product. */
  private final double[][] reach;

  Linearisation(Network network) {
    this.network = network;
    pools = network.pools();
    sweeps = network.poolFeedingPool().isPresent() ? CYCLE_SWEEPS : 1;
    levels = Blends.levels(network.topology, new double[network.arcs]);
    splits = new double[network.arcs];
    reach =
        new double[network.firstProduct - network.firstPool][network.nodes - network.firstProduct];
  }

  /** Takes the blends and splits of the pools that are active in the flows. */
  void moveTo(double[] flows) {
    double[][] blended = Blends.levels(network.topology, flows);
    System.arraycopy(
        blended,
        network.firstProduct,
        levels,
        network.firstProduct,
        network.nodes - network.firstProduct);
    for (int p : pools) {
      double total = Topology.total(network.out[p], flows);
      if (total > TRACE) {
        levels[p] = blended[p];
        for (int a : network.out[p]) {
          splits[a] = flows[a] / total;
        }
      }
    }
  }

  /** Gives a pool a random blend of up to three of its origins. */
  void randomiseBlend(int pool, RandomGenerator random) {
    int[] origins = network.origins[pool];
    double[] blend = new double[levels[pool].length];
    double[] weights = random.doubles(1 + random.nextInt(3)).map(u -> u + 0.01).toArray();
    double total = Arrays.stream(weights).sum();
    for (double weight : weights) {
      double[] source = levels[origins[random.nextInt(origins.length)]];
      Arrays.setAll(blend, k -> blend[k] + weight / total * source[k]);
    }
    levels[pool] = blend;
  }

  /** Moves a fraction of a pool's outflow to one of its outlets. */
  void steer(int outlet, double fraction) {
    for (int a : network.out[network.from[outlet]]) {
      splits[a] *= 1 - fraction;
    }
    splits[outlet] += fraction;
  }

  /** Follows the splits to the products. Call it after a change and before asking for rows. */
  void trace() {
    Arrays.stream(reach).forEach(row -> Arrays.fill(row, 0));
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int p : pools) {
        double[] row = reach[p - network.firstPool];
        Arrays.fill(row, 0);
        for (int a : network.out[p]) {
          int head = network.to[a];
          if (network.isProduct(head)) {
            row[head - network.firstProduct] += splits[a];
          } else if (splits[a] > 0) {
            double[] onward = reach[head - network.firstPool];
            Arrays.setAll(row, t -> row[t] + splits[a] * onward[t]);
          }
        }
      }
    }
  }

  /**
   * The linearised excess of a product over one specification, on the arcs that the model leaves
   * open.
   */
  Sum excess(int product, Specification specification, boolean[] closed) {
    Sum sum = new Sum();
    int k = specification.quality();
    for (int a : network.in[product]) {
      sum.add(a, closed[a] ? 0 : specification.excess(levels[network.from[a]]));
    }
    for (int p : pools) {
      double weight =
          reach[p - network.firstPool][product - network.firstProduct] * specification.weight();
      for (int a : weight == 0 ? NONE : network.in[p]) {
        sum.add(a, closed[a] ? 0 : weight * (levels[network.from[a]][k] - levels[p][k]));
      }
    }
    return sum;
  }

  private static final int[] NONE = {};

  /** For each product, the linearised amount of each quality that the flows bring it. */
  double[][] amounts(double[] flows) {
    int width = levels[0].length;
    double[][] amounts = new double[network.nodes][width];
    for (int v = network.firstPool; v < network.nodes; v++) {
      for (int a : network.in[v]) {
        add(amounts[v], flows[a], levels[network.from[a]]);
      }
      if (network.isPool(v)) {
        add(amounts[v], -Topology.total(network.in[v], flows), levels[v]);
      }
    }
    for (int p : pools) {
      for (int t = network.firstProduct; t < network.nodes; t++) {
        add(amounts[t], reach[p - network.firstPool][t - network.firstProduct], amounts[p]);
      }
    }
    return amounts;
  }

  private static void add(double[] sum, double factor, double[] values) {
    for (int k = 0; factor != 0 && k < sum.length; k++) {
      sum[k] += factor * values[k];
    }
  }
}
