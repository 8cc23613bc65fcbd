package poolwright.insight.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.compile.Compiled;
import poolwright.solver.compile.Unrolling;

/**
 * A pool or process at which an own recipe is not complete, so that its money cannot be known.
 *
 * @param unfed whether it gives more than it gets; otherwise some of a process's output has nowhere
 *     to go
 */
public record Gap(String node, String period, boolean unfed) {
  public static List<Gap> in(Instance instance, Plan plan) {
    Compiled compiled = new Compiled(instance);
    return in(compiled, compiled.unrolling.flows(plan));
  }

  /** Those that are unfed come first. */
  public static List<Gap> in(Compiled compiled, double[] flows) {
    Unrolling unrolling = compiled.unrolling;
    Topology given = unrolling.given;
    Topology net = unrolling.topology;
    double[][] levels = compiled.processes.isEmpty() ? new double[0][] : compiled.blends(flows);
    List<Gap> gaps = new ArrayList<>();
    for (int t = 0; t < unrolling.periods.size(); t++) {
      for (int v = given.firstPool; v < given.firstProduct; v++) {
        List<double[]> balances = new ArrayList<>();
        if (given.isPool(v)) {
          int pool = unrolling.node(t, v);
          balances.add(
              new double[] {
                Topology.total(net.in[pool], flows), Topology.total(net.out[pool], flows)
              });
        } else {
          for (int a : given.out[v]) {
            int outlet = unrolling.arc(t, a);
            double made =
                compiled.processes.making(net.from[outlet]).stream()
                    .mapToDouble(
                        own -> flows[own.inlet] * own.amount.at(levels[net.from[own.inlet]]))
                    .sum();
            balances.add(new double[] {made, flows[outlet]});
          }
        }
        for (double[] balance : balances) {
          double over = balance[1] - balance[0];
          if (Math.abs(over) > Tolerances.LIMIT * Math.max(balance[0], balance[1])
              && (over > 0 || !compiled.processes.isEmpty())) {
            gaps.add(new Gap(given.id(v), unrolling.periods.get(t), over > 0));
          }
        }
      }
    }
    return gaps.stream().distinct().sorted(Comparator.comparing(gap -> !gap.unfed)).toList();
  }

  /** What the planner can do about it. */
  public String prompt() {
    return unfed
        ? "Nothing says what goes into "
            + node
            + Words.during(period)
            + ". Open it, and type its ingredients."
        : "Nothing says where the rest of "
            + node
            + " goes"
            + Words.during(period)
            + ". Solve first, or type the products that take it.";
  }
}
