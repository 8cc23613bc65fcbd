package poolwright.solver.singleflow;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import poolwright.lp.Deadline;
import poolwright.solver.Feature;
import poolwright.solver.Network;
import poolwright.solver.Search;
import poolwright.solver.Solver;
import poolwright.solver.Status;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.model.Relaxation;

/**
 * The best plan that obeys a single-flow rule. Such a plan is a plan of the instance, so it is
 * optimal only if it meets the PQ relaxation's bound; the MILP's own proof is reported apart.
 */
public final class SingleFlowSolver implements Solver {
  private static final int SLOW_PATHS = 300;
  private static final double FIRST_PLAN_SECONDS = 1;
  private static final double BOUND_SHARE = 0.3;
  private static final double ROUNDING_SHARE = 0.25;
  private static final double LIFTING_SHARE = 0.2;

  private final Rule rule;

  public SingleFlowSolver(Rule rule) {
    this.rule = rule;
  }

  @Override
  public Optional<String> obstacle(Network network) {
    return network.poolFeedingPool();
  }

  @Override
  public void solve(Search search, Deadline deadline) {
    search.offerIdle(rule.id());
    report(search, Double.POSITIVE_INFINITY);
    if (search.network.paths() > SLOW_PATHS) {
      // The relaxation and the MILP take a second or more, so a first plan does without it.
      new Rounding(search, rule)
          .run(
              new double[search.network.arcs],
              deadline.within(FIRST_PLAN_SECONDS).orWhen(() -> search.profit() > 0));
    }
    Optional<double[]> relaxed =
        Relaxation.bound(search, deadline.within(BOUND_SHARE * deadline.remaining()), rule.id());
    if (Relaxation.isLarge(search.network)) {
      new Rounding(search, rule)
          .run(
              relaxed.orElse(new double[search.network.arcs]),
              deadline.within(ROUNDING_SHARE * deadline.remaining()));
    }
    boolean limited = OpenEnded.arcs(search.network).length == 0;
    double bound = Double.POSITIVE_INFINITY;
    if (!search.settled()) {
      double proved =
          milp(
                  search,
                  deadline,
                  value -> report(search, limited ? value : Double.POSITIVE_INFINITY))
              .solve(search.options.threads(), deadline);
      OpenEnded.tryUnbounded(search, deadline, rule.id());
      bound =
          OpenEnded.harmless(search, Math.max(proved, search.profit()), deadline) ? proved : bound;
    }
    Status status = report(search, bound);
    if (search.status() == Status.NO_PLAN) {
      search.say(
          status == Status.INFEASIBLE
              ? "No plan obeys the "
                  + rule.id()
                  + " rule. That says nothing about other plans: try auto."
              : "No " + rule.id() + " plan was found in the time.");
    }
  }

  /** The rule's MILP, ready to give its plans to the search. */
  public PlanMilp milp(Search search, Deadline deadline, DoubleConsumer bounds) {
    Deadline lifting = deadline.within(LIFTING_SHARE * deadline.remaining());
    return new PlanMilp(
        search,
        SingleFlowModel.build(
            search.network, rule, search.options.strengthen(), search.engine(), lifting),
        rule.id(),
        bounds);
  }

  private static Status report(Search search, double milpBound) {
    double bound = Math.min(milpBound, search.bound());
    Status status;
    if (search.status() == Status.UNBOUNDED) {
      status = Status.UNBOUNDED;
    } else if (search.status().hasPlan()) {
      status = bound <= search.cutoff() ? Status.OPTIMAL : Status.FEASIBLE;
    } else {
      status = bound == Double.NEGATIVE_INFINITY ? Status.INFEASIBLE : Status.NO_PLAN;
    }
    search.report(status, status == Status.UNBOUNDED ? Double.POSITIVE_INFINITY : bound);
    return status;
  }

  @Override
  public Set<Feature> supports() {
    return EnumSet.complementOf(EnumSet.of(Feature.STOCKS));
  }
}
