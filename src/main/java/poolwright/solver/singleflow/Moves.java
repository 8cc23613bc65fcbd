package poolwright.solver.singleflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;

/** The ways from one routing to another that obeys the rule. Each opens paths, then closes some. */
final class Moves {
  /** The shares of the moves that hand a product over, and that free some pools. */
  private static final double HAND_OVERS = 0.12;

  private static final double RELAXATIONS = 0.015;

  /** The most pools that join the first one in such a move. */
  private static final int MAX_PARTNERS = 3;

  private static final double NOISE = 0.3;

  /** A dive may pass this share of the profit below its floor, since its last step gains some. */
  private static final double LEEWAY = 0.002;

  /** A choice that draws less than this share of its pool's flow is not followed up. */
  private static final double LEAST_SHARE = 0.05;

  /** The pools among whose choices the most overdue one is tried. */
  private static final int SAMPLE = 3;

  /** When a choice was last tried, and the share of its pool's flow that it drew. */
  private record Trial(long move, double share) {}

  private final Routing routing;
  private final Network network;
  private final Random random;
  private final Map<Choice, Trial> trials = new HashMap<>();
  private long moves;

  Moves(Routing routing, Random random) {
    this.routing = routing;
    this.random = random;
    network = routing.network;
  }

  /** Makes a random move. If it returns false, the routing must be restored. */
  boolean make(double floor) {
    moves++;
    double kind = random.nextDouble();
    double diveFloor = floor - LEEWAY * Math.abs(floor);
    return kind < HAND_OVERS
        ? handOver(diveFloor)
        : kind < HAND_OVERS + RELAXATIONS ? relax(diveFloor) : rechoose(floor);
  }

  private int anyPool() {
    return routing.pools[random.nextInt(routing.pools.length)];
  }

  /** One pool takes another choice. */
  private boolean rechoose(double floor) {
    Choice next = mostOverdue();
    if (next == null || !routing.widen(List.of(next))) {
      return false;
    }
    double share =
        routing.flow(next) / Math.max(Tolerances.ZERO, routing.flow(Choice.free(next.pool())));
    trials.put(next, new Trial(moves, share));
    return share > LEAST_SHARE && routing.narrow(List.of(next), floor);
  }

  /** A choice is due again the sooner, the more it drew when it was last tried. */
  private @Nullable Choice mostOverdue() {
    Choice best = null;
    double most = -1;
    for (int n = 0; n < SAMPLE; n++) {
      for (Choice choice : routing.promising(anyPool())) {
        Trial last = trials.get(choice);
        double due =
            (last == null ? 2.0 * moves : (moves - last.move) * Math.pow(0.1 + last.share, 2))
                * (0.5 + random.nextDouble());
        if (due > most) {
          most = due;
          best = choice;
        }
      }
    }
    return best;
  }

  /**
   * A few pools may serve one product. If another pool serves it now, that one may take over their
   * products instead, so that pools can trade places.
   */
  private boolean handOver(double floor) {
    int pool = anyPool();
    int[] served = random.nextBoolean() ? served(pool) : new int[0];
    int product =
        served.length > 0
            ? served[random.nextInt(served.length)]
            : network.to[network.out[pool][random.nextInt(network.out[pool].length)]];
    List<Integer> loose = partners(pool, product);
    List<Choice> wanted = new ArrayList<>();
    for (int partner : loose) {
      wanted.addAll(serving(partner, product));
      wanted.addAll(served.length > 0 ? serving(pool, served(partner)) : serving(pool, product));
    }
    loose.add(pool);
    return routing.widen(wanted) && routing.dive(loose, floor, NOISE, random);
  }

  /** A pool is freed of the rule, with a few that can serve one of its products. */
  private boolean relax(double floor) {
    int pool = anyPool();
    int[] served = served(pool);
    List<Integer> loose =
        served.length > 0
            ? partners(pool, served[random.nextInt(served.length)])
            : new ArrayList<>();
    loose.add(pool);
    return routing.free(loose) && routing.dive(loose, floor, NOISE, random);
  }

  /** A few other pools with an arc to the product. */
  private List<Integer> partners(int pool, int product) {
    List<Integer> others = new ArrayList<>();
    Arrays.stream(network.in[product])
        .map(a -> network.from[a])
        .filter(v -> network.isPool(v) && v != pool && network.in[v].length > 0)
        .forEach(others::add);
    Collections.shuffle(others, random);
    return new ArrayList<>(
        others.subList(0, Math.min(others.size(), 1 + random.nextInt(MAX_PARTNERS))));
  }

  /** The products that the pool serves now. */
  private int[] served(int pool) {
    return IntStream.range(0, network.out[pool].length)
        .filter(o -> routing.flow(new Choice(pool, Choice.ANY, o)) > Routing.TRACE)
        .map(o -> network.to[network.out[pool][o]])
        .toArray();
  }

  /** The pool's paths to those of the products that it reaches. */
  private List<Choice> serving(int pool, int... products) {
    return IntStream.range(0, network.out[pool].length)
        .filter(o -> Arrays.stream(products).anyMatch(t -> t == network.to[network.out[pool][o]]))
        .mapToObj(o -> new Choice(pool, Choice.ANY, o))
        .toList();
  }
}
