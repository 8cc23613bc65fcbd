package poolwright.solver.switching;

import java.util.Arrays;
import java.util.function.IntPredicate;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.solver.network.Network;

/**
 * How far a MILP is kept from its favourite impossible move: to send a pool's worst material one
 * way and keep the rest. An outlet that must take all of its pool cannot do that.
 */
enum Caution {
  NONE,

  /** An outlet to a product that limits no quality takes all of its pool, or nothing. */
  OUTLETS_TO_FREE_PRODUCTS,

  /** So does an outlet to another pool. */
  OUTLETS_TO_POOLS;

  /** Restricts the outlets that have a switch which passes the test. */
  void restrict(SwitchMilp milp, LinearModel model, IntPredicate switches) {
    Network network = milp.network;
    for (int s = 0; s < network.switches.size() && this != NONE; s++) {
      int[] arcs = network.switches.get(s).arcs();
      int pool = network.from[arcs[0]];
      int head = network.to[arcs[0]];
      if (arcs.length == 1
          && switches.test(s)
          && milp.pq().recipe[pool].length > 0
          && network.limitsInto(head).length == 0
          && (this == OUTLETS_TO_POOLS || network.isProduct(head))) {
        int[] others = Arrays.stream(network.out[pool]).filter(a -> a != arcs[0]).toArray();
        double most = Math.min(network.nodeMax[pool], Topology.total(others, network.arcMax));
        model.add(Sum.of(others).add(milp.exact.binaries[s], most).atMost(most));
      }
    }
  }
}
