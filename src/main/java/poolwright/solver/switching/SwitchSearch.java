package poolwright.solver.switching;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.model.Strategy;
import poolwright.solver.search.Lending;
import poolwright.solver.search.Search;
import poolwright.solver.search.Threads;
import poolwright.solver.search.Turns;

/**
 * Plans and a proof for networks with many on/off rules, where finding any plan is the hard part.
 * One thread solves the {@link SwitchMilp} for a bound, and then has SCIP close what gap is left,
 * {@link Lending lending} its time where that pays. The others take turns at {@link
 * CycleAnnealing}, local search and {@link FixAndOptimise}. Where the first two give no plan, a
 * {@link Caution cautious} MILP and {@link RollingPlan rolling} over the periods look for one.
 */
public final class SwitchSearch {
  /** The share of the time after which a cautious MILP with no solution gives way. */
  private static final double CAUTIOUS_SHARE = 0.17;

  /**
   * Quick searches go first, until they have found nothing for so many seconds, or have had this
   * share of the time.
   */
  private static final double OPENING_SECONDS = 2;

  private static final double OPENING_SHARE = 0.25;
  private static final double RACE_SHARE = 0.2;
  private static final double ROUND_SHARE = 0.05;

  /** A MILP that is this near its own optimum counts as solved. */
  private static final double NEARLY_DONE = 0.005;

  private static final double CAUTIOUS_GAP = 0.002;

  private final Search search;
  private final Deadline deadline;
  private final double seconds;

  /**
   * Whether SCIP has begun on the exact model, so that another thread may try it by branching
   * alone.
   */
  private final AtomicBoolean race = new AtomicBoolean();

  private SwitchSearch(Search search, Deadline deadline) {
    this.search = search;
    this.deadline = deadline;
    seconds = deadline.remaining();
  }

  /** Whether this search should have the network, in place of a tree. */
  public static boolean suits(Search search) {
    return Strategy.ofWhole(search) == Strategy.SWITCHES;
  }

  /**
   * One short round of the MILP, to give a tree a good plan early. It does nothing without whole
   * numbers.
   */
  public static void round(Search search, Deadline deadline) {
    if (search.network.hasChoices() && !deadline.expired() && Strategy.hasMilp(search)) {
      try (SwitchMilp milp = new SwitchMilp(search)) {
        milp.solve(
            milp.model(),
            search.options.gap() / 2,
            deadline.within(ROUND_SHARE * deadline.remaining()),
            outcome -> false,
            value -> search.tighten(value, SwitchMilp.NAME));
      }
    }
  }

  /** Searches a network that it {@link #suits} until the deadline. */
  public static void run(Search search, Deadline deadline) {
    run(search, deadline, () -> {});
  }

  /** The same, with some work for the thread of the proof to do first. */
  public static void run(Search search, Deadline deadline, Runnable first) {
    SwitchSearch own = new SwitchSearch(search, deadline);
    Threads.together(
        IntStream.range(0, search.options.threads())
            .<Runnable>mapToObj(
                number ->
                    () -> {
                      if (number == 0) {
                        first.run();
                      }
                      if (!deadline.expired()) {
                        own.lane(number);
                      }
                    })
            .toList());
  }

  private void lane(int number) {
    try (SwitchMilp milp = new SwitchMilp(search);
        IteratedLocalSearch explorer = new IteratedLocalSearch(search, number)) {
      Optional<CycleAnnealing> annealing = CycleAnnealing.of(search, number, deadline);
      Turns turns = new Turns(search);
      annealing.ifPresent(own -> turns.add(1, until -> own.cool(milp.descent, until)));
      boolean few = Strategy.triesOwnTree(search.network);
      if (annealing.isEmpty() || few) {
        turns.add(1, explorer::step);
      }
      if (number == Math.min(1, search.options.threads() - 1)) {
        open(turns);
        if ((annealing.isEmpty() && !few) || !search.hasActivePlan()) {
          construct(milp);
        }
      }
      FixAndOptimise improver = new FixAndOptimise(milp, number);
      AtomicInteger attempts = new AtomicInteger(number);
      turns.add(
          annealing.isEmpty() && !few ? 2 : 0.5,
          until -> {
            if (search.status().hasPlan()) {
              improver.step(until);
            } else {
              retry(milp, attempts.getAndIncrement());
            }
          });
      if (number == 0) {
        prove(milp, Lending.of(search, deadline, turns::step));
      }
      while (!deadline.expired()) {
        if (number > 0 && search.hasActivePlan() && race.getAndSet(false)) {
          solveExactly(milp, false, deadline.within(RACE_SHARE * seconds));
        } else {
          turns.step(deadline);
        }
      }
    }
  }

  private void open(Turns quick) {
    Deadline opening =
        deadline.within(
            search.options.threads() > 1
                ? Math.max(2 * OPENING_SECONDS, OPENING_SHARE * seconds)
                : OPENING_SHARE * seconds);
    Deadline due = opening.within(OPENING_SECONDS);
    for (double best = search.profit();
        !(search.hasActivePlan() ? due : opening).expired();
        best = search.profit()) {
      quick.step(opening);
      due =
          search.profit() > best && search.options.threads() > 1
              ? opening.within(OPENING_SECONDS)
              : due;
    }
  }

  private void prove(SwitchMilp milp, Deadline until) {
    boolean solved = true;
    for (int cuts = -1; solved && cuts < milp.cutCount() && !deadline.expired(); ) {
      cuts = milp.cutCount();
      solved = bound(milp, until);
    }
    if (solved && milp.canSolveExactly()) {
      race.set(true);
      solveExactly(milp, true, until);
    }
  }

  private void solveExactly(SwitchMilp milp, boolean cuts, Deadline until) {
    milp.solveExactly(milp.model(), cuts, until, value -> search.tighten(value, "scip"));
  }

  /** Says whether the MILP was solved, short of which SCIP has no hope on the exact model. */
  private boolean bound(SwitchMilp milp, Deadline until) {
    return milp.solve(
                milp.model(),
                search.options.gap() / 2,
                until,
                outcome -> false,
                value -> search.tighten(value, SwitchMilp.NAME))
            .gap()
        <= NEARLY_DONE;
  }

  private void construct(SwitchMilp milp) {
    Deadline first = Deadline.after(CAUTIOUS_SHARE * seconds);
    LinearModel model = milp.model();
    Caution.OUTLETS_TO_POOLS.restrict(milp, model, s -> true);
    boolean found =
        milp.solve(
                    model,
                    CAUTIOUS_GAP,
                    deadline.within(2 * CAUTIOUS_SHARE * seconds),
                    outcome -> first.expired() && outcome.values == null,
                    value -> {})
                .values
            != null;
    if (!found && !search.hasActivePlan()) {
      retry(milp, 0);
    }
  }

  /** Each attempt at a first plan takes another way. */
  private void retry(SwitchMilp milp, int attempt) {
    Caution caution = List.of(Caution.values()).get(attempt % Caution.values().length);
    Deadline share = deadline.within(2 * CAUTIOUS_SHARE * seconds);
    if (attempt % 2 == 0) {
      new RollingPlan(milp).roll(2 + attempt / 2, caution, share);
    } else {
      LinearModel model = milp.model();
      caution.restrict(milp, model, s -> true);
      // Another objective leads to other switches.
      RandomGenerator random = new SplittableRandom(search.options.seed() + attempt);
      IntStream.range(0, search.network.arcs)
          .forEach(a -> model.setGain(a, model.gain(a) + random.nextGaussian()));
      milp.solve(model, CAUTIOUS_GAP, share, outcome -> search.status().hasPlan(), value -> {});
    }
  }
}
