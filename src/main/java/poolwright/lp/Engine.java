package poolwright.lp;

import java.util.List;

/** Solves linear and mixed-binary programs. */
public interface Engine {
  LpSolver newSolver();

  /**
   * Independent ways to solve a MILP, the usually quickest first. A caller with threads to spare
   * can run several side by side.
   */
  List<MipSolver> mipSolvers();

  default LpSolution solve(LinearModel model, Deadline deadline) {
    try (LpSolver solver = newSolver()) {
      return solver.solve(model, deadline);
    }
  }
}
