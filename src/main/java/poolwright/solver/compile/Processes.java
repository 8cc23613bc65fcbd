package poolwright.solver.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.blend.Blends;
import poolwright.model.text.Tolerances;

/**
 * The processes of an unrolled network. There each one is a product that takes its feed, and each
 * of its outlets is a source, whose amount and levels follow from that feed by {@link Conversion}s.
 */
public final class Processes {
  private static final double SETTLED = Tolerances.ROUNDING;
  private static final int MAX_SWEEPS = 20_000;

  public final List<Conversion> conversions = new ArrayList<>();

  /** The sources that stand for outlets. */
  public final int[] outlets;

  private final Topology topology;
  private final LevelColumns columns;
  private final Map<Integer, List<Conversion>> byOutlet;

  Processes(Unrolling unrolling, Assays assays) {
    topology = unrolling.topology;
    columns = assays.columns;
    List<Topology.Route> routes = unrolling.given.routes();
    for (int t = 0; t < unrolling.periods.size(); t++) {
      List<Item> rows = unrolling.given.yields(unrolling.entries.get(t));
      for (Topology.Route route : routes) {
        Item row = rows.get(route.row());
        conversions.add(
            new Conversion(
                Figure.of(row, Slot.of(Field.YIELD).in(unrolling.periods.get(t))),
                row,
                assays,
                unrolling.arc(t, route.inlet()),
                unrolling.arc(t, route.outlet())));
      }
    }
    byOutlet =
        conversions.stream()
            .collect(Collectors.groupingBy(conversion -> topology.from[conversion.outlet]));
    outlets = IntStream.range(0, topology.firstPool).filter(unrolling::isOutlet).toArray();
  }

  public boolean isEmpty() {
    return outlets.length == 0;
  }

  /** The conversions that make a source, if it is an outlet. */
  public List<Conversion> making(int source) {
    return byOutlet.getOrDefault(source, List.of());
  }

  /** The arcs whose material is in what leaves a node. */
  public int[] inlets(int node) {
    return topology.isSource(node)
        ? making(node).stream().mapToInt(conversion -> conversion.inlet).toArray()
        : topology.in[node];
  }

  /** Every node, each after those that it is made from, as far as recycles allow. */
  public int[] upstreamFirst() {
    IntStream.Builder order = IntStream.builder();
    BitSet seen = new BitSet();
    Deque<int[]> path = new ArrayDeque<>();
    int[][] inlets =
        IntStream.range(0, topology.nodes.size()).mapToObj(this::inlets).toArray(int[][]::new);
    for (int start = inlets.length - 1; start >= 0; start--) {
      for (int next = start; !seen.get(next) || !path.isEmpty(); ) {
        if (!seen.get(next)) {
          seen.set(next);
          path.push(new int[] {next, 0});
        }
        int[] top = path.element();
        if (top[1] == inlets[top[0]].length) {
          order.add(path.pop()[0]);
        } else {
          next = topology.from[inlets[top[0]][top[1]++]];
        }
      }
    }
    return order.build().toArray();
  }

  /**
   * What the flows mix and convert to at each node, by sweeps until every recycle has settled.
   *
   * @param start the levels of the sources; for an outlet a first guess, which an idle one keeps,
   *     as does one of which nothing is known
   */
  public double[][] blends(double[][] start, double[] flows) {
    double[][] sources = Arrays.copyOf(start, topology.firstPool);
    List<List<Conversion>> running =
        Arrays.stream(outlets)
            .filter(outlet -> !Arrays.stream(start[outlet]).allMatch(Double::isNaN))
            .mapToObj(
                outlet ->
                    making(outlet).stream()
                        .filter(conversion -> flows[conversion.inlet] > 0)
                        .toList())
            .filter(own -> !own.isEmpty())
            .toList();
    for (int sweep = 0; ; sweep++) {
      double[][] levels = Blends.levels(topology, sources, flows);
      boolean settled = true;
      for (List<Conversion> own : running) {
        int outlet = topology.from[own.get(0).outlet];
        double[] made = new double[columns.count()];
        double volume = 0;
        for (Conversion conversion : own) {
          volume +=
              conversion.make(
                  flows[conversion.inlet], levels[topology.from[conversion.inlet]], made);
        }
        if (volume > 0) {
          settled &= isSame(sources[outlet], columns.levels(made, volume));
          sources[outlet] = made;
        }
      }
      if (settled || sweep == MAX_SWEEPS) {
        return levels;
      }
    }
  }

  private static boolean isSame(double[] before, double[] after) {
    for (int j = 0; j < after.length; j++) {
      if (Double.isNaN(before[j]) != Double.isNaN(after[j])
          || Math.abs(before[j] - after[j])
              > Math.max(SETTLED * SETTLED, SETTLED * Math.abs(after[j]))) {
        return false;
      }
    }
    return true;
  }

  /** The outlets that no source or stock feeds in a plan, of which nothing is known. */
  BitSet unfed(double[] flows) {
    BitSet unfed = new BitSet();
    Arrays.stream(outlets).forEach(unfed::set);
    unfed.set(topology.firstPool, topology.firstProduct);
    int[] order = isEmpty() ? new int[0] : upstreamFirst();
    for (int before = -1; before != unfed.cardinality(); ) {
      before = unfed.cardinality();
      Arrays.stream(order)
          .filter(
              v ->
                  Arrays.stream(inlets(v))
                      .anyMatch(a -> flows[a] > 0 && !unfed.get(topology.from[a])))
          .forEach(unfed::clear);
    }
    return unfed;
  }
}
