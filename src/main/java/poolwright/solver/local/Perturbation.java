package poolwright.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.model.Topology;
import poolwright.solver.network.Network;

/** The ways to push a plan out of its local optimum. Each changes where the next descent starts. */
enum Perturbation {
  /** A few pools forget their blend and their customers. */
  RESET_POOLS {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      int[] pools = descent.search.network.pools();
      for (int n = 1 + random.nextInt(3); n > 0 && pools.length > 0; n--) {
        reset(descent, pick(pools, random), random);
      }
    }
  },

  /** Pools are turned towards a product that is short of its demand. */
  SERVE_SHORT_PRODUCT {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      Network network = descent.search.network;
      int[] wanting =
          Arrays.stream(network.products())
              .filter(
                  t ->
                      Topology.total(network.in[t], flows) < 0.95 * network.nodeMax[t]
                          && poolArcs(descent, network.in[t]).length > 0)
              .toArray();
      if (wanting.length > 0) {
        int[] arcs = poolArcs(descent, network.in[pick(wanting, random)]);
        for (int n = 1 + random.nextInt(3); n > 0; n--) {
          int a = pick(arcs, random);
          descent.point.steer(a, random.nextDouble(0.5, 1));
          Arrays.stream(network.out[network.from[a]])
              .filter(other -> other != a && flows[other] > 0 && random.nextBoolean())
              .forEach(descent.banned::set);
        }
      }
    }
  },

  /** A product is left out for a while, which frees its pools and sources. */
  DROP_PRODUCT {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      Network network = descent.search.network;
      int[] made =
          Arrays.stream(network.products())
              .filter(t -> Topology.total(network.in[t], flows) > 0 && network.nodeMin[t] == 0)
              .toArray();
      if (made.length > 0) {
        Arrays.stream(network.in[pick(made, random)]).forEach(a -> ban(descent, a, flows, random));
      }
    }
  },

  /** A few arcs in use are closed for a while, and some with a fixed cost are offered free. */
  SWAP_ARCS {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      Network network = descent.search.network;
      int[] used =
          IntStream.range(0, network.arcs)
              .filter(
                  a ->
                      flows[a] > 0 && (network.isPool(network.from[a]) || network.fixedCost[a] > 0))
              .toArray();
      int[] unpaid =
          IntStream.range(0, network.arcs)
              .filter(a -> flows[a] == 0 && network.fixedCost[a] > 0)
              .toArray();
      for (int n = 1 + random.nextInt(4); n > 0 && used.length > 0; n--) {
        ban(descent, pick(used, random), flows, random);
      }
      for (int n = random.nextInt(4); n > 0 && unpaid.length > 0; n--) {
        descent.charges.waive(pick(unpaid, random));
      }
    }
  },

  /** Two pools trade their blends and, where the arcs allow, their customers. */
  TRADE_POOLS {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      Network network = descent.search.network;
      int[] used =
          Arrays.stream(poolArcs(descent, IntStream.range(0, network.arcs).toArray()))
              .filter(a -> flows[a] > 0)
              .toArray();
      if (used.length > 0) {
        int old = pick(used, random);
        int taking = pick(poolArcs(descent, network.in[network.to[old]]), random);
        double[][] levels = descent.point.levels;
        double[] blend = levels[network.from[old]];
        levels[network.from[old]] = levels[network.from[taking]];
        levels[network.from[taking]] = blend;
        Arrays.stream(network.out[network.from[taking]])
            .filter(a -> flows[a] > 0 && a != taking)
            .forEach(descent.banned::set);
        ban(descent, old, flows, random);
        descent.point.steer(taking, 1);
      }
    }
  },

  /** A stream that pays a fixed cost is sent another way, or two are. */
  REROUTE {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      Network network = descent.search.network;
      int[] used =
          IntStream.range(0, network.arcs)
              .filter(a -> flows[a] > 0 && network.fixedCost[a] > 0)
              .toArray();
      for (int n = 1 + random.nextInt(3); n > 0 && used.length > 0; n--) {
        int old = pick(used, random);
        int other = pick(network.out[network.from[old]], random);
        descent.banned.set(old);
        descent.charges.waive(other);
        double split = descent.point.splits[old];
        descent.point.splits[old] = 0;
        descent.point.splits[other] += split;
      }
    }

    @Override
    boolean suits(Network network) {
      return !network.compiled.processes.isEmpty() && network.hasFixedCosts();
    }
  },

  /**
   * A process that runs is closed for a while, or an idle one is offered free of charges, or both.
   */
  SWAP_PROCESSES {
    @Override
    void apply(SequentialLp descent, double[] flows, RandomGenerator random) {
      Network network = descent.search.network;
      Map<Boolean, List<Integer>> running =
          Arrays.stream(network.products())
              .filter(network.compiled.unrolling::isProcess)
              .boxed()
              .collect(Collectors.partitioningBy(u -> Topology.total(network.in[u], flows) > 0));
      int spared = random.nextInt(3);
      running.forEach(
          (runs, own) -> {
            if (!own.isEmpty() && spared != (runs ? 0 : 1)) {
              for (int a : network.in[own.get(random.nextInt(own.size()))]) {
                if (runs) {
                  ban(descent, a, flows, random);
                } else {
                  descent.charges.waive(a);
                }
              }
            }
          });
    }

    @Override
    boolean suits(Network network) {
      return !network.compiled.processes.isEmpty();
    }
  };

  boolean suits(Network network) {
    return true;
  }

  abstract void apply(SequentialLp descent, double[] flows, RandomGenerator random);

  static void reset(SequentialLp descent, int pool, RandomGenerator random) {
    descent.point.randomiseBlend(pool, random);
    int[] outlets = poolArcs(descent, descent.search.network.out[pool]);
    for (int n = 1, count = 1 + random.nextInt(3); n <= count && outlets.length > 0; n++) {
      descent.point.steer(pick(outlets, random), 1.0 / n);
    }
  }

  /** Closes an arc. If that was a pool's main outlet, the pool looks for another. */
  private static void ban(SequentialLp descent, int arc, double[] flows, RandomGenerator random) {
    Network network = descent.search.network;
    descent.banned.set(arc);
    if (flows[arc] > 0 && network.isPool(network.from[arc])) {
      int[] others =
          Arrays.stream(poolArcs(descent, network.out[network.from[arc]]))
              .filter(a -> !descent.banned.get(a))
              .toArray();
      if (others.length > 0) {
        descent.point.splits[pick(others, random)] += descent.point.splits[arc];
        descent.point.splits[arc] = 0;
      }
    }
  }

  /** Those of the arcs that are open and leave a pool. */
  private static int[] poolArcs(SequentialLp descent, int[] arcs) {
    Network network = descent.search.network;
    return Arrays.stream(arcs)
        .filter(a -> network.isPool(network.from[a]) && descent.limits.upper(a) > 0)
        .toArray();
  }

  private static int pick(int[] items, RandomGenerator random) {
    return items[random.nextInt(items.length)];
  }
}
