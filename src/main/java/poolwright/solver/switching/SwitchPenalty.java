package poolwright.solver.switching;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Topology;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.compile.limit.SwitchLimit;
import poolwright.solver.network.Network;

/** The costs and minima of the switches, and then the limits on how many are on. */
final class SwitchPenalty extends Penalty {
  private final Network network;
  private final double[] flows;
  private final int[][] arcsOfSwitch;
  private final int[][] switchesOfArc;
  private final int[][] limitsOfSwitch;

  /** Any breach counts as at least this much flow, so that a trickle is not overlooked. */
  private final double leastBreach;

  private final int[] seen;
  private int changes;

  SwitchPenalty(Network network, double[] flows, double weight, double leastBreach) {
    super(network.switches.size() + network.switchLimits.size(), weight);
    this.network = network;
    this.flows = flows;
    this.leastBreach = leastBreach;
    arcsOfSwitch = network.switches.stream().map(Switch::arcs).toArray(int[][]::new);
    switchesOfArc = inverse(network.switches.stream().map(Switch::arcs).toList(), flows.length);
    limitsOfSwitch =
        inverse(
            network.switchLimits.stream()
                .map(
                    limit ->
                        IntStream.concat(
                                Arrays.stream(limit.counted()), IntStream.of(limit.required()))
                            .filter(s -> s >= 0)
                            .toArray())
                .toList(),
            network.switches.size());
    seen = new int[network.switches.size() + network.switchLimits.size()];
  }

  private static int[][] inverse(List<int[]> members, int size) {
    List<IntStream.Builder> owners = Stream.generate(IntStream::builder).limit(size).toList();
    IntStream.range(0, members.size())
        .forEach(i -> Arrays.stream(members.get(i)).forEach(member -> owners.get(member).add(i)));
    return owners.stream().map(own -> own.build().toArray()).toArray(int[][]::new);
  }

  /** Whether flow on this arc would turn on a switch too many. */
  boolean isBarred(int arc) {
    for (int s : switchesOfArc[arc]) {
      for (int l : limitsOfSwitch[s]) {
        SwitchLimit limit = network.switchLimits.get(l);
        if (total(s) == 0 && limit.required() != s && over(limit) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  private double total(int s) {
    double total = 0;
    for (int a : arcsOfSwitch[s]) {
      total += flows[a];
    }
    return total;
  }

  /** How many more of its switches are on than may be. */
  private double over(SwitchLimit limit) {
    double over =
        limit.required() >= 0 && total(limit.required()) > 0 ? -1 - limit.most() : -limit.most();
    for (int s : limit.counted()) {
      over += total(s) > 0 ? 1 : 0;
    }
    return over;
  }

  @Override
  void follow(int[] arcs, int length) {
    changes++;
    for (int i = 0; i < length; i++) {
      for (int s : switchesOfArc[arcs[i]]) {
        if (seen[s] != changes) {
          seen[s] = changes;
          valueSwitch(s);
          for (int l : limitsOfSwitch[s]) {
            valueLimit(l);
          }
        }
      }
    }
  }

  private void valueSwitch(int s) {
    Switch choice = network.switches.get(s);
    double total = total(s);
    double breach = 0;
    for (int i = 0; total > 0 && i < choice.ifOn().size(); i++) {
      FlowLimit minimum = choice.ifOn().get(i);
      double missing =
          minimum.value() * (minimum.isShare() ? Topology.total(minimum.whole(), flows) : 1)
              - total;
      breach += missing > Circulation.TRACE ? leastBreach + Math.min(missing, total) : 0;
    }
    set(s, total > 0 ? choice.cost() : 0, breach);
  }

  private void valueLimit(int l) {
    int item = network.switches.size() + l;
    if (seen[item] != changes) {
      seen[item] = changes;
      SwitchLimit limit = network.switchLimits.get(l);
      double over = Math.max(0, over(limit));
      double smallest = over > 0 ? Double.POSITIVE_INFINITY : 0;
      for (int i = 0; over > 0 && i < limit.counted().length; i++) {
        double total = total(limit.counted()[i]);
        smallest = total > 0 ? Math.min(smallest, total) : smallest;
      }
      set(item, 0, over * (leastBreach + smallest));
    }
  }
}
