package poolwright.solver.hull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import poolwright.lp.DenseSimplex;

/**
 * Chooses the plane by which a node splits the recipes of one pool. In the relaxation each outlet
 * strays from its pool's recipe, towards what its product pays for. The plane lies across the
 * direction in which they earn most by that, so it often follows a quality and not one inlet.
 */
final class Branching {
  private static final int POWER_STEPS = 20;

  /** A pool's pseudocost starts as if so many of its splits had gained the usual amount. */
  private static final int PRIOR = 4;

  /**
   * @param earned what the pool's outlets earn by straying across the plane
   */
  record Choice(int pool, double earned, List<Split> sides) {}

  /**
   * One outlet's departure from its pool's recipe.
   *
   * @param flows by inlet, what it takes beyond that recipe
   * @param prices by inlet, what it pays beyond the mean of that recipe
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Stray(double[] flows, double[] prices) {
    double earned() {
      return DenseSimplex.dot(flows, prices);
    }
  }

  /**
   * By pool: how many sides were solved, and the sum of the logarithms of their fall over {@code
   * earned}.
   */
  private final int[] counts;

  private final double[] logs;

  Branching(int pools) {
    counts = new int[pools];
    logs = new double[pools];
  }

  /** Empty if no pool's outlets earn more than so much by straying. */
  Optional<Choice> choose(HullLp lp, double least) {
    return IntStream.range(0, counts.length)
        .mapToObj(p -> plane(lp, p))
        .flatMap(Optional::stream)
        .filter(choice -> choice.earned > least)
        .max(Comparator.comparingDouble(choice -> choice.earned * rate(choice.pool)));
  }

  /**
   * @param fall of the bound on one of its sides, which must be positive
   */
  synchronized void learn(Choice choice, double fall) {
    counts[choice.pool]++;
    logs[choice.pool] += Math.log(fall / choice.earned);
  }

  /** A geometric mean, since a split is only good if both of its sides fall. */
  private synchronized double rate(int pool) {
    double usual = Arrays.stream(logs).sum() / Math.max(1, Arrays.stream(counts).sum());
    return Math.exp((logs[pool] + PRIOR * usual) / (counts[pool] + PRIOR));
  }

  /**
   * Power iteration finds the prices, and the flows, that the strays have most in common. The plane
   * is between the two.
   */
  private static Optional<Choice> plane(HullLp lp, int pool) {
    double[] recipe = lp.recipe(pool);
    List<Stray> strays =
        lp.all.stream()
            .filter(own -> own.outlet.pool() == pool)
            .map(own -> own.stray(recipe))
            .filter(stray -> Math.abs(stray.earned()) > 0)
            .toList();
    if (strays.isEmpty()) {
      return Optional.empty();
    }
    double[] prices =
        Collections.max(strays, Comparator.comparingDouble(stray -> Math.abs(stray.earned())))
            .prices;
    for (int k = 0; k < POWER_STEPS; k++) {
      prices = blend(strays, Split.unit(prices), Stray::flows, Stray::prices);
    }
    double[] direction = Split.unit(prices);
    DenseSimplex.addTo(
        direction, 1, Split.unit(blend(strays, direction, Stray::prices, Stray::flows)));
    return Optional.of(
            new Choice(
                pool,
                Math.sqrt(DenseSimplex.dot(prices, prices)),
                Split.across(pool, recipe, direction)))
        .filter(choice -> Arrays.stream(choice.sides.get(0).excess()).allMatch(Double::isFinite));
  }

  /**
   * The sum of one vector of each stray, weighted by how far its other vector goes in a direction.
   */
  private static double[] blend(
      List<Stray> strays,
      double[] direction,
      Function<Stray, double[]> weight,
      Function<Stray, double[]> vector) {
    double[] sum = new double[direction.length];
    for (Stray stray : strays) {
      DenseSimplex.addTo(
          sum,
          Math.signum(stray.earned()) * DenseSimplex.dot(direction, weight.apply(stray)),
          vector.apply(stray));
    }
    return sum;
  }
}
