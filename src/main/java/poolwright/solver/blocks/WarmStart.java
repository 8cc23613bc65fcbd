package poolwright.solver.blocks;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The prices and the best points with which one solve by blocks ended, for the next of a similar
 * network. They only say where to begin: a point is taken if it fits, and any prices give a bound.
 */
public final class WarmStart {
  /** More points save rounds, and make each master slower. */
  private static final int POINTS_PER_BLOCK = 8;

  /** By {@link BlockModel#names}, in the user's money for each unit of flow. */
  private final Map<List<Integer>, Double> prices = new HashMap<>();

  private List<List<double[][]>> points = List.of();

  /** Gives each block the kept points that it allows, and returns the first prices. */
  double[] begin(BlockModel model, double priceUnit) {
    for (int b = 0; b < Math.min(points.size(), model.blocks.size()); b++) {
      points.get(b).forEach(model.blocks.get(b)::adopt);
    }
    return model.names.stream()
        .mapToDouble(name -> prices.getOrDefault(name, 0.0) / priceUnit)
        .toArray();
  }

  void keep(BlockModel model, double[] last, double priceUnit) {
    for (int r = 0; r < last.length; r++) {
      prices.put(model.names.get(r), last[r] * priceUnit);
    }
    points =
        model.blocks.stream()
            .map(
                block ->
                    block.points.stream()
                        .sorted(Comparator.comparingDouble(point -> -block.net(point, last)))
                        .limit(POINTS_PER_BLOCK)
                        .map(Block.Point::values)
                        .toList())
            .toList();
  }
}
