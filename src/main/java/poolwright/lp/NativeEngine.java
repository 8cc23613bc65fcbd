package poolwright.lp;

import java.util.List;
import java.util.function.DoubleSupplier;

/** HiGHS for linear programs; SCIP and HiGHS for MILPs. */
final class NativeEngine implements Engine {
  @Override
  public LpSolver newSolver() {
    return new HighsLpSolver();
  }

  @Override
  public List<MipSolver> mipSolvers() {
    return ScipSolver.available()
        ? List.of(NativeEngine::scip, new HighsMipSolver())
        : List.of(new HighsMipSolver());
  }

  private static void scip(
      LinearModel model,
      double gap,
      DoubleSupplier known,
      Deadline deadline,
      MipListener listener) {
    try (ScipSolver solver = new ScipSolver(model, List.of())) {
      solver.solve(gap, known, deadline, listener);
    }
  }
}
