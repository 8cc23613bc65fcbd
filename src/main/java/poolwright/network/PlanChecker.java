package poolwright.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Recomputes a plan from its arc flows alone and lists every limit that it breaks. */
public final class PlanChecker {
  /** Relative to the limit for flows, and to the largest source level for qualities. */
  public static final double TOLERANCE = 1e-6;

  /** A plan's recomputed profit and its faults. */
  public record Verdict(double profit, List<String> faults) {
    public boolean passed() {
      return faults.isEmpty();
    }
  }

  private final Topology topology;
  private final double tolerance;
  private final double[] qualityScales;

  public PlanChecker(Topology topology, double tolerance) {
    this.topology = topology;
    this.tolerance = tolerance;
    qualityScales = new double[topology.instance.qualities().size()];
    Arrays.setAll(qualityScales, topology::qualityScale);
  }

  public static Verdict check(Instance instance, Plan plan) {
    Topology topology = new Topology(instance);
    List<String> faults = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (Flow flow : plan.flows()) {
      int a = topology.arcBetween(flow.from(), flow.to());
      if (a < 0 || !seen.add(a)) {
        faults.add("the flow " + flow.from() + " → " + flow.to() + " is repeated or has no arc");
      }
    }
    Verdict verdict = new PlanChecker(topology, TOLERANCE).check(topology.flows(plan));
    faults.addAll(verdict.faults());
    return new Verdict(verdict.profit(), faults);
  }

  public Verdict check(double[] flows) {
    List<String> faults = new ArrayList<>();
    double[] through = new double[topology.nodes.size()];
    Arrays.setAll(through, v -> topology.throughput(v, flows));
    double profit = 0;
    for (int a = 0; a < flows.length; a++) {
      Arc arc = topology.arc(a);
      if (flows[a] > 0) {
        profit += flows[a] * topology.margin(a) - arc.fixedCost();
      }
      if (flows[a] < 0 || !Double.isFinite(flows[a]) || !allows(arc.flow(), flows[a])) {
        faults.add(outside("the flow " + arc.label(), flows[a], arc.flow()));
      }
      double entering = through[topology.to[a]];
      if (entering > 0 && !allows(arc.share(), flows[a] / entering, 1)) {
        faults.add(outside("the share of " + arc.label(), flows[a] / entering, arc.share()));
      }
    }
    for (int v = 0; v < through.length; v++) {
      Node node = topology.nodes.get(v);
      if (!allows(node.flow(), through[v])) {
        faults.add(outside("the flow through " + node.id(), through[v], node.flow()));
      }
      double leaving = Topology.total(topology.out[v], flows);
      if (topology.isPool(v)
          && Math.abs(through[v] - leaving) > tolerance * Math.max(through[v], leaving)) {
        faults.add(node.id() + " receives " + through[v] + " but sends " + leaving);
      }
    }
    checkSpecifications(flows, through, faults);
    return new Verdict(profit, faults);
  }

  private void checkSpecifications(double[] flows, double[] through, List<String> faults) {
    double[][] levels = Blends.levels(topology, flows);
    for (int t = topology.firstProduct; t < through.length; t++) {
      for (int k = 0; through[t] > 0 && k < qualityScales.length; k++) {
        String quality = topology.instance.qualities().get(k);
        Range specification = topology.product(t).specification(quality);
        if (!allows(specification, levels[t][k], qualityScales[k])) {
          faults.add(outside(quality + " in " + topology.id(t), levels[t][k], specification));
        }
      }
    }
  }

  private boolean allows(Range range, double flow) {
    return range.min() - flow <= tolerance * Math.max(1, range.min())
        && flow - range.max() <= tolerance * Math.max(1, range.max());
  }

  private boolean allows(Range range, double value, double scale) {
    return range.min() - value <= tolerance * scale && value - range.max() <= tolerance * scale;
  }

  private static String outside(String what, double value, Range range) {
    String shown =
        Double.isFinite(value)
            ? Words.exact(new BigDecimal(value).round(new MathContext(9)).doubleValue())
            : String.valueOf(value);
    return what
        + " is "
        + shown
        + (value > range.max()
            ? ", above " + Words.exact(range.max())
            : ", below " + Words.exact(range.min()));
  }
}
