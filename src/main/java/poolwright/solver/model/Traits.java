package poolwright.solver.model;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.stream.IntStream;
import poolwright.model.Range;
import poolwright.solver.network.Feature;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Search;

/**
 * What a network is like, which decides the searches that apply to it. Each size that decides
 * stands here.
 */
public final class Traits {
  /** With fewer arcs, a network is solved sooner than it is split into parts. */
  public static final int FEWEST_ARCS_TO_SPLIT = 60;

  /** From this many arcs on, a first plan is built in pieces. */
  private static final int SLOW_TO_START = 450;

  private static final int LARGE_ARCS = 2000;

  /** From this many unrolled arcs on, a horizon is planned in windows first. */
  private static final int LONG_ARCS = 2500;

  private static final int MAX_PATHS_TO_RELAX = 300_000;

  /** Past this many paths no solver proves much in minutes. */
  private static final int MAX_PATHS_TO_PROVE = 1200;

  /**
   * Denser pools than this leave a gap that branching does not close, unless the network is small.
   */
  private static final int MAX_PATHS_PER_POOL = 36;

  private static final int SMALL_PATHS = 60;

  /** With fewer switches than this, the product's own tree does as well as a MILP solver. */
  private static final int MANY_SWITCHES = 60;

  /** Past this many it is not even given a first try. */
  private static final int MAX_SWITCHES_TO_BRANCH = 100;

  private Traits() {}

  /**
   * The hard part is which switches are on, at which a MILP solver beats the product's own tree.
   */
  public static boolean hasManySwitches(Search search) {
    Network network = search.network;
    return Reduction.ORIGINS.isValidFor(network)
        && network.hasOnOffRules()
        && network.switches.size() >= MANY_SWITCHES
        && !network.features.containsKey(Feature.CURVES)
        && hasMilp(search);
  }

  public static boolean isProofInReach(Formulation exact) {
    return exact.pq().isPresent()
        ? !isDense(exact.network)
        : exact.blendTerms <= MAX_PATHS_TO_PROVE;
  }

  public static boolean isDense(Network network) {
    return network.paths()
        > Math.min(MAX_PATHS_TO_PROVE, MAX_PATHS_PER_POOL * network.pools().length + SMALL_PATHS);
  }

  /**
   * An ascent knows only capacities, shares and the products' specifications, where no pool feeds a
   * pool. On a sparse network a descent is as quick.
   */
  public static boolean takesAscents(Network network) {
    return isDense(network)
        && EnumSet.of(Feature.LAWS, Feature.RATIOS).containsAll(network.features.keySet())
        && network.poolFeedingPool().isEmpty()
        && Arrays.stream(network.pools()).anyMatch(p -> network.nodeMax[p] > 0)
        && OpenEnded.arcs(network).length == 0;
  }

  /**
   * Annealing moves flow round cycles, so it knows no limit that ties flows together in another
   * way.
   */
  public static boolean takesAnnealing(Network network) {
    int[] places = new int[network.nodes];
    IntStream.range(0, network.downstreamFirst.length)
        .forEach(i -> places[network.downstreamFirst[i]] = i + 1);
    return EnumSet.of(
                Feature.STOCKS,
                Feature.FIXED_COSTS,
                Feature.ON_OFF_RULES,
                Feature.LAWS,
                Feature.RATIOS,
                Feature.POOL_SPECIFICATIONS,
                Feature.INLET_SPECIFICATIONS,
                Feature.QUALITY_PRICES)
            .containsAll(network.features.keySet())
        && network.flowLimits.isEmpty()
        && OpenEnded.arcs(network).length == 0
        && network
            .findArc(
                a ->
                    !network.share(a).equals(Range.ANY_SHARE)
                        || (network.isPool(network.from[a])
                            && places[network.to[a]] >= places[network.from[a]]))
            .isEmpty();
  }

  /** The MILP solvers are native, and need a model that is bounded. */
  public static boolean hasMilp(Search search) {
    Network network = search.network;
    return search.options.engine().isNative()
        && canRelax(network)
        && (OpenEnded.arcs(network).length == 0
            || (OpenEnded.switchesAreLimited(network)
                && search.engine().solve(FlowModel.build(network), search.deadline()).optimal()));
  }

  public static boolean canRelax(Network network) {
    return network.paths() <= MAX_PATHS_TO_RELAX;
  }

  public static boolean takesNeighbourhoods(Network network) {
    return network.instance().periods().isEmpty()
        && !network.compiled.unrolling.hasStocks()
        && Reduction.NEIGHBOURHOODS.isValidFor(network);
  }

  public static boolean isSlowToStart(Network network) {
    return network.arcs >= SLOW_TO_START;
  }

  /** One descent over the whole takes seconds, so pieces improve a plan sooner. */
  public static boolean isLarge(Network network) {
    return network.arcs >= LARGE_ARCS;
  }

  public static boolean isLong(Network network) {
    return network.arcs >= LONG_ARCS;
  }

  public static boolean triesOwnTree(Network network) {
    return network.switches.size() <= MAX_SWITCHES_TO_BRANCH;
  }
}
