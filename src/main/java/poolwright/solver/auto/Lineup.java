package poolwright.solver.auto;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.MipListener;
import poolwright.lp.engine.ScipSolver;
import poolwright.solver.Method;
import poolwright.solver.Technique;
import poolwright.solver.global.Tree;
import poolwright.solver.hull.HullBound;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.local.SequentialLp;
import poolwright.solver.local.Windows;
import poolwright.solver.model.PricedBound;
import poolwright.solver.model.Relaxation;
import poolwright.solver.model.Traits;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.parts.Subnetworks;
import poolwright.solver.search.Lane;
import poolwright.solver.search.Scheduler;
import poolwright.solver.search.Search;
import poolwright.solver.switching.SwitchSearch;

/** Which searches a network gets, with what weights, and what each waits for. */
final class Lineup implements AutoCloseable {
  /**
   * A small network is usually proved by the product's own tree in this time, before any thread
   * starts.
   */
  private static final double OPENING_SECONDS = 0.6;

  /** SCIP joins once the product's own tree has worked for so many seconds without a gain. */
  private static final double BRISK_SECONDS = 0.4;

  /** With processes and a wider gap than this, a second tree would not close it either. */
  private static final double HOPELESS_GAP = 0.25;

  /**
   * The most of the time for {@code global} to tighten bounds, and for SCIP's flows to be limited.
   */
  private static final double TIGHTENING_SHARE = 0.1;

  /** Where no proof is in reach, plans get this weight beside the bounds. */
  private static final double PLANS_FIRST = 4;

  /**
   * With no tree at work, a lane stops after this many fruitless descents for each outlet of a
   * pool.
   */
  private static final int LAST_DESCENTS = 150;

  /**
   * A large network's whole relaxation is tried if it has so few paths for each second, and in all.
   */
  private static final int PATHS_PER_SECOND = 500;

  private static final int MAX_PATHS = 120_000;

  /**
   * With less time than this for its arcs, a large network's hulls would not catch up with the
   * prices.
   */
  private static final int HULL_ARCS_PER_SECOND = 50;

  private final Search search;
  private final Network network;
  private final Method method;
  private final Deadline deadline;
  private final Scheduler scheduler;

  /** Optima of relaxations, from which local search goes on. */
  private final Queue<double[]> starts = new ConcurrentLinkedQueue<>();

  private @Nullable IteratedLocalSearch lead;
  private @Nullable Tree tree;

  Lineup(Search search, Deadline deadline) {
    this.search = search;
    this.deadline = deadline;
    network = search.network;
    method = search.options.method();
    scheduler = new Scheduler(search, deadline);
  }

  void run() {
    if (Subnetworks.suit(search) && inPieces()) {
      return;
    }
    Subnetworks.firstPlan(search, deadline);
    Windows.plan(search, deadline);
    if (deadline.expired()) {
      return;
    }
    if (!Traits.canRelax(network)) {
      addLocalSearch(() -> method == Method.LOCAL);
    } else if (method == Method.LOCAL) {
      addLocalSearch(() -> true);
      scheduler.addWhole(Technique.TREE, until -> relax(Technique.LOCAL, until)).asProver();
    } else if (Traits.hasManySwitches(search)) {
      amongSwitches();
    } else if (method == Method.GLOBAL) {
      treeAlone();
    } else if (tree().isProofInReach()) {
      forProof();
    } else {
      forPlans();
    }
    scheduler.run();
  }

