package poolwright.solver.switching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.network.Network;

/**
 * By node: its blend limits and a pool's own bounds, with the blends followed downstream from a
 * change.
 */
final class BlendPenalty extends Penalty {
  private final Network network;
  private final double[] flows;
  private final double[][] levels;

  /**
   * The pools, each after those that feed it, and then the products; and each node's place there.
   */
  private final int[] order;

  private final int[] places;
  private final BitSet stale = new BitSet();

  /** The pools that the last change mixed anew, with the levels that each had. */
  private final int[] mixed;

  private final double[][] before;
  private int count;

  /** The network must have no cycle. */
  BlendPenalty(Network network, double[] flows, double weight) {
    super(network.nodes, weight);
    this.network = network;
    this.flows = flows;
    int[] pools = network.downstreamFirst;
    order =
        IntStream.concat(
                IntStream.rangeClosed(1, pools.length).map(i -> pools[pools.length - i]),
                Arrays.stream(network.products()))
            .toArray();
    places = new int[network.nodes];
    IntStream.range(0, order.length).forEach(i -> places[order[i]] = i);
    int width = network.compiled.levels[0].length;
    levels = Arrays.copyOf(network.compiled.levels, network.firstProduct);
    before = new double[levels.length][width];
    Arrays.stream(pools).forEach(p -> levels[p] = new double[width]);
    mixed = new int[pools.length];
  }

  @Override
  void follow(int[] arcs, int length) {
    count = 0;
    for (int i = 0; i < length; i++) {
      if (arcs[i] < network.arcs) {
        stale.set(places[network.to[arcs[i]]]);
      }
    }
    for (int place = stale.nextSetBit(0); place >= 0; place = stale.nextSetBit(place + 1)) {
      int v = order[place];
      value(v, v < network.firstProduct ? mix(v) : 0);
    }
    stale.clear();
  }

  /** Returns by how much the pool's flow is outside its bounds. */
  private double mix(int pool) {
    swap(pool);
    mixed[count++] = pool;
    double[] blend = levels[pool];
    Arrays.fill(blend, 0);
    double volume = 0;
    for (int a : network.in[pool]) {
      double flow = flows[a];
      if (flow > 0) {
        volume += flow;
        double[] row = levels[network.from[a]];
        for (int k = 0; k < blend.length; k++) {
          blend[k] += flow * row[k];
        }
      }
    }
    boolean changed = false;
    for (int k = 0; k < blend.length && volume > 0; k++) {
      blend[k] /= volume;
      changed |= Math.abs(blend[k] - before[pool][k]) > Tolerances.ROUNDING * Math.abs(blend[k]);
    }
    for (int i = 0; changed && i < network.out[pool].length; i++) {
      int a = network.out[pool][i];
      if (flows[a] > 0) {
        stale.set(places[network.to[a]]);
      }
    }
    return Math.max(
        0,
        Math.max(volume - network.nodeMax[pool], network.nodeMin[pool] - volume)
            - Circulation.TRACE);
  }

  private void swap(int pool) {
    double[] other = before[pool];
    before[pool] = levels[pool];
    levels[pool] = other;
  }

  private void value(int v, double outside) {
    double cost = 0;
    double breach = outside;
    for (BlendLimit limit : network.limitsInto(v)) {
      double excess = 0;
      for (int a : limit.arcs()) {
        excess += flows[a] > 0 ? flows[a] * limit.excess(levels[network.from[a]]) : 0;
      }
      if (limit.isPriced()) {
        cost += limit.penalty() * Math.max(0, excess) - limit.slope() * excess;
      } else if (excess > Circulation.TRACE) {
        breach += excess;
      }
    }
    set(v, cost, breach);
  }

  @Override
  void undo() {
    super.undo();
    for (int i = 0; i < count; i++) {
      swap(mixed[i]);
    }
  }
}
