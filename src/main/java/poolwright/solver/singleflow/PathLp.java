package poolwright.solver.singleflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.RecipeVertex;
import poolwright.solver.network.Network;
import poolwright.solver.singleflow.ColumnLp.Column;

/**
 * Haugland's rows (3) and (4) with every other linear limit, and a column for each path. Switches
 * are left out. A minimum may be missed at a high price, so that any set of paths has a solution.
 */
final class PathLp {
  /** Far above any scaled margin. */
  private static final double SHORTFALL_PRICE = 1e4;

  private static final double[] NO_BLOCK = {};

  /** A column that no LP takes. */
  private static final Column NEVER = new Column(-1, new int[0], NO_BLOCK, 0, NO_BLOCK);

  final Network network;

  /** The limits and gains are moved a little at random, since ties would stall the simplex. */
  final ColumnLp lp;

  /** The limits as they are. */
  final double[] limits;

  /** The column of each path, by pool, then by the positions of its inlet and its outlet. */
  final int[][][] paths;

  /** The columns that break a minimum, or pay for an excess. */
  final int[] reliefs;

  /** The columns of the arcs from a source straight to a product. */
  final int[] directs;

  /** Whether some rows are limits that the instance does not have. */
  private final boolean capped;

  /** The arcs into products that no blend can make. */
  private final BitSet dead = new BitSet();

  private final List<Column> columns = new ArrayList<>();
  private final List<int[]> arcsOf = new ArrayList<>();
  private final List<Double> sides = new ArrayList<>();
  private final List<Double> reliefPrices = new ArrayList<>();
  private final RandomGenerator random = new SplittableRandom(0);

  /** For each variable of the flow model, its coefficient in each row. */
  private final List<Map<Integer, Double>> entries = new ArrayList<>();

  /** For each arc, the blend limits on it that are in no block, by their rows. */
  private final List<Map<Integer, BlendLimit>> ownLimits = new ArrayList<>();

  private final List<List<BlendLimit>> blocks = new ArrayList<>();
  private final Map<List<Integer>, double[]> excesses = new HashMap<>();

