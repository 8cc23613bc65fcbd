package poolwright.lp.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.MipListener;
import poolwright.model.text.Tolerances;

/** Best-first branch and bound with dives, over any LP solver. */
final class IntegerBranching {
  private static final double WHOLE = Tolerances.FEASIBILITY;

  private record Branch(
      @Nullable Branch parent, int variable, double min, double max, double bound) {}

  private final LpSolver solver;
  private final LinearModel model;
  private final double gap;
  private final MipListener listener;
  private final PriorityQueue<Branch> open =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).reversed());
  private double best = Double.NEGATIVE_INFINITY;
  private double closedBound = Double.NEGATIVE_INFINITY;

  IntegerBranching(LpSolver solver, LinearModel model, double gap, MipListener listener) {
    this.solver = solver;
    this.model = model;
    this.gap = gap;
    this.listener = listener;
  }

  void solve(Deadline deadline) {
    open.add(new Branch(null, -1, 0, 0, Double.POSITIVE_INFINITY));
    while (!open.isEmpty()) {
      if (deadline.expired()) {
        return;
      }
      Branch branch = open.remove();
      listener.bound(Math.max(branch.bound, closedBound));
      while (branch != null) {
        branch = expand(branch, deadline);
      }
    }
    listener.bound(closedBound);
  }

  private boolean settled(double bound) {
    return best > Double.NEGATIVE_INFINITY
        && bound <= best + gap * Math.abs(best) + Tolerances.FEASIBILITY;
  }

  /** Solves a branch and returns the child to dive into, if any. */
  private @Nullable Branch expand(Branch branch, Deadline deadline) {
    if (settled(branch.bound)) {
      return close(branch.bound);
    }
    LinearModel fixed = model.copy();
    for (Branch step = branch; step.parent != null; step = step.parent) {
      double min = Math.max(step.min, fixed.lower(step.variable));
      double max = Math.min(step.max, fixed.upper(step.variable));
      fixed.setBounds(step.variable, min, max);
    }
    LpSolution solution = solver.solve(fixed, deadline);
    double bound = Math.min(branch.bound, solution.objective);
    if (!solution.optimal() || settled(bound)) {
      return close(bound);
    }
    double[] values = solution.values;
    Optional<Integer> largest =
        Arrays.stream(model.wholes())
            .filter(j -> Math.abs(values[j] - Math.rint(values[j])) > WHOLE)
            .boxed()
            .max(Comparator.comparingDouble(j -> values[j] % 1));
    if (largest.isEmpty()) {
      best = solution.objective;
      listener.solution(values);
      return close(bound);
    }
    int j = largest.get();
    open.add(new Branch(branch, j, fixed.lower(j), Math.floor(values[j]), bound));
    return new Branch(branch, j, Math.ceil(values[j]), fixed.upper(j), bound);
  }

  private @Nullable Branch close(double bound) {
    closedBound = Math.max(closedBound, bound);
    return null;
  }
}
