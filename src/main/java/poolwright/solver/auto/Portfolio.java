package poolwright.solver.auto;

import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.MipListener;
import poolwright.lp.engine.ScipSolver;
import poolwright.solver.global.Tree;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.local.SequentialLp;
import poolwright.solver.model.Relaxation;
import poolwright.solver.model.Strategy;
import poolwright.solver.network.Reduction;
import poolwright.solver.parts.Pieces;
import poolwright.solver.search.Lending;
import poolwright.solver.search.Search;
import poolwright.solver.search.Threads;
import poolwright.solver.search.Turns;
import poolwright.solver.switching.SwitchSearch;

/**
 * Shares the threads between local search, the product's own tree and SCIP's, by how likely a proof
 * is.
 */
final class Portfolio {
  /**
   * With a wider gap than this once the tree has slowed, a second tree would not close it either.
   */
  private static final double HOPELESS_GAP = 0.25;

  private static final double SLICE_SECONDS = 0.3;

  private static final double TURN_SECONDS = 0.1;
  private static final double OWN_TREE_SECONDS = 0.6;

  /** The most of the time that goes into limiting the flows with no maximum, which SCIP needs. */
  private static final double LIMITING_SHARE = 0.15;

  /** A tree that leaves at most this share of its gap after a slice is still progressing. */
  private static final double PROGRESSING_GAP = 0.93;

  /** Descents for each outlet with no better plan, after which the opening search ends. */
  private static final int OPENING_DESCENTS = 10;

  /** The same, after which it stops if the tree is done too. */
  private static final int LAST_DESCENTS = 150;

  private final Search search;
  private final Deadline deadline;
  private final int threads;

  Portfolio(Search search, Deadline deadline) {
    this.search = search;
    this.deadline = deadline;
    threads = search.options.threads();
  }

  void run() {
    if (Pieces.solve(search, deadline)) {
      return;
    }
    Strategy strategy = Strategy.ofWhole(search);
    search.say(strategy.message);
    if (strategy == Strategy.SEARCH_ALONE) {
      lanes(this::exploreOnly);
    } else if (strategy == Strategy.SWITCHES && !Strategy.triesOwnTree(search.network)) {
      SwitchSearch.run(search, deadline);
    } else {
      try (Tree tree = new Tree(search);
          IteratedLocalSearch lead = new IteratedLocalSearch(search, 0)) {
        if (strategy == Strategy.SWITCHES) {
          SwitchSearch.run(search, deadline, () -> open(tree, lead, 1));
        } else if (tree.isProofInReach()) {
          prove(tree, lead);
        } else {
          plan(tree, lead);
        }
      }
    }
  }

  private void lanes(IntConsumer lane) {
    Threads.together(
        IntStream.range(0, threads)
            .<Runnable>mapToObj(number -> () -> lane.accept(number))
            .toList());
  }

