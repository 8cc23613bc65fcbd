package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.solver.Network;
import poolwright.solver.Specification;

/**
 * Flows split by the source that they came from (Alfaki and Haugland's multi-commodity form). The
 * specifications are linear in these parts. All that is missing is that every outlet of a pool has
 * the same recipe, so this is a relaxation, and exact where that cannot matter.
 */
public final class PathModel {
  public final Network network;

  /** Everything but the specifications. */
  public final LinearModel model;

  /** The variable for the part of arc {@code a} that came from its tail's {@code i}th origin. */
  public final int[][] part;

  /** The variable for the amount of its {@code i}th origin that passes through a pool. */
  public final int[][] content;

  /** Few of these bind, so large models add them only when they are broken. */
  public final List<Row> specifications = new ArrayList<>();

  public PathModel(Network network) {
    this.network = network;
    model = FlowModel.build(network);
    part = new int[network.arcs][0];
    content = new int[network.nodes][0];
    for (int v = 0; v < network.firstProduct; v++) {
      for (int a : network.out[v]) {
        part[a] = split(v, a);
      }
    }
    for (int p : network.pools()) {
      conserve(p);
    }
    for (int t : network.products()) {
      for (Specification specification : network.specifications[t]) {
        specifications.add(excess(t, specification).atMost(0));
      }
    }
  }

  /** A copy of the model with its specifications. */
  public LinearModel complete() {
    LinearModel complete = model.copy();
    specifications.forEach(complete::add);
    return complete;
  }

  /** Whether a pool could give its outlets different blends here, which a real pool cannot. */
  public boolean canSeparate(int pool) {
    return network.origins[pool].length > 1 && network.out[pool].length > 1;
  }

  private boolean passesThrough(int pool) {
    return network.out[pool].length == 1
        && network.in[pool].length > 0
        && network.fedBySourcesOnly(pool);
  }

  /**
   * The arcs from the pool's origins, in the origins' order. Only for a pool that sources alone
   * feed.
   */
  public int[] inlets(int pool) {
    return Arrays.stream(network.in[pool])
        .boxed()
        .sorted(Comparator.comparingInt(a -> network.from[a]))
        .mapToInt(a -> a)
        .toArray();
  }

  private int[] split(int tail, int arc) {
    int[] origins = network.origins[tail];
    if (origins.length == 1) {
      return new int[] {arc};
    }
    if (passesThrough(tail) && network.in[tail].length == origins.length) {
      return inlets(tail);
    }
    int[] inlets = network.fedBySourcesOnly(tail) ? inlets(tail) : new int[0];
    int[] parts = new int[origins.length];
    for (int i = 0; i < parts.length; i++) {
      // Material can pass an arc between pools more than once, so a supply does not limit it.
      double supply =
          inlets.length > 0
              ? network.arcMax[inlets[i]]
              : network.isProduct(network.to[arc])
                  ? network.nodeMax[origins[i]]
                  : Double.POSITIVE_INFINITY;
      parts[i] = model.addVariable(0, Math.min(network.arcMax[arc], supply), 0);
      if (inlets.length > 0) {
        FlowModel.addShares(model, network.share(inlets[i]), parts[i], new int[] {arc});
      }
    }
    model.add(Sum.of(parts).add(arc, -1).equalTo(0));
    return parts;
  }

  private void conserve(int pool) {
    int[] origins = network.origins[pool];
    if (origins.length == 1) {
      content[pool] = new int[] {FlowModel.throughput(network, pool)};
      return;
    }
    content[pool] =
        network.fedBySourcesOnly(pool)
            ? inlets(pool)
            : Arrays.stream(origins).map(s -> gather(pool, s)).toArray();
    for (int i = 0; i < origins.length && !passesThrough(pool); i++) {
      Sum leaving = Sum.of(content[pool][i], -1);
      for (int a : network.out[pool]) {
        leaving.add(part[a][i], 1);
      }
      model.add(leaving.equalTo(0));
    }
  }

  private int gather(int pool, int source) {
    int total = model.addVariable(0, network.nodeMax[pool], 0);
    Sum entering = Sum.of(total, -1);
    for (int a : network.in[pool]) {
      int i = Arrays.binarySearch(network.origins[network.from[a]], source);
      if (i >= 0) {
        entering.add(part[a][i], 1);
      }
    }
    model.add(entering.equalTo(0));
    return total;
  }

  private Sum excess(int product, Specification specification) {
    Sum sum = new Sum();
    for (int a : network.in[product]) {
      int[] origins = network.origins[network.from[a]];
      for (int i = 0; i < origins.length; i++) {
        sum.add(part[a][i], network.excess(specification, origins[i]));
      }
    }
    return sum;
  }
}
