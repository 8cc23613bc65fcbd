package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.Tank;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;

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

  /** The limit behind each of the specifications that is on all that a product receives. */
  final Map<Row, BlendLimit> ofProducts = new HashMap<>();

  /** The most of each material that the sources can give. */
  private final double[] supply;

  public PathModel(Network network) {
    if (!Reduction.ORIGINS.isValidFor(network)) {
      throw new IllegalArgumentException(
          "a path model cannot state this network, whose streams are no mixes of its sources");
    }
    this.network = network;
    supply = new double[network.firstPool];
    for (int s = 0; s < supply.length; s++) {
      supply[network.origins[s][0]] += network.nodeMax[s];
    }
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
    for (BlendLimit limit : network.blendLimits) {
      Row row = BlendRows.row(model, limit, this::addExcess);
      if (!limit.isPriced()) {
        specifications.add(row);
        if (network.isProduct(limit.node()) && limit.arcs().length > 1) {
          ofProducts.put(row, limit);
        }
        limitOutlets(limit);
      } else if (limit.penalty() > 0) {
        model.add(row);
      }
    }
    BlendRows.addAmounts(network, model, this::addExcess);
    network.compiled.tanks.forEach(this::drawOnStock);
  }

  /** What holds for a pool's whole content holds for each of its outlets. */
  private void limitOutlets(BlendLimit limit) {
    if (limit.node() == network.to[limit.arcs()[0]]
        && network.isPool(limit.node())
        && canSeparate(limit.node())) {
      for (int a : network.out[limit.node()]) {
        specifications.add(excess(a, limit).atMost(0));
      }
    }
  }

  /** A tank that draws is not filled, so it gives no more of a material than it carried in. */
  private void drawOnStock(Tank tank) {
    int[] origins = network.origins[tank.pool()];
    for (int i = 0; i < origins.length && network.needsRecipe(tank.pool()); i++) {
      Sum drawn = new Sum();
      for (int a : tank.draws()) {
        if (part[a].length > 0) {
          drawn.add(part[a][i], 1);
        }
      }
      if (tank.carried() >= 0 && part[tank.carried()].length > 0) {
        addPart(drawn, tank.carried(), origins[i], -1);
      }
      model.add(drawn.atMost(0));
    }
  }

  void addPart(Sum sum, int arc, int material, double factor) {
    int i = Arrays.binarySearch(network.origins[network.from[arc]], material);
    if (i >= 0) {
      sum.add(part[arc][i], factor);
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
        && network.hasInletPerOrigin(pool);
  }

  /**
   * The arcs from the pool's origins, in the origins' order. Only for a pool that sources alone
   * feed.
   */
  public int[] inlets(int pool) {
    return Arrays.stream(network.in[pool])
        .boxed()
        .sorted(Comparator.comparingInt(a -> network.origins[network.from[a]][0]))
        .mapToInt(a -> a)
        .toArray();
  }

  private int[] split(int tail, int arc) {
    int[] origins = network.origins[tail];
    if (origins.length == 1) {
      return new int[] {arc};
    }
    if (passesThrough(tail)) {
      return inlets(tail);
    }
    int[] inlets = network.hasInletPerOrigin(tail) ? inlets(tail) : new int[0];
    int[] parts = new int[origins.length];
    for (int i = 0; i < parts.length; i++) {
      // Material can pass an arc between pools more than once, so a supply does not limit it.
      double most =
          inlets.length > 0
              ? network.arcMax[inlets[i]]
              : network.isProduct(network.to[arc]) ? supply[origins[i]] : Double.POSITIVE_INFINITY;
      parts[i] = model.addVariable(0, Math.min(network.arcMax[arc], most), 0);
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
        network.hasInletPerOrigin(pool)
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
      addPart(entering, a, source, 1);
    }
    model.add(entering.equalTo(0));
    return total;
  }

  /** The flow on an arc times a form of its levels. */
  Sum content(int arc, LevelForm form) {
    int[] origins = network.origins[network.from[arc]];
    Sum sum = new Sum();
    IntStream.range(0, origins.length)
        .forEach(i -> sum.add(part[arc][i], form.at(network.compiled.levels[origins[i]])));
    return sum;
  }

  /** The excess that one arc carries. */
  Sum excess(int arc, BlendLimit limit) {
    Sum sum = new Sum();
    addExcess(sum, arc, limit);
    return sum;
  }

  private void addExcess(Sum sum, int arc, BlendLimit limit) {
    int[] origins = network.origins[network.from[arc]];
    for (int i = 0; i < origins.length; i++) {
      sum.add(part[arc][i], network.excess(limit, origins[i]));
    }
  }
}
