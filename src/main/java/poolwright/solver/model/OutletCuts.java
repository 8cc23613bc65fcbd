package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import poolwright.lp.Deadline;
import poolwright.lp.LpSolver;
import poolwright.lp.Row;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Search;

/**
 * Finds the cuts of every {@link OutletHull} of a network, and tells when more rounds do not pay.
 */
public final class OutletCuts {
  /** The family's name in a result. */
  public static final String LABEL = "outlet";

  /** Cutting ends once so many rounds together have closed less than this share of the gap. */
  private static final int STALE_ROUNDS = 3;

  private static final double STALE = 0.005;

  final Contents contents;
  private final Search search;
  private final List<OutletHull> hulls = new ArrayList<>();

  public OutletCuts(Search search, PqModel pq) {
    this.search = search;
    contents = new Contents(pq);
    // A cut is read from reduced gains, which only the native engine gives.
    if (search.options.cuts()
        && search.options.engine().isNative()
        && Reduction.OUTLET_CUTS.isValidFor(pq.network)) {
      Network network = pq.network;
      for (int t : network.products()) {
        Arrays.stream(network.in[t])
            .filter(a -> network.arcMax[a] > 0 && pq.recipe[network.from[a]].length > 0)
            .forEach(a -> hulls.add(new OutletHull(pq, a, contents.variables[t])));
      }
    }
  }

  /** Rows of the PQ model that the point breaks, and that every plan within the bounds keeps. */
  public List<Row> separate(double[] point, double[] upper, Deadline deadline) {
    return overContents(contents.extend(point), upper, deadline).stream()
        .map(contents::overPaths)
        .toList();
  }

  List<Row> overContents(double[] point, double[] upper, Deadline deadline) {
    try (LpSolver solver = search.engine().newSolver()) {
      return search
          .log()
          .time(
              "outlet cuts",
              () ->
                  hulls.stream()
                      .takeWhile(hull -> !deadline.expired())
                      .flatMap(
                          hull -> hull.separate(point, upper[hull.arc], solver, deadline).stream())
                      .toList());
    }
  }

  /** Whether another round is worth its time, given the bound after each so far. */
  public boolean pay(List<Double> bounds) {
    int last = bounds.size() - 1;
    double gap =
        bounds.get(last) - Math.max(search.profit(), bounds.get(last) - Math.abs(bounds.get(last)));
    return last < STALE_ROUNDS || bounds.get(last - STALE_ROUNDS) - bounds.get(last) > STALE * gap;
  }
}
