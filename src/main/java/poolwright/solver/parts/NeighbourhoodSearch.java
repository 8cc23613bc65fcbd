package poolwright.solver.parts;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.local.PacedLagrangian;
import poolwright.solver.local.SequentialLp;
import poolwright.solver.model.PricedBound;
import poolwright.solver.model.Relaxation;
import poolwright.solver.model.Strategy;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.search.Threads;

/**
 * Builds and improves the plan of a large network a few pools at a time, on every thread. No plan
 * waits for an LP over the whole network.
 */
public final class NeighbourhoodSearch {
  private static final String NAME = "neighbourhoods";

  /** The arcs of a neighbourhood: for the first plan, then at first, and at most or for a plant. */
  private static final int FIRST_ARCS = 120;

  private static final int FEWEST_ARCS = 300;
  private static final int MAX_ARCS = 1300;
  private static final int DESCENTS = 12;

  /** Supplies are rebalanced after each phase. */
  private static final double LONGEST_PHASE_SECONDS = 22;

  /** A phase that gains less than this share of the profit has stalled. */
  private static final double STALLED_GAIN = 0.003;

  /** The shares of the time for a few pieces to show, and for an ascent over the whole. */
  private static final double FIRST_SHARE = 0.02;

  private static final double ASCENT_SHARE = 0.4;

  /** The most of the time that one thread spends on a bound. */
  private static final double BOUND_SHARE = 0.08;

  /** The whole relaxation is tried for this share of the time, if its paths are few enough. */
  private static final double WHOLE_SHARE = 0.2;

  private static final int PATHS_PER_SECOND = 2500;
  private static final int MAX_PATHS = 120_000;

  private final Search search;
  private final SharedPlan sharedPlan;

  private NeighbourhoodSearch(Search search) {
    this.search = search;
    sharedPlan = new SharedPlan(search, NAME);
  }

  /**
   * Gives a network of some size a first plan, and goes on to the deadline if it is large.
   *
   * @return whether it has used the time
   */
  public static boolean run(Search search, Deadline deadline) {
    Network network = search.network;
    if (!Strategy.isSlowToStart(network) || !Strategy.takesNeighbourhoods(network)) {
      return false;
    }
    if (Strategy.of(search) == Strategy.NEIGHBOURHOODS) {
      search.say(Strategy.NEIGHBOURHOODS.message);
      return new NeighbourhoodSearch(search).search(deadline);
    }
    if (!network.hasMinima() && search.startFlows() == null && !Strategy.takesAscents(network)) {
      new NeighbourhoodSearch(search).firstPieces(deadline);
    }
    return false;
  }

  private void firstPieces(Deadline deadline) {
    lanes(
        0,
        random -> {
          while (sharedPlan.rounds() == 0 && !deadline.expired()) {
            improve(FIRST_ARCS, FIRST_ARCS, 0, random, deadline);
          }
        });
    sharedPlan.check();
  }

  private boolean search(Deadline deadline) {
    sharedPlan.adoptBest();
    boolean started = sharedPlan.isPlan();
    AtomicBoolean bounded = new AtomicBoolean();
    DoubleConsumer bound =
        share -> {
          if (!bounded.getAndSet(true)) {
            PricedBound.run(search, deadline.within(share * deadline.remaining()));
            relaxWhole(deadline.within(WHOLE_SHARE * deadline.remaining()));
          }
        };
    if (!started && !ascend(bound, deadline)) {
      firstPieces(deadline);
      sharedPlan.shareAnew();
    }
    // Minima that pieces cannot meet by themselves are left to a search of the whole.
    BooleanSupplier worthGoingOn = () -> sharedPlan.isPlan() || sharedPlan.rounds() < 3;
    double seconds = Math.min(LONGEST_PHASE_SECONDS, deadline.remaining() / 2.6);
    int arcs = FEWEST_ARCS;
    for (int phase = 1; !deadline.expired() && worthGoingOn.getAsBoolean(); phase++) {
      Deadline due = Deadline.after(seconds);
      // Rebalancing hands out the supplies that are kept for products whose turn is still to come.
      Deadline slice =
          deadline.within(2 * seconds).orWhen(() -> due.expired() && sharedPlan.allHadATurn());
      int size = arcs;
      double before = search.profit();
      lanes(
          phase,
          random -> {
            bound.accept(BOUND_SHARE);
            while (!slice.expired() && worthGoingOn.getAsBoolean()) {
              improve(size, MAX_ARCS, DESCENTS, random, slice);
            }
          });
      sharedPlan.check();
      if (search.profit() - before < STALLED_GAIN * Math.abs(before)) {
        arcs = Math.min(MAX_ARCS, 2 * arcs);
      }
      double[] best = search.bestFlows();
      if (best != null && !deadline.expired()) {
        search.log().run("rebalancing", () -> rebalance(best, deadline.within(seconds / 3)));
        sharedPlan.adoptBest();
      }
    }
    return deadline.expired();
  }

