package poolwright.lp.engine;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.MipListener;
import poolwright.lp.MipSolver;
import poolwright.lp.natives.NativeOutput;

/**
 * The HiGHS MILP solver, through its C API because OR-Tools' wrapper loses the plan at a time
 * limit.
 */
final class HighsMipSolver implements MipSolver {
  private static final int FEASIBLE_SOLUTION = 2;

  static {
    NativeOutput.silence();
  }

  @Override
  public void solve(
      LinearModel model,
      double gap,
      DoubleSupplier known,
      Deadline deadline,
      MipListener listener) {
    int[] integrality = new int[model.size()];
    Arrays.setAll(integrality, j -> model.isWhole(j) ? 1 : 0);
    Highs.Hook hook =
        (type, message, report, answer, user) -> {
          if (type == Highs.ON_BETTER_SOLUTION) {
            listener.solution(
                Highs.Highs_getCallbackDataOutItem(report, "mip_solution")
                    .getDoubleArray(0, model.size()));
          } else {
            double bound =
                Highs.Highs_getCallbackDataOutItem(report, "mip_dual_bound").getDouble(0);
            if (Double.isFinite(bound)) {
              listener.bound(bound);
            }
            answer.setInt(0, deadline.expired() ? 1 : 0);
          }
        };
    Pointer highs = Highs.open();
    try {
      if (deadline.expired() || !PackedRows.pass(highs, model, integrality)) {
        return;
      }
      Highs.set(highs, "time_limit", deadline.remaining());
      Highs.set(highs, "mip_rel_gap", gap);
      // The MILP presolve of HiGHS 1.12 cuts off best solutions, and so proves false bounds. The
      // rules that can be turned off one by one are not the cause.
      Highs.set(highs, "presolve", "off");
      Highs.Highs_setCallback(highs, hook, null);
      Highs.Highs_startCallback(highs, Highs.ON_BETTER_SOLUTION);
      Highs.Highs_startCallback(highs, Highs.ON_MIP_INTERRUPT);

      Highs.Highs_run(highs);
      finish(highs, model, listener);
    } finally {
      Highs.Highs_destroy(highs);
      Reference.reachabilityFence(hook);
    }
  }

  private static void finish(Pointer highs, LinearModel model, MipListener listener) {
    int[] found = new int[1];
    Highs.Highs_getIntInfoValue(highs, "primal_solution_status", found);
    if (found[0] == FEASIBLE_SOLUTION) {
      double[] values = new double[model.size()];
      Highs.Highs_getSolution(highs, values, null, null, null);
      listener.solution(values);
    }
    int status = Highs.Highs_getModelStatus(highs);
    if (status == Highs.OPTIMAL) {
      double[] bound = new double[1];
      Highs.Highs_getDoubleInfoValue(highs, "mip_dual_bound", bound);
      listener.bound(bound[0]);
    } else if (status == Highs.INFEASIBLE || status == Highs.UNBOUNDED_OR_INFEASIBLE) {
      listener.bound(Double.NEGATIVE_INFINITY);
    }
  }
}
