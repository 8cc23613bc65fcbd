package poolwright.lp.engine;

import java.util.List;
import java.util.function.Consumer;
import poolwright.lp.Engine;
import poolwright.lp.LpSolver;
import poolwright.lp.MipSolver;

/** HiGHS for linear programs; SCIP and HiGHS for MILPs. */
final class NativeEngine implements Engine {
  @Override
  public LpSolver newSolver() {
    return new HighsLpSolver();
  }

  /** HiGHS invests in cuts and in each branching, so beside it SCIP bets on many quick nodes. */
  @Override
  public List<MipSolver> mipSolvers(int threads) {
    if (!ScipSolver.available()) {
      return List.of(new HighsMipSolver());
    }
    return threads > 1
        ? List.of(scip(ScipSolver::onlyBranch), new HighsMipSolver())
        : List.of(scip(solver -> {}));
  }

  private static MipSolver scip(Consumer<ScipSolver> tuning) {
    return (model, gap, known, deadline, listener) -> {
      try (ScipSolver solver = new ScipSolver(model, List.of())) {
        tuning.accept(solver);
        solver.solve(gap, known, deadline, listener);
      }
    };
  }

  @Override
  public MipSolver thoroughMipSolver() {
    return new HighsMipSolver();
  }
}
