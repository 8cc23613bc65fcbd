package poolwright.solver.search;

import java.util.function.Consumer;
import poolwright.lp.Deadline;

/**
 * Shares the thread of a native solver, which cannot be paused, with the search for plans. The
 * search borrows it while the bound is too slow for a proof in time and better plans keep coming.
 * Where neither moves, the solver keeps it, since only a proof can end the run.
 */
public final class Lending {
  /** Progress is judged over this share of the time. */
  private static final double WINDOW = 0.1;

  /** A bound is on pace if it would close this share of the gap in the time that is left. */
  private static final double PACE = 0.5;

  /** A plan counts as better by this share of its profit, and for at least so many seconds. */
  private static final double PLAN_STEP = 0.002;

  private static final double PLAN_SECONDS = 2;

  /** The seconds that the search gets for each of the solver's, and the fewest worth a change. */
  private static final double RATE = 3;

  private static final double LEAST_SECONDS = 0.05;

  private final Search search;
  private final Deadline deadline;
  private final Consumer<Deadline> step;
  private final double window;
  private double bound;
  private double profit = Double.NEGATIVE_INFINITY;
  private boolean onPace = true;
  private Deadline review;
  private Deadline planDue;
  private double polled;
  private double owed;

  private Lending(Search search, Deadline deadline, Consumer<Deadline> step) {
    this.search = search;
    this.deadline = deadline;
    this.step = step;
    window = WINDOW * deadline.remaining();
    bound = search.bound();
    review = Deadline.after(window);
    planDue = Deadline.after(PLAN_SECONDS);
    polled = search.seconds();
  }

  /** The same deadline for a solver, which makes steps of the search whenever it is asked. */
  public static Deadline of(Search search, Deadline deadline, Consumer<Deadline> step) {
    Lending lending = new Lending(search, deadline, step);
    return deadline.orWhen(lending::lend);
  }

  private boolean lend() {
    if (search.profit() - PLAN_STEP * Math.abs(search.profit()) > profit) {
      profit = search.profit();
      planDue = Deadline.after(Math.max(PLAN_SECONDS, window));
    }
    if (review.expired()) {
      double gap = search.bound() - search.profit();
      onPace = (bound - search.bound()) / window * deadline.remaining() > PACE * gap;
      bound = search.bound();
      review = Deadline.after(window);
    }
    double now = search.seconds();
    owed = onPace || planDue.expired() ? 0 : Math.min(window, owed + RATE * (now - polled));
    if (owed > LEAST_SECONDS) {
      Deadline slice = deadline.within(owed);
      // HiGHS keeps state for each thread, which a second MILP on the same one would destroy.
      search.log().run("waiting for the search", () -> Threads.elsewhere(() -> borrow(slice)));
      owed -= search.seconds() - now;
    }
    polled = search.seconds();
    return deadline.expired();
  }

  private void borrow(Deadline slice) {
    while (!slice.expired()) {
      step.accept(deadline);
    }
  }
}
