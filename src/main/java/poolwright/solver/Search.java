package poolwright.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.network.Instance;
import poolwright.network.Plan;

/**
 * What one solve has found so far. Solvers on any thread give it plans and bounds in scaled units.
 * It is the only way out for a plan, and lets through only those that pass the checker.
 */
public final class Search {
  /** Scaled profits this close are equal: it is the size of an LP's own error. */
  private static final double NOISE = 5e-5;

  public final Network network;
  public final Options options;

  private final long startNanos;
  private final Deadline deadline;
  private final PlanCleaner cleaner;
  private final @Nullable Plan start;
  private final List<Result.Point> history = new ArrayList<>();
  private volatile PlanCleaner.@Nullable Checked plan;
  private volatile double profit = Double.NEGATIVE_INFINITY;
  private volatile double bound = Double.POSITIVE_INFINITY;
  private volatile @Nullable Status verdict;
  private int version;
  private String planBy = "";
  private String boundBy = "";
  private @Nullable String message;
  private Result.@Nullable Restriction restriction;
  private Result.@Nullable Enumeration enumeration;
  private Result.@Nullable Tree tree;
  private @Nullable List<ProfitCurve> curves;

  /** Starts the clock. The search ends at its time limit, or sooner if {@code outer} does. */
  public Search(Instance instance, Options options, @Nullable Plan start, Deadline outer) {
    startNanos = System.nanoTime();
    this.options = options;
    this.start = start;
    Deadline limit = outer.within(options.timeLimit());
    network = new Network(instance);
    cleaner = new PlanCleaner(network);
    deadline = limit.orWhen(this::settled);
  }

  /** Expires at the time limit, on a cancel, or as soon as the answer is proved. */
  public Deadline deadline() {
    return deadline;
  }

  public Engine engine() {
    return options.engine().engine();
  }

  public double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The scaled flows of the plan that the user gave to start from. It need not be feasible. */
  public double @Nullable [] startFlows() {
    return start == null ? null : scaled(network.topology.flows(start));
  }

  /** The scaled profit of the best plan; negative infinity if there is none. */
  public double profit() {
    return profit;
  }

  /** The scaled bound; infinite if there is none. */
  public double bound() {
    return bound;
  }

  public double @Nullable [] bestFlows() {
    PlanCleaner.Checked best = plan;
    return best == null ? null : scaled(best.flows);
  }

  private double[] scaled(double[] flows) {
    return Arrays.stream(flows).map(flow -> flow / network.volumeUnit).toArray();
  }

  /** A bound at or below this proves the best plan. */
  public double cutoff() {
    double best = profit;
    return best == Double.NEGATIVE_INFINITY
        ? best
        : best + Math.max(NOISE, Math.max(options.gap(), 1e-9) * Math.abs(best));
  }

  public boolean settled() {
    return verdict != null || bound <= cutoff();
  }

  /**
   * Checks a plan, and keeps it if it is the best so far.
   *
   * @param point its first entries are the scaled arc flows
   * @return its scaled profit, or negative infinity if it fails the checker
   */
  public double offer(double[] point, String by) {
    PlanCleaner.Checked checked = cleaner.clean(point);
    if (checked == null) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = checked.profit / network.moneyUnit;
    synchronized (this) {
      if (value > profit + 1e-10 * Math.abs(value)) {
        plan = checked;
        profit = value;
        planBy = by;
        record();
      }
    }
    return value;
  }

  /** Offers the plan in which nothing flows. */
  public void offerIdle(String by) {
    if (!network.hasMinima()) {
      offer(new double[network.arcs], by);
    }
  }

  /** Records a proved scaled bound. Negative infinity proves that there is no plan. */
  public synchronized void tighten(double value, String by) {
    if (value < bound && !refutes(profit, value)) {
      bound = value;
      boundBy = by;
      record();
    }
  }

  /** A checked plan outranks a bound that floating point has put clearly below it. */
  public static boolean refutes(double profit, double bound) {
    return bound < profit - 1e-5 * Math.abs(profit) - 2 * NOISE;
  }

  /** Records that a set of true plans has no limit on its profit. */
  public synchronized void proveUnbounded(String by) {
    verdict = Status.UNBOUNDED;
    boundBy = by;
    version++;
  }

  synchronized void refuse(String obstacle) {
    verdict = Status.NOT_APPLICABLE;
    message = obstacle;
  }

  /** Says something about the result in the user's words. */
  public synchronized void say(String text) {
    message = text;
  }

  public synchronized void report(Status status, double scaledBound) {
    restriction = new Result.Restriction(status, money(Math.max(scaledBound, profit)));
  }

  public synchronized void report(Result.Enumeration work) {
    enumeration = work;
  }

  public synchronized void report(Result.Tree work) {
    tree = work;
  }

  public synchronized void report(List<ProfitCurve> found) {
    curves = found.isEmpty() ? null : List.copyOf(found);
  }

  /** Changes whenever the plan or the bound does. */
  synchronized int version() {
    return version;
  }

  public Status status() {
    Status known = verdict;
    if (known != null) {
      return known;
    }
    if (plan == null) {
      return bound == Double.NEGATIVE_INFINITY ? Status.INFEASIBLE : Status.NO_PLAN;
    }
    return bound <= cutoff() && shownBound() != null ? Status.OPTIMAL : Status.FEASIBLE;
  }

  /** A scaled profit in the user's units; null if it is infinite. */
  public @Nullable Double money(double scaled) {
    return Double.isFinite(scaled) ? PlanCleaner.rounded(scaled * network.moneyUnit) : null;
  }

  private @Nullable Double shownBound() {
    return refutes(profit, bound) ? null : money(bound <= profit + NOISE ? profit : bound);
  }

  private void record() {
    Result.Point point =
        new Result.Point(Math.rint(seconds() * 1e6) / 1e6, money(profit), shownBound());
    int last = history.size() - 1;
    // Points within 2% of each other in time are merged, so a history stays short however long the
    // run.
    if (last > 8 && point.seconds() < 1.02 * history.get(last - 1).seconds()) {
      history.remove(last);
    }
    if (point.profit() != null || point.bound() != null) {
      history.add(point);
    }
    version++;
  }

  public synchronized Result result() {
    Status status = status();
    PlanCleaner.Checked best = status.hasPlan() ? plan : null;
    Set<String> credited =
        new LinkedHashSet<>(List.of(best == null ? "" : planBy, status.isProved() ? boundBy : ""));
    credited.remove("");
    String solvedBy = credited.isEmpty() ? options.method().id() : String.join("+", credited);
    return new Result(
        Result.FORMAT,
        options.method(),
        solvedBy,
        status,
        best == null ? null : best.profit,
        verdict == null ? shownBound() : null,
        Math.rint(seconds() * 1e6) / 1e6,
        message,
        restriction,
        enumeration,
        tree,
        best == null ? List.of() : network.topology.plan(best.flows).flows(),
        verdict == null ? List.copyOf(history) : List.of(),
        curves);
  }
}