  /**
   * Says whether the time is used. Minima that pieces cannot meet are left to a search of the
   * whole.
   */
  private boolean inPieces() {
    try (Scheduler own = new Scheduler(search, deadline)) {
      Subnetworks pieces = new Subnetworks(search);
      Scheduler.Entry prices =
          own.addWhole(Technique.PRICES, until -> PricedBound.run(search, until));
      // The prices' steps aim at the best plan's profit, so they end lower once that plan is good.
      own.addWhole(Technique.PRICES, until -> PricedBound.run(search, until))
          .when(() -> prices.isDone() && pieces.isImproving());
      if (network.arcs <= HULL_ARCS_PER_SECOND * deadline.remaining()) {
        HullBound.add(search, own).ifPresent(hull -> hull.when(prices::isDone));
      }
      if (network.paths() <= Math.min(MAX_PATHS, PATHS_PER_SECOND * deadline.remaining())) {
        // Where pooling costs little, the relaxation and a descent from it are the proof and the
        // plan.
        own.addWhole(
                Technique.TREE,
                until -> {
                  try (SequentialLp descent = new SequentialLp(search, Technique.LOCAL.id())) {
                    Relaxation.bound(search, until, Technique.TREE.id())
                        .ifPresent(flows -> descent.from(flows, until));
                  }
                })
            .when(prices::isDone);
      }

      return pieces.run(own, PLANS_FIRST, deadline);
    }
  }

  private void amongSwitches() {
    SwitchSearch switches = new SwitchSearch(search, scheduler);
    boolean few = Traits.triesOwnTree(network);
    boolean anneals = search.options.uses(Technique.ANNEALING) && Traits.takesAnnealing(network);
    BooleanSupplier opened = () -> true;
    if (few && method == Method.AUTO) {
      opened = scheduler.add(Technique.TREE, any -> Lane.once(until -> openAlone()))::isDone;
    }
    switches.addProof(opened);
    Scheduler.Entry quick = anneals ? switches.addAnnealing() : addLocalSearch(() -> false);
    if (anneals && few) {
      addLocalSearch(() -> false);
    }
    switches.addPlanning(quick, !anneals && !few);
  }

  private void openAlone() {
    try (IteratedLocalSearch own = new IteratedLocalSearch(search, -1)) {
      tree().grow(open(own));
    }
  }

  /** A short search and the root, on this thread. It returns when the opening ends. */
  private Deadline open(IteratedLocalSearch explorer) {
    explorer.begin(deadline);
    Deadline opening = deadline.within(Math.min(OPENING_SECONDS, deadline.remaining() / 3));
    explorer.explore(network.pools().length, opening);
    tree().solveRoot(opening.remaining() + 0.01, deadline);
    return opening;
  }

  private void treeAlone() {
    lead().begin(deadline);
    lead()
        .explore(
            Math.min(20, network.pools().length),
            deadline.within(TIGHTENING_SHARE * deadline.remaining()));
    Scheduler.Entry root =
        scheduler.add(
            Technique.TREE,
            any ->
                Lane.once(until -> tree().solveRoot(TIGHTENING_SHARE * until.remaining(), until)));
    Scheduler.Entry growing = addTree().when(root::isDone);
    HullBound.add(search, scheduler);
    if (network.hasChoices()) {
      new SwitchSearch(search, scheduler).addRound().when(() -> growing.hasStalled(BRISK_SECONDS));
    }
  }

  /**
   * The product's own tree starts at once and settles small networks. SCIP's is slow to start, but
   * closes larger ones sooner.
   */
  private void forProof() {
    Deadline opening = open(lead());
    // Among switches the tree's own descents miss the best plan too often for it to have most of
    // the time.
    Scheduler.Entry growing = addTree().weight(network.hasChoices() ? 1 : 3);
    scheduler.run(opening);
    addLocalSearch(growing::isDone);
    AtomicBoolean slowed = new AtomicBoolean();
    BooleanSupplier due =
        () -> slowed.get() || (growing.hasStalled(BRISK_SECONDS) && !slowed.getAndSet(true));
    if (search.options.engine().isNative()
        && network.curvedLimits.isEmpty()
        && !deadline.expired()) {
      scheduler
          .addWhole(
              Technique.SCIP,
              until -> {
                growing.weight(1);
                runScip(until);
              })
          .asProver()
          .when(
              () ->
                  due.getAsBoolean()
                      && (Reduction.ORIGINS.isValidFor(network)
                          || search.bound() - search.profit()
                              <= HOPELESS_GAP * Math.abs(search.profit())));
    }
    if (network.hasChoices()) {
      new SwitchSearch(search, scheduler).addRound().when(due);
    }
  }

