package poolwright.solver.hull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;
import poolwright.solver.Technique;
import poolwright.solver.model.Traits;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Frontier;
import poolwright.solver.search.Lane;
import poolwright.solver.search.Scheduler;
import poolwright.solver.search.Search;

/**
 * Bounds a dense network by its {@link HullLp}, and then branches on the pools' recipes. A relaxed
 * pool holds one blend for part of the time and another for the rest, which a plane through its
 * recipe takes from all its outlets at once.
 */
public final class HullBound {
  private static final String NAME = Technique.HULL.id();

  /** The largest {@link Layout#size} for the root, and for a tree. */
  private static final int MAX_SIZE = 300_000;

  private static final int MAX_SIZE_TO_BRANCH = 50_000;

  /** Branching begins when the root's last rounds have closed less than this share of the gap. */
  private static final double SETTLED = 0.1;

  /** A node has so many rounds of so many steps, and goes on from where its parent ended. */
  private static final int ROUNDS = 3;

  private static final int STEPS = 300;

  /** A node's bound may be above that of its prices by this share of the gap. */
  private static final double TOLERANCE = 0.01;

  /** A side whose bound does not fall is taken to have fallen by this share of the gap. */
  private static final double LEAST_FALL = 0.002;

  /**
   * @param last the choice that made it, unless it only goes on with its parent's branch
   */
  private record Node(
      List<Split> branch, Branching.@Nullable Choice last, Snapshot start, double bound)
      implements Frontier.Node {
    @Override
    public int depth() {
      return branch.size();
    }

    /** Two nodes share a start. */
    @Override
    public long bytes() {
      return start.bytes() / 2;
    }
  }

  private final Search search;
  private final Layout layout;
  private final Branching branching;
  private final Frontier<Node> frontier = new Frontier<>();

  HullBound(Search search, Layout layout) {
    this.search = search;
    this.layout = layout;
    branching = new Branching(layout.pools.size());
  }

  /** Adds its searches if they apply, and returns the first. */
  public static Optional<Scheduler.Entry> add(Search search, Scheduler scheduler) {
    return search.options.cuts()
            && search.options.uses(Technique.HULL)
            && Traits.isDense(search.network)
            && search.network.paths() <= MAX_SIZE
        ? layout(search.network)
            .filter(layout -> layout.size() <= MAX_SIZE)
            .map(layout -> new HullBound(search, layout).addTo(scheduler))
        : Optional.empty();
  }

  /** Empty if the hulls would give no bound, or a false one. */
  static Optional<Layout> layout(Network network) {
    return Reduction.HULL.isValidFor(network) && Layout.poolFeedingPool(network).isEmpty()
        ? Optional.of(new Layout(network)).filter(layout -> Double.isFinite(layout.largest()))
        : Optional.empty();
  }

  Scheduler.Entry addTo(Scheduler scheduler) {
    Scheduler.Entry root =
        scheduler.addWhole(
            Technique.HULL,
            deadline -> search.log().run("outlet hulls", () -> solveRoot(deadline)));
    scheduler
        .add(
            Technique.HULL,
            any ->
                Lane.endless(
                    deadline -> search.log().run("branching on hulls", () -> solveNode(deadline))))
        .onEveryThread()
        .when(frontier::hasOpen);
    return root;
  }

  private double gap(double bound) {
    return Math.min(Math.abs(bound), bound - search.profit());
  }

  private void solveRoot(Deadline deadline) {
    HullRoot root = new HullRoot(layout);
    boolean branches = layout.size() <= MAX_SIZE_TO_BRANCH;
    while (!deadline.expired() && !root.hasSettled(branches ? SETTLED * gap(root.bound()) : 0)) {
      search.tighten(root.round(deadline, (outlet, pricing) -> {}), NAME);
    }
    if (branches && !deadline.expired() && Double.isFinite(root.bound())) {
      frontier.replace(null, children(List.of(), root.lp, root.bound()), Double.NEGATIVE_INFINITY);
    }
  }

  private void solveNode(Deadline deadline) {
    Node node = frontier.take(deadline.within(Scheduler.TURN_SECONDS));
    if (node == null) {
      return;
    }
    HullLp lp = new HullLp(layout, node.branch);
    lp.resume(node.start);
    double bound = node.bound;
    for (int round = 0; round < ROUNDS && bound > search.cutoff(); round++) {
      lp.run(STEPS, deadline);
      bound = Math.min(bound, lp.price(TOLERANCE * gap(bound), deadline, (outlet, pricing) -> {}));
    }
    double fall = node.bound - Math.max(bound, search.cutoff()) + LEAST_FALL * gap(node.bound);
    if (node.last != null && fall > 0 && !deadline.expired()) {
      branching.learn(node.last, fall);
    }
    boolean pruned = bound <= search.cutoff();
    frontier.replace(
        node,
        pruned ? List.of() : children(node.branch, lp, bound),
        pruned ? bound : Double.NEGATIVE_INFINITY);
    search.tighten(frontier.bound(), NAME);
  }

  /** With nothing to split, the node only gets more steps. */
  private List<Node> children(List<Split> branch, HullLp lp, double bound) {
    Snapshot start = lp.save();
    return branching
        .choose(lp, Math.max(0, Tolerances.LIMIT * gap(bound)))
        .map(
            choice ->
                choice.sides().stream()
                    .map(
                        side ->
                            new Node(
                                Stream.concat(branch.stream(), Stream.of(side)).toList(),
                                choice,
                                start,
                                bound))
                    .toList())
        .orElse(List.of(new Node(branch, null, start, bound)));
  }
}
