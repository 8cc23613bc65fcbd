package poolwright.insight.explain;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import poolwright.model.Field;
import poolwright.model.Item;
import poolwright.model.Topology;

/** Why a source cannot enter a plan at any price, where the instance itself says why. */
public final class Obstacles {
  /** What is left when none of them applies. */
  public static final String OTHER = "the limits leave no room for it near this plan";

  private Obstacles() {}

  /** A few words, such as "not connected". The period is empty where there are none. */
  public static Optional<String> ofSource(Topology topology, String source, String period) {
    return of(topology, topology.node(source), topology.out[topology.node(source)], period);
  }

  /** The same for one arc that leaves a source. */
  public static Optional<String> ofArc(Topology topology, int arc, String period) {
    return of(topology, topology.from[arc], new int[] {arc}, period);
  }

  private static Optional<String> of(Topology topology, int source, int[] arcs, String period) {
    Item own = topology.source(source).in(period);
    List<Item> routes =
        Arrays.stream(arcs)
            .filter(a -> reachesAProduct(topology, topology.to[a]))
            .mapToObj(a -> topology.arc(a).in(period))
            .toList();
    if (routes.isEmpty()) {
      return Optional.of(arcs.length == 0 ? "not connected" : "reaches no product");
    }
    Predicate<Item> shut = item -> item.get(Field.MAX) == 0 || item.get(Field.MAX_SHARE) == 0;
    Predicate<Item> charged = item -> item.has(Field.FIXED_COST);
    Predicate<Item> stepped =
        item -> item.has(Field.MIN_IF_USED) || item.has(Field.MIN_SHARE_IF_USED);
    Predicate<Predicate<Item>> everywhere =
        test -> test.test(own) || routes.stream().allMatch(test);
    return everywhere.test(shut)
        ? Optional.of("its maximum is 0")
        : everywhere.test(stepped)
            ? Optional.of("has a minimum if used")
            : everywhere.test(charged) ? Optional.of("has a fixed cost") : Optional.empty();
  }

  private static boolean reachesAProduct(Topology topology, int node) {
    Set<Integer> seen = new HashSet<>(List.of(node));
    for (Deque<Integer> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      int v = open.pop();
      if (topology.isProduct(v)) {
        return true;
      }
      Arrays.stream(topology.out[v]).map(a -> topology.to[a]).filter(seen::add).forEach(open::push);
    }
    return false;
  }
}
