package poolwright.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import poolwright.network.PlanChecker;
import poolwright.network.Topology;

/** Turns an engine's flows into a plan that passes the checker, by removing its numerical dust. */
public final class PlanCleaner {
  /** Scaled flows below these sizes are dropped, trying the smallest first. */
  private static final double[] DUST = {1e-9, 1e-7, 1e-5};

  /** Stricter than the checker, so that no plan owes its profit to the tolerance. */
  private static final double TOLERANCE = PlanChecker.TOLERANCE / 10;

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

  public PlanCleaner(Network network) {
    this.network = network;
    checker = new PlanChecker(network.topology, TOLERANCE);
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
      balance(flows);
      Arrays.setAll(flows, a -> rounded(flows[a]));
      if (!Arrays.equals(flows, previous)) {
        PlanChecker.Verdict verdict = checker.check(flows);
        if (verdict.passed()) {
          return new Checked(flows, rounded(verdict.profit()));
        }
      }
      previous = flows;
    }
    return null;
  }

  /** Scales each pool's inflows to its outflow, which keeps its recipe. */
  private void balance(double[] flows) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 50; sweep++) {
      changed = false;
      for (int p = network.firstPool; p < network.firstProduct; p++) {
        double entering = Topology.total(network.in[p], flows);
        double leaving = Topology.total(network.out[p], flows);
        if (Math.abs(entering - leaving) > 1e-11 * Math.max(entering, leaving)) {
          changed = true;
          for (int a : entering > 0 ? network.in[p] : network.out[p]) {
            flows[a] *= entering > 0 ? leaving / entering : 0;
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
