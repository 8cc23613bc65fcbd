package poolwright.lp;

import java.util.List;

/** Solves linear and mixed-binary programs. */
public interface Engine {
  LpSolver newSolver();

  /** Independent ways to solve a MILP, at most one for each thread, to be run side by side. */
  List<MipSolver> mipSolvers(int threads);

  default LpSolution solve(LinearModel model, Deadline deadline) {
    try (LpSolver solver = newSolver()) {
      return solver.solve(model, deadline);
    }
  }

  /**
   * The MILP solver that invests most in cuts and heuristics, which pays where switches are many.
   */
  default MipSolver thoroughMipSolver() {
    return mipSolvers(1).get(0);
  }
}
