package poolwright.solver.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import poolwright.lp.Deadline;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.solver.Status;

/**
 * Why a network has no plan: a few limits that conflict, or else materials that are short.
 *
 * @param shortage as in {@link Shortage#maxima}; empty where there is a conflict
 */
public record Cause(List<Figure> conflict, Map<Figure, Double> shortage) {
  /**
   * Empty if the time did not suffice. A list that is not narrowed down would point at the wrong
   * limits.
   */
  public static Optional<Cause> of(Instance infeasible, Deadline deadline) {
    Conflicts.Conflict found =
        Conflicts.find(infeasible, deadline.within(0.75 * deadline.remaining()));
    if (found.narrowed()) {
      return Optional.of(new Cause(found.limits(), Map.of()));
    }
    if (deadline.expired()) {
      return Optional.empty();
    }
    Shortage shortage = Shortage.of(infeasible, deadline);
    return shortage.status() == Status.INFEASIBLE
        ? Optional.of(Conflicts.find(Shortage.unlimited(infeasible), deadline))
            .filter(Conflicts.Conflict::narrowed)
            .map(own -> new Cause(own.limits(), Map.of()))
        : Optional.of(new Cause(List.of(), shortage.maxima()))
            .filter(cause -> !cause.shortage.isEmpty());
  }
}
