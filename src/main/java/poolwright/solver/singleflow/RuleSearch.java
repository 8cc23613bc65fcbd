package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.search.Search;
import poolwright.solver.search.Threads;

/**
 * Shares each thread between annealing and the proof. The less the annealing finds, the more time
 * the proof gets.
 */
final class RuleSearch {
  /** The most of the time that the first dive may take. */
  private static final double DIVE_SHARE = 0.6;

  /**
   * After a fruitless round the tree gets this share of its time, and twice that after the next.
   */
  private static final double FIRST_TREE_SHARE = 0.5;

  private static final double MAX_TREE_SHARE = 8;

  /** A tree slows down as it grows, so it must be this many times quicker than it needs to be. */
  private static final double PACE = 4;

  private static final double MILP_TRIAL_SHARE = 0.2;

  /** Where a MILP is the proof, the first thread turns to it after one fruitless round. */
  private static final int FRUITLESS_ROUNDS_OF_OTHERS = 3;

  private final Search search;
  private final Deadline deadline;
  private final SingleFlowRule rule;
  private final Incumbent incumbent;
  private final Runnable relaxation;
  private final DoubleConsumer bounds;
  private final AtomicBoolean relaxed = new AtomicBoolean();
  private final AtomicBoolean compared = new AtomicBoolean();
  private final AtomicInteger provers = new AtomicInteger();
  private @Nullable ChoiceTree tree;

  /**
   * A search that ends at the deadline, which must expire once the rule's optimum is proved.
   *
   * @param relaxation tightens the instance's own bound; it runs once, before any proof
   * @param bounds hears of each bound on the plans that obey the rule
   */
  RuleSearch(
      Search search,
      SingleFlowRule rule,
      Runnable relaxation,
      DoubleConsumer bounds,
      Deadline deadline) {
    this.search = search;
    this.rule = rule;
    this.relaxation = relaxation;
    this.bounds = bounds;
    this.deadline = deadline;
    incumbent = new Incumbent(search, rule);
  }

  /**
   * Runs on all of the search's threads.
   *
   * @param milp is given the number of each thread that turns to the MILP, in the order of turning
   */
  void run(IntConsumer milp) {
    Threads.together(
        IntStream.range(0, search.options.threads())
            .<Runnable>mapToObj(
                number ->
                    () -> {
                      work(number);
                      int place = provers.getAndIncrement();
                      relaxOnce();
                      if (!deadline.expired()) {
                        milp.accept(place);
                      }
                    })
            .toList());
  }

  private void work(int number) {
    Annealing annealing =
        new Annealing(incumbent, search.options.seed() * 1_000_003 + number, deadline);
    search.log().run("first routing", () -> begin(annealing, number));
    incumbent.repair(deadline.within(deadline.remaining() / 2));
    int fruitless = 0;
    while (!deadline.expired() && incumbent.best() != null) {
      double began = search.seconds();
      boolean fresh = fruitless % 2 == 1;
      fruitless = search.log().time("annealing", () -> annealing.round(fresh)) ? 0 : fruitless + 1;
      incumbent.repair(deadline.within(deadline.remaining() / 2));
      if (fruitless > 0) {
        double slice =
            (search.seconds() - began)
                * Math.min(MAX_TREE_SHARE, FIRST_TREE_SHARE * Math.pow(2, fruitless - 1));
        relaxOnce();
        boolean growing = treeSuits() && search.log().time("tree of choices", () -> grow(slice));
        if (growing
            ? milpIsTighter()
            : fruitless >= (provers.get() == 0 ? 1 : FRUITLESS_ROUNDS_OF_OTHERS)) {
          return;
        }
      }
    }
  }

  /** One thread dives, for the better start and the bound. The others are quicker to a plan. */
  private void begin(Annealing annealing, int number) {
    double[] start = search.startFlows();
    if (number == 0 && start != null) {
      annealing.adopt(Choice.nearest(search.network, rule, start));
    } else if (number > 0 || search.options.threads() == 1) {
      annealing.build();
    }
    if (number == 0) {
      annealing.dive(deadline.within(DIVE_SHARE * deadline.remaining()));
    }
    if (incumbent.best() == null) {
      annealing.build();
    }
  }

  private void relaxOnce() {
    if (!relaxed.getAndSet(true)) {
      relaxation.run();
    }
  }

  /**
   * The tree knows no switches and cannot prove that there is no plan. With one path for each pool,
   * its nodes have too many children, and the MILP's relaxation is far tighter.
   */
  private boolean treeSuits() {
    return search.options.strengthen()
        && rule != SingleFlowRule.IN_AND_OUT
        && search.network.switches.isEmpty()
        && OpenEnded.arcs(search.network).length == 0
        && Double.isFinite(search.profit());
  }

  /**
   * Grows the tree for a slice, and for further ones while that would close the gap in time.
   *
   * @return false if the tree can do no more
   */
  private boolean grow(double slice) {
    ChoiceTree shared = tree();
    if (shared == null) {
      return false;
    }
    Routing routing = incumbent.newRouting(deadline);
    double before;
    double gap = shared.bound() - search.cutoff();
    do {
      before = gap;
      Deadline until = deadline.within(slice);
      do {
        shared.plunge(routing, until);
        bounds.accept(shared.bound());
      } while (!until.expired() && !shared.isExhausted());
      gap = shared.bound() - search.cutoff();
    } while (!deadline.expired()
        && !shared.isExhausted()
        && (before - gap) * deadline.remaining() > PACE * gap * slice);
    return !shared.isExhausted();
  }

  /**
   * Whether the MILP's relaxation alone leaves less than half the gap that the tree has left, as it
   * does where capacities and not qualities make the rule costly. Only one thread ever hears yes.
   */
  private boolean milpIsTighter() {
    ChoiceTree shared = tree();
    if (shared == null || deadline.expired() || compared.getAndSet(true)) {
      return false;
    }
    Deadline trial = deadline.within(MILP_TRIAL_SHARE * deadline.remaining());
    LinearModel milp =
        SingleFlowModel.build(
            search.network, rule, true, search.engine(), trial.within(trial.remaining() / 2));
    LpSolution relaxed = search.log().time("LP", () -> search.engine().solve(milp, trial));
    if (relaxed.optimal()) {
      bounds.accept(relaxed.objective);
    }
    return relaxed.optimal()
        && relaxed.objective - search.cutoff() < (shared.bound() - search.cutoff()) / 2;
  }

  private synchronized @Nullable ChoiceTree tree() {
    if (tree == null) {
      Routing root = incumbent.newRouting(deadline);
      List<Integer> pools = Arrays.stream(root.pools).boxed().toList();
      if (root.begin()
          && root.free(pools)
          && root.widen(pools.stream().map(Choice::free).toList())) {
        tree = new ChoiceTree(root, search::cutoff, this::adopt);
      }
    }
    return tree;
  }

  /** Gives the free pools of a leaf the choices that their flows already keep to. */
  private void adopt(Routing leaf) {
    if (leaf.dive(leaf.freePools(), Double.NEGATIVE_INFINITY, 0, new Random(0))) {
      incumbent.record(leaf);
      incumbent.repair(deadline);
    }
  }
}
