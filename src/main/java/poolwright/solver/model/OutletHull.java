package poolwright.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;

/**
 * Cuts for one outlet of a pool and the product that it feeds. The PQ relaxation takes a small flow
 * for a large one that runs part of the time, which leaves the pool free to hold something else for
 * the rest. But the product must be on specification during each part. So the outlet's range is cut
 * into pieces, and an LP tries to write the relaxation's point as a mixture of one blend for each
 * piece. If it cannot, its duals are a cut (lift-and-project).
 */
final class OutletHull {
  private static final int PIECES = 5;

  /** A smaller share of its maximum is too little flow for a piece of its own. */
  private static final double SMALLEST = 0.05;

  /** What a unit of flow that the mixture misses counts, beside a unit of a share at full flow. */
  private static final double MISSED = 2;

  /** A specification with more room than this, for each unit of the product, is left out. */
  private static final double SLACK = 0.02;

  /** A cut is made if the point breaks it by this many shares. */
  private static final double WORTHWHILE = 2e-3;

  /** Each cut is loosened by this, which is far more than its LP's error. */
  private static final double SAFETY = 1e-4;

  /** Figures further than this from one would let that error grow, so they are left out. */
  private static final double WIDEST = 1e3;

  private final PqModel pq;
  private final Network network;
  final int arc;
  private final int pool;
  private final int product;

  /** The variables for the amount of each of its origins in the product. */
  private final int[] contents;

  OutletHull(PqModel pq, int arc, int[] contents) {
    this.pq = pq;
    this.arc = arc;
    this.contents = contents;
    network = pq.network;
    pool = network.from[arc];
    product = network.to[arc];
  }

  /** A row that holds for every plan with at most so much on the arc, and not for the point. */
  Optional<Row> separate(double[] point, double most, LpSolver solver, Deadline deadline) {
    double demand =
        Math.min(network.nodeMax[product], Topology.total(network.in[product], network.arcMax));
    if (demand > WIDEST * Math.min(1, most)
        || most < 1 / WIDEST
        || point[arc] < WORTHWHILE * most
        || point[arc] > (1 - SMALLEST / 2) * most) {
      return Optional.empty();
    }
    int[] own = network.origins[pool];
    int[] all = network.origins[product];
    int[] place = Arrays.stream(own).map(s -> Arrays.binarySearch(all, s)).toArray();
    BitSet elsewhere = new BitSet();
    Arrays.stream(network.in[product])
        .filter(a -> a != arc)
        .flatMap(a -> Arrays.stream(network.origins[network.from[a]]))
        .forEach(elsewhere::set);
    List<double[]> binding = binding(point);

    // The point comes first, as fixed variables, so that their reduced gains are the cut's slopes.
    int[] given =
        Stream.of(pq.recipe[pool], pq.paths.part[arc], contents)
            .flatMapToInt(Arrays::stream)
            .toArray();
    LinearModel lp = new LinearModel();
    Sum[] links = new Sum[given.length];
    for (int i = 0; i < given.length; i++) {
      double value = point[given[i]] > Tolerances.FEASIBILITY ? point[given[i]] : 0;
      links[i] = Sum.of(lp.addVariable(value, value, 0), -1);
    }
    Sum weights = new Sum();
    double ratio = Math.pow(Math.max(SMALLEST, point[arc] / most), 1.0 / PIECES);
    for (int k = 0; k <= PIECES; k++) {
      double high = most * Math.pow(ratio, k);
      int weight = lp.addVariable(0, 1, 0);
      weights.add(weight, 1);
      Sum flow = Sum.of(weight, k < PIECES ? -high * ratio : 0);
      Sum made = Sum.of(weight, -demand);
      List<Sum> excesses = Stream.generate(Sum::new).limit(binding.size()).toList();
      IntConsumer stream =
          origin -> {
            int amount = lp.addVariable(0, demand, 0);
            made.add(amount, 1);
            links[2 * own.length + origin].add(amount, 1);
            IntStream.range(0, binding.size())
                .forEach(r -> excesses.get(r).add(amount, binding.get(r)[origin]));
          };
      for (int i = 0; i < own.length; i++) {
        int amount = lp.size();
        stream.accept(place[i]);
        flow.add(amount, 1);
        links[i].add(amount, 1 / high);
        links[own.length + i].add(amount, 1);
      }
      IntStream.range(0, all.length).filter(j -> elsewhere.get(all[j])).forEach(stream);
      lp.add(flow.atLeast(0));
      lp.add(made.atMost(0));
      excesses.forEach(excess -> lp.add(excess.atMost(0)));
    }
    lp.add(weights.atMost(1));
    for (int i = 0; i < given.length; i++) {
      if (i < own.length) {
        lp.add(links[i].add(lp.addVariable(0, Double.POSITIVE_INFINITY, -1), -1).atMost(0));
      } else {
        for (int sign = -1; sign <= 1; sign += 2) {
          links[i].add(lp.addVariable(0, Double.POSITIVE_INFINITY, -MISSED / most), sign);
        }
        lp.add(links[i].equalTo(0));
      }
    }
    return cut(lp, solver.solve(lp, deadline), given);
  }

  /** The LP's value is concave in the point, and zero at every plan. */
  private static Optional<Row> cut(LinearModel lp, LpSolution solution, int[] given) {
    if (!solution.optimal() || solution.objective > -WORTHWHILE) {
      return Optional.empty();
    }
    Sum cut = new Sum();
    double limit = solution.objective + SAFETY;
    for (int i = 0; i < given.length; i++) {
      double slope =
          Math.abs(solution.reducedGains[i]) > Tolerances.ZERO ? solution.reducedGains[i] : 0;
      cut.add(given[i], -slope);
      limit -= slope * lp.lower(i);
    }
    return Optional.of(cut.atMost(limit));
  }

  /** The excess of each origin, for each specification that has little room at the point. */
  private List<double[]> binding(double[] point) {
    double made = Topology.total(network.in[product], point);
    return Arrays.stream(network.limitsInto(product))
        .filter(limit -> limit.node() == product && !limit.isPriced())
        .map(
            limit ->
                Arrays.stream(network.origins[product])
                    .mapToDouble(s -> network.excess(limit, s))
                    .toArray())
        .filter(row -> Arrays.stream(row).allMatch(excess -> Math.abs(excess) < WIDEST))
        .filter(
            row ->
                IntStream.range(0, row.length).mapToDouble(j -> row[j] * point[contents[j]]).sum()
                    > -SLACK * made)
        .toList();
  }
}
