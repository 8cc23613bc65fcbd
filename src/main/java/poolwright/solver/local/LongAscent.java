package poolwright.solver.local;

import java.util.random.RandomGenerator;
import poolwright.lp.Deadline;
import poolwright.solver.Search;
import poolwright.solver.Strategy;

/** One {@link Ascent} over a network that is too large for a descent, paced to end in the time. */
public final class LongAscent {
  private static final double SOFT = 1;
  private static final double STIFF = 3000;
  private static final double NOISE = 5;

  /** It aims this far inside each specification, so that few products miss one and are lost. */
  private static final double MARGIN = 5e-4;

  /** The share of it that is spent at the last stiffness. */
  private static final double SETTLING = 0.1;

  private static final int MOST_STEPS = 20_000;

  private LongAscent() {}

  /**
   * The network must {@link Strategy#takesAscents take ascents}.
   *
   * @return flows near a plan. What is left of them within the limits has gone to the search
   */
  public static double[] run(Search search, RandomGenerator random, Deadline deadline) {
    Ascent ascent = new Ascent(search.network, random);
    search.log().run(AscentSearch.NAME, () -> climb(ascent, deadline));
    search.offer(ascent.trimmedFlows(), AscentSearch.NAME);
    return ascent.flows();
  }

  private static void climb(Ascent ascent, Deadline deadline) {
    double seconds = deadline.remaining();
    ascent.scatter();
    for (int n = 0; n < MOST_STEPS && !deadline.expired(); n++) {
      double done = Math.max((double) n / MOST_STEPS, 1 - deadline.remaining() / seconds);
      ascent.anneal(SOFT, STIFF, NOISE, MARGIN, Math.min(1, done / (1 - SETTLING)));
    }
  }
}