  /**
   * Plans the whole at once, which settles what each piece gets of the supplies, and says whether
   * that paid.
   */
  private boolean ascend(DoubleConsumer bound, Deadline deadline) {
    if (!Strategy.takesAscents(search.network)) {
      return false;
    }
    firstPieces(deadline.within(FIRST_SHARE * deadline.remaining()));
    double before = search.profit();
    Deadline climbing = deadline.within(ASCENT_SHARE * deadline.remaining());
    AtomicBoolean taken = new AtomicBoolean();
    lanes(
        -1,
        random -> {
          if (taken.getAndSet(true)) {
            bound.accept(ASCENT_SHARE);
          } else {
            double[] near = PacedLagrangian.run(search, random, climbing);
            if (search.network.hasMinima()) {
              rebalance(near, deadline.within(ASCENT_SHARE * deadline.remaining()));
            }
          }
        });
    if (search.profit() > before) {
      sharedPlan.adoptBest();
    }
    return search.profit() > before;
  }

  /**
   * Where pooling costs little, the relaxation and a descent from it are the proof and the plan.
   */
  private void relaxWhole(Deadline deadline) {
    if (search.network.paths() <= Math.min(MAX_PATHS, PATHS_PER_SECOND * deadline.remaining())) {
      try (SequentialLp descent = new SequentialLp(search, "local")) {
        Relaxation.bound(search, deadline, "global")
            .ifPresent(flows -> descent.from(flows, deadline));
      }
    }
  }

  /** Moves supplies between the pieces, by a descent over the arcs that are in use. */
  private void rebalance(double[] best, Deadline deadline) {
    Network network = search.network;
    int[] used = IntStream.range(0, network.arcs).filter(a -> best[a] > 0).toArray();
    Search own =
        search.another(
            network
                .instance()
                .withArcs(Arrays.stream(used).mapToObj(network.topology::arc).toList()),
            search.options,
            search.planOf(best),
            deadline);
    try (SequentialLp descent = new SequentialLp(own, NAME)) {
      descent.settle(requireNonNull(own.startFlows()), deadline);
    }
    Optional.ofNullable(own.bestFlows())
        .ifPresent(flows -> search.offer(search.flowsOf(own.planOf(flows)), "rebalancing"));
  }

  private void lanes(int phase, Consumer<RandomGenerator> lane) {
    SplittableRandom random = new SplittableRandom(search.options.seed() * 1_000_003 + phase);
    Threads.together(
        random
            .splits(search.options.threads())
            .<Runnable>map(own -> () -> lane.accept(own))
            .toList());
  }

  private void improve(
      int arcs, int plantArcs, int descents, RandomGenerator random, Deadline deadline) {
    sharedPlan
        .take(arcs, plantArcs, random)
        .ifPresent(
            part -> {
              Optional<double[]> better = Optional.empty();
              try {
                better =
                    part.instance()
                        .flatMap(
                            instance ->
                                search
                                    .log()
                                    .time(
                                        NAME,
                                        () ->
                                            solve(
                                                instance,
                                                part,
                                                descents,
                                                random.nextInt(),
                                                deadline)));
              } finally {
                sharedPlan.give(part, better.orElse(null));
              }
            });
  }

  private Optional<double[]> solve(
      Instance instance, Neighbourhood part, int descents, int number, Deadline deadline) {
    Search own = search.another(instance, search.options, null, deadline);
    double[] start =
        Arrays.stream(part.flows()).map(flow -> flow / own.network.volumeUnit).toArray();
    double before = own.offer(start, NAME);
    try (IteratedLocalSearch explorer = new IteratedLocalSearch(own, number)) {
      if (!part.isNew && Arrays.stream(start).anyMatch(flow -> flow > 0)) {
        explorer.adopt(start, deadline);
      } else {
        explorer.step(deadline);
      }
      explorer.explore(descents, deadline);
    }
    return Optional.ofNullable(own.bestFlows())
        .filter(any -> own.profit() > before)
        .map(flows -> Arrays.stream(flows).map(flow -> flow * own.network.volumeUnit).toArray());
  }
}
