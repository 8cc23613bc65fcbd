package poolwright.solver.singleflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import poolwright.lp.Deadline;
import poolwright.model.text.Tolerances;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.network.Network;

/** A choice for each pool, with the best flows that they allow. It is for one thread. */
final class Routing {
  /** Less than this on a path is owed to the nudges of {@link PathLp}. */
  static final double TRACE = 1e-3;

  /** How many paths of a pool are opened at once, of those that would pay. */
  private static final int PATHS_PER_SIFT = 8;

  /**
   * A routing to go back to, on any thread.
   *
   * @param value the scaled profit, less the price of any minimum that is missed
   */
  record Saved(Tableau.Saved basis, List<Choice> choices, double value) {}

  final Network network;
  final SingleFlowRule rule;
  final int[] pools;

  private final PathLp paths;
  private final Simplex simplex;
  private final Tableau tableau;

  /** By node. */
  private final Choice[] choices;

  /** Starts with every pool shut. */
  Routing(PathLp paths, SingleFlowRule rule, Deadline deadline) {
    this.paths = paths;
    this.rule = rule;
    network = paths.network;
    pools = network.pools();
    simplex = new Simplex(paths.lp, deadline);
    tableau = simplex.tableau;
    choices = new Choice[network.firstProduct];
    Arrays.setAll(choices, Choice::free);
  }

  /** Opens all that needs no pool. Like each step below, it says whether it reached an optimum. */
  boolean begin() {
    return simplex.open(paths.reliefs)
        && simplex.close(new int[0], Double.NEGATIVE_INFINITY)
        && simplex.open(paths.directs);
  }

  Choice choice(int pool) {
    return choices[pool];
  }

  /** The pools that have no choice yet. */
  List<Integer> freePools() {
    return Arrays.stream(pools).filter(p -> choices[p].equals(Choice.free(p))).boxed().toList();
  }

  /** Opens these paths beside those that are open, which may break the rule for now. */
  boolean widen(List<Choice> wanted) {
    return simplex.open(
        wanted.stream()
            .flatMapToInt(choice -> Arrays.stream(paths.columns(choice, true)))
            .toArray());
  }

  /** Reaches the optimum with the pools free, but opens only the paths that it needs. */
  boolean free(List<Integer> some) {
    while (true) {
      IntStream.Builder paying = IntStream.builder();
      for (int p : some) {
        int[] columns = paths.columns(Choice.free(p), true);
        double[] gains = tableau.reducedGains(columns);
        double[] sorted = gains.clone();
        Arrays.sort(sorted);
        double least =
            Math.max(Tolerances.LIMIT, sorted[Math.max(0, sorted.length - PATHS_PER_SIFT)]);
        IntStream.range(0, columns.length)
            .filter(n -> gains[n] >= least && !tableau.isOpen(columns[n]))
            .forEach(n -> paying.add(columns[n]));
      }
      int[] columns = paying.build().toArray();
      if (columns.length == 0) {
        return true;
      }
      if (!simplex.open(columns)) {
        return false;
      }
    }
  }

  /**
   * Closes every path of their pools that the choices do not allow, unless that passes the floor.
   */
  boolean narrow(List<Choice> wanted, double floor) {
    wanted.forEach(choice -> choices[choice.pool()] = choice);
    return simplex.close(
        wanted.stream()
            .flatMapToInt(choice -> Arrays.stream(paths.columns(choice, false)))
            .toArray(),
        floor);
  }

  /** Makes these the pools' choices. */
  boolean take(List<Choice> wanted) {
    return widen(wanted) && narrow(wanted, Double.NEGATIVE_INFINITY);
  }

  /** All that the rule lets a pool choose. */
  List<Choice> choices(int pool) {
    return Choice.scored(rule, pool, flows(pool)).stream().map(Choice.Scored::choice).toList();
  }

  /** The flow through the pool that even its best choice would not allow. */
  double astray(int pool) {
    return flow(Choice.free(pool))
        - Choice.scored(rule, pool, flows(pool)).stream()
            .mapToDouble(Choice.Scored::score)
            .max()
            .orElseThrow();
  }

