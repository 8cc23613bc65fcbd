package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Sum;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.BlendRows;
import poolwright.solver.model.PathModel;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;

/**
 * Upper bounds on the flow along each path in some best single-flow plan (Haugland, Section 5.1).
 * They start as plain capacities, and lifting lowers them with one small LP each. Paths are indexed
 * by their arc into the product, then by origin.
 */
final class PathBounds {
  /** The features under which each product earns its margins, and can be dropped by itself. */
  private static final Set<Feature> SEPARABLE =
      Set.of(Feature.FIXED_COSTS, Feature.LAWS, Feature.RATIOS, Feature.INLET_SPECIFICATIONS);

  /** The most along a path if its source is the pool's only inlet. */
  final double[][] alpha;

  /** The most along a path. */
  final double[][] beta;

  /** The most along an arc into a product. */
  final double[] sigma;

  private final Network network;
  private final PathModel paths;

  PathBounds(PathModel paths, LinearModel capped) {
    this.paths = paths;
    network = paths.network;
    sigma = Arrays.copyOf(capped.upperBounds(), network.arcs);
    alpha = new double[network.arcs][];
    beta = new double[network.arcs][];
    for (int a = 0; a < network.arcs; a++) {
      double limit = sigma[a];
      beta[a] =
          Arrays.stream(paths.part[a]).mapToDouble(j -> Math.min(limit, capped.upper(j))).toArray();
      alpha[a] = beta[a].clone();
    }
  }

  /** Lifts as many bounds as there is time for. Those left over stay valid. */
  void lift(Engine engine, Deadline deadline) {
    try (LpSolver solver = engine.newSolver()) {
      for (int t : network.products()) {
        if (!deadline.expired()) {
          new ProductLp(t, solver, deadline).lift();
        }
      }
    }
  }

  /** The LP (12)-(17), with the product's own capacity and the arcs' added. */
  private final class ProductLp {
    private final LinearModel model = new LinearModel();
    private final int[] arcs;
    private final int[][] variables;
    private final LpSolver solver;
    private final Deadline deadline;

    /** The largest value of each variable in any solution so far. */
    private final double[] seen;

    ProductLp(int product, LpSolver solver, Deadline deadline) {
      this.solver = solver;
      this.deadline = deadline;
      arcs = network.in[product];
      variables = new int[arcs.length][];
      Map<Integer, Sum> supplies = new TreeMap<>();
      Sum volume = new Sum();
      Sum profit = new Sum();

      for (int n = 0; n < arcs.length; n++) {
        int a = arcs[n];
        int tail = network.from[a];
        int[] inlets = paths.inlets(tail);
        variables[n] =
            Arrays.stream(beta[a]).mapToInt(limit -> model.addVariable(0, limit, 0)).toArray();
        for (int i = 0; i < variables[n].length; i++) {

          supplies
              .computeIfAbsent(network.origins[tail][i], s -> new Sum())
              .add(variables[n][i], 1);
          profit.add(
              variables[n][i], network.gain[a] + (i < inlets.length ? network.gain[inlets[i]] : 0));
        }
        volume.add(variables[n], 1);
        model.add(Sum.of(variables[n]).atMost(sigma[a]));
      }
      supplies.forEach((source, drawn) -> model.add(drawn.atMost(network.nodeMax[source])));
      model.add(volume.atMost(network.nodeMax[product]));
      for (BlendLimit limit : network.limitsInto(product)) {
        if (!limit.isPriced()) {
          model.add(BlendRows.row(model, limit, this::addExcess));
        }
      }
      // Observation 2: a product made at a loss can be dropped, unless a minimum or a rule ties
      // it to the rest.
      if (!network.hasMinima() && SEPARABLE.containsAll(network.features.keySet())) {
        model.add(profit.atLeast(0));
      }
      seen = new double[model.size()];
    }

    private void addExcess(Sum sum, int arc, BlendLimit limit) {
      int[] own = variables[Arrays.binarySearch(arcs, arc)];
      for (int i = 0; i < own.length; i++) {
        sum.add(own[i], network.excess(limit, network.origins[network.from[arc]][i]));
      }
    }

    void lift() {
      for (int n = 0; n < arcs.length; n++) {
        int a = arcs[n];
        int[] own = variables[n];
        sigma[a] = Math.min(sigma[a], most(own));
        for (int i = 0; i < own.length; i++) {
          beta[a][i] = Math.min(beta[a][i], sigma[a]);
          if (seen[own[i]] < beta[a][i] * (1 - Tolerances.LIMIT)) {
            beta[a][i] = Math.min(beta[a][i], most(own[i]));
          }
          alpha[a][i] = beta[a][i];
        }
        for (int i = 0; i < own.length && own.length > 1; i++) {
          if (beta[a][i] > 0) {
            for (int h = 0; h < own.length; h++) {
              model.setBounds(own[h], 0, h == i ? beta[a][h] : 0);
            }
            alpha[a][i] = Math.min(alpha[a][i], most(own[i]));
          }
        }
        for (int i = 0; i < own.length; i++) {
          model.setBounds(own[i], 0, beta[a][i]);
        }
      }
    }

    private double most(int... wanted) {
      model.clearGains();
      for (int j : wanted) {
        model.setGain(j, 1);
      }
      LpSolution solution = solver.solve(model, deadline);
      if (!solution.optimal()) {
        return Double.POSITIVE_INFINITY;
      }
      Arrays.setAll(seen, j -> Math.max(seen[j], solution.values[j]));
      // The margin keeps the LP's own error from cutting off a plan.
      return solution.objective < Tolerances.ZERO
          ? 0
          : solution.objective + Tolerances.FEASIBILITY * (1 + solution.objective);
    }
  }
}
