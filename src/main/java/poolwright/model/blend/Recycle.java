package poolwright.model.blend;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import poolwright.model.Topology;

/**
 * Solves the mixing equations of pools that feed each other, by eliminating one pool at a time. The
 * weights are only ever added and divided (Grassmann, Taksar and Heyman), so a recycle of any size
 * loses no digits.
 */
final class Recycle {
  /** A pool's content: some of known levels, and some from pools that are still unknown. */
  private static final class Equation {
    final double[] known;
    final Map<Integer, Double> unknown = new HashMap<>();
    final Set<Integer> feeds = new HashSet<>();
    double knownWeight;

    Equation(int width) {
      known = new double[width];
    }

    void addKnown(double weight, double share, double[] levels) {
      knownWeight += weight * share;
      Blends.add(known, weight, levels);
    }

    /** What a pool returns to itself does not change its blend. */
    void normalise(int self) {
      unknown.remove(self);
      double total = knownWeight + unknown.values().stream().mapToDouble(weight -> weight).sum();
      if (total > 0) {
        knownWeight /= total;
        unknown.replaceAll((pool, weight) -> weight / total);
        for (int k = 0; k < known.length; k++) {
          known[k] /= total;
        }
      }
    }
  }

  private final Map<Integer, Equation> equations = new HashMap<>();

  private Recycle() {}

  /**
   * Mixes as {@link Blends} does, for the given pools. All others upstream of them are mixed
   * already.
   */
  static void mix(
      Topology topology, double[] flows, double[] held, double[][] levels, int[] pools) {
    Recycle system = new Recycle();
    for (int p : pools) {
      system.equations.put(p, new Equation(levels[p].length));
    }
    for (int p : pools) {
      system.of(p).addKnown(held[p], 1, levels[p]);
      for (int a : topology.in[p]) {
        int tail = topology.from[a];
        if (flows[a] > 0 && system.equations.containsKey(tail)) {
          system.link(tail, p, flows[a]);
        } else if (flows[a] > 0) {
          system.of(p).addKnown(flows[a], 1, levels[tail]);
        }
      }
    }
    for (int p : pools) {
      system.eliminate(p);
    }
    for (int i = pools.length - 1; i >= 0; i--) {
      Equation equation = system.of(pools[i]);
      equation.unknown.forEach((pool, weight) -> Blends.add(equation.known, weight, levels[pool]));
      levels[pools[i]] = equation.known;
    }
  }

  private Equation of(int pool) {
    return requireNonNull(equations.get(pool));
  }

  private void link(int from, int to, double weight) {
    of(to).unknown.merge(from, weight, Double::sum);
    of(from).feeds.add(to);
  }

  private void eliminate(int pool) {
    Equation own = of(pool);
    own.normalise(pool);
    own.feeds.remove(pool);
    own.unknown.keySet().forEach(other -> of(other).feeds.remove(pool));
    for (int fed : own.feeds) {
      double weight = requireNonNull(of(fed).unknown.remove(pool));
      of(fed).addKnown(weight, own.knownWeight, own.known);
      own.unknown.forEach((other, share) -> link(other, fed, weight * share));
    }
  }
}
