package poolwright.solver.search;

import java.util.ArrayList;
import java.util.List;
import poolwright.solver.Result;

/** The best profit and bound of a solve over time. */
final class History {
  private final List<Result.Point> points = new ArrayList<>();

  /** Points within 2% of each other in time are merged, so it stays short however long the run. */
  void add(Result.Point point) {
    int last = points.size() - 1;
    if (last > 8 && point.seconds() < 1.02 * points.get(last - 1).seconds()) {
      points.remove(last);
    }
    if (point.profit() != null || point.bound() != null) {
      points.add(point);
    }
  }

  /** Forgets the bounds below a profit that has turned out to be reachable. */
  void retractBelow(double profit) {
    points.replaceAll(
        point ->
            point.bound() != null && point.bound() < profit
                ? new Result.Point(point.seconds(), point.profit(), null)
                : point);
  }

  List<Result.Point> points() {
    return List.copyOf(points);
  }
}
