package poolwright.model;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Arc flows. An arc that is not listed carries nothing. */
public record Plan(List<Flow> flows) {
  public Plan {
    flows = List.copyOf(flows);
  }

  /**
   * A plan that a user gave to start from. It need not be feasible, but must be of this instance.
   */
  public static Plan given(List<Flow> flows, Instance instance) {
    Topology topology = new Topology(instance);
    for (Flow flow : flows) {
      if (flow == null || topology.position(flow) < 0) {
        throw new IllegalArgumentException(
            "the starting plan uses "
                + (flow == null
                    ? "an empty flow"
                    : flow.label()
                        + (topology.arcBetween(flow.from(), flow.to()) < 0
                            ? ", which is not an arc of this instance"
                            : flow.period() == null
                                ? " without naming a period"
                                : ", which is not a period of this instance")));
      }
      if (flow.flow() < 0 || !Double.isFinite(flow.flow())) {
        throw new IllegalArgumentException(
            "the starting flow " + flow.label() + " cannot be " + flow.flow());
      }
    }
    return new Plan(flows);
  }

  /** The same plan after some nodes have got new names. */
  public Plan renamed(Map<String, String> names) {
    return new Plan(
        flows.stream()
            .map(
                flow ->
                    new Flow(
                        names.getOrDefault(flow.from(), flow.from()),
                        names.getOrDefault(flow.to(), flow.to()),
                        flow.flow(),
                        flow.period()))
            .toList());
  }

  public Plan only(Predicate<Flow> wanted) {
    return new Plan(flows.stream().filter(wanted).toList());
  }

  /** The flows of one period. */
  public Plan in(String period) {
    return new Plan(flows.stream().filter(flow -> flow.when().equals(period)).toList());
  }
}
