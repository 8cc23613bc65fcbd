package poolwright.solver.passes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Slot;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Search;

/**
 * Closes the transfers between pools that no plan needs. If the first pool reaches all that the
 * second feeds, without limit and at no more cost, its material can go there directly, and every
 * blend downstream stays as it was. Left open, such an arc gives each plan endless twins, and a
 * tree must rule them out one by one.
 */
public final class Transfers {
  private final Network network;
  private final BitSet closed = new BitSet();

  private Transfers(Network network) {
    this.network = network;
  }

  /** The network with the same best profit and fewer open arcs, if there is one. */
  public static Optional<Supplier<Network>> closed(Search search) {
    Network network = search.network;
    if (!allowsRerouting(network)) {
      return Optional.empty();
    }
    Transfers transfers = new Transfers(network);
    double[] start = search.startFlows();
    Map<Figure, Double> changes = new HashMap<>();
    for (int a = 0; a < network.arcs; a++) {
      if ((start == null || start[a] == 0) && transfers.isNeedless(a)) {
        transfers.closed.set(a);
        changes.put(
            Figure.ofArc(
                network.id(network.from[a]), network.id(network.to[a]), Slot.of(Field.MAX)),
            0.0);
      }
    }
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    search.log().note("closing transfers between pools that no plan needs");
    return Optional.of(() -> new Network(Figure.change(network.instance(), changes)));
  }

  private static boolean allowsRerouting(Network network) {
    return network.instance().periods().isEmpty()
        && Reduction.TRANSFERS.isValidFor(network)
        && network.compiled.flowLimits.stream()
            .noneMatch(
                limit ->
                    limit.isShare()
                        || (limit.minimum() && (limit.node() < 0 || network.isPool(limit.node()))));
  }

  private boolean isOpen(int arc) {
    return arc >= 0 && network.arcMax[arc] > 0 && !closed.get(arc);
  }

  private boolean isNeedless(int arc) {
    int first = network.from[arc];
    return isOpen(arc)
        && network.isPool(first)
        && network.isPool(network.to[arc])
        && Arrays.stream(network.out[network.to[arc]])
            .filter(this::isOpen)
            .allMatch(
                on -> network.gain[arc] + network.gain[on] <= directGain(first, network.to[on]));
  }

  /** What a unit earns on the unlimited arc between two nodes. Staying put earns nothing. */
  private double directGain(int tail, int head) {
    int arc = network.topology.arcBetween(network.id(tail), network.id(head));
    if (isOpen(arc) && Double.isInfinite(network.topology.arc(arc).flow().max())) {
      return network.gain[arc];
    }
    return tail == head ? 0 : Double.NEGATIVE_INFINITY;
  }
}