  private void exploreOnly(int number) {
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(search, number)) {
      explorer.begin(deadline);
      explorer.explore(Integer.MAX_VALUE, deadline);
    }
  }

  /**
   * Every thread searches. The first also solves the root, and turns to the tree once the search
   * has run dry.
   */
  private void plan(Tree tree, IteratedLocalSearch lead) {
    lanes(
        number -> {
          if (number > 0) {
            exploreOnly(number);
            return;
          }
          lead.begin(deadline);
          SwitchSearch.round(search, deadline);
          Deadline rooting = deadline.within(0.6 * deadline.remaining());
          boolean large = Relaxation.isLarge(search.network);
          Consumer<double[]> adopt = flows -> lead.adopt(flows, deadline);
          if (!large) {
            tree.solveRoot(0, rooting).ifPresent(adopt);
          } else if (!tree.approach(deadline, adopt)) {
            Relaxation.bound(search, rooting, "global").ifPresent(adopt);
          }
          while (!deadline.expired() && !lead.exhausted(OPENING_DESCENTS)) {
            lead.step(deadline);
          }
          if (large && !deadline.expired()) {
            tree.solveRoot(0, deadline);
          }
          alternate(tree, lead, turns(tree, lead), deadline);
        });
  }

  /**
   * The product's own tree starts at once and settles small networks. SCIP's is slow to start, but
   * closes larger ones sooner.
   */
  private void prove(Tree tree, IteratedLocalSearch lead) {
    open(tree, lead, threads);
    Turns turns = turns(tree, lead);
    growWhileClosing(tree, turns);
    if (deadline.expired()) {
      return;
    }
    if (!Reduction.ORIGINS.isValidFor(search.network)
        && search.bound() - search.profit() > HOPELESS_GAP * Math.abs(search.profit())) {
      lanes(
          number -> {
            if (number > 0) {
              exploreOnly(number);
            } else {
              alternate(tree, lead, turns, deadline);
            }
          });
      return;
    }
    boolean scip =
        search.options.engine().isNative()
            && ScipSolver.available()
            && search.network.curvedLimits.isEmpty();
    if (scip && threads == 1) {
      alternate(tree, lead, turns, deadline.within(0.1 * deadline.remaining()));
    }
    lanes(
        number -> {
          if (scip && number == threads - 1) {
            tree.handOverLimited(deadline.within(LIMITING_SHARE * deadline.remaining()))
                .ifPresent(
                    solver -> search.log().run("SCIP", () -> runScip(solver, tree, number + 1)));
          }
          if (number == 0) {
            SwitchSearch.round(search, deadline);
            alternate(tree, lead, turns, deadline);
          } else {
            tree.grow(deadline);
          }
        });
  }

  /** A short search, the root, and the tree on so many threads for what is left of the opening. */
  private void open(Tree tree, IteratedLocalSearch lead, int growing) {
    lead.begin(deadline);
    Deadline opening = deadline.within(Math.min(OWN_TREE_SECONDS, deadline.remaining() / 3));
    lead.explore(search.network.pools().length, opening);
    tree.solveRoot(opening.remaining() + 0.01, deadline);
    if (!opening.expired()) {
      Threads.together(Collections.nCopies(growing, () -> tree.grow(opening)));
    }
  }

  /**
   * A tree that closes its gap briskly keeps every thread. Among switches its own descents miss the
   * best plan too often for that.
   */
  private void growWhileClosing(Tree tree, Turns turns) {
    double gap;
    do {
      gap = search.bound() - search.profit();
      Deadline slice = deadline.within(SLICE_SECONDS);
      lanes(
          number -> {
            if (number > 0 || !search.network.hasChoices()) {
              tree.grow(deadline, SLICE_SECONDS);
            }
            while (number == 0 && !slice.expired() && !tree.isExhausted()) {
              turns.step(deadline);
            }
          });
    } while (!deadline.expired() && search.bound() - search.profit() < PROGRESSING_GAP * gap);
  }

  private Turns turns(Tree tree, IteratedLocalSearch explorer) {
    return new Turns(search).add(1, explorer::step).add(1, until -> tree.grow(until, TURN_SECONDS));
  }

  /** Search and proof in turn, with less for either the longer it gains nothing. */
  private void alternate(Tree tree, IteratedLocalSearch explorer, Turns turns, Deadline until) {
    while (!until.expired() && !(tree.isExhausted() && explorer.exhausted(LAST_DESCENTS))) {
      if (tree.isExhausted()) {
        explorer.step(until);
      } else {
        turns.step(until);
      }
    }
  }

  private void runScip(ScipSolver scip, Tree tree, int number) {
    try (scip;
        SequentialLp descent = new SequentialLp(search, "scip");
        IteratedLocalSearch explorer = new IteratedLocalSearch(search, number)) {
      scip.solve(
          search.options.gap() / 4,
          search::worthBeating,
          Lending.of(search, deadline, explorer::step),
          new MipListener() {
            @Override
            public void solution(double[] values) {
              if (Double.isInfinite(search.offer(values, "scip"))) {
                descent.polish(values, deadline);
              }
            }

            @Override
            public void bound(double value) {
              search.tighten(tree.withPruned(value), "scip");
            }

            @Override
            public void failure(String why) {
              search.log().note(why);
            }
          });
    }
  }
}
