package poolwright.solver.switching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.network.Network;

/**
 * A network's flows, closed by a hub that feeds every source and drains every product. Flow that is
 * pushed round a cycle of it keeps every balance and every bound.
 */
final class Circulation {
  /** A search for a cycle gives up after so many nodes, and follows so many arcs of each. */
  private static final int MAX_VISITS = 100;

  private static final int MAX_ARCS = 24;

  static final double TRACE = Tolerances.FEASIBILITY;

  /** The network's arcs, and then the hub's. */
  final double[] flows;

  /** The last cycle that was found: its arcs, and for each 1 if it is followed forwards, or -1. */
  final int[] cycle;

  final int[] signs;
  int length;

  private final Network network;
  private final RandomGenerator random;
  private final int[] from;
  private final int[] to;
  private final double[] least;
  private final double[] most;
  private final int[][] incident;
  private final boolean[] switched;

  /**
   * For a search: by node, the search that last reached it, by which arc, and past how many shut
   * ones.
   */
  private final int[] reached;

  private final int[] by;
  private final int[] opened;
  private final int[] queue;
  private int searches;
  private int waiting;

  /** By node: the arcs of its opening and its closing stock, or -1. */
  private final int[] carried;

  private final int[] kept;

  Circulation(Network network, RandomGenerator random) {
    this.network = network;
    this.random = random;
    int hub = network.nodes;
    int[] ends = IntStream.range(0, hub).filter(v -> !network.isPool(v)).toArray();
    from =
        IntStream.concat(
                Arrays.stream(network.from),
                Arrays.stream(ends).map(v -> network.isSource(v) ? hub : v))
            .toArray();
    to =
        IntStream.concat(
                Arrays.stream(network.to),
                Arrays.stream(ends).map(v -> network.isSource(v) ? v : hub))
            .toArray();
    least =
        DoubleStream.concat(
                Arrays.stream(network.arcMin),
                Arrays.stream(ends).mapToDouble(v -> network.nodeMin[v]))
            .toArray();
    most =
        DoubleStream.concat(
                Arrays.stream(network.arcMax),
                Arrays.stream(ends).mapToDouble(v -> network.nodeMax[v]))
            .toArray();
    flows = new double[from.length];
    switched = new boolean[from.length];
    network.switches.forEach(
        choice -> Arrays.stream(choice.arcs()).forEach(a -> switched[a] = true));
    carried = new int[hub + 1];
    Arrays.fill(carried, -1);
    kept = carried.clone();
    List<List<Integer>> arcs =
        Stream.<List<Integer>>generate(ArrayList::new).limit(hub + 1L).toList();
    for (int a = 0; a < from.length; a++) {
      if (a >= network.compiled.unrolling.plannedArcs()
          && a < network.arcs
          && network.isPool(from[a])
          && network.isPool(to[a])) {
        kept[from[a]] = a;
        carried[to[a]] = a;
      } else if (most[a] > least[a]) {
        arcs.get(from[a]).add(a);
        arcs.get(to[a]).add(a);
      }
    }
    incident =
        arcs.stream().map(own -> own.stream().mapToInt(a -> a).toArray()).toArray(int[][]::new);
    cycle = new int[hub + 2];
    signs = new int[hub + 2];
    reached = new int[hub + 1];
    by = new int[hub + 1];
    opened = new int[hub + 1];
    queue = new int[hub + 1];
  }

  /** The flows must keep the balances and bounds. */
  void standAt(double[] own) {
    for (int a = 0; a < flows.length; a++) {
      double flow =
          a < network.arcs
              ? own[a]
              : Topology.total(
                  from[a] == network.nodes ? network.out[to[a]] : network.in[from[a]], own);
      flows[a] = flow > TRACE ? flow : 0;
    }
  }

  /** How much more, or with a sign of -1 less, an arc can carry. */
  double room(int arc, int sign) {
    return sign > 0 ? most[arc] - flows[arc] : flows[arc] - least[arc];
  }

  /**
   * Looks for a cycle through an arc, in a random order.
   *
   * @param amount that each of its arcs must have room for
   * @param opens whether the cycle may open an idle arc that has a switch. It opens at most two
   */
  boolean find(int arc, int sign, double amount, IntPredicate opens) {
    int start = sign > 0 ? to[arc] : from[arc];
    int goal = sign > 0 ? from[arc] : to[arc];
    searches++;
    waiting = 0;
    reach(start, arc, 0, amount);
    for (int visits = 0;
        visits < MAX_VISITS && waiting > 0 && reached[goal] != searches;
        visits++) {
      int pick = random.nextInt(waiting);
      int v = queue[pick];
      queue[pick] = queue[--waiting];
      int[] arcs = incident[v];
      for (int n = 0, i = random.nextInt(Math.max(1, arcs.length));
          n < Math.min(arcs.length, MAX_ARCS);
          n++) {
        i = i + 1 < arcs.length ? i + 1 : 0;
        int a = arcs[i];
        boolean forwards = from[a] == v;
        int next = forwards ? to[a] : from[a];
        if (room(a, forwards ? 1 : -1) >= amount && reached[next] != searches && a != arc) {
          boolean opening = forwards && flows[a] == 0 && switched[a];
          if (!opening || (opened[v] < 2 && opens.test(a))) {
            reach(next, a, opened[v] + (opening ? 1 : 0), amount);
          }
        }
      }
    }
    if (reached[goal] == searches) {
      trace(arc, sign, start, goal);
    }
    return reached[goal] == searches;
  }

  /**
   * Stock costs no switch, so a pool is reached in every period to which the amount can be carried.
   */
  private void reach(int node, int arc, int openings, double amount) {
    mark(node, arc, openings);
    for (int sign = -1; sign <= 1; sign += 2) {
      int[] stocks = sign > 0 ? kept : carried;
      for (int a = stocks[node]; a >= 0 && room(a, sign) >= amount; ) {
        int next = sign > 0 ? to[a] : from[a];
        if (reached[next] == searches) {
          break;
        }
        mark(next, a, openings);
        a = stocks[next];
      }
    }
  }

  private void mark(int node, int arc, int openings) {
    reached[node] = searches;
    by[node] = arc;
    opened[node] = openings;
    queue[waiting++] = node;
  }

  private void trace(int arc, int sign, int start, int goal) {
    cycle[0] = arc;
    signs[0] = sign;
    length = 1;
    for (int v = goal; v != start; length++) {
      int a = by[v];
      cycle[length] = a;
      signs[length] = to[a] == v ? 1 : -1;
      v = to[a] == v ? from[a] : to[a];
    }
  }

  /** The most that can be pushed round the cycle. */
  double room() {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < length; i++) {
      room = Math.min(room, room(cycle[i], signs[i]));
    }
    return room;
  }

  /**
   * Pushes an amount round the cycle, or with a negative one takes it back, and returns what that
   * earns.
   */
  double push(double amount) {
    double earned = 0;
    for (int i = 0; i < length; i++) {
      int a = cycle[i];
      double flow = flows[a] + signs[i] * amount;
      flows[a] = flow > TRACE ? flow : 0;
      earned += a < network.arcs ? signs[i] * amount * network.gain[a] : 0;
    }
    return earned;
  }
}