  PathLp(Network network) {
    this.network = network;
    Arrays.stream(RecipeVertex.arcsOutOfReach(network, Deadline.never())).forEach(dead::set);
    capped = OpenEnded.arcs(network).length > 0;
    addFlowRows();
    IntStream.range(0, network.arcs).forEach(a -> ownLimits.add(new TreeMap<>()));
    IntStream.range(network.firstProduct, network.nodes)
        .forEach(t -> blocks.add(new ArrayList<>()));
    for (BlendLimit limit : network.blendLimits) {
      if (network.isProduct(limit.node()) && !limit.isPriced()) {
        blocks.get(limit.node() - network.firstProduct).add(limit);
      } else {
        int row = addRow(0, limit.penalty());
        Arrays.stream(limit.arcs()).forEach(a -> ownLimits.get(a).put(row, limit));
      }
    }
    reliefs = IntStream.range(0, columns.size()).toArray();
    int[] blockStart = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      blockStart[b] = sides.size();
      blocks.get(b).forEach(limit -> addRow(0, Double.POSITIVE_INFINITY));
    }
    blockStart[blocks.size()] = sides.size();
    directs =
        Arrays.stream(network.products())
            .flatMap(t -> Arrays.stream(network.in[t]))
            .filter(a -> network.isSource(network.from[a]) && !dead.get(a))
            .map(this::addPath)
            .toArray();
    paths = new int[network.firstProduct][0][];
    for (int p : network.pools()) {
      paths[p] =
          Arrays.stream(network.in[p])
              .mapToObj(in -> Arrays.stream(network.out[p]).map(out -> addPath(in, out)).toArray())
              .toArray(int[][]::new);
    }
    limits = sides.stream().mapToDouble(side -> side).toArray();
    List<Column> nudged = new ArrayList<>(columns);
    for (int j = reliefs.length; j < nudged.size(); j++) {
      Column own = nudged.get(j);
      nudged.set(
          j,
          new Column(
              own.gain() + nudge() / 10, own.rows(), own.values(), own.block(), own.dense()));
    }
    lp =
        new ColumnLp(
            nudged, Arrays.stream(limits).map(limit -> limit + nudge()).toArray(), blockStart);
  }

  private double nudge() {
    return Tolerances.LIMIT * random.nextDouble(1, 10);
  }

  private void addFlowRows() {
    LinearModel flows = FlowModel.build(network);
    OpenEnded.cap(network, flows);
    IntStream.range(0, flows.size()).forEach(j -> entries.add(new TreeMap<>()));
    double[] implied = new double[flows.size()];
    Arrays.fill(implied, Double.POSITIVE_INFINITY);
    for (int p : network.pools()) {
      IntStream.concat(Arrays.stream(network.in[p]), Arrays.stream(network.out[p]))
          .forEach(a -> implied[a] = network.nodeMax[p]);
    }
    for (Row row : flows.rows()) {
      addSides(row);
      Map<Integer, Double> terms = row.merged();
      if (terms.values().stream().allMatch(coefficient -> coefficient > 0)) {
        terms.forEach((j, factor) -> implied[j] = Math.min(implied[j], row.upper() / factor));
      }
    }
    for (int j = 0; j < flows.size(); j++) {
      addSides(
          Sum.of(j, 1)
              .between(
                  flows.lower(j) > 0 ? flows.lower(j) : Double.NEGATIVE_INFINITY,
                  flows.upper(j) < implied[j] ? flows.upper(j) : Double.POSITIVE_INFINITY));
    }
  }

  private void addSides(Row row) {
    for (int sign : new int[] {1, -1}) {
      double side = sign > 0 ? row.upper() : -row.lower();
      if (Double.isFinite(side)) {
        int added = addRow(side, side < 0 ? SHORTFALL_PRICE : Double.POSITIVE_INFINITY);
        row.merged().forEach((j, factor) -> entries.get(j).put(added, sign * factor));
      }
    }
  }

  /** A row that may be broken at the price, if that is finite. */
  private int addRow(double side, double price) {
    int row = sides.size();
    sides.add(side);
    reliefPrices.add(price);
    if (Double.isFinite(price)) {
      columns.add(new Column(-price, new int[] {row}, new double[] {-1}, 0, NO_BLOCK));
      arcsOf.add(new int[0]);
    }
    return row;
  }

  private int addPath(int... arcs) {
    arcsOf.add(arcs);
    columns.add(dead.get(arcs[arcs.length - 1]) ? NEVER : path(arcs));
    return columns.size() - 1;
  }

  private Column path(int[] arcs) {
    int source = network.from[arcs[0]];
    int block = network.to[arcs[arcs.length - 1]] - network.firstProduct;
    Map<Integer, Double> sparse = new TreeMap<>();
    double gain = 0;
    for (int a : arcs) {
      gain += network.gain[a];
      entries.get(a).forEach((row, factor) -> sparse.merge(row, factor, Double::sum));
      for (Map.Entry<Integer, BlendLimit> own : ownLimits.get(a).entrySet()) {
        double excess = network.excess(own.getValue(), source);
        sparse.merge(own.getKey(), excess, Double::sum);
        gain += own.getValue().isPriced() ? own.getValue().slope() * excess : 0;
      }
    }
    if (arcs.length > 1) {
      entries
          .get(FlowModel.throughput(network, network.to[arcs[0]]))
          .forEach((row, factor) -> sparse.merge(row, factor, Double::sum));
    }
    // The pool's balances cancel along a path.
    sparse.values().removeIf(factor -> factor == 0);
    return new Column(
        gain,
        sparse.keySet().stream().mapToInt(row -> row).toArray(),
        sparse.values().stream().mapToDouble(factor -> factor).toArray(),
        block,
        excesses.computeIfAbsent(
            List.of(source, block),
            key ->
                blocks.get(block).stream()
                    .mapToDouble(limit -> network.excess(limit, source))
                    .toArray()));
  }

  /** The columns of the pool's paths that the choice allows, or of those that it does not. */
  int[] columns(Choice choice, boolean allowed) {
    int[][] own = paths[choice.pool()];
    int[] found = new int[own.length * own[0].length];
    int count = 0;
    for (int i = 0; i < own.length; i++) {
      for (int o = 0; o < own[i].length; o++) {
        if (choice.allows(i, o) == allowed) {
          found[count++] = own[i][o];
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  /**
   * A bound on the profit of every plan that keeps to the choices. It is the Lagrangian of the LP
   * as it was before the nudges, so it holds whatever the prices of the rows, and however they were
   * found.
   */
  double bound(double[] prices, List<Choice> choices) {
    if (capped) {
      return Double.POSITIVE_INFINITY;
    }
    ColumnLp.Weights weights = lp.new Weights();
    double bound = 0;
    for (int row = 0; row < limits.length; row++) {
      if (prices[row] > 0) {
        // Up to its relief's price, breaking a row gains nothing.
        double price = Math.min(prices[row], reliefPrices.get(row));
        weights.put(row, price);
        bound += price * limits[row];
      }
    }
    bound += surplus(directs, weights);
    for (Choice choice : choices) {
      bound += surplus(columns(choice, true), weights);
    }
    return bound;
  }

  /** The most that the columns gain beyond the price of the rows that they use. */
  private double surplus(int[] some, ColumnLp.Weights prices) {
    double total = 0;
    for (int j : some) {
      double gain = columns.get(j).gain() - prices.sum(j);
      if (gain > 0) {
        int[] arcs = arcsOf.get(j);
        total += gain * Math.min(network.arcMax[arcs[0]], network.arcMax[arcs[arcs.length - 1]]);
      }
    }
    return total;
  }

  /** The arc flows that the columns' values add up to. */
  double[] flows(double[] values) {
    double[] flows = new double[network.arcs];
    for (int j = 0; j < values.length; j++) {
      if (values[j] > Tolerances.ZERO) {
        for (int a : arcsOf.get(j)) {
          flows[a] += values[j];
        }
      }
    }
    return flows;
  }
}
