package poolwright.model.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.fault.Fault;
import poolwright.model.text.Tolerances;

/**
 * Recomputes a plan from its arc flows alone and lists every limit that it breaks. It reads the
 * instance as given, and uses nothing that the solvers compile from it.
 */
public final class PlanChecker {
  /** Relative to the limit, and for a specification also to the levels that are blended. */
  public static final double TOLERANCE = Tolerances.LIMIT;

  private static final int SWEEPS = 100_000;

  /**
   * A balance's room grows with a recycle until the material goes round so many times. A larger
   * recycle could otherwise lose all that it is fed within the tolerance.
   */
  private static final double ROUNDS = 100;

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
    this(topology, tolerance, SWEEPS);
  }

  /** A recycle through a process whose levels do not settle in so many sweeps is a fault. */
  public PlanChecker(Topology topology, double tolerance, int sweeps) {
    this.topology = topology;
    this.tolerance = tolerance;
    List<List<Item>> byPeriod = topology.itemsByPeriod();
    blends = new BlendCheck(topology, byPeriod, sweeps);
    byPeriod.forEach(own -> periods.add(new FlowCheck(topology, own)));
  }

  /**
   * The profit of a plan that need not be feasible, and each limit that it misses.
   *
   * @param byPeriod the profit of each period
   */
  public record Audit(double profit, List<Miss> misses, Map<String, Double> byPeriod) {
    public List<Fault> faults() {
      return misses.stream().map(Miss::fault).toList();
    }

    private Verdict verdict() {
      return new Verdict(
          profit,
          misses.stream().map(Miss::sentence).collect(Collectors.toCollection(ArrayList::new)));
    }
  }

  public static Verdict check(Instance instance, Plan plan) {
    return audit(instance, plan).verdict();
  }

  public static Audit audit(Instance instance, Plan plan) {
    Topology topology = new Topology(instance);
    Misses findings = new Misses(TOLERANCE);
    Set<Integer> seen = new HashSet<>();
    for (Flow flow : plan.flows()) {
      int position = topology.position(flow);
      if (position < 0 || !seen.add(position)) {
        findings.fault(
            new Item(Part.ARC, flow.from(), flow.to(), Map.of()),
            null,
            "the flow " + flow.label() + " is repeated or has no connection");
      }
    }
    return new PlanChecker(topology, TOLERANCE).audit(topology.flows(plan), findings);
  }

  /** Checks flows in the order of {@link Topology#flows}. */
  public Verdict check(double[] flows) {
    return audit(flows, new Misses(tolerance)).verdict();
  }

  private Audit audit(double[] flows, Misses findings) {
    int arcs = topology.from.length;
    double[] stocks = periods.get(0).openingStocks();
    double[][] contents = blends.openingContents();
    double[][] byPeriod = new double[periods.size()][];
    Arrays.setAll(byPeriod, t -> Arrays.copyOfRange(flows, t * arcs, (t + 1) * arcs));
    Map<String, Double> profits = new HashMap<>();
    for (int t = 0; t < byPeriod.length; t++) {
      double earlier = findings.profit;
      findings.period = topology.instance.horizon().get(t);
      double material = periods.get(t).exchanged(byPeriod[t]) + Arrays.stream(stocks).sum();
      findings.largestBalance = material > 0 ? ROUNDS * material : Double.POSITIVE_INFINITY;
      double[] closing = periods.get(t).check(byPeriod[t], stocks, findings);
      blends.check(t, byPeriod[t], stocks, contents, findings);
      stocks = closing;
      profits.put(findings.period, findings.profit - earlier);
    }
    findings.period = "";
    periods.get(0).checkOverAllPeriods(byPeriod, findings);
    return new Audit(findings.profit, findings.misses, profits);
  }
}
