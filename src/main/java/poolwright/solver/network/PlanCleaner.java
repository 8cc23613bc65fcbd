package poolwright.solver.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Conversion;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.Lot;

/** Turns an engine's flows into a plan that passes the checker, by removing its numerical dust. */
public final class PlanCleaner {
  /** Scaled flows below these sizes are dropped, trying the smallest first. */
  private static final double[] DUST = {
    Tolerances.ZERO, Tolerances.FEASIBILITY, Tolerances.OBJECTIVE
  };

  /** Stricter than the checker, so that no plan owes its profit to the tolerance. */
  private static final double TOLERANCE = PlanChecker.TOLERANCE / 10;

  /** A recycle that takes longer to settle would hold up the search. */
  private static final int SWEEPS = 10_000;

  /** A limit this many times the differences between its materials is {@link #narrow}. */
  private static final double NARROW = 30;

  /** Flows in the user's units that have passed the checker, with their profit. */
  public static final class Checked {
    public final double[] flows;
    public final double profit;

    private Checked(double[] flows, double profit) {
      this.flows = flows;
      this.profit = profit;
    }
  }

  private final Network network;
  private final PlanChecker checker;
  private final int[] upstreamFirst;

  /**
   * The specifications on levels that differ only in their last digits. The checker's tolerance
   * follows the levels, so it would let through plans that are clearly off these.
   */
  private final List<BlendLimit> narrow;

  public PlanCleaner(Network network) {
    this.network = network;
    checker = new PlanChecker(network.compiled.unrolling.given, TOLERANCE, SWEEPS);
    upstreamFirst =
        network.compiled.processes.isEmpty()
            ? new int[0]
            : network.compiled.processes.upstreamFirst();
    narrow =
        network.blendLimits.stream()
            .filter(
                limit ->
                    !limit.isPriced()
                        && Math.abs(limit.weight() * (limit.limit() + limit.quality().offset()))
                            > NARROW)
            .toList();
  }

  /**
   * The checked plan nearest to a point whose first entries are scaled arc flows, if there is one.
   */
  public @Nullable Checked clean(double[] point) {
    double[] previous = null;
    for (double dust : DUST) {
      double[] flows = new double[network.arcs];
      Arrays.setAll(
          flows, a -> point[a] > dust || network.arcMin[a] > 0 ? point[a] * network.volumeUnit : 0);
      snap(flows);
      if (upstreamFirst.length == 0) {
        balance(flows);
      } else {
        convert(flows);
      }
      Arrays.setAll(flows, a -> rounded(flows[a]));
      Checked checked = Arrays.equals(flows, previous) ? null : check(flows);
      if (checked != null) {
        return checked;
      }
      previous = flows;
    }
    return null;
  }

  /** The flows as they are, in the user's units, if they pass. */
  public @Nullable Checked check(double[] flows) {
    PlanChecker.Verdict verdict = checker.check(flows);
    if (!verdict.passed()) {
      return null;
    }
    double[][] blends = narrow.isEmpty() ? new double[0][] : network.compiled.blends(flows);
    return narrow.stream()
            .anyMatch(
                limit ->
                    limit.excess(blends[limit.node()]) > Tolerances.LIMIT
                        && Topology.total(limit.arcs(), flows) > 0)
        ? null
        : new Checked(flows, rounded(verdict.profit()));
  }

  /** Puts each flow that is a rounding error off its lots onto them. */
  private void snap(double[] flows) {
    for (Lot lot : network.compiled.lots) {
      double total = Topology.total(lot.arcs(), flows);
      double whole = lot.size() * Math.rint(total / lot.size());
      if (whole > 0 && Math.abs(whole - total) < Tolerances.OBJECTIVE * total) {
        Arrays.stream(lot.arcs()).forEach(a -> flows[a] *= whole / total);
      }
    }
  }

  /** Scales each pool's inflows to its outflow, which keeps its recipe. */
  private void balance(double[] flows) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 50; sweep++) {
      changed = false;
      for (int p : network.downstreamFirst) {
        double entering = Topology.total(network.in[p], flows);
        double leaving = Topology.total(network.out[p], flows);
        if (Math.abs(entering - leaving) > 10 * Tolerances.ROUNDING * Math.max(entering, leaving)) {
          changed = true;
          for (int a : entering > 0 ? network.in[p] : network.out[p]) {
            flows[a] *= entering > 0 ? leaving / entering : 0;
          }
        }
      }
    }
  }

  /**
   * Gives each outlet of a process what its feeds make, and passes that on by each pool's splits.
   */
  private void convert(double[] flows) {
    double[][] levels = network.compiled.levels;
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 20; sweep++) {
      changed = false;
      levels = network.compiled.processes.blends(levels, flows);
      for (int v : upstreamFirst) {
        boolean outlet = network.compiled.unrolling.isOutlet(v);
        double entering = Topology.total(network.in[v], flows);
        for (Conversion conversion : network.compiled.processes.making(v)) {
          entering +=
              flows[conversion.inlet]
                  * Math.max(0, conversion.amount.at(levels[network.from[conversion.inlet]]));
        }
        double leaving = Topology.total(network.out[v], flows);
        if ((outlet || network.isPool(v))
            && Math.abs(entering - leaving)
                > 10 * Tolerances.ROUNDING * Math.max(entering, leaving)) {
          changed = true;
          for (int a : leaving > 0 || outlet ? network.out[v] : network.in[v]) {
            flows[a] = outlet ? entering : leaving > 0 ? flows[a] * entering / leaving : 0;
          }
        }
      }
    }
  }

  /** To twelve significant digits, so that 99.99999999999997 reads 100. */
  public static double rounded(double value) {
    return value == 0 || !Double.isFinite(value)
        ? value + 0.0
        : new BigDecimal(value).round(new MathContext(12)).doubleValue();
  }
}
