package poolwright.insight;

import poolwright.solver.compile.Horizon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import poolwright.network.Entry;
import poolwright.network.Field;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.Plan;
import poolwright.network.Slot;
import poolwright.network.Topology;
import poolwright.solver.PlanCleaner;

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
