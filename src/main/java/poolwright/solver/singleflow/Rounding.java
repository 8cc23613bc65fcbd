package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Sum;
import poolwright.network.Tolerances;
import poolwright.solver.Network;
import poolwright.solver.Search;
import poolwright.solver.compile.BlendLimit;
import poolwright.solver.model.BlendRows;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.FrozenModel;
import poolwright.solver.model.OpenEnded;

/**
 * Quick plans under a rule, for networks on which the MILP is slow to find any. Each pool keeps the
 * arc that a relaxation used most, which leaves a small LP. Then one pool at a time tries another.
 */
final class Rounding {
  private static final int ANY = -1;

  /** Fruitless tries for each arc before it gives up. */
  private static final int PATIENCE = 2;

  private final Search search;
  private final Network network;
  private final Rule rule;
  private final LinearModel limits;

  /** By node: the one inlet, and the one outlet, that a pool may use. One at least is set. */
  private final int[] inlet;

  private final int[] outlet;

  Rounding(Search search, Rule rule) {
    this.search = search;
    this.rule = rule;
    network = search.network;
    limits = FlowModel.build(network);
    OpenEnded.cap(network, limits);
    inlet = new int[network.nodes];
    Arrays.fill(inlet, ANY);
    outlet = inlet.clone();
  }

  void run(double[] relaxed, Deadline deadline) {
    int[] pools = network.pools();
    for (int p : pools) {
      inlet[p] = rule == Rule.IN || rule == Rule.IN_AND_OUT ? fullest(network.in[p], relaxed) : ANY;
      outlet[p] = rule == Rule.IN ? ANY : fullest(network.out[p], relaxed);
    }
    double best = solve(deadline);
    RandomGenerator random = new SplittableRandom(search.options.seed());
    for (int fruitless = 0;
        pools.length > 0 && fruitless < PATIENCE * network.arcs && !deadline.expired();
        fruitless++) {
      int p = pools[random.nextInt(pools.length)];
      int[] before = {inlet[p], outlet[p]};
      change(p, random);
      double profit = solve(deadline);
      if (profit < best) {
        inlet[p] = before[0];
        outlet[p] = before[1];
      } else {
        fruitless = profit - Tolerances.LIMIT * Math.abs(profit) > best ? 0 : fruitless;
        best = profit;
      }
    }
  }

  private static int fullest(int[] arcs, double[] flows) {
    return Arrays.stream(arcs).boxed().max(Comparator.comparingDouble(a -> flows[a])).orElseThrow();
  }

  private void change(int pool, RandomGenerator random) {
    boolean in = rule == Rule.IN || (rule != Rule.OUT && random.nextBoolean());
    int[] arcs = in ? network.in[pool] : network.out[pool];
    (in ? inlet : outlet)[pool] = arcs[random.nextInt(arcs.length)];
    if (rule == Rule.IN_OR_OUT) {
      (in ? outlet : inlet)[pool] = ANY;
    }
  }

  /** Gives the search the best plan on the chosen arcs, and returns its profit. */
  private double solve(Deadline deadline) {
    LinearModel model = limits.copy();
    for (int a = 0; a < network.arcs; a++) {
      if (!isOpen(a)) {
        FrozenModel.shut(model, a);
      }
    }
    BlendRows.addAll(network, model, this::addExcess);
    LpSolution solution = search.engine().solve(model, deadline);
    return solution.optimal() ? search.offer(solution.values, rule.id()) : Double.NEGATIVE_INFINITY;
  }

  private boolean isOpen(int arc) {
    int in = inlet[network.to[arc]];
    int out = outlet[network.from[arc]];
    return (in == ANY || in == arc) && (out == ANY || out == arc);
  }

  /** A pool's outlet carries its one source, or else all that its inlets bring. */
  private void addExcess(Sum sum, int arc, BlendLimit limit) {
    int tail = network.from[arc];
    if (!isOpen(arc)) {
      return;
    }
    if (network.isPool(tail) && inlet[tail] == ANY) {
      Arrays.stream(network.in[tail]).forEach(a -> addExcess(sum, a, limit));
    } else {
      sum.add(arc, network.excess(limit, network.isPool(tail) ? network.from[inlet[tail]] : tail));
    }
  }
}
