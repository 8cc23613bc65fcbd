package poolwright.solver.onepool;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Outcome;
import poolwright.model.text.Words;
import poolwright.solver.Result;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.BlendRows;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.FrozenModel;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.search.Solver;

/**
 * One LP for each set of products that some recipe serves, with no other servable by that recipe
 * (Boland, Kalinowski and Rigterink). A set inside a larger one still needs its LP, because it
 * admits cheaper recipes. Sets whose ceiling is below the best plan are skipped.
 */
public final class OnePoolSolver implements Solver {
  private static final String NAME = "one-pool";

  private final Function<Search, Engine> engine;

  public OnePoolSolver() {
    this(Search::engine);
  }

  OnePoolSolver(Function<Search, Engine> engine) {
    this.engine = engine;
  }

  @Override
  public Optional<String> obstacle(Network network) {
    int[] pools = network.pools();
    if (pools.length != 1) {
      return Optional.of(
          pools.length == 0
              ? "no pool is in use"
              : "there is more than one pool"
                  + (network.instance().periods().size() > 1 ? ", counting each period's: " : ": ")
                  + Words.list(Arrays.stream(pools).mapToObj(network::id).toList(), 3));
    }
    return network
        .findArc(a -> network.isSource(network.from[a]) && network.isProduct(network.to[a]))
        .stream()
        .mapToObj(
            a -> network.id(network.from[a]) + " feeds " + network.id(network.to[a]) + " directly")
        .findFirst()
        .or(network::poolFeedingPool)
        .or(network::fixedCostArc);
  }

  /**
   * Theorem 1: the sum over i below the inputs of C(q, i) n^i, where a two-sided quality counts
   * twice.
   */
  public static double theoremBound(Network network) {
    int pool = network.pools()[0];
    long sides = network.blendLimits.stream().mapToInt(OnePoolSolver::side).distinct().count();
    double sum = 0;
    double term = 1;
    for (int i = 0; i < network.in[pool].length && i <= sides; i++) {
      sum += term;
      term *= (double) (sides - i) / (i + 1) * network.out[pool].length;
    }
    return Math.min(Math.rint(sum), Double.MAX_VALUE);
  }

  private static int side(BlendLimit limit) {
    return 2 * limit.quality().numerator() + (limit.weight() > 0 ? 0 : 1);
  }

  @Override
  public void solve(Search search, Deadline deadline) {
    Network network = search.network;
    int pool = network.pools()[0];
    search.offerIdle(NAME);
    Arrangement arrangement = new Arrangement(network, pool);
    LinearModel flows = FlowModel.build(network);
    Deque<Arrangement.Region> open = new ArrayDeque<>();
    Set<BitSet> solved = new HashSet<>();
    Set<BitSet> failed = new HashSet<>();
    double best = network.hasMinima() ? Double.NEGATIVE_INFINITY : 0;
    try (LpSolver solver = engine.apply(search).newSolver()) {
      arrangement.whole().ifPresent(open::push);
      while (!open.isEmpty() && !deadline.expired()) {
        Arrangement.Region region = open.pop();
        if (region.ceiling() > best && !region.undecided().isEmpty()) {
          arrangement.split(region, best).stream()
              .sorted(Comparator.comparingDouble(Arrangement.Region::ceiling))
              .forEachOrdered(open::push);
        } else if (failed.contains(region.served())) {
          // With no answer from its LP, a set is bounded only by the ceilings of all its regions.
          best = Math.max(best, region.ceiling());
        } else if (region.ceiling() > best && solved.add(region.served())) {
          LpSolution solution =
              solver.solve(serving(network, pool, flows, region.served()), deadline);
          if (solution.outcome == Outcome.UNFINISHED) {
            failed.add(region.served());
          }
          if (solution.outcome == Outcome.UNBOUNDED) {
            search.proveUnbounded(NAME);
          }
          if (solution.optimal() && solution.objective > search.profit()) {
            search.offer(solution.values, NAME);
          }
          best =
              Math.max(
                  best,
                  solution.outcome == Outcome.UNFINISHED ? region.ceiling() : solution.objective);
        }
      }
      search.tighten(
          open.stream().mapToDouble(Arrangement.Region::ceiling).reduce(best, Math::max), NAME);
    } catch (ArithmeticException e) {
      search.say(
          "The specifications are too close to parallel for this method to tell apart. Try global.");
    }
    search.report(new Result.Enumeration(solved.size(), theoremBound(network)));
  }

  /**
   * LP(J'): the other products get nothing, and the pool meets the strictest limit of these on each
   * side of each quality.
   */
  private static LinearModel serving(
      Network network, int pool, LinearModel flows, BitSet products) {
    LinearModel model = flows.copy();
    Map<Integer, BlendLimit> strictest = new TreeMap<>();
    for (int j = 0; j < network.out[pool].length; j++) {
      int a = network.out[pool][j];
      if (products.get(j)) {
        for (BlendLimit limit : network.limitsInto(network.to[a])) {
          strictest.merge(
              side(limit),
              limit,
              (old, other) -> (other.limit() - old.limit()) * old.weight() < 0 ? other : old);
        }
      } else {
        FrozenModel.shut(model, a);
      }
    }
    BlendRows.Streams inlets =
        (sum, a, limit) -> sum.add(a, network.excess(limit, network.from[a]));
    for (BlendLimit limit : strictest.values()) {
      model.add(
          BlendRows.row(
              model,
              limit,
              (sum, outlet, own) ->
                  Arrays.stream(network.in[pool]).forEach(a -> inlets.addExcess(sum, a, own))));
    }
    for (BlendLimit limit : network.limitsInto(pool)) {
      model.add(BlendRows.row(model, limit, inlets));
    }
    return model;
  }

  @Override
  public Set<Feature> supports() {
    return EnumSet.of(
        Feature.STOCKS,
        Feature.GROUPS,
        Feature.LAWS,
        Feature.RATIOS,
        Feature.POOL_SPECIFICATIONS,
        Feature.INLET_SPECIFICATIONS);
  }
}
