package poolwright.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Arc flows. An arc that is not listed carries nothing.
 *
 * @param periods those that it was made for, on a plan that is judged on later horizons; else empty
 */
public record Plan(
    List<Flow> flows, @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> periods) {
  public Plan {
    flows = List.copyOf(flows);
    periods = periods == null ? List.of() : List.copyOf(periods);
  }

  public Plan(List<Flow> flows) {
    this(flows, List.of());
  }

  /** The periods that it says something of, which may be that nothing flows. */
  public Set<String> covered() {
    return periods.isEmpty()
        ? flows.stream().map(Flow::when).collect(Collectors.toSet())
        : Set.copyOf(periods);
  }

  /** The plan in some periods only. */
  public Plan during(Collection<String> kept) {
    Set<String> names = Set.copyOf(kept);
    return new Plan(
        only(flow -> names.contains(flow.when())).flows,
        periods.stream().filter(names::contains).toList());
  }

  /**
   * Without the periods that are over, where a horizon has their names again. Once Tuesday comes
   * first, Monday is next week's.
   */
  public Plan withoutReused(List<String> horizon) {
    int first = horizon.isEmpty() ? -1 : periods.indexOf(horizon.get(0));
    Set<String> reused =
        periods.stream()
            .limit(Math.max(0, first))
            .filter(horizon::contains)
            .collect(Collectors.toSet());
    return reused.isEmpty()
        ? this
        : during(periods.stream().filter(period -> !reused.contains(period)).toList());
  }

  /** Whether it has the same flows as another, in any order. */
  public boolean isSameAs(Plan other) {
    return Set.copyOf(flows).equals(Set.copyOf(other.flows));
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
                            ? ", which is not a connection of this network"
                            : flow.period() == null
                                ? " without naming a period"
                                : ", which is not a period of this network")));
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
            .toList(),
        periods);
  }

  public Plan only(Predicate<Flow> wanted) {
    return new Plan(flows.stream().filter(wanted).toList(), periods);
  }

  /** The flows of one period. */
  public Plan in(String period) {
    return new Plan(flows.stream().filter(flow -> flow.when().equals(period)).toList());
  }
}
