package poolwright.solver.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Conversion;
import poolwright.solver.compile.CurvedLimit;
import poolwright.solver.network.Network;

/**
 * Linear programs whose every solution is a true plan. Freezing either what goes into each pool or
 * where its contents go removes the non-convexity. Switches are left to the caller.
 */
public final class FrozenModel {
  private FrozenModel() {}

  /**
   * Keeps the inlets of each pool and process in the proportions of the given flows. One with none
   * stays idle. So does a blend under a curved limit, which it must meet to be made.
   */
  public static LinearModel withRecipes(Network network, double[] point) {
    double[] flows = withoutDust(network, point);
    LinearModel model = freeze(network, network.in, flows);
    double[][] levels = network.compiled.blends(flows);
    freezeProcesses(network, model, flows, levels);
    for (CurvedLimit limit : network.curvedLimits) {
      keepShares(
          model,
          limit.arcs(),
          limit.excess(levels[limit.node()]) > Tolerances.FEASIBILITY
              ? new double[flows.length]
              : flows);
    }
    BlendRows.addAll(
        network,
        model,
        (sum, a, limit) -> {
          double over = model.upper(a) > 0 ? limit.coefficient(levels[network.from[a]]) : 0;
          // A blend that an LP put exactly on the limit comes back a rounding error off it.
          sum.add(a, Math.abs(over) > 2 * Tolerances.ZERO ? over : 0);
        });
    return model;
  }

  private static void freezeProcesses(
      Network network, LinearModel model, double[] flows, double[][] levels) {
    for (int u :
        Arrays.stream(network.products()).filter(network.compiled.unrolling::isProcess).toArray()) {
      keepShares(model, network.in[u], flows);
    }
    for (int outlet : network.compiled.processes.outlets) {
      if (FlowModel.yieldsVary(network, outlet)) {
        Sum made = Sum.of(network.topology.out[outlet][0], -1);
        for (Conversion conversion : network.compiled.processes.making(outlet)) {
          double amount = conversion.amount.at(levels[network.from[conversion.inlet]]);
          made.add(conversion.inlet, amount);
          if (amount < -Tolerances.ZERO) {
            shut(model, conversion.inlet);
          }
        }
        model.add(made.equalTo(0));
      }
    }
  }

  private static void keepShares(LinearModel model, int[] arcs, double[] flows) {
    double total = Topology.total(arcs, flows);
    for (int a : arcs) {
      if (flows[a] > 0) {
        model.add(Sum.of(a, 1).add(arcs, -flows[a] / total).equalTo(0));
      } else {
        shut(model, a);
      }
    }
  }

  private static double[] withoutDust(Network network, double[] point) {
    double[] flows = new double[network.arcs];
    Arrays.setAll(flows, a -> point[a] > Tolerances.ZERO ? point[a] : 0);
    return flows;
  }

  private static LinearModel freeze(Network network, int[][] side, double[] flows) {
    LinearModel model = FlowModel.build(network);
    for (int p : network.pools()) {
      double total = Topology.total(side[p], flows);
      for (int a : side[p]) {
        if (flows[a] > 0) {
          model.add(
              Sum.of(a, 1).add(FlowModel.throughput(network, p), -flows[a] / total).equalTo(0));
        } else {
          shut(model, a);
        }
      }
      if (total == 0) {
        IntStream.concat(Arrays.stream(network.in[p]), Arrays.stream(network.out[p]))
            .forEach(a -> shut(model, a));
      }
    }
    return model;
  }

  /** Closes an arc. If it has a minimum, that makes the model infeasible. */
  public static void shut(LinearModel model, int arc) {
    if (model.lower(arc) > 0) {
      model.add(Sum.of(arc, 1).atMost(0));
    } else {
      model.setBounds(arc, 0, 0);
    }
  }

  /** The model {@link #withRecipes}, with every switch, lot and tier held as the flows have it. */
  public static LinearModel withRecipesAndSwitches(Network network, double[] point) {
    LinearModel model = withRecipes(network, point);
    SwitchModel.hold(network, model, point);
    new Steps(network).hold(model, point);
    return model;
  }
}