  /**
   * A dense network's bound comes from its hulls. A large one's root is only worth its time without
   * them.
   */
  private void forPlans() {
    AtomicBoolean rooted = new AtomicBoolean();
    addLocalSearch(() -> rooted.get() && tree().isExhausted()).weight(PLANS_FIRST);
    Optional<Scheduler.Entry> hulls = HullBound.add(search, scheduler);
    Consumer<Deadline> root =
        until -> {
          tree().solveRoot(0, until).ifPresent(starts::add);
          rooted.set(true);
        };
    if (!Relaxation.isLarge(network)) {
      // The root often proves a small network within its first turn.
      Scheduler.Entry first = scheduler.addWhole(Technique.TREE, root).asProver();
      hulls.ifPresent(own -> own.when(() -> first.hasBegun() || first.isDone()));
    } else if (hulls.isPresent()) {
      scheduler.addWhole(Technique.TREE, until -> relax(Technique.TREE, until)).asProver();
    } else {
      Consumer<Deadline> approach =
          until -> {
            if (!tree().approach(until, starts::add)) {
              relax(Technique.TREE, until);
            }
          };
      Scheduler.Entry first = scheduler.addWhole(Technique.TREE, approach).asProver();
      scheduler.addWhole(Technique.TREE, root).when(first::isDone);
    }
    addTree().when(rooted::get);
    if (network.hasChoices()) {
      new SwitchSearch(search, scheduler).addRound();
    }
  }

  private void relax(Technique by, Deadline until) {
    Relaxation.bound(search, until, by.id()).ifPresent(starts::add);
  }

  /** A lane that has long found nothing ends once it may. */
  private Scheduler.Entry addLocalSearch(BooleanSupplier mayStop) {
    return scheduler
        .add(
            Technique.LOCAL,
            number -> {
              IteratedLocalSearch begun = number == 0 ? lead : null;
              IteratedLocalSearch own =
                  begun == null ? new IteratedLocalSearch(search, number) : begun;
              if (begun == null) {
                own.begin(deadline);
              }
              Lane lane =
                  until -> {
                    Optional.ofNullable(starts.poll())
                        .ifPresentOrElse(flows -> own.adopt(flows, until), () -> own.step(until));
                    return !(own.exhausted(LAST_DESCENTS) && mayStop.getAsBoolean());
                  };
              return begun == null ? lane.closing(own::close) : lane;
            })
        .onEveryThread();
  }

  private Scheduler.Entry addTree() {
    return scheduler
        .add(
            Technique.TREE,
            any ->
                until -> {
                  tree().grow(deadline, Math.min(until.remaining(), Scheduler.TURN_SECONDS));
                  return !tree().isExhausted();
                })
        .onEveryThread();
  }

  private void runScip(Deadline until) {
    if (!ScipSolver.available()) {
      return;
    }
    String by = Technique.SCIP.id();
    Optional<ScipSolver> limited =
        tree().handOverLimited(until.within(TIGHTENING_SHARE * until.remaining()));
    if (limited.isEmpty()) {
      return;
    }
    try (ScipSolver scip = limited.get();
        SequentialLp descent = new SequentialLp(search, by)) {
      MipListener listener =
          new MipListener() {
            @Override
            public void solution(double[] values) {
              if (Double.isInfinite(search.offer(values, by))) {
                descent.polish(values, deadline);
              }
            }

            @Override
            public void bound(double value) {
              search.tighten(tree().withPruned(value), by);
            }

            @Override
            public void failure(String why) {
              search.log().note(why);
            }
          };
      search
          .log()
          .run(
              "SCIP",
              () -> scip.solve(search.options.gap() / 4, search::worthBeating, until, listener));
    }
  }

  /** The lane of local search that may also work before the scheduler does. */
  private IteratedLocalSearch lead() {
    if (lead == null) {
      lead = new IteratedLocalSearch(search, 0);
    }
    return lead;
  }

  private synchronized Tree tree() {
    if (tree == null) {
      tree = new Tree(search);
    }
    return tree;
  }

  @Override
  public void close() {
    scheduler.close();
    Optional.ofNullable(lead).ifPresent(IteratedLocalSearch::close);
    Optional.ofNullable(tree).ifPresent(Tree::close);
  }
}
