package poolwright.solver.parametric;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Range;
import poolwright.model.text.Tolerances;
import poolwright.solver.ProfitCurve;

/**
 * One product's choice at each pool quality p: the cheapest mix of at most two among the pool and
 * its direct feeds (Baltean-Lugojan and Misener, Section 3.3).
 */
final class Buyer {
  private static final int DIRECT_ONLY = -1;
  private static final int POOL_ONLY = -2;

  /**
   * A way to make the product, whose unit cost is {@code constant + slope * p + weight / (p -
   * pole)}.
   *
   * @param partner the direct feed that is mixed with the pool to reach the {@code target} level
   */
  private record Choice(
      int partner, double target, double constant, double slope, double weight, double pole) {
    double cost(double p) {
      return constant + slope * p + (weight == 0 ? 0 : weight / (p - pole));
    }
  }

  final String name;
  final Range demand;
  private final double price;
  private final Range specification;
  private final Hull direct;
  private final @Nullable Feed directOnly;
  private final int poolArc;
  private final double poolArcCost;

  /** {@code poolArc} is -1 if the pool does not feed this product. */
  Buyer(
      String name,
      double price,
      Range demand,
      Range specification,
      List<Feed> feeds,
      int poolArc,
      double poolArcCost) {
    this.name = name;
    this.price = price;
    this.demand = demand;
    this.specification = specification;
    this.poolArc = poolArc;
    this.poolArcCost = poolArcCost;
    direct = new Hull(feeds);
    directOnly = direct.cheapestWithin(specification);
  }

  boolean usesPool() {
    return poolArc >= 0;
  }

  /** Profit is proportional to demand, so the sign of the margin picks an end of its range. */
  private double volume(double cost, Range range) {
    return price - cost > Tolerances.ROUNDING * Math.max(Math.abs(price), Math.abs(cost))
        ? range.max()
        : range.min();
  }

  /** The product's profit over all the pool's qualities, for a range of demand. */
  List<ProfitCurve.Piece> curve(Hull pool, Range range) {
    List<ProfitCurve.Piece> pieces = new ArrayList<>();
    double[] points = breakpoints(pool);
    for (int i = 0; i < points.length; i++) {
      double p = points[i];
      // Only where a specification ends can a single level differ from both its sides.
      if (points.length == 1 || p == specification.min() || p == specification.max()) {
        addPiece(pieces, pool, range, p, p, choose(pool, p));
      }
      if (i + 1 < points.length) {
        Choice choice = choose(pool, (p + points[i + 1]) / 2);
        double even =
            choice == null
                ? Double.NaN
                : choice.weight == 0
                    ? (price - choice.constant) / choice.slope
                    : choice.pole + choice.weight / (price - choice.constant);
        if (even > p && even < points[i + 1]) {
          addPiece(pieces, pool, range, p, even, choice);
          p = even;
        }
        addPiece(pieces, pool, range, p, points[i + 1], choice);
      }
    }
    return pieces;
  }

