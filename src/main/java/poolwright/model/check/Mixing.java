package poolwright.model.check;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import poolwright.model.Topology;
import poolwright.model.blend.Blends;

/**
 * The {@link PlanChecker}'s own mixing, which shares nothing with the solvers' {@link Blends}. Each
 * pool is an equation in those that feed it, and they are eliminated in order. Weights are only
 * added and divided, so a recycle loses no digits.
 */
final class Mixing {
  /**
   * A pool's content so far: a known part with its weight, and weights of pools yet to be solved.
   */
  private static final class Row {
    final double[] known;
    final NavigableMap<Integer, Double> pools = new TreeMap<>();
    double weight;

    Row(int width) {
      known = new double[width];
    }

    void add(double amount, double[] content) {
      for (int k = 0; k < known.length; k++) {
        known[k] += amount * content[k];
      }
    }

    void substitute(double amount, Row other) {
      add(amount, other.known);
      weight += amount * other.weight;
      other.pools.forEach((pool, share) -> pools.merge(pool, amount * share, Double::sum));
    }

    void normalise() {
      double total = weight;
      for (double share : pools.values()) {
        total += share;
      }
      double whole = total;
      if (whole > 0) {
        weight /= whole;
        pools.replaceAll((pool, share) -> share / whole);
        Arrays.setAll(known, k -> known[k] / whole);
      }
    }
  }

  private Mixing() {}

  /**
   * Gives each pool, process and product a new content for each unit. One that holds nothing has
   * zeros.
   *
   * @param held what each node holds before anything enters
   * @param contents those of the sources, and of what is held
   * @param carried the content on an arc, given those of the nodes
   */
  static void mix(
      Topology topology,
      double[] flows,
      double[] held,
      double[][] contents,
      IntFunction<double[]> carried) {
    Row[] rows = new Row[topology.firstProcess];
    for (int p = topology.firstPool; p < topology.firstProcess; p++) {
      Row row = new Row(contents[p].length);
      row.weight = held[p];
      if (held[p] > 0) {
        row.add(held[p], contents[p]);
      }
      for (int a : topology.in[p]) {
        if (flows[a] > 0 && topology.isPool(topology.from[a])) {
          row.pools.put(topology.from[a], flows[a]);
        } else if (flows[a] > 0) {
          row.add(flows[a], carried.apply(a));
          row.weight += flows[a];
        }
      }
      while (!row.pools.isEmpty() && row.pools.firstKey() < p) {
        Map.Entry<Integer, Double> solved = requireNonNull(row.pools.pollFirstEntry());
        row.substitute(solved.getValue(), rows[solved.getKey()]);
      }
      // What a pool returns to itself does not change its blend.
      row.pools.remove(p);
      row.normalise();
      rows[p] = row;
    }
    for (int p = topology.firstProcess - 1; p >= topology.firstPool; p--) {
      Row row = rows[p];
      row.pools.forEach((pool, share) -> row.add(share, contents[pool]));
      contents[p] = row.known;
    }
    for (int v = topology.firstProcess; v < contents.length; v++) {
      Row row = new Row(contents[v].length);
      double total = Topology.total(topology.in[v], flows);
      for (int a : topology.in[v]) {
        if (flows[a] > 0) {
          row.add(flows[a] / total, carried.apply(a));
        }
      }
      contents[v] = row.known;
    }
  }
}
