package poolwright.ui.recipe;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;

/**
 * The way on, where the steady settings and not the limits stand in the way of a plan.
 *
 * @param settings null for a free solve
 */
record Loosening(@Nullable Steadiness settings) {
  static Optional<Loosening> of(Status status, Result.@Nullable Steady steady) {
    if (steady == null
        || (status != Status.NO_PLAN && (!status.hasPlan() || steady.stuck().isEmpty()))) {
      return Optional.empty();
    }
    Double move = steady.leastMove();
    return Optional.of(new Loosening(move == null ? null : steady.settings().withMaxMove(move)));
  }

  String label() {
    return settings == null
        ? "Solve freely this time"
        : "Solve with moves of " + settings.points() + " this time";
  }
}
