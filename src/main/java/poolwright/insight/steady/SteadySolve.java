package poolwright.insight.steady;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Steadiness;
import poolwright.solver.network.PlanCleaner;
import poolwright.solver.solve.Solving;

/**
 * A solve that keeps near the plan in force. Its result has the true profit, and the status and
 * bound of the instance itself.
 */
public record SteadySolve(Plan inForce, Steadiness settings) {
  /** The shares of the remaining time. */
  private static final double FOR_KEEPING = 0.15;

  private static final double FOR_FREE = 0.3;
  private static final double FOR_STEADY = 0.85;

  /** The free optimum is only for comparison, so it gets no longer than this. */
  private static final double FREE_SECONDS = 10;

  /**
   * A gap of the whole profit can be larger than a recipe's charge, so it is narrowed as far as
   * this.
   */
  private static final double FINEST_GAP = 1e-5;

  public Result on(Instance instance, Options options, Deadline cancel, Consumer<Result> progress) {
    return new Work(this, instance, options, cancel.within(options.timeLimit()), progress).run();
  }

  /** The steady plan, without the figures that a result has beside it. */
  Optional<Plan> planAlone(Instance instance, Options options, Deadline deadline) {
    SteadyModel model = new SteadyModel(instance, inForce, settings);
    Topology topology = new Topology(instance);
    Plan start = inForce.only(flow -> topology.position(flow) >= 0);
    Options exact = options.withGap(Math.min(options.gap(), FINEST_GAP));
    return Optional.of(
            Solving.solve(model.instance, exact, model.mirrored(start), deadline, found -> {}))
        .filter(result -> result.status().hasPlan())
        .map(result -> SteadyModel.unmirrored(result.plan()));
  }

  private double charges(Plan plan) {
    return settings.minSaving()
        * Recipe.changed(inForce, plan).stream().mapToDouble(Recipe::amount).sum();
  }

  private static final class Work {
    private final SteadySolve aim;
    private final Instance instance;
    private final Options options;
    private final Deadline deadline;
    private final Consumer<Result> progress;
    private final long began = System.nanoTime();

    private @Nullable Result kept;
    private @Nullable Result steady;
    private @Nullable Result free;
    private LeastMove least = LeastMove.NONE;

    Work(
        SteadySolve aim,
        Instance instance,
        Options options,
        Deadline deadline,
        Consumer<Result> progress) {
      this.aim = aim;
      this.instance = instance;
      this.options = options;
      this.deadline = deadline;
      this.progress = progress;
    }

    Result run() {
      Steadiness settings = aim.settings;
      Topology topology = new Topology(instance);
      Plan start = aim.inForce.only(flow -> topology.position(flow) >= 0);
      boolean frozen = settings.maxMove() == 0;
      Result first =
          solve(
              new SteadyModel(instance, aim.inForce, Steadiness.FREE.withMaxMove(0)).instance,
              options,
              start,
              frozen ? 1 - FOR_FREE : FOR_KEEPING,
              found -> {});
      kept = first;
      progress.accept(result());
      Plan better = first.status().hasPlan() ? first.plan() : start;
      Result unrestricted =
          solve(
              instance,
              options,
              better,
              Math.min(FOR_FREE, FREE_SECONDS / Math.max(0.01, deadline.remaining())),
              found -> {});
      free = unrestricted;
      if (frozen || noChangePays(first.bound(), unrestricted.bound())) {
        steady = first;
      } else {
        SteadyModel model = new SteadyModel(instance, aim.inForce, settings);
        steady =
            solve(
                model.instance,
                options.withGap(gap(first.profit())),
                model.mirrored(better),
                FOR_STEADY,
                found -> {
                  steady = found;
                  progress.accept(result());
                });
      }
      boolean planless = requireNonNull(steady).status() == Status.INFEASIBLE;
      least =
          LeastMove.of(
              instance, aim.inForce, settings, planless, options.withMethod(Method.AUTO), deadline);
      return result();
    }

    private double smallestCharge() {
      return aim.settings.minSaving()
          * Recipe.of(aim.inForce).values().stream().mapToDouble(Recipe::amount).min().orElse(0);
    }

    /**
     * A plan that changes anything pays at least the smallest charge, out of at most the free
     * bound.
     */
    private boolean noChangePays(@Nullable Double keeping, @Nullable Double free) {
      return keeping != null
          && free != null
          && requireNonNull(kept).status() == Status.OPTIMAL
          && free - smallestCharge() <= keeping;
    }

    private double gap(@Nullable Double profit) {
      double charge = smallestCharge();
      return charge == 0
          ? options.gap()
          : Math.min(
              options.gap(),
              Math.max(FINEST_GAP, profit == null ? 0 : charge / 2 / Math.abs(profit)));
    }

    private Result solve(
        Instance own, Options asked, Plan start, double share, Consumer<Result> found) {
      return Solving.solve(
          own,
          asked.withTimeLimit(Math.max(0.01, share * deadline.remaining())),
          start,
          deadline,
          found);
    }

