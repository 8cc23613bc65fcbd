package poolwright.solver.singleflow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;

/**
 * Branch and bound over the choices of the pools that a routing leaves free. A node has a child for
 * each choice of one pool, and its LP is that of the paths, with no binary. Every bound is worked
 * out anew from prices, by {@link PathLp#bound}. Several threads may grow one tree.
 */
final class ChoiceTree {
  /** How long a thread waits when the others hold every open node. */
  private static final long IDLE_NANOS = 200_000;

  private static final int MAX_NODES = 3_000_000;

  /** The nodes below a child grow about as this power of its gap. */
  private static final double GROWTH = 3;

  /** A choice on top of those of its parent. The root has neither. */
  private static final class Node {
    final @Nullable Node parent;
    final @Nullable Choice choice;
    final double bound;

    Node(@Nullable Node parent, @Nullable Choice choice, double bound) {
      this.parent = parent;
      this.choice = choice;
      this.bound = bound;
    }
  }

  private record Child(Node node, Routing.Saved routing) {}

  private final Routing.Saved root;
  private final DoubleSupplier cutoff;
  private final Consumer<Routing> leaves;
  private final PriorityQueue<Node> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
  private final List<Node> working = new ArrayList<>();

  /** The highest bound of any part that has been left behind. */
  private double closed = Double.NEGATIVE_INFINITY;

  /** By node: the estimated size of the parts that branching on a pool has left, and how often. */
  private final double[] remains;

  private final int[] branchings;

  /**
   * Starts from the routing as it stands, in which every path of a free pool must be open.
   *
   * @param cutoff a part whose bound is no higher is not searched
   * @param leaves hears of each routing that obeys the rule and may pass the cutoff
   */
  ChoiceTree(Routing routing, DoubleSupplier cutoff, Consumer<Routing> leaves) {
    this.cutoff = cutoff;
    this.leaves = leaves;
    root = routing.save();
    remains = new double[routing.network.nodes];
    branchings = new int[remains.length];
    waiting.add(new Node(null, null, routing.bound()));
  }

  /** No routing in the tree earns more. */
  synchronized double bound() {
    double bound = Math.max(closed, waiting.isEmpty() ? closed : waiting.element().bound);
    return working.stream().mapToDouble(node -> node.bound).reduce(bound, Math::max);
  }

  /** Whether no node is left, or more are than memory should hold. */
  synchronized boolean isExhausted() {
    return (waiting.isEmpty() && working.isEmpty()) || waiting.size() > MAX_NODES;
  }

  /** Takes the node of highest bound, and follows the best child from there until the deadline. */
  void plunge(Routing routing, Deadline deadline) {
    Node node = take();
    if (node == null) {
      LockSupport.parkNanos(IDLE_NANOS);
      return;
    }
    routing.restore(root);
    if (!descend(routing, node)) {
      finish(node, Math.min(node.bound, routing.bound()), List.of());
      return;
    }
    for (Child next = branch(routing, node, deadline); next != null; ) {
      routing.restore(next.routing);
      next = branch(routing, next.node, deadline);
    }
  }

  private synchronized @Nullable Node take() {
    if (!waiting.isEmpty() && waiting.element().bound <= cutoff.getAsDouble()) {
      closed = Math.max(closed, waiting.element().bound);
      waiting.clear();
    }
    Node node = waiting.poll();
    if (node != null) {
      working.add(node);
    }
    return node;
  }

  private boolean descend(Routing routing, Node node) {
    Deque<Choice> choices = new ArrayDeque<>();
    for (Node step = node; step != null && step.choice != null; step = step.parent) {
      choices.push(step.choice);
    }
    return routing.narrow(List.copyOf(choices), floor());
  }

  /** A little below the cutoff, since the LP's objective carries its nudges. */
  private double floor() {
    double value = cutoff.getAsDouble();
    return value - Tolerances.OBJECTIVE * Math.abs(value);
  }

  /** Splits the node at which the routing stands, and returns the child to go on with. */
  private @Nullable Child branch(Routing routing, Node node, Deadline deadline) {
    int pool = choosePool(routing);
    if (pool < 0) {
      double bound = Math.min(node.bound, routing.bound());
      leaves.accept(routing);
      finish(node, bound, List.of());
      return null;
    }
    Routing.Saved here = routing.save();
    List<Node> children = new ArrayList<>();
    Child best = null;
    double left = Double.NEGATIVE_INFINITY;
    double floor = floor();
    double remainder = 0;
    for (Choice choice : routing.choices(pool)) {
      routing.restore(here);
      boolean solved = routing.narrow(List.of(choice), floor);
      Node child = new Node(node, choice, Math.min(node.bound, routing.bound()));
      if (solved && child.bound > cutoff.getAsDouble()) {
        children.add(child);
        remainder +=
            Double.isFinite(floor)
                ? Math.pow((child.bound - floor) / (node.bound - floor), GROWTH)
                : 1;
        if (best == null || child.bound > best.node.bound) {
          best = new Child(child, routing.save());
        }
      } else {
        left = Math.max(left, child.bound);
      }
    }
    Child next = deadline.expired() ? null : best;
    synchronized (this) {
      remains[pool] += remainder;
      branchings[pool]++;
      if (next != null) {
        children.remove(next.node);
        working.add(next.node);
      }
      finish(node, left, children);
    }
    return next;
  }

  private synchronized void finish(Node node, double left, List<Node> children) {
    working.remove(node);
    closed = Math.max(closed, left);
    waiting.addAll(children);
  }

  /**
   * A free pool with much flow outside any one choice, on which branching has left little so far;
   * -1 if all obey the rule. A pool that was never branched on counts as a good one.
   */
  private synchronized int choosePool(Routing routing) {
    int best = -1;
    double most = 0;
    for (int p : routing.freePools()) {
      double astray = routing.astray(p);
      double score = astray * (branchings[p] + 0.1) / (remains[p] + 0.01);
      if (astray > Routing.TRACE && score > most) {
        most = score;
        best = p;
      }
    }
    return best;
  }
}
