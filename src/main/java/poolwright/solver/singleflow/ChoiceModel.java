package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.List;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.BlendRows;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.FrozenModel;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;

/**
 * What is left once every pool has its choice: an LP in the arc flows (Haugland, Section 3), or a
 * MILP where the network has switches.
 */
final class ChoiceModel {
  private final Network network;
  private final LinearModel model;

  /** By node: the one arc that a pool may be filled by, or {@link Choice#ANY}. */
  private final int[] soleInlet;

  private ChoiceModel(Network network, List<Choice> choices) {
    this.network = network;
    model = FlowModel.build(network);
    OpenEnded.cap(network, model);
    soleInlet = new int[network.nodes];
    Arrays.fill(soleInlet, Choice.ANY);
    for (Choice choice : choices) {
      soleInlet[choice.pool()] = keep(network.in[choice.pool()], choice.inlet());
      keep(network.out[choice.pool()], choice.outlet());
    }
    BlendRows.addAll(network, model, this::addExcess);
    FlowModel.addFixedCosts(network, model, Double.POSITIVE_INFINITY);
  }

  /** Gives the search the best plan that keeps to the choices, as the engine finds it. */
  static void solve(Search search, SingleFlowRule rule, List<Choice> choices, Deadline deadline) {
    new PlanMilp(search, new ChoiceModel(search.network, choices).model, rule.id(), bound -> {})
        .solve(1, deadline);
  }

  /** Shuts all but the arc at a position, and returns that arc. */
  private int keep(int[] arcs, int position) {
    if (position == Choice.ANY) {
      return Choice.ANY;
    }
    Arrays.stream(arcs).filter(a -> a != arcs[position]).forEach(a -> FrozenModel.shut(model, a));
    return arcs[position];
  }

  /** A pool's outlet carries its one source, or else all that its inlets bring. */
  private void addExcess(Sum sum, int arc, BlendLimit limit) {
    int tail = network.from[arc];
    if (model.upper(arc) == 0) {
      return;
    }
    if (network.isPool(tail) && soleInlet[tail] == Choice.ANY) {
      Arrays.stream(network.in[tail]).forEach(a -> addExcess(sum, a, limit));
    } else {
      sum.add(
          arc, network.excess(limit, network.isPool(tail) ? network.from[soleInlet[tail]] : tail));
    }
  }
}
