package poolwright.solver.search;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import poolwright.lp.Deadline;
import poolwright.solver.Method;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;

/** An algorithm. Each one is registered in {@link Method}. */
public interface Solver {
  /** The condition that keeps this algorithm from the network, in the user's names. */
  default Optional<String> obstacle(Network network) {
    return Optional.empty();
  }

  /** Why an algorithm that is exact elsewhere may give less on this network, which it takes. */
  default Optional<String> caveat(Network network) {
    return Optional.empty();
  }

  /** Gives plans, bounds and proofs to the search until it is done or the deadline comes. */
  void solve(Search search, Deadline deadline);

  /**
   * The features that this algorithm takes into account. One that it does not list keeps it away.
   */
  default Set<Feature> supports() {
    return EnumSet.of(Feature.FIXED_COSTS);
  }

  /**
   * Why this algorithm cannot take the network: a feature that it lacks, or its {@link #obstacle}.
   */
  default Optional<String> refusal(Network network) {
    return network.features.entrySet().stream()
        .filter(feature -> !supports().contains(feature.getKey()))
        .findFirst()
        .map(
            feature ->
                "it does not take "
                    + feature.getKey().noun()
                    + ", such as the "
                    + feature.getValue().label())
        .or(() -> obstacle(network));
  }
}
