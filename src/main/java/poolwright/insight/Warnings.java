package poolwright.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.network.Fault;
import poolwright.network.Part;
import poolwright.network.Topology;
import poolwright.network.Words;
import poolwright.solver.Network;
import poolwright.solver.Specification;
import poolwright.solver.model.RecipeVertex;

/** Likely slips in a valid instance. */
public final class Warnings {
  private static final int MOST = 100;

  /** The joint test of a product's specifications is skipped once this much time has gone. */
  private static final double SECONDS = 2;

  private final Network network;
  private final Topology topology;
  private final List<Fault> found = new ArrayList<>();

  private Warnings(Network network) {
    this.network = network;
    topology = network.topology;
  }

  public static List<Fault> of(Network network) {
    Warnings warnings = new Warnings(network);
    warnings.freeSources();
    Deadline deadline = Deadline.after(SECONDS);
    for (int v = 0; v < network.nodes && warnings.found.size() < MOST; v++) {
      if (warnings.connected(v)
          && network.isProduct(v)
          && network.in[v].length > 0
          && warnings.reachable(v)
          && !deadline.expired()) {
        warnings.blendable(v);
      }
    }
    return List.copyOf(warnings.found);
  }

  private boolean warn(int v, String message) {
    found.add(
        new Fault(Part.of(topology.nodes.get(v)).singular() + " '" + network.id(v) + "'", message));
    return false;
  }

  /** A cost that is left blank reads as 0. */
  private void freeSources() {
    int[] free = IntStream.range(0, network.firstPool).filter(this::free).toArray();
    if (2 * free.length < network.firstPool) {
      Arrays.stream(free)
          .limit(MOST)
          .forEach(s -> warn(s, "it costs nothing, unlike most sources. Is its cost missing?"));
    }
  }

  private boolean free(int source) {
    return topology.instance.sources().get(source).cost() == 0
        && Arrays.stream(topology.out[source])
            .mapToObj(topology.instance.arcs()::get)
            .allMatch(arc -> arc.cost() == 0 && arc.fixedCost() == 0);
  }

  private boolean connected(int v) {
    boolean fed = network.isSource(v) || topology.in[v].length > 0;
    boolean drained = network.isProduct(v) || topology.out[v].length > 0;
    if (topology.in[v].length + topology.out[v].length == 0) {
      return warn(v, "it has no arcs, so nothing can flow through it");
    }
    return (fed && drained)
        || warn(v, "no arc " + (fed ? "leaves" : "enters") + " it, so it stays idle");
  }

  private boolean reachable(int t) {
    for (Specification limit : network.specifications[t]) {
      if (Arrays.stream(network.origins[t]).allMatch(s -> network.excess(limit, s) > 0)) {
        DoubleSummaryStatistics levels =
            Arrays.stream(network.origins[t])
                .mapToDouble(s -> topology.sourceLevels[s][limit.quality()])
                .summaryStatistics();
        return warn(
            t,
            "no blend can meet its "
                + topology.instance.qualities().get(limit.quality())
                + (limit.weight() > 0 ? " maximum of " : " minimum of ")
                + Words.exact(limit.limit())
                + ": the sources that reach it range from "
                + Words.exact(levels.getMin())
                + " to "
                + Words.exact(levels.getMax()));
      }
    }
    return true;
  }

  private void blendable(int t) {
    double[] losses = losses(t);
    double[] costs = Arrays.stream(network.origins[t]).mapToDouble(s -> losses[s]).toArray();
    if (RecipeVertex.outOfReach(network, t)) {
      warn(t, "no blend of the sources that reach it can meet all its specifications at once");
    } else if (Arrays.stream(costs).allMatch(Double::isFinite)
        && RecipeVertex.cheapestBlend(network, t, costs) > 1e-9) {
      warn(
          t,
          "it can never pay: every blend that meets its specifications costs more than it sells for");
    }
  }

  /**
   * The least loss on a unit from each node to the product; not finite if a cycle of pools pays by
   * itself.
   */
  private double[] losses(int product) {
    double[] loss = new double[network.nodes];
    Arrays.fill(loss, Double.POSITIVE_INFINITY);
    loss[product] = 0;
    Set<Integer> changed = Set.of(product);
    for (int round = 0; !changed.isEmpty(); round++) {
      if (round > Math.min(50, network.firstProduct - network.firstPool + 1)) {
        Arrays.fill(loss, Double.NaN);
        break;
      }
      Set<Integer> next = new HashSet<>();
      for (int v : changed) {
        for (int a : network.in[v]) {
          if (loss[v] - network.gain[a] < loss[network.from[a]]) {
            loss[network.from[a]] = loss[v] - network.gain[a];
            if (network.isPool(network.from[a])) {
              next.add(network.from[a]);
            }
          }
        }
      }
      changed = next;
    }
    return loss;
  }
}
