package poolwright.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;
import poolwright.solver.Technique;
import poolwright.solver.model.Traits;
import poolwright.solver.search.Lane;
import poolwright.solver.search.Scheduler;
import poolwright.solver.search.Search;

/**
 * Iterated local search on one thread: kick the current plan, descend, and keep the outcome if it
 * is about as good.
 */
public final class IteratedLocalSearch implements AutoCloseable {
  private static final String NAME = "local";

  /** How much worse a plan may typically be, relative to the profit, and still be moved to. */
  private static final double TEMPERATURE = 0.002;

  /** The same among switches and fixed costs, whose local optima lie far apart. */
  private static final double SWITCH_TEMPERATURE = 0.04;

  /** Fruitless descents for each pool before a restart. */
  private static final int PATIENCE = 40;

  /** A descent starts with penalties from the first penalty up to this many times that. */
  private static final double PENALTY_RANGE = 16;

  /** A patient descent starts from the last penalties instead, eased by up to this factor. */
  private static final double EASING = 16;

  /** How many times the descents' share of the time ascents get, where both gain alike. */
  private static final double ASCENT_WEIGHT = 4;

  /** The same for descents that keep most switches as they are. */
  private static final double NEAR_WEIGHT = 3;

  private final Search search;
  private final SequentialLp descent;
  private final List<Perturbation> kicks;

  private final RandomGenerator random;
  private final Scheduler moves;
  private final @Nullable LagrangianSearch ascents;
  private SequentialLp.@Nullable Optimum current;
  private double personalBest = Double.NEGATIVE_INFINITY;
  private double lastRecord = Double.NEGATIVE_INFINITY;
  private int sinceGain;
  private long sinceRecord;

  /** Explorers with different numbers take different paths. */
  public IteratedLocalSearch(Search search, int number) {
    this.search = search;
    descent = new SequentialLp(search, NAME);
    kicks =
        Arrays.stream(Perturbation.values()).filter(kick -> kick.suits(search.network)).toList();
    random = search.random(number);

    moves = new Scheduler(search, search.deadline());
    ascents =
        search.options.uses(Technique.ASCENT) && Traits.takesAscents(search.network)
            ? new LagrangianSearch(search, random)
            : null;
    // A first descent is soon done on a small network, and often enough for a proof.
    boolean small = !Traits.isSlowToStart(search.network);
    if (small) {
      addMove(1, deadline -> kick(false, deadline));
    }
    Optional.ofNullable(ascents)
        .ifPresent(
            own ->
                addMove(
                    ASCENT_WEIGHT,
                    deadline ->
                        own.step(flows -> keep(descent.settled(flows, deadline)), deadline)));
    if (!small) {
      addMove(1, deadline -> kick(false, deadline));
    }
    if (descent.switches.exist()) {
      addMove(NEAR_WEIGHT, deadline -> kick(true, deadline));
    }
  }

  private void addMove(double weight, Consumer<Deadline> move) {
    moves.add(Technique.LOCAL, any -> Lane.endless(move)).weight(weight);
  }

  /**
   * Continues from the given flows, if they lead to a better plan than the current one. They need
   * not be feasible.
   */
  public void adopt(double[] flows, Deadline deadline) {
    boolean feasible = Double.isFinite(search.offer(flows, NAME));
    descent.standAt(flows);
    Arrays.fill(descent.lp.penalties, (feasible ? 200 : 2) * SequentialLp.FIRST_PENALTY);
    SequentialLp.Optimum found = descent.run(Double.NEGATIVE_INFINITY, deadline);
    keep(found);
    if (ascents != null && found != null) {
      ascents.adopt(found.flows, found.profit, deadline);
    }
  }

  private void keep(SequentialLp.@Nullable Optimum found) {
    if (found != null && (current == null || found.profit > current.profit)) {
      current = found;
    }
  }

  /**
   * Makes the first descent: from the user's starting plan, or from one made in {@link Windows}.
   */
  public void begin(Deadline deadline) {
    double[] start = search.startFlows();
    if (start == null && search.network.instance().periods().size() > 1 && search.hasActivePlan()) {
      start = search.bestFlows();
    }
    if (start == null) {
      step(deadline);
    } else {
      adopt(start, deadline);
    }
  }

  /**
   * Whether this many descents for each outlet of a pool have passed since the search last had a
   * better plan.
   */
  public boolean exhausted(int perOutlet) {
    return sinceRecord
        > (long) perOutlet
            * (1
                + Arrays.stream(search.network.pools())
                    .map(p -> search.network.out[p].length)
                    .sum());
  }

  /** Makes up to this many descents. */
  public void explore(int descents, Deadline deadline) {
    for (int n = 0; n < descents && !deadline.expired(); n++) {
      step(deadline);
    }
  }

  /** One kick, with the descent or ascent that follows it. */
  public void step(Deadline deadline) {
    moves.step(deadline);
  }

  /** A near one keeps most of the current plan's switches. */
  void kick(boolean near, Deadline deadline) {
    SequentialLp.Optimum from = current;
    double threshold =
        from == null
            ? Double.NEGATIVE_INFINITY
            : from.profit
                + temperature(near) * Math.abs(from.profit) * Math.log(1 - random.nextDouble());
    if (from == null) {
      descent.standAt(new double[search.network.arcs]);
      Arrays.stream(search.network.pools()).forEach(p -> Perturbation.reset(descent, p, random));
    } else {
      descent.standAt(from.flows);
      descent.lp.recall(from.memory);
      kicks.get(random.nextInt(kicks.size())).apply(descent, from.flows, random);
      if (near && search.hasActivePlan()) {
        descent.switches.holdMost(from.flows, descent.banned, random);
      }
    }
    Arrays.fill(
        descent.lp.penalties,
        SequentialLp.FIRST_PENALTY * Math.pow(PENALTY_RANGE, random.nextDouble()));
    if (from != null && descent.patient) {
      double eased = Math.pow(EASING, -random.nextDouble());
      Arrays.setAll(
          descent.lp.penalties,
          row -> Math.max(SequentialLp.FIRST_PENALTY, eased * from.penalties[row]));
    }
    SequentialLp.Optimum found = descent.run(threshold, deadline);
    if (found != null && found.profit >= threshold) {
      current = found;
    }
    review(deadline);
  }

  private double temperature(boolean near) {
    return near || (descent.patient && !descent.charges.isEmpty())
        ? SWITCH_TEMPERATURE
        : TEMPERATURE;
  }

  /**
   * After a long while without a gain, goes to the best plan of all, or starts afresh if it was
   * there already.
   */
  private void review(Deadline deadline) {
    sinceRecord = better(search.profit(), lastRecord) ? 0 : sinceRecord + 1;
    lastRecord = sinceRecord == 0 ? search.profit() : lastRecord;
    if (current != null && better(current.profit, personalBest)) {
      personalBest = current.profit;
      sinceGain = 0;
    } else if (++sinceGain > PATIENCE * (1 + search.network.pools().length)) {
      double[] best = search.bestFlows();
      current = null;
      if (best != null && better(search.profit(), personalBest) && random.nextBoolean()) {
        adopt(best, deadline);
      }
      personalBest = Double.NEGATIVE_INFINITY;
      sinceGain = 0;
    }
  }

  private static boolean better(double profit, double other) {
    return profit - 2 * Tolerances.OBJECTIVE * Math.abs(profit) > other;
  }

  @Override
  public void close() {
    descent.close();
  }
}
