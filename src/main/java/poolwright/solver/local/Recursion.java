package poolwright.solver.local;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.blend.Blends;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.BlendRows;
import poolwright.solver.network.Network;

/**
 * Distributed recursion with the errors worked out of it, which keeps the LP of a large network
 * small. It holds where every stream is a mix of sources.
 *
 * <p>With pool levels P and the fraction phi of each pool that reaches a limit's arcs, the excess
 * there is, to first order, the sum over those arcs of (P(tail) - limit) x flow, plus for each pool
 * phi times its error, the sum over its inlets of (P(tail) - P(pool)) x flow.
 */
final class Recursion implements Linearisation.Tangents {
  private static final int CYCLE_SWEEPS = 40;

  private final Network network;
  private final double[][] levels;
  private final double[] splits;
  private final List<BlendLimit> limits;
  private final double[] rooms;
  private final boolean[] closed;

  /** The arcs that enter each pool from another. */
  private final int[][] transfers;

  private final boolean poolsFeedPools;

  /** The arcs that some blend limits share, with the fraction of each pool that reaches them. */
  private static final class Site {
    final int[] arcs;
    int[] pools = {};
    double[] reach = {};
    int count;
    double[] amounts = {};
    double volume;

    Site(int[] arcs) {
      this.arcs = arcs;
    }

    void add(int pool, double fraction) {
      if (count == pools.length) {
        pools = Arrays.copyOf(pools, 2 * count + 4);
        reach = Arrays.copyOf(reach, pools.length);
      }
      pools[count] = pool;
      reach[count++] = fraction;
    }
  }

  private final List<Site> sites;

  /** By the position of a blend limit. */
  private final Site[] siteOf;

  Recursion(Network network, Linearisation point, LinearModel flows) {
    this.network = network;
    levels = point.levels;
    splits = point.splits;
    limits = point.limits;
    rooms = point.rooms;
    closed = new boolean[network.arcs];
    for (int a = 0; a < closed.length; a++) {
      closed[a] = flows.upper(a) == 0;
    }
    transfers =
        network.topology.group(
            network.to, a -> network.isPool(network.from[a]) && network.arcMax[a] > 0);
    poolsFeedPools = network.poolFeedingPool().isPresent();
    Map<List<Integer>, Site> shared = new LinkedHashMap<>();
    siteOf =
        limits.stream()
            .map(
                limit ->
                    shared.computeIfAbsent(
                        Arrays.stream(limit.arcs()).boxed().toList(),
                        key -> new Site(limit.arcs())))
            .toArray(Site[]::new);
    sites = List.copyOf(shared.values());
  }

  /** Follows the splits to the limits. */
  @Override
  public void begin(LinearModel model) {
    double[] pending = new double[network.firstProduct];
    double[] reach = new double[pending.length];
    for (Site site : sites) {
      for (int a : site.arcs) {
        pending[network.from[a]] += splits[a];
      }
      boolean more = true;
      for (int sweep = 0; more && sweep < (poolsFeedPools ? CYCLE_SWEEPS : 1); sweep++) {
        more = false;
        for (int p : network.downstreamFirst) {
          if (pending[p] > Tolerances.ZERO) {
            more = true;
            reach[p] += pending[p];
            for (int a : transfers[p]) {
              pending[network.from[a]] += pending[p] * splits[a];
            }
            pending[p] = 0;
          }
        }
      }
      site.count = 0;
      for (int p : network.downstreamFirst) {
        if (reach[p] > 0) {
          site.add(p, reach[p]);
        }
        reach[p] = 0;
        pending[p] = 0;
      }
    }
  }

  @Override
  public Sum excess(int row) {
    BlendLimit limit = limits.get(row);
    Sum sum =
        BlendRows.excess(
            limit,
            (terms, a, same) ->
                terms.add(a, closed[a] ? 0 : limit.coefficient(levels[network.from[a]])));
    Site site = siteOf[row];
    for (int i = 0; i < site.count; i++) {
      double own = limit.coefficient(levels[site.pools[i]]);
      for (int a : network.in[site.pools[i]]) {
        sum.add(
            a, closed[a] ? 0 : site.reach[i] * (limit.coefficient(levels[network.from[a]]) - own));
      }
    }
    return sum;
  }

  @Override
  public double[] excesses(double[] flows) {
    int width = levels[0].length;
    double[][] errors = new double[network.firstProduct][];
    for (int p = network.firstPool; p < network.firstProduct; p++) {
      errors[p] = amounts(network.in[p], flows, width);
      Blends.add(errors[p], -Topology.total(network.in[p], flows), levels[p]);
    }
    for (Site site : sites) {
      site.amounts = amounts(site.arcs, flows, width);
      site.volume = Topology.total(site.arcs, flows);
      for (int i = 0; i < site.count; i++) {
        Blends.add(site.amounts, site.reach[i], errors[site.pools[i]]);
      }
    }
    double[] excesses = new double[siteOf.length];
    Arrays.setAll(
        excesses,
        row -> limits.get(row).excess(siteOf[row].amounts, siteOf[row].volume) - rooms[row]);
    return excesses;
  }

  private double[] amounts(int[] arcs, double[] flows, int width) {
    double[] amounts = new double[width];
    for (int a : arcs) {
      Blends.add(amounts, flows[a], levels[network.from[a]]);
    }
    return amounts;
  }
}
