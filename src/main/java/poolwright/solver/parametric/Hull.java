package poolwright.solver.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import poolwright.model.Range;

/**
 * The lower convex hull of feeds in the plane of quality and cost. The cheapest mix of any quality
 * lies on it, between two neighbouring vertices.
 */
final class Hull {
  final List<Feed> vertices = new ArrayList<>();
  final double[] levels;
  final double[] costs;

  Hull(List<Feed> feeds) {
    List<Feed> sorted = new ArrayList<>(feeds);
    sorted.sort(Comparator.comparingDouble(Feed::level).thenComparingDouble(Feed::cost));
    for (Feed feed : sorted) {
      // Of feeds with equal quality, only the cheapest matters.
      if (vertices.isEmpty() || feed.level() > vertices.get(vertices.size() - 1).level()) {
        while (vertices.size() > 1
            && !below(vertices.get(vertices.size() - 1), vertices.get(vertices.size() - 2), feed)) {
          vertices.remove(vertices.size() - 1);
        }
        vertices.add(feed);
      }
    }
    levels = new double[vertices.size()];
    costs = new double[vertices.size()];
    Arrays.setAll(levels, i -> vertices.get(i).level());
    Arrays.setAll(costs, i -> vertices.get(i).cost());
  }

  private static boolean below(Feed middle, Feed left, Feed right) {
    return (middle.cost() - left.cost()) * (right.level() - left.level())
        < (right.cost() - left.cost()) * (middle.level() - left.level());
  }

  double lowest() {
    return levels[0];
  }

  double highest() {
    return levels[levels.length - 1];
  }

  /** The last vertex at or below a level within the hull's range. */
  int edge(double level) {
    int found = Arrays.binarySearch(levels, level + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  /** The cost per unit of quality from a vertex to the next; zero after the last. */
  double slope(int edge) {
    return edge + 1 < levels.length
        ? (costs[edge + 1] - costs[edge]) / (levels[edge + 1] - levels[edge])
        : 0;
  }

  Feed at(double level) {
    int edge = edge(level);
    return Feed.mix(vertices.get(edge), vertices.get(Math.min(edge + 1, levels.length - 1)), level);
  }

  List<String> names(double level) {
    int edge = edge(level);
    return levels[edge] == level
        ? vertices.get(edge).names()
        : Feed.join(vertices.get(edge).names(), vertices.get(edge + 1).names());
  }

  /** The cheapest mix whose quality is in the range, if there is one. */
  @Nullable Feed cheapestWithin(Range range) {
    if (levels.length == 0 || range.min() > highest() || range.max() < lowest()) {
      return null;
    }
    int cheapest = 0;
    while (slope(cheapest) < 0) {
      cheapest++;
    }
    return at(Math.max(range.min(), Math.min(range.max(), levels[cheapest])));
  }

  /** Tells of each level where the hull crosses the line through a point with a slope. */
  void crossings(double level, double cost, double slope, DoubleConsumer found) {
    double before = costs[0] - cost - slope * (levels[0] - level);
    for (int i = 1; i < levels.length; i++) {
      double after = costs[i] - cost - slope * (levels[i] - level);
      if (before * after < 0) {
        found.accept(
            Math.min(
                levels[i],
                levels[i - 1] + (levels[i] - levels[i - 1]) * before / (before - after)));
      }
      before = after;
    }
  }
}
