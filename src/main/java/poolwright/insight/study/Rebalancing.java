package poolwright.insight.study;

import java.util.Arrays;
import java.util.BitSet;
import poolwright.insight.plan.Gap;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Sum;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Compiled;

/**
 * Makes the processes of a plan give what an own recipe takes from them. Their feeds follow, and so
 * do their other outputs, so the products that were not typed stay as near to their amounts and
 * recipes as the yields allow.
 */
final class Rebalancing {
  /**
   * The weights of a unit of flow that is off: its amount, its recipe, a typed recipe, and a
   * balance.
   */
  private static final double AMOUNT = 1;

  private static final double RECIPE = 5;
  private static final double TYPED = 1e3;
  private static final double UNFED = 1e5;
  private static final double UNBALANCED = 1e6;

  /** Yields can depend on the feed's levels, which the flows change in turn. */
  private static final int MAX_ROUNDS = 20;

  private static final double MAX_SECONDS = 3;

  private final Compiled compiled;
  private final Topology net;
  private final double[] planned;
  private final double[] typed;
  private final BitSet fixed;
  private final BitSet mixed;
  private final double unit;

  /**
   * The flows are on the arcs of the unrolled network.
   *
   * @param fixed the arcs whose amounts stay as typed
   * @param mixed the arcs whose shares were typed
   */
  Rebalancing(Compiled compiled, double[] planned, double[] typed, BitSet fixed, BitSet mixed) {
    this.compiled = compiled;
    net = compiled.unrolling.topology;
    this.planned = planned;
    this.typed = typed;
    this.fixed = fixed;
    this.mixed = mixed;
    unit = Math.max(Double.MIN_NORMAL, Arrays.stream(typed).max().orElse(1));
  }

  double[] flows() {
    Deadline deadline = Deadline.after(MAX_SECONDS);
    double[] flows = typed;
    for (int round = 0; round < MAX_ROUNDS && !Gap.in(compiled, flows).isEmpty(); round++) {
      double[] earlier = flows;
      try (LpSolver solver = EngineChoice.OJALGO.engine().newSolver()) {
        LpSolution nearest = solver.solve(model(compiled.blends(flows)), deadline);
        if (nearest.optimal()) {
          flows =
              Arrays.stream(nearest.values, 0, typed.length)
                  .map(flow -> flow > Tolerances.ZERO ? flow * unit : 0)
                  .toArray();
        }
      }
      if (Arrays.equals(earlier, flows)) {
        break;
      }
    }
    return flows;
  }

  /** An idle arc starts to flow only where there is no choice. */
  private boolean isOpen(int a) {
    return typed[a] > 0
        || (!fixed.get(a)
            && (compiled.unrolling.isOutlet(net.from[a])
                || (net.in[net.to[a]].length == 1
                    && (net.isPool(net.to[a]) || compiled.unrolling.isProcess(net.to[a])))
                || (net.isPool(net.from[a])
                    && (net.out[net.from[a]].length == 1
                        || a >= compiled.unrolling.plannedArcs()))));
  }

  private LinearModel model(double[][] levels) {
    LinearModel model = new LinearModel();
    for (int a = 0; a < typed.length; a++) {
      boolean held =
          fixed.get(a) || (a >= compiled.unrolling.plannedArcs() && net.isSource(net.from[a]));
      model.addVariable(
          held ? typed[a] / unit : 0,
          held ? typed[a] / unit : isOpen(a) ? Double.POSITIVE_INFINITY : 0,
          0);
    }
    for (int a = 0; a < typed.length; a++) {
      int head = net.to[a];
      double intake = Topology.total(net.in[head], typed);
      if (model.lower(a) < model.upper(a)) {
        boolean sold = net.isProduct(head) && !compiled.unrolling.isProcess(head);
        aim(model, Sum.of(a, 1), planned[a] / unit, sold ? AMOUNT : AMOUNT / 100);
        if (intake > 0 && net.in[head].length > 1) {
          aim(
              model,
              Sum.of(a, 1).add(net.in[head], -typed[a] / intake),
              0,
              mixed.get(a) ? TYPED : RECIPE);
        }
      }
    }
    for (int p = net.firstPool; p < net.firstProduct; p++) {
      aim(model, Sum.of(net.in[p]).add(net.out[p], -1), 0, weight(net.in[p]));
    }
    for (int outlet : compiled.processes.outlets) {
      Sum made = Sum.of(net.out[outlet][0], -1);
      compiled
          .processes
          .making(outlet)
          .forEach(
              conversion ->
                  made.add(
                      conversion.inlet, conversion.amount.at(levels[net.from[conversion.inlet]])));
      aim(model, made, 0, weight(compiled.processes.inlets(outlet)));
    }
    return model;
  }

  /**
   * What cannot be balanced is left at the node whose feed is unknown, since that is what to ask
   * for.
   */
  private double weight(int[] inlets) {
    return Arrays.stream(inlets).anyMatch(this::isOpen) ? UNBALANCED : UNFED;
  }

  private static void aim(LinearModel model, Sum sum, double value, double weight) {
    model.add(
        sum.add(model.addVariable(0, Double.POSITIVE_INFINITY, -weight), 1)
            .add(model.addVariable(0, Double.POSITIVE_INFINITY, -weight), -1)
            .equalTo(value));
  }
}