  /**
   * Brings pools back under the rule. Each time, the pool whose flow is nearest to one choice takes
   * that, and the LP moves the rest.
   *
   * @param noise the spread of a random factor on each choice's flow
   */
  boolean dive(List<Integer> loose, double floor, double noise, RandomGenerator random) {
    List<Integer> left = new ArrayList<>(loose);
    while (!left.isEmpty()) {
      if (!narrow(List.of(takeClearest(left, noise, random)), floor)) {
        return false;
      }
    }
    return widen(loose.stream().map(this::choice).toList());
  }

  /** As {@link #dive}, but a pool may use any path until its turn comes. */
  boolean diveFree(List<Integer> loose, double noise, RandomGenerator random) {
    List<Integer> left = new ArrayList<>(loose);
    while (!left.isEmpty()) {
      if (!free(left) || !take(List.of(takeClearest(left, noise, random)))) {
        return false;
      }
    }
    return true;
  }

  /** The choice that has the largest share of its pool's flow. That pool leaves the list. */
  private Choice takeClearest(List<Integer> left, double noise, RandomGenerator random) {
    Choice.Scored best = new Choice.Scored(choices[left.get(0)], -1);
    for (int p : left) {
      double load = flow(Choice.free(p));
      for (Choice.Scored next : Choice.scored(rule, p, flows(p))) {
        double score =
            next.score() > TRACE
                ? next.score() / load * Math.exp(noise * random.nextGaussian())
                : Tolerances.ZERO * random.nextDouble();
        best = score > best.score() ? new Choice.Scored(next.choice(), score) : best;
      }
    }
    left.remove(Integer.valueOf(best.choice().pool()));
    return best.choice();
  }

  private double[][] flows(int pool) {
    int[][] columns = paths.paths[pool];
    double[][] flows = new double[columns.length][columns[0].length];
    for (int i = 0; i < flows.length; i++) {
      for (int o = 0; o < flows[i].length; o++) {
        flows[i][o] = tableau.value(columns[i][o]);
      }
    }
    return flows;
  }

  /** What flows along the choice's paths. */
  double flow(Choice choice) {
    double total = 0;
    for (int column : paths.columns(choice, true)) {
      total += tableau.value(column);
    }
    return total;
  }

  /** The pool's other choices that have a path which pays at the present prices. */
  List<Choice> promising(int pool) {
    double[][] gains = new double[paths.paths[pool].length][];
    double[] all = tableau.reducedGains(paths.columns(Choice.free(pool), true));
    int outlets = network.out[pool].length;
    for (int i = 0; i < gains.length; i++) {
      gains[i] = new double[outlets];
      for (int o = 0; o < outlets; o++) {
        gains[i][o] = Math.max(0, all[i * outlets + o]);
      }
    }
    return Choice.scored(rule, pool, gains).stream()
        .filter(
            next -> next.score() > Tolerances.NEGLIGIBLE && !next.choice().equals(choices[pool]))
        .map(Choice.Scored::choice)
        .toList();
  }

  /** The LP's optimum, less the fixed costs of the arcs that it uses. */
  double value() {
    if (network.switches.isEmpty()) {
      return tableau.objective;
    }
    double[] flows = flows();
    return tableau.objective
        - network.switches.stream()
            .filter(choice -> choice.isOn(flows))
            .mapToDouble(Switch::cost)
            .sum();
  }

  /** The arc flows, without the nudges. */
  double[] flows() {
    return paths.flows(tableau.valuesAt(paths.limits));
  }

  /** A bound on every plan that keeps to the choices. It holds even after a step that failed. */
  double bound() {
    return paths.bound(tableau.prices(), Arrays.stream(pools).mapToObj(this::choice).toList());
  }

  Saved save() {
    return new Saved(tableau.keep(), Arrays.stream(pools).mapToObj(this::choice).toList(), value());
  }

  void restore(Saved saved) {
    tableau.restore(saved.basis);
    saved.choices.forEach(choice -> choices[choice.pool()] = choice);
  }
}
