package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import poolwright.lp.Deadline;

/** Simulated annealing over the pools' choices, on one thread, in rounds that grow longer. */
final class Annealing {
  /**
   * What a move may typically lose at the first round's start and end, in shares of one pool's
   * profit.
   */
  private static final double HOTTEST = 0.03;

  private static final double COLDEST = 0.005;

  /** Near the bound, this many times the gap stands in for a pool's profit. */
  private static final double GAPS_AT_STAKE = 20;

  private static final int FIRST_MOVES_PER_POOL = 100;
  private static final int MAX_MOVES_PER_POOL = 800;

  /** The spread of the random factor in a dive: in the first, and in one that seeks new ground. */
  private static final double FIRST_NOISE = 0.05;

  private static final double FRESH_NOISE = 0.4;

  /** A thread that is this many temperatures behind the best routing goes over to it. */
  private static final double FAR_BEHIND = 4;

  /** While a first routing is built, its plan is given out this often. */
  private static final double OFFER_SECONDS = 0.2;

  private final Incumbent incumbent;
  private final Deadline deadline;
  private final Random random;
  private final Routing routing;
  private final Moves moves;
  private final List<Integer> pools;
  private int movesPerPool = FIRST_MOVES_PER_POOL;

  Annealing(Incumbent incumbent, long seed, Deadline deadline) {
    this.incumbent = incumbent;
    this.deadline = deadline;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    routing = incumbent.newRouting(deadline);
    moves = new Moves(routing, random);
    pools = Arrays.stream(routing.pools).boxed().toList();
  }

  /** Finds a routing by giving each pool in turn the best of what is left. */
  void build() {
    Routing builder = incumbent.newRouting(deadline);
    Deadline offer = Deadline.after(0);
    boolean solved = builder.begin();
    for (int n = 0; n < pools.size() && solved; n++) {
      List<Integer> pool = List.of(pools.get(n));
      solved =
          builder.free(pool) && builder.dive(pool, Double.NEGATIVE_INFINITY, FIRST_NOISE, random);
      if (solved && offer.expired()) {
        incumbent.offer(builder);
        offer = Deadline.after(OFFER_SECONDS);
      }
    }
    if (solved) {
      incumbent.record(builder);
    }
  }

  /** Finds a routing by diving from the relaxation in which every pool is free, and its bound. */
  void dive(Deadline until) {
    Routing diver = incumbent.newRouting(until);
    if (diver.begin() && diver.free(pools)) {
      incumbent.relaxed(diver);
      if (diver.diveFree(pools, FIRST_NOISE, random)) {
        incumbent.record(diver);
      }
    }
  }

  /** Starts from given choices. */
  void adopt(List<Choice> choices) {
    Routing given = incumbent.newRouting(deadline);
    if (given.begin() && given.take(choices)) {
      incumbent.record(given);
    }
  }

  /**
   * Anneals, and says whether any thread bettered the best routing meanwhile.
   *
   * @param fresh whether to start from a dive of its own, and not from the best routing
   */
  boolean round(boolean fresh) {
    Routing.Saved first = incumbent.best();
    if (first == null) {
      return false;
    }
    routing.restore(first);
    boolean apart = fresh && routing.diveFree(pools, FRESH_NOISE, random);
    Routing.Saved current = apart ? incumbent.record(routing) : first;
    routing.restore(current);
    double seconds = deadline.remaining();
    double stake =
        Math.min(Math.abs(current.value()) / pools.size(), GAPS_AT_STAKE * incumbent.gap(current));
    // A longer round has the time to settle from a higher temperature.
    double hottest = HOTTEST * Math.sqrt((double) movesPerPool / FIRST_MOVES_PER_POOL);
    double length = (double) movesPerPool * pools.size();
    for (int move = 0; move < length && !deadline.expired(); move++) {
      double progress = Math.max(move / length, 1 - deadline.remaining() / seconds);
      double temperature = hottest * Math.pow(COLDEST / hottest, progress) * stake;
      double floor = current.value() + temperature * Math.log(1 - random.nextDouble());
      if (moves.make(floor) && routing.value() >= floor) {
        current = incumbent.record(routing);
      } else {
        Routing.Saved leader = incumbent.best();
        if (!apart
            && leader != null
            && current.value() < leader.value() - FAR_BEHIND * temperature) {
          current = leader;
        }
        routing.restore(current);
      }
    }
    movesPerPool = Math.min(MAX_MOVES_PER_POOL, 2 * movesPerPool);
    return incumbent.beats(first);
  }
}
