package poolwright.solver.model;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.MipListener;
import poolwright.lp.Outcome;
import poolwright.solver.search.Search;
import poolwright.solver.search.Threads;

/**
 * Solves an LP or MILP in which every solution is a true plan, and gives those plans to the search.
 */
public final class PlanMilp implements MipListener {
  /** With fewer binaries than this, one solver is done before a second has started. */
  private static final int WORTH_A_RACE = 40;

  private final Search search;
  private final LinearModel model;
  private final String by;
  private final DoubleConsumer bounds;
  private volatile DoubleSupplier elsewhere = () -> Double.NEGATIVE_INFINITY;
  private volatile double best = Double.NEGATIVE_INFINITY;
  private volatile double bound = Double.POSITIVE_INFINITY;

  /**
   * The model's first variables are the arc flows. It must be bounded if it has binaries.
   *
   * @param bounds hears of each proved bound on this model
   */
  public PlanMilp(Search search, LinearModel model, String by, DoubleConsumer bounds) {
    this.search = search;
    this.model = model;
    this.by = by;
    this.bounds = bounds;
  }

  /** Lets the solvers prune by plans that are solutions of this model, but were found elsewhere. */
  public PlanMilp pruningBy(DoubleSupplier profit) {
    elsewhere = profit;
    return this;
  }

  /**
   * Solves, and returns the best proved bound on this model; negative infinity if it is infeasible.
   */
  public double solve(int threads, Deadline deadline) {
    Threads.together(solvers(threads, deadline));
    return bound;
  }

  /** Runs one of the solvers that race on the search's threads, if there are so many. */
  public void race(int number, Deadline deadline) {
    solvers(search.options.threads(), deadline).stream()
        .skip(number)
        .findFirst()
        .ifPresent(Runnable::run);
  }

  private List<Runnable> solvers(int threads, Deadline deadline) {
    int binaries = model.wholes().length;
    if (binaries == 0) {
      return List.of(() -> solveLp(deadline));
    }
    // A little inside the gap, so that cleaning the plan does not reopen it.
    double gap = 0.9 * search.options.gap();
    Deadline race =
        deadline.orWhen(
            () -> bound == Double.NEGATIVE_INFINITY || bound <= known() + gap * Math.abs(known()));
    return search.engine().mipSolvers(binaries < WORTH_A_RACE ? 1 : threads).stream()
        .<Runnable>map(
            solver ->
                () ->
                    search
                        .log()
                        .run("MILP", () -> solver.solve(model, gap, this::known, race, this)))
        .toList();
  }

  private double known() {
    return Math.max(best, elsewhere.getAsDouble());
  }

  private void solveLp(Deadline deadline) {
    LpSolution solution = search.log().time("LP", () -> search.engine().solve(model, deadline));
    if (solution.optimal()) {
      search.offer(solution.values, by);
    }
    if (solution.outcome == Outcome.UNBOUNDED && OpenEnded.isFed(search, model, by, deadline)) {
      search.proveUnbounded(by);
    }
    bound(solution.objective);
  }

  @Override
  public void solution(double[] values) {
    // A MILP leaks a little flow through shut arcs. The LP with its binaries fixed does not.
    LpSolution exact = search.engine().solve(model.withBinariesAt(values), Deadline.after(5));
    double profit = exact.optimal() ? search.offer(exact.values, by) : Double.NEGATIVE_INFINITY;
    synchronized (this) {
      best = Math.max(best, profit);
    }
  }

  @Override
  public synchronized void bound(double value) {
    if (value < bound && !Search.refutes(known(), value)) {
      bound = value;
      bounds.accept(value);
    }
  }

  @Override
  public void failure(String why) {
    search.log().note(why);
  }
}
