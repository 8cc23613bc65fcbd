package poolwright.solver;

import java.util.Optional;
import poolwright.lp.Deadline;

/** An algorithm. Each one is registered in {@link Method}. */
public interface Solver {
  /** The condition that keeps this algorithm from the network, in the user's names. */
  default Optional<String> obstacle(Network network) {
    return Optional.empty();
  }

  /** Gives plans, bounds and proofs to the search until it is done or the deadline comes. */
  void solve(Search search, Deadline deadline);
}
