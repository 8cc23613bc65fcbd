package poolwright.solver.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import poolwright.model.Topology;
import poolwright.solver.compile.Unrolling;

/** Finds the recycles that no maximum limits, for which a tree may never close its gap. */
public final class Recycles {
  private Recycles() {}

  /**
   * Names a few pools and processes, a maximum on each of which would limit every such recycle.
   *
   * @param free whether to leave out those in which flow costs money, since a plan's profit limits
   *     them
   */
  public static List<String> toLimit(Network network, boolean free) {
    Unrolling unrolling = network.compiled.unrolling;
    Topology given = unrolling.given;
    BitSet open = new BitSet();
    IntStream.range(0, unrolling.plannedArcs())
        .filter(a -> Double.isInfinite(network.arcMax[a]) && (!free || network.gain[a] >= 0))
        .forEach(a -> open.set(a % given.from.length));
    ToLongFunction<int[]> count = arcs -> Arrays.stream(arcs).filter(open::get).count();
    IntToLongFunction routes =
        v -> count.applyAsLong(given.in[v]) * count.applyAsLong(given.out[v]);
    IntConsumer close =
        v ->
            IntStream.concat(Arrays.stream(given.in[v]), Arrays.stream(given.out[v]))
                .forEach(open::clear);
    List<String> names = new ArrayList<>();
    while (true) {
      // What has no way in or no way out is on no cycle.
      for (int before = -1; before != open.cardinality(); ) {
        before = open.cardinality();
        IntStream.range(0, given.nodes.size())
            .filter(v -> routes.applyAsLong(v) == 0)
            .forEach(close);
      }
      if (open.isEmpty()) {
        return names;
      }
      int busiest =
          IntStream.range(0, given.nodes.size())
              .boxed()
              .max(
                  Comparator.<Integer>comparingLong(routes::applyAsLong)
                      .thenComparing(given::isProcess))
              .orElseThrow();
      names.add(given.id(busiest));
      close.accept(busiest);
    }
  }
}