    /** A plan of the instance, with what the checker says that it earns. */
    private record Checked(Result from, Plan plan, double profit, double charges) {
      double net() {
        return profit - charges;
      }
    }

    private Optional<Checked> checked(@Nullable Result result) {
      if (result == null || !result.status().hasPlan()) {
        return Optional.empty();
      }
      return checked(result, SteadyModel.unmirrored(result.plan()));
    }

    private Optional<Checked> checked(Result result, Plan plan) {
      PlanChecker.Verdict verdict = PlanChecker.check(instance, plan);
      return Optional.of(
              new Checked(result, plan, PlanCleaner.rounded(verdict.profit()), aim.charges(plan)))
          .filter(any -> verdict.passed());
    }

    /** The second, unless the first is clearly better. */
    private static Optional<Checked> better(Optional<Checked> first, Optional<Checked> second) {
      return first
          .filter(
              own ->
                  second.isEmpty()
                      || own.net() > second.get().net() + Tolerances.LIMIT * Math.abs(own.net()))
          .or(() -> second);
    }

    /**
     * The best plan that changes no recipe, which is the plan in force itself where no other
     * amounts gain anything.
     */
    private Optional<Checked> keeping() {
      return better(
          checked(kept), checked(requireNonNull(kept), Standing.current(instance, aim.inForce)));
    }

    private Optional<Checked> best() {
      return better(checked(steady), keeping());
    }

    private boolean isClosed(double profit, @Nullable Double bound) {
      return bound != null
          && bound - profit <= Math.max(options.gap(), Tolerances.ZERO) * Math.abs(profit);
    }

    /** A checked plan outranks a bound that is clearly below it. */
    private static @Nullable Double bound(@Nullable Result of, @Nullable Double profit) {
      Double bound = of == null ? null : of.bound();
      return bound == null || profit == null
          ? bound
          : bound < profit - Tolerances.OBJECTIVE * Math.abs(profit)
              ? null
              : (Double) Math.max(bound, profit);
    }

    private Result.Restriction restriction(Optional<Checked> best) {
      Status own = steady == null ? Status.NO_PLAN : steady.status();
      if (best.isEmpty()) {
        return new Result.Restriction(own.hasPlan() ? Status.NO_PLAN : own, bound(steady, null));
      }
      double net = best.get().net();
      Double bound = bound(steady, net);
      boolean proved =
          bound != null
              && (isClosed(net, bound) || (own == Status.OPTIMAL && checked(steady).isPresent()));
      return new Result.Restriction(
          own == Status.UNBOUNDED ? own : proved ? Status.OPTIMAL : Status.FEASIBLE, bound);
    }

    private Result result() {
      Optional<Checked> best = best();
      Result.Restriction restriction = restriction(best);
      Double profit = best.map(Checked::profit).orElse(null);
      Double bound = bound(free, profit);
      Status ofInstance = free == null ? Status.NO_PLAN : free.status();
      Status status =
          profit != null
              ? (isClosed(profit, bound) ? Status.OPTIMAL : Status.FEASIBLE)
              : ofInstance.hasPlan() ? Status.NO_PLAN : ofInstance;
      Result source =
          best.map(Checked::from).orElse(requireNonNull(steady == null ? kept : steady));
      Plan plan = best.map(Checked::plan).orElse(new Plan(List.of()));
      Objective wording = Objective.of(instance);
      double seconds = (System.nanoTime() - began) / 1e9;
      Double freeProfit = free == null ? null : free.profit();
      return new Result(
          Result.FORMAT,
          options.method(),
          source.solvedBy(),
          status,
          profit,
          bound,
          seconds,
          free != null && profit == null && !ofInstance.hasPlan()
              ? free.message()
              : message(restriction.status()),
          restriction,
          null,
          null,
          plan.flows(),
          List.of(new Result.Point(seconds, profit, bound)),
          null,
          wording.equals(Objective.PROFIT) ? null : wording,
          source.log(),
          Recipe.changed(aim.inForce, plan).stream().map(Recipe::id).distinct().toList(),
          new Result.Steady(
              aim.settings,
              PlanCleaner.rounded(best.map(Checked::charges).orElse(0.0)),
              keeping().map(Checked::profit).orElse(null),
              freeProfit == null || profit == null
                  ? freeProfit
                  : (Double) Math.max(freeProfit, profit),
              least.stuck(),
              least.move()),
          free != null && profit == null && !ofInstance.hasPlan() ? free.messageFigures() : null);
    }

    private @Nullable String message(Status own) {
      Double move = least.move();
      String within =
          aim.settings.hold().isEmpty()
              ? "the largest move"
              : "the largest move and the held recipes";
      String finding =
          !least.stuck().isEmpty()
              ? Words.list(least.stuck(), 6)
                  + " cannot stay on specification within "
                  + within
                  + "."
              : own == Status.INFEASIBLE ? "No plan keeps within " + within + "." : null;
      return finding == null
          ? null
          : finding
              + (move == null
                  ? " No larger move was found that mends this."
                  : " A move of " + aim.settings.withMaxMove(move).points() + " mends this.");
    }
  }
}
