package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.network.Network;

/**
 * A variable for the amount of each origin in each product, numbered on from the PQ model's own. A
 * row over these is several times shorter than the same row over paths.
 */
final class Contents {
  /** By product, and by the position of an origin. */
  final int[][] variables;

  private final PqModel pq;
  private final List<Row> sums = new ArrayList<>();

  Contents(PqModel pq) {
    this.pq = pq;
    Network network = pq.network;
    variables = new int[network.nodes][0];
    for (int t : network.products()) {
      variables[t] = new int[network.origins[t].length];
      for (int j = 0; j < variables[t].length; j++) {
        Sum sum = new Sum();
        for (int a : network.in[t]) {
          pq.paths.addPart(sum, a, network.origins[t][j], 1);
        }
        variables[t][j] = pq.model.size() + sums.size();
        sums.add(sum.atMost(0));
      }
    }
  }

  /** A copy of the PQ model with these variables, and with its specifications. */
  LinearModel model() {
    LinearModel model = pq.model.copy();
    for (Row paths : sums) {
      int[] parts = IntStream.range(0, paths.size()).map(paths::variable).toArray();
      int content = model.addVariable(0, Arrays.stream(parts).mapToDouble(model::upper).sum(), 0);
      model.add(Sum.of(parts).add(content, -1).equalTo(0));
    }
    for (Row row : pq.paths.specifications) {
      BlendLimit limit = pq.paths.ofProducts.get(row);
      model.add(limit == null ? row : specification(limit));
    }
    return model;
  }

  private Row specification(BlendLimit limit) {
    int[] origins = pq.network.origins[limit.node()];
    Sum excess = new Sum();
    for (int j = 0; j < origins.length; j++) {
      excess.add(variables[limit.node()][j], pq.network.excess(limit, origins[j]));
    }
    return excess.atMost(0);
  }

  /** A point of the PQ model, with these variables too. */
  double[] extend(double[] point) {
    double[] extended = Arrays.copyOf(point, pq.model.size() + sums.size());
    for (int i = 0; i < sums.size(); i++) {
      extended[pq.model.size() + i] = sums.get(i).violation(point);
    }
    return extended;
  }

  /** The same row in the PQ model's own variables. */
  Row overPaths(Row row) {
    Sum sum = new Sum();
    for (int i = 0; i < row.size(); i++) {
      if (row.variable(i) < pq.model.size()) {
        sum.add(row.variable(i), row.coefficient(i));
      } else {
        Row paths = sums.get(row.variable(i) - pq.model.size());
        for (int n = 0; n < paths.size(); n++) {
          sum.add(paths.variable(n), row.coefficient(i));
        }
      }
    }
    return sum.between(row.lower(), row.upper());
  }
}
