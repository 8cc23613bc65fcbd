package poolwright.solver.compile;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import poolwright.model.Topology;

/** The pools of a network, each before those that feed it as far as cycles allow. */
public final class PoolOrder {
  private PoolOrder() {}

  public static int[] downstreamFirst(Topology topology, int[][] out) {
    IntStream.Builder order = IntStream.builder();
    int[] next = new int[out.length];
    BitSet seen = new BitSet();
    Deque<Integer> path = new ArrayDeque<>();
    for (int start = topology.firstPool; start < topology.firstProduct; start++) {
      if (!seen.get(start)) {
        seen.set(start);
        path.push(start);
      }
      while (!path.isEmpty()) {
        int pool = path.element();
        if (next[pool] == out[pool].length) {
          order.add(path.pop());
        } else {
          int head = topology.to[out[pool][next[pool]++]];
          if (topology.isPool(head) && !seen.get(head)) {
            seen.set(head);
            path.push(head);
          }
        }
      }
    }
    return order.build().toArray();
  }
}
