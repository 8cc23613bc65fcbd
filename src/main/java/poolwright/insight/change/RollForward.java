package poolwright.insight.change;

import java.util.List;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.solver.compile.Horizon;
import poolwright.solver.network.PlanCleaner;

/** The instance of the next morning, once the first period of a plan has been carried out. */
public final class RollForward {
  private RollForward() {}

  /**
   * The instance without its first period, opening with the plan's closing stocks. A group over all
   * periods keeps what that period has left of its minimum, maximum and number of arcs.
   */
  public static Instance of(Instance instance, Plan plan) {
    List<String> periods = instance.periods();
    if (periods.size() < 2) {
      throw new IllegalArgumentException(
          "only a plan with at least two periods can be rolled forward");
    }
    return Horizon.after(instance, 1, plan, PlanCleaner::rounded);
  }
}
