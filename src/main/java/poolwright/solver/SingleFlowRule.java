package poolwright.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import poolwright.model.Flow;

/** What a single-flow restriction asks of every pool. */
public enum SingleFlowRule {
  IN,
  OUT,
  IN_AND_OUT,
  IN_OR_OUT;

  /** Whether a pool with this many arcs obeys the rule whatever flows (Haugland, Observation 1). */
  public boolean holdsAlready(int inlets, int outlets) {
    return switch (this) {
      case IN -> inlets <= 1;
      case OUT -> outlets <= 1;
      case IN_AND_OUT -> inlets <= 1 && outlets <= 1;
      case IN_OR_OUT -> inlets <= 1 || outlets <= 1;
    };
  }

  /** The strictest rule that a plan keeps to in each of its periods, if it keeps to any. */
  public static Optional<SingleFlowRule> strictestOf(List<Flow> flows) {
    Map<List<String>, int[]> arcs = new HashMap<>();
    for (Flow flow : flows) {
      if (flow.flow() > 0) {
        arcs.computeIfAbsent(Arrays.asList(flow.to(), flow.period()), key -> new int[2])[0]++;
        arcs.computeIfAbsent(Arrays.asList(flow.from(), flow.period()), key -> new int[2])[1]++;
      }
    }
    // Only a pool has both inlets and outlets.
    arcs.values().removeIf(counts -> counts[0] == 0 || counts[1] == 0);
    return Stream.of(IN_AND_OUT, IN, OUT, IN_OR_OUT)
        .filter(
            rule ->
                arcs.values().stream().allMatch(counts -> rule.holdsAlready(counts[0], counts[1])))
        .findFirst();
  }

  /** Whether every plan that obeys this rule obeys the other too. */
  public boolean implies(SingleFlowRule other) {
    return this == other || this == IN_AND_OUT || other == IN_OR_OUT;
  }

  public String id() {
    return "single-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
