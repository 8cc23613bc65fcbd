package poolwright.solver.solve;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.model.check.Dust;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Technique;
import poolwright.solver.network.Network;
import poolwright.solver.passes.Extremes;
import poolwright.solver.passes.Transfers;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;
import poolwright.solver.search.Threads;

/** Runs a method on an instance. */
public final class Solving {
  private static final long POLL_MILLIS = 20;

  /** How long a solver may overrun before its best result is returned without it. */
  private static final double GRACE_SECONDS = 0.1;

  private static final double TRIM_SECONDS = 0.2;

  /** Closing a transfer keeps the best profit, but not that under a single-flow rule. */
  private static final Set<Method> SEARCHING = EnumSet.of(Method.AUTO, Method.LOCAL, Method.GLOBAL);

  private Solving() {}

  /** A search that has not been run yet. */
  public static Search search(
      Instance instance, Options options, @Nullable Plan start, Deadline outer) {
    return new Search(Solving::run, instance.flat(), options, start, outer);
  }

  public static Result solve(Instance instance, Options options) {
    return solve(instance, options, null, Deadline.never(), result -> {});
  }

  /**
   * Solves a valid instance, and returns soon after the time limit even if an engine ignores it.
   *
   * @param start a plan for the searching methods to start from
   * @param cancel ends the solve early, with the best result so far
   * @param progress hears of improvements, on the calling thread
   */
  public static Result solve(
      Instance instance,
      Options options,
      @Nullable Plan start,
      Deadline cancel,
      Consumer<Result> progress) {
    AtomicBoolean abandoned = new AtomicBoolean();
    Search search = search(instance, options, start, cancel.orWhen(abandoned::get));
    Deadline limit = cancel.within(options.timeLimit() - search.seconds());
    Future<?> task =
        Threads.start(
            () -> {
              run(search);
              Diagnosis.explain(search, limit);
            });
    try {
      int told = 0;
      Deadline grace = Deadline.never();
      while (!Threads.finished(task, POLL_MILLIS) && !grace.expired()) {
        if (search.version() != told) {
          told = search.version();
          progress.accept(search.result());
        }
        if (limit.expired() || search.status() == Status.OPTIMAL) {
          grace = grace.within(GRACE_SECONDS);
        }
      }
      double[] given =
          SEARCHING.contains(options.method()) && !search.settled() ? search.startFlows() : null;
      if (given != null) {
        // The time may have run out before the search got to it.
        search.offer(given, Technique.LOCAL.id());
      }
      search.trimRecycles(Deadline.after(TRIM_SECONDS));
      Result result = search.result();
      return result.withFlows(
          Dust.swept(instance, result.plan(), requireNonNullElse(result.profit(), 0.0)).flows());
    } finally {
      abandoned.set(true);
    }
  }

  /** Runs the search's method on this thread, with no explanation of a failure. */
  public static Search run(Search search) {
    return run(search, Solvers.of(search.options.method()));
  }

  static Search run(Search search, Solver solver) {
    Optional<String> refusal = solver.refusal(search.network);
    if (refusal.isPresent()) {
      search.refuse(refusal.get());
      return search;
    }
    Optional<Supplier<Network>> tamed = Extremes.tamed(search);
    tamed.ifPresent(
        relaxed -> search.log().note("setting aside huge maxima and costs for a first pass"));
    Optional<Supplier<Network>> simpler =
        tamed.or(
            () ->
                SEARCHING.contains(search.options.method())
                    ? Transfers.closed(search)
                    : Optional.empty());
    if (simpler.isEmpty()
        || !search.solveRelaxation(simpler.get(), pass -> solver.solve(pass, pass.deadline()))) {
      solver.solve(search, search.deadline());
    }
    return search;
  }
}