  /**
   * The best partner is where a tangent from the pool's point touches the direct feeds' hull, so it
   * changes only where the pool's hull crosses the line through one of that hull's edges, or the
   * level of its cheapest usable point.
   */
  private double[] breakpoints(Hull pool) {
    DoubleStream.Builder points = DoubleStream.builder();
    Arrays.stream(pool.levels).forEach(points);
    DoubleStream.of(specification.min(), specification.max())
        .filter(p -> p > pool.lowest() && p < pool.highest())
        .forEach(points);
    for (int d = 0; d < direct.levels.length; d++) {
      if (d + 1 < direct.levels.length) {
        pool.crossings(direct.levels[d], direct.costs[d] - poolArcCost, direct.slope(d), points);
      }
      if (direct.slope(d) >= 0 && (d == 0 || direct.slope(d - 1) < 0)) {
        pool.crossings(0, direct.costs[d] - poolArcCost, 0, points);
      }
    }
    if (directOnly != null) {
      pool.crossings(0, directOnly.cost() - poolArcCost, 0, points);
    }
    double[] sorted = points.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  private @Nullable Choice choose(Hull pool, double p) {
    Choice best =
        directOnly == null ? null : new Choice(DIRECT_ONLY, 0, directOnly.cost(), 0, 0, 0);
    int edge = pool.edge(p);
    double slope = pool.slope(edge);
    double poolCost = pool.costs[edge] + slope * (p - pool.levels[edge]) + poolArcCost;
    double cheapest = directOnly == null ? Double.POSITIVE_INFINITY : directOnly.cost();
    if (p >= specification.min() && p <= specification.max() && poolCost < cheapest) {
      cheapest = poolCost;
      best = new Choice(POOL_ONLY, 0, poolCost - slope * p, slope, 0, 0);
    }
    for (double target : new double[] {specification.min(), specification.max()}) {
      for (int d = 0; d < direct.levels.length && Double.isFinite(target); d++) {
        double level = direct.levels[d];
        double cost =
            (level - target) * (p - target) < 0
                ? direct.costs[d] + (target - level) / (p - level) * (poolCost - direct.costs[d])
                : cheapest;
        if (cost < cheapest) {
          cheapest = cost;
          best =
              new Choice(
                  d,
                  target,
                  direct.costs[d] + (target - level) * slope,
                  0,
                  (target - level) * (poolCost + slope * (level - p) - direct.costs[d]),
                  level);
        }
      }
    }
    return best;
  }

  private void addPiece(
      List<ProfitCurve.Piece> pieces,
      Hull pool,
      Range range,
      double from,
      double to,
      @Nullable Choice choice) {
    if (choice == null && demand.min() > 0) {
      return;
    }
    double middle = (from + to) / 2;
    double volume = choice == null ? 0 : volume(choice.cost(middle), range);
    ProfitCurve.Piece piece =
        choice == null || volume == 0
            ? new ProfitCurve.Piece(from, to, 0, 0, 0, 0, List.of())
            : new ProfitCurve.Piece(
                from,
                to,
                volume * (price - choice.constant),
                -volume * choice.slope + 0.0,
                -volume * choice.weight + 0.0,
                choice.pole,
                names(pool, middle, choice));
    ProfitCurve.Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (last != null && last.to() == from && continues(last, piece)) {
      pieces.set(
          pieces.size() - 1,
          new ProfitCurve.Piece(
              last.from(),
              to,
              last.constant(),
              last.slope(),
              last.weight(),
              last.pole(),
              last.feeds()));
    } else {
      pieces.add(piece);
    }
  }

  private static boolean continues(ProfitCurve.Piece last, ProfitCurve.Piece next) {
    double there = next.profit(next.to());
    return last.pole() == next.pole()
        && last.feeds().equals(next.feeds())
        && (last.weight() == 0) == (next.weight() == 0)
        && Math.abs(last.profit(next.to()) - there) <= Tolerances.ROUNDING * Math.abs(there)
        && Math.abs(last.constant() - next.constant())
            <= Tolerances.ZERO * Math.abs(next.constant());
  }

  private List<String> names(Hull pool, double p, Choice choice) {
    if (choice.partner == DIRECT_ONLY) {
      return requireNonNull(directOnly).names();
    }
    return choice.partner == POOL_ONLY
        ? pool.names(p)
        : Feed.join(pool.names(p), direct.vertices.get(choice.partner).names());
  }

  /** What the product buys with the pool at level p; null if nothing meets its specification. */
  @Nullable Feed purchase(Hull pool, double p) {
    Choice choice = usesPool() ? choose(pool, p) : null;
    if (choice == null || choice.partner == DIRECT_ONLY) {
      return directOnly;
    }
    Feed blend = pool.at(p).along(poolArc, poolArcCost);
    return choice.partner == POOL_ONLY
        ? blend
        : Feed.mix(blend, direct.vertices.get(choice.partner), choice.target);
  }

  double volume(Feed purchase, Range range) {
    return volume(purchase.cost(), range);
  }

  /** The profit from direct feeds alone; negative infinity if a minimum then cannot be met. */
  double directProfit(Range range) {
    if (directOnly == null) {
      return demand.min() > 0 ? Double.NEGATIVE_INFINITY : 0;
    }
    return volume(directOnly, range) * (price - directOnly.cost());
  }
}
