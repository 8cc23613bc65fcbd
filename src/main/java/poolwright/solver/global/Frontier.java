package poolwright.solver.global;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.solver.model.Relaxation;

/** The open nodes of the tree, best bound first, shared by its threads. */
final class Frontier {
  /** Past this many bytes of open nodes the search goes depth first, which adds few more. */
  private static final long MAX_BYTES = Math.min(300L << 20, Runtime.getRuntime().maxMemory() / 3);

  /**
   * A box that may hold a better plan. {@code step} is how it was made, for learning what branching
   * gains.
   */
  record Node(
      Box.Difference box,
      double bound,
      int depth,
      Relaxation.Start start,
      Brancher.@Nullable Step step) {}

  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).reversed().thenComparingInt(Node::depth));
  private final Deque<Node> diving = new ArrayDeque<>();
  private final Set<Node> taken = Collections.newSetFromMap(new IdentityHashMap<>());
  private final int bytesPerStart;
  private long bytes;
  private double closed = Double.NEGATIVE_INFINITY;

  Frontier(int bytesPerStart) {
    this.bytesPerStart = bytesPerStart;
  }

  /**
   * The next node, or null when none is left or the deadline comes. It must be {@link #replace
   * replaced}.
   */
  synchronized @Nullable Node take(Deadline deadline) {
    while (open.isEmpty() && diving.isEmpty() && !taken.isEmpty() && !deadline.expired()) {
      try {
        wait(5);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return null;
      }
    }
    Node node = deadline.expired() ? null : diving.isEmpty() ? open.poll() : diving.pop();
    if (node != null) {
      taken.add(node);
      bytes -= size(node);
    }
    return node;
  }

  private long size(Node node) {
    return node.box.bytes() + bytesPerStart + 200L;
  }

  /**
   * Replaces a node that was taken by its children.
   *
   * @param rest a bound on whatever part of the node the children do not cover
   */
  synchronized void replace(@Nullable Node node, List<Node> children, double rest) {
    taken.remove(node);
    closed = Math.max(closed, rest);
    for (Node child : children) {
      if (bytes > MAX_BYTES) {
        diving.push(child);
      } else {
        open.add(child);
      }
      bytes += size(child);
    }
    notifyAll();
  }

  synchronized boolean isEmpty() {
    return open.isEmpty() && diving.isEmpty() && taken.isEmpty();
  }

  synchronized double bound() {
    double bound = Math.max(closed, open.isEmpty() ? closed : open.peek().bound);
    for (Node node : taken) {
      bound = Math.max(bound, node.bound);
    }
    for (Node node : diving) {
      bound = Math.max(bound, node.bound);
    }
    return bound;
  }
}
