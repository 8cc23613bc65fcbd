package poolwright.lp;

import java.util.function.DoubleSupplier;

/** Solves MILPs whose relaxation is bounded. */
@FunctionalInterface
public interface MipSolver {
  /**
   * Solves to a relative gap. Solutions and bounds go to the listener, so the best of each is kept
   * however the solve ends.
   *
   * @param known the value of the best solution found elsewhere, which a solver may prune by
   */
  void solve(
      LinearModel model, double gap, DoubleSupplier known, Deadline deadline, MipListener listener);
}
