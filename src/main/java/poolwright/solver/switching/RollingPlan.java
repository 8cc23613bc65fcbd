package poolwright.solver.switching;

import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.solver.compile.limit.Tank;
import poolwright.solver.network.Network;

/**
 * Builds a plan period by period (relax and fix). In each step the past is exact, with its switches
 * and recipes held; the switches of the next few periods are whole; and the rest is relaxed.
 */
final class RollingPlan {
  private static final double GAP = 0.01;
  private static final int FURTHEST_BACK = 4;

  private final SwitchMilp milp;
  private final Network network;
  private final int horizon;

  RollingPlan(SwitchMilp milp) {
    this.milp = milp;
    network = milp.network;
    horizon = network.compiled.unrolling.periods.size();
  }

  /** Rolls a window over the periods, and steps back with a wider one from a dead end. */
  void roll(int window, Caution caution, Deadline deadline) {
    double[][] points = new double[horizon + 1][];
    double each = deadline.remaining() / (2 * horizon);
    int reach = 0;
    int back = 1;
    int furthest = 0;
    int t = 0;
    while (t < horizon && !deadline.expired()) {
      reach = Math.max(reach, t + window);
      Deadline patience = Deadline.after(each);
      double[] point =
          milp.solve(
                  step(t, reach, caution, points),
                  GAP,
                  deadline,
                  outcome -> outcome.values != null && patience.expired(),
                  bound -> {})
              .values;
      if (point != null) {
        points[++t] = point;
        back = t > furthest ? 1 : back;
        furthest = Math.max(furthest, t);
      } else if (t == 0 || back > FURTHEST_BACK) {
        return;
      } else {
        t = Math.max(0, t - back);
        back *= 2;
        reach++;
      }
    }
  }

  private LinearModel step(int now, int reach, Caution caution, double[][] points) {
    LinearModel model = milp.model();
    for (int s = 0; s < milp.periods.length; s++) {
      int binary = milp.exact.binaries[s];
      if (binary >= 0 && milp.periods[s] < now) {
        milp.hold(model, s, points[now][binary] > 0.5);
      } else if (binary >= 0 && milp.periods[s] >= reach) {
        model.relax(binary);
      }
    }
    caution.restrict(milp, model, s -> milp.periods[s] > now);
    for (int p : now == 0 ? new int[0] : network.pools()) {
      if (network.compiled.unrolling.periodOf(p) < now) {
        milp.freeze(model, p, points[now]);
      }
    }
    for (Tank tank : network.compiled.tanks) {
      if (now > 0 && network.compiled.unrolling.periodOf(tank.pool()) == now) {
        milp.freezeDraws(model, tank, points[now]);
      }
    }
    return model;
  }
}
