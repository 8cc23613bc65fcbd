package poolwright.solver.switching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.network.Topology;
import poolwright.solver.Network;
import poolwright.solver.Search;
import poolwright.solver.compile.Switch;

/**
 * Improves the best plan by freeing the switches of a few periods or pools and holding the rest.
 */
final class Neighbourhoods {
  private static final double SECONDS = 1.5;
  private static final double GROW = 1.15;
  private static final double FIRST_SIZE = 0.25;

  /** Some periods, some pools, or some pools in some periods. */
  private static final int SHAPES = 3;

  /** The MILP, the cautious MILP, or SCIP. */
  private static final int SOLVERS = 3;

  private final SwitchMilp milp;
  private final Search search;
  private final Network network;
  private final RandomGenerator random;

  /**
   * The share of the switches that each kind of step frees. It follows what can be solved in the
   * time.
   */
  private final double[] sizes = new double[SHAPES * SOLVERS];

  Neighbourhoods(SwitchMilp milp, int number) {
    this.milp = milp;
    Arrays.fill(sizes, FIRST_SIZE);
    search = milp.search;
    network = milp.network;
    random = new SplittableRandom(search.options.seed() * 1_000_003 + number);
  }

  void step(Deadline deadline) {
    double[] flows = requireNonNull(search.bestFlows());
    // Windows of time gain most often, so they are drawn twice as often.
    int kind = random.nextInt(SHAPES + 1) % SHAPES * SOLVERS + random.nextInt(SOLVERS);
    IntPredicate free =
        switch (kind / SOLVERS) {
          case 0 -> window(sizes[kind]);
          case 1 -> pools(sizes[kind]);
          default -> window(Math.sqrt(sizes[kind])).and(pools(Math.sqrt(sizes[kind])));
        };
    LinearModel model = milp.model();
    for (int s = 0; s < milp.periods.length; s++) {
      Switch choice = network.switches.get(s);
      // A switch over several arcs follows from theirs, where each has its own.
      boolean follows =
          choice.arcs().length > 1
              && Arrays.stream(choice.arcs()).allMatch(a -> milp.pq.switches[a] >= 0);
      if (!free.test(s) && !follows) {
        milp.hold(model, s, choice.isOn(flows));
      }
    }
    Deadline enough = deadline.within(SECONDS);
    if (kind % SOLVERS == 2 && milp.canSolveExactly()) {
      milp.solveExactly(model, enough, bound -> {});
    } else {
      (kind % SOLVERS == 1 ? Caution.TRANSFERS : Caution.NONE).restrict(milp, model, free);
      model.add(model.objectiveAtLeast(search.cutoff()));
      milp.solve(model, search.options.gap(), enough, outcome -> false, bound -> {});
    }
    sizes[kind] = Math.min(1, enough.expired() ? sizes[kind] / GROW : sizes[kind] * GROW);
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
