package poolwright.solver.parts;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.text.Tolerances;
import poolwright.solver.Technique;
import poolwright.solver.local.IteratedLocalSearch;
import poolwright.solver.local.PacedLagrangian;
import poolwright.solver.local.SequentialLp;
import poolwright.solver.model.Traits;
import poolwright.solver.network.Network;
import poolwright.solver.search.Lane;
import poolwright.solver.search.LargeNeighbourhoodSearch;
import poolwright.solver.search.Scheduler;
import poolwright.solver.search.Search;

/**
 * The neighbourhoods of a large network: a few pools and products as an instance of their own. They
 * build its first plan and improve it on every thread, so no plan waits for an LP over the whole.
 */
public final class Subnetworks {
  private static final String NAME = Technique.NEIGHBOURHOODS.id();

  /** The arcs of a neighbourhood: for the first plan, and at most or for a whole plant. */
  private static final int FIRST_ARCS = 120;

  private static final int MAX_ARCS = 1300;
  private static final int DESCENTS = 12;

  /** Supplies are rebalanced after each phase. */
  private static final double LONGEST_PHASE_SECONDS = 22;

  /** The shares of the time for a few pieces to show, and for an ascent over the whole. */
  private static final double FIRST_SHARE = 0.02;

  private static final double ASCENT_SHARE = 0.4;

  private final Search search;

  private final SharedPlan sharedPlan;
  private volatile boolean improving;

  public Subnetworks(Search search) {
    this.search = search;
    sharedPlan = new SharedPlan(search, NAME);
  }

  /** Whether they should have all of the time that goes into plans. */
  public static boolean suit(Search search) {
    return apply(search) && Traits.isLarge(search.network);
  }

  private static boolean apply(Search search) {
    return search.options.uses(Technique.NEIGHBOURHOODS)
        && Traits.isSlowToStart(search.network)
        && Traits.takesNeighbourhoods(search.network);
  }

  /** Gives a network of some size a first plan, where nothing else is quick to one. */
  public static void firstPlan(Search search, Deadline deadline) {
    Network network = search.network;
    if (apply(search)
        && !network.hasMinima()
        && search.startFlows() == null
        && !Traits.takesAscents(network)
        && !Traits.isLarge(network)) {
      new Subnetworks(search).firstPieces(deadline);
    }
  }

  private void firstPieces(Deadline deadline) {
    try (Scheduler alone = new Scheduler(search, deadline)) {
      alone
          .add(
              Technique.NEIGHBOURHOODS,
              number -> {
                RandomGenerator random = search.random(-1 - number);
                return until -> {
                  improve(FIRST_ARCS, FIRST_ARCS, 0, random, until);
                  return rounds() == 0;
                };
              })
          .onEveryThread();
      alone.run();
    }
    sharedPlan.check();
  }

  /** Whether the first plan has been built. */
  public boolean isImproving() {
    return improving;
  }

  /** The fewest times that any product has been planned. */
  int rounds() {
    return sharedPlan.rounds();
  }

  /**
   * Runs the scheduler in phases, and says whether that has used the time.
   *
   * @param weight of its searches, beside the others that the scheduler has
   */
  public boolean run(Scheduler scheduler, double weight, Deadline deadline) {
    sharedPlan.adoptBest();
    if (!sharedPlan.isPlan() && !ascend(scheduler, deadline)) {
      firstPieces(deadline);
      sharedPlan.shareAnew();
    }
    improving = true;
    scheduler
        .add(
            Technique.NEIGHBOURHOODS,
            number -> new LargeNeighbourhoodSearch(search, number, List.of(this::improve)))
        .onEveryThread()
        .weight(weight);
    BooleanSupplier hopeless = () -> !sharedPlan.isPlan() && rounds() >= 3;
    double seconds = Math.min(LONGEST_PHASE_SECONDS, deadline.remaining() / 2.6);
    while (!deadline.expired() && !hopeless.getAsBoolean()) {
      Deadline due = Deadline.after(seconds);
      // Rebalancing hands out the supplies that are kept for products whose turn is still to come.
      scheduler.run(
          deadline
              .within(2 * seconds)
              .orWhen(hopeless)
              .orWhen(() -> due.expired() && sharedPlan.allHadATurn()));
      sharedPlan.check();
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
  private boolean ascend(Scheduler scheduler, Deadline deadline) {
    if (!search.options.uses(Technique.ASCENT) || !Traits.takesAscents(search.network)) {
      return false;
    }
    firstPieces(deadline.within(FIRST_SHARE * deadline.remaining()));
    double before = search.profit();

    AtomicBoolean done = new AtomicBoolean();
    scheduler.add(
        Technique.ASCENT,
        any ->
            Lane.once(
                until -> {
                  double[] near =
                      PacedLagrangian.run(
                          search, search.random(0), until.within(ASCENT_SHARE * until.remaining()));
                  if (search.network.hasMinima()) {
                    rebalance(near, until.within(ASCENT_SHARE * until.remaining()));
                  }
                  done.set(true);
                }));
    scheduler.run(deadline.orWhen(done::get));
    if (search.profit() > before) {
      sharedPlan.adoptBest();
    }
    return search.profit() > before;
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
        .ifPresent(flows -> search.offer(search.flowsOf(own.planOf(flows)), NAME));
  }

  /** The size doubles once the whole network has been gone over twice with no gain. */
  private double improve(double size, RandomGenerator random, Deadline deadline) {
    int arcs = (int) (size * MAX_ARCS);
    if (improve(arcs, MAX_ARCS, DESCENTS, random, deadline)) {
      return 1;
    }
    return Math.pow(2, 0.5 * arcs * search.options.threads() / search.network.arcs);
  }

  /** Says whether it found a better plan. */
  private boolean improve(
      int arcs, int plantArcs, int descents, RandomGenerator random, Deadline deadline) {
    Neighbourhood part = sharedPlan.take(arcs, plantArcs, random).orElse(null);
    Optional<double[]> better = Optional.empty();
    if (part != null) {
      try {
        better =
            part.instance()
                .flatMap(
                    instance ->
                        search
                            .log()
                            .time(
                                NAME,
                                () -> solve(instance, part, descents, random.nextInt(), deadline)));
      } finally {
        sharedPlan.give(part, better.orElse(null));
      }
    }
    return better.isPresent();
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
        .filter(any -> own.profit() - Tolerances.FEASIBILITY * Math.abs(own.profit()) > before)
        .map(flows -> Arrays.stream(flows).map(flow -> flow * own.network.volumeUnit).toArray());
  }
}
