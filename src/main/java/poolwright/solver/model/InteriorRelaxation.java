package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Bilinear;
import poolwright.lp.Deadline;
import poolwright.lp.InteriorPoint;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolver;
import poolwright.lp.Row;
import poolwright.solver.search.Search;

/** The PQ relaxation of a large network by the interior-point method, and rounds of cuts on it. */
public final class InteriorRelaxation {
  /** A cut with more room than this is dropped. */
  private static final double IDLE = 1e-3;

  private final Search search;
  private final String by;
  private final OutletCuts outlets;
  private final LinearModel whole;
  private final List<Row> cuts = new ArrayList<>();
  private final List<Double> bounds = new ArrayList<>();
  private @Nullable InteriorPoint point;

  public InteriorRelaxation(Search search, PqModel pq, Deadline deadline, String by) {
    this.search = search;
    this.by = by;
    outlets = new OutletCuts(search, pq);
    whole = outlets.contents.model();
    double[] lower = whole.lowerBounds();
    double[] upper = whole.upperBounds();
    for (Bilinear term : pq.terms) {
      // With shares that sum to one, this side implies the others unless the flow has a minimum.
      whole.add(term.envelope(Bilinear.OVER_AT_MOST_FLOW, lower, upper));
      if (lower[term.flow()] > 0) {
        whole.add(term.envelope(Bilinear.UNDER_AT_LEAST_FLOW, lower, upper));
      }
    }
    // Left open, a product that no blend can make leaves the LP with no interior to move in.
    for (int a : RecipeVertex.arcsOutOfReach(pq.network, deadline)) {
      FrozenModel.shut(whole, a);
      Arrays.stream(pq.paths.part[a]).forEach(part -> FrozenModel.shut(whole, part));
      Arrays.stream(outlets.contents.variables[pq.network.to[a]])
          .forEach(content -> FrozenModel.shut(whole, content));
    }
  }

  /** Solves with the cuts so far, and gives the search the bound. Empty if the engine cannot. */
  public Optional<InteriorPoint> solve(Deadline deadline) {
    LinearModel model = whole.copy();
    cuts.forEach(model::add);
    try (LpSolver solver = search.engine().newSolver()) {
      Optional<InteriorPoint> found =
          search.log().time("interior point", () -> solver.interior(model, deadline));
      point = found.filter(some -> some.converged).orElse(null);
      found.ifPresent(
          some -> {
            bounds.add(some.bound);
            search.tighten(some.bound, by);
          });
      return found;
    }
  }

  /** Cuts off the last optimum and solves again, for as long as that pays. */
  public void cut(Deadline deadline, Consumer<double[]> optima) {
    for (InteriorPoint last = point;
        last != null && outlets.pay(bounds) && !deadline.expired();
        last = point) {
      double[] values = last.values;
      cuts.removeIf(cut -> cut.violation(values) < -IDLE);
      if (!cuts.addAll(outlets.overContents(values, whole.upperBounds(), deadline))) {
        return;
      }
      solve(deadline).filter(some -> some.converged).ifPresent(some -> optima.accept(some.values));
    }
  }

  /** The cuts in use, as rows of the PQ model. */
  public List<Row> cuts() {
    return cuts.stream().map(outlets.contents::overPaths).toList();
  }
}
