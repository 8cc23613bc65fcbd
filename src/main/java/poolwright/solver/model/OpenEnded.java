package poolwright.solver.model;

import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Outcome;
import poolwright.lp.Sum;
import poolwright.solver.Network;
import poolwright.solver.Search;

/**
 * Binaries need a limit on the flows that they switch. Where the instance has none, a model borrows
 * {@link Network#ampleFlow()}, and this class says afterwards whether that could have mattered.
 */
public final class OpenEnded {
  private OpenEnded() {}

  /** The arcs that can carry any amount. */
  public static int[] arcs(Network network) {
    return IntStream.range(0, network.arcs)
        .filter(a -> Double.isInfinite(network.arcMax[a]))
        .toArray();
  }

  /** Limits every such arc of the model. */
  public static void cap(Network network, LinearModel model) {
    double ample = network.ampleFlow();
    for (int a : arcs(network)) {
      model.setBounds(a, model.lower(a), ample);
    }
  }

  /** Whether no plan that needs more than the borrowed limit can earn the given scaled profit. */
  public static boolean harmless(Search search, double profit, Deadline deadline) {
    int[] open = arcs(search.network);
    if (open.length == 0) {
      return true;
    }
    LinearModel model = new PathModel(search.network).complete();
    model.add(Sum.of(open).atLeast(search.network.ampleFlow()));
    return search.engine().solve(model, deadline).objective <= profit;
  }

  /** Proves the instance unbounded if the best plan can grow for ever with its recipes kept. */
  public static void tryUnbounded(Search search, Deadline deadline, String by) {
    double[] flows = search.bestFlows();
    if (flows != null
        && arcs(search.network).length > 0
        && search.engine().solve(FrozenModel.withRecipes(search.network, flows), deadline).outcome
            == Outcome.UNBOUNDED) {
      search.proveUnbounded(by);
    }
  }
}
