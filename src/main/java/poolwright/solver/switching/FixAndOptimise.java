package poolwright.solver.switching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.model.Topology;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;

/**
 * Improves the best plan by freeing the switches of a few periods or pools and holding the rest.
 */
final class FixAndOptimise {
  /** The longest step, and its largest share of the time limit. */
  private static final double SECONDS = 1.5;

  private static final double SHARE = 0.1;
  private static final double GROW = 1.15;
  private static final double SHRINK = 1.4;
  private static final double FIRST_SIZE = 0.18;

  /** Which switches a step frees. */
  private enum Shape {
    PERIODS,
    POOLS,
    POOLS_IN_PERIODS
  }

  /** What solves the rest. */
  private enum Model {
    MILP,
    CAUTIOUS_MILP,
    EXACT
  }

  private record Kind(Shape shape, Model model) {}

  /** Windows of time gain most often, so they are drawn twice as often. */
  private static final List<Shape> SHAPES =
      List.of(Shape.PERIODS, Shape.POOLS, Shape.POOLS_IN_PERIODS, Shape.PERIODS);

  private final SwitchMilp milp;
  private final Search search;
  private final Network network;
  private final RandomGenerator random;

  /**
   * The share of the switches that each kind of step frees. It follows what can be solved in the
   * time.
   */
  private final Map<Kind, Double> sizes = new HashMap<>();

  FixAndOptimise(SwitchMilp milp, int number) {
    this.milp = milp;
    search = milp.search;
    network = milp.network;
    random = new SplittableRandom(search.options.seed() * 1_000_003 + number);
  }

  void step(Deadline deadline) {
    double[] flows = requireNonNull(search.bestFlows());
    Kind kind =
        new Kind(
            SHAPES.get(random.nextInt(SHAPES.size())),
            Model.values()[random.nextInt(Model.values().length)]);
    double size = sizes.getOrDefault(kind, FIRST_SIZE);
    IntPredicate free =
        switch (kind.shape) {
          case PERIODS -> window(size);
          case POOLS -> pools(size);
          case POOLS_IN_PERIODS -> window(Math.sqrt(size)).and(pools(Math.sqrt(size)));
        };
    LinearModel model = milp.model();
    for (int s = 0; s < milp.periods.length; s++) {
      Switch choice = network.switches.get(s);
      // A switch over several arcs follows from theirs, where each has its own.
      boolean follows =
          choice.arcs().length > 1
              && Arrays.stream(choice.arcs()).allMatch(a -> milp.pq().switches[a] >= 0);
      if (!free.test(s) && !follows) {
        milp.hold(model, s, choice.isOn(flows));
      }
    }
    Deadline enough = deadline.within(Math.min(SECONDS, SHARE * search.options.timeLimit()));
    if (kind.model == Model.EXACT && milp.canSolveExactly()) {
      milp.solveExactly(model, true, enough, bound -> {});
    } else {
      (kind.model == Model.CAUTIOUS_MILP ? Caution.OUTLETS_TO_POOLS : Caution.NONE)
          .restrict(milp, model, free);
      model.add(model.objectiveAtLeast(search.cutoff()));
      milp.solve(model, search.options.gap(), enough, outcome -> false, bound -> {});
    }
    sizes.put(kind, Math.min(1, enough.expired() ? size / SHRINK : size * GROW));
  }

  private IntPredicate window(double share) {
    int horizon = network.compiled.unrolling.periods.size();
    int length =
        (int) Math.min(horizon, Math.max(1, Math.floor(share * horizon + random.nextDouble())));
    int first = random.nextInt(horizon - length + 1);
    return s -> milp.periods[s] >= first && milp.periods[s] < first + length;
  }

  private IntPredicate pools(double share) {
    Topology given = network.compiled.unrolling.given;
    List<Integer> nodes =
        new ArrayList<>(IntStream.range(given.firstPool, given.firstProduct).boxed().toList());
    Collections.shuffle(nodes, new Random(random.nextLong()));
    BitSet arcs = new BitSet();
    for (int n = 0;
        n < nodes.size() && (n < 2 || arcs.cardinality() < share * given.from.length);
        n++) {
      IntStream.concat(
              Arrays.stream(given.in[nodes.get(n)]), Arrays.stream(given.out[nodes.get(n)]))
          .forEach(arcs::set);
    }
    return s ->
        Arrays.stream(network.switches.get(s).arcs())
            .anyMatch(a -> arcs.get(a % given.from.length));
  }
}
