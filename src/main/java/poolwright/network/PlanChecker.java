package poolwright.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Recomputes a plan from its arc flows alone and lists every limit that it breaks. It reads the
 * instance as given, and uses nothing that the solvers compile from it.
 */
public final class PlanChecker {
  /** Relative to the limit, and for a specification also to the levels that are blended. */
  public static final double TOLERANCE = Tolerances.LIMIT;

  /** A plan's recomputed profit and its faults. */
  public record Verdict(double profit, List<String> faults) {
    public boolean passed() {
      return faults.isEmpty();
    }
  }

  private final Topology topology;
  private final double tolerance;
  private final BlendCheck blends;
  private final List<FlowCheck> periods = new ArrayList<>();

  public PlanChecker(Topology topology, double tolerance) {
    this.topology = topology;
    this.tolerance = tolerance;
    List<List<Entry>> byPeriod = topology.entriesByPeriod();
    blends = new BlendCheck(topology, byPeriod);
    byPeriod.forEach(own -> periods.add(new FlowCheck(topology, own)));
  }

  public static Verdict check(Instance instance, Plan plan) {
    Topology topology = new Topology(instance);
    List<String> faults = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (Flow flow : plan.flows()) {
      int position = topology.position(flow);
      if (position < 0 || !seen.add(position)) {
        faults.add("the flow " + flow.label() + " is repeated or has no arc");
      }
    }
    Verdict verdict = new PlanChecker(topology, TOLERANCE).check(topology.flows(plan));
    faults.addAll(verdict.faults());
    return new Verdict(verdict.profit(), faults);
  }

  /** Checks flows in the order of {@link Topology#flows}. */
  public Verdict check(double[] flows) {
    Findings findings = new Findings(tolerance);
    int arcs = topology.from.length;
    double[] stocks = periods.get(0).openingStocks();
    double[][] contents = blends.openingContents();
    double[][] byPeriod = new double[periods.size()][];
    Arrays.setAll(byPeriod, t -> Arrays.copyOfRange(flows, t * arcs, (t + 1) * arcs));
    for (int t = 0; t < byPeriod.length; t++) {
      findings.period = topology.instance.plant().horizon().get(t);
      double[] closing = periods.get(t).check(byPeriod[t], stocks, findings);
      blends.check(t, byPeriod[t], stocks, contents, findings);
      stocks = closing;
    }
    findings.period = "";
    periods.get(0).checkOverAllPeriods(byPeriod, findings);
    return new Verdict(findings.profit, findings.faults);
  }
}
