package poolwright.solver.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;

/**
 * Lessens the flow round a plan's cycles, as far as it stays a plan of the same profit. Where a
 * recycle costs nothing, a search has no reason to keep it small.
 */
public final class RecycleTrimmer {
  private final Network network;
  private final Topology given;
  private final PlanCleaner cleaner;

  public RecycleTrimmer(Network network, PlanCleaner cleaner) {
    this.network = network;
    this.cleaner = cleaner;
    given = network.compiled.unrolling.given;
  }

  /** Each cycle is stopped, or else halved for as long as that works. */
  public PlanCleaner.Checked trim(PlanCleaner.Checked plan, Deadline deadline) {
    double floor = plan.profit - Tolerances.ZERO * Math.abs(plan.profit);
    PlanCleaner.Checked least = plan;
    for (int back : backArcs()) {
      for (int t = 0; t < network.compiled.unrolling.periods.size(); t++) {
        while (!deadline.expired()) {
          PlanCleaner.Checked less = lessen(least.flows, cycle(least.flows, t, back), floor);
          if (less == null) {
            break;
          }
          least = less;
        }
      }
    }
    return least;
  }

  /** Arcs of which every cycle has one. */
  private int[] backArcs() {
    List<Integer> order = given.downstreamOrder();
    int[] place = new int[given.nodes.size()];
    IntStream.range(0, order.size()).forEach(i -> place[order.get(i)] = i + 1);
    return IntStream.range(0, given.from.length)
        .filter(a -> place[given.to[a]] > 0 && place[given.to[a]] <= place[given.from[a]])
        .toArray();
  }

  /** The places among the flows of a shortest cycle in use through an arc; empty if it has none. */
  private int[] cycle(double[] flows, int period, int back) {
    int offset = period * given.from.length;
    if (flows[offset + back] == 0) {
      return new int[0];
    }
    int[] reachedBy = new int[given.nodes.size()];
    Arrays.fill(reachedBy, -1);
    reachedBy[given.to[back]] = back;
    Queue<Integer> open = new ArrayDeque<>();
    for (Integer v = given.to[back]; v != null; v = open.poll()) {
      for (int a : given.out[v]) {
        if (flows[offset + a] > 0 && reachedBy[given.to[a]] < 0) {
          reachedBy[given.to[a]] = a;
          open.add(given.to[a]);
        }
      }
    }
    int last = reachedBy[given.from[back]];
    return last < 0
        ? new int[0]
        : IntStream.concat(
                IntStream.of(back),
                IntStream.iterate(last, a -> a != back, a -> reachedBy[given.from[a]]))
            .map(a -> offset + a)
            .toArray();
  }

  private PlanCleaner.@Nullable Checked lessen(double[] flows, int[] cycle, double floor) {
    double round = Arrays.stream(cycle).mapToDouble(a -> flows[a]).min().orElse(0);
    for (double cut = round; cut > 0 && cut >= round / 2; cut /= 2) {
      double[] less = flows.clone();
      for (int a : cycle) {
        less[a] -= cut;
      }
      PlanCleaner.Checked checked =
          cleaner.clean(Arrays.stream(less).map(flow -> flow / network.volumeUnit).toArray());
      // The cleaner may restore the flow, where a process makes more or less than it is fed.
      if (checked != null
          && checked.profit >= floor
          && Topology.total(cycle, checked.flows)
              < Topology.total(cycle, flows) - cycle.length * cut / 2) {
        return checked;
      }
    }
    return null;
  }
}
