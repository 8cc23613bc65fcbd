package poolwright.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.MipListener;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.compile.limit.SwitchLimit;
import poolwright.solver.model.Steps;
import poolwright.solver.model.SwitchModel;
import poolwright.solver.network.Network;

/**
 * Which switches a descent holds on or off. They are free to be fractions at first, and are then
 * decided by diving. A network whose only switches are fixed costs on arcs has none here, since
 * spreading those over the flow finds better plans.
 */
final class SwitchChoice {
  /** How far chance may reorder the switches of a dive. */
  private static final double JITTER = 0.3;

  /** The most arcs around which {@link #holdMost} frees the switches. */
  private static final int MAX_FREED = 3;

  private static final double MILP_GAP = 1e-3;

  /** MILPs get this share of a descent's time, and none starts with less than so many seconds. */
  private static final double MILP_SHARE = 0.3;

  private static final double LEAST_MILP_SECONDS = 0.1;

  private final Network network;
  private final RandomGenerator random;
  private final int[] binaries;

  /** 0 or 1 for each switch; NaN while it is free. */
  private final double[] held;

  private final Steps steps;

  /** The flows whose lots and tiers are held; null while those are free. */
  private double @Nullable [] stepped;

  /** The lots and tiers that a dive has rounded so far, by their variables. */
  private final Map<Integer, Double> rounded = new HashMap<>();

  private double milpSeconds;
  private boolean decided;

  /** Adds the switches to the model that the descent's LPs are copies of. */
  SwitchChoice(Network network, LinearModel limits, RandomGenerator random) {
    this.network = network;
    this.random = random;
    steps = new Steps(network);
    binaries =
        exist() ? new SwitchModel(network, limits, Double.POSITIVE_INFINITY).binaries : new int[0];
    held = new double[binaries.length];
    release();
  }

  /** Whether the model has them, and so counts the fixed costs itself. */
  boolean exist() {
    return network.hasOnOffRules() || network.hasSteps();
  }

  boolean isDecided() {
    return decided;
  }

  void release() {
    Arrays.fill(held, Double.NaN);
    stepped = null;
    rounded.clear();
    decided = !exist();
  }

  /** Holds on the switches whose arcs carry flow, and the others off; and their lots and tiers. */
  void holdAs(double[] flows) {
    Arrays.setAll(held, s -> carries(s, flows) ? 1 : 0);
    stepped = flows;
    decided = true;
  }

  /**
   * Holds the switches as the flows have them, but for those that break a rule or that another may
   * need.
   */
  void holdSound(double[] flows) {
    for (int s = 0; s < held.length; s++) {
      Switch choice = network.switches.get(s);
      boolean on = carries(s, flows);
      boolean sound =
          on
              ? choice.ifOn().stream()
                  .allMatch(minimum -> minimum.row().violation(flows) < Tolerances.FEASIBILITY)
              : choice.cost() > 0;
      held[s] = sound ? (on ? 1 : 0) : Double.NaN;
    }
    for (SwitchLimit limit : network.switchLimits) {
      if (Arrays.stream(limit.counted()).filter(s -> carries(s, flows)).count() > limit.most()) {
        IntStream.concat(Arrays.stream(limit.counted()), IntStream.of(limit.required()))
            .filter(s -> s >= 0)
            .forEach(s -> held[s] = Double.NaN);
      }
    }
  }

  /**
   * Holds the switches as a plan has them, but for those of the banned arcs and those around a few
   * random arcs. Half of the time, an idle one of the latter is turned on.
   */
  void holdMost(double[] flows, BitSet banned, RandomGenerator chance) {
    BitSet near = new BitSet();
    for (int n = 1 + chance.nextInt(MAX_FREED); n > 0; n--) {
      int a = chance.nextInt(network.arcs);
      for (int v : new int[] {network.from[a], network.to[a]}) {
        Arrays.stream(network.in[v]).forEach(near::set);
        Arrays.stream(network.out[v]).forEach(near::set);
      }
    }
    List<Integer> idle = new ArrayList<>();
    for (int s = 0; s < held.length; s++) {
      int[] arcs = network.switches.get(s).arcs();
      if (Arrays.stream(arcs).anyMatch(banned::get)) {
        continue;
      }
      if (Arrays.stream(arcs).noneMatch(near::get)) {
        held[s] = carries(s, flows) ? 1 : 0;
      } else if (!carries(s, flows)) {
        idle.add(s);
      }
    }
    if (!idle.isEmpty() && chance.nextBoolean()) {
      held[idle.get(chance.nextInt(idle.size()))] = 1;
    }
  }

  private boolean carries(int s, double[] flows) {
    return Topology.total(network.switches.get(s).arcs(), flows) > Tolerances.OBJECTIVE;
  }

  /** For a step in which {@link Charges} stand in for them. */
  void waiveCosts(LinearModel model) {
    Arrays.stream(binaries)
        .filter(binary -> isIn(model, binary))
        .forEach(binary -> model.setGain(binary, 0));
  }

  /** A descent that decides its switches late starts on a model without them. */
  private static boolean isIn(LinearModel model, int binary) {
    return binary >= 0 && model.isBinary(binary);
  }

  void apply(LinearModel model) {
    if (stepped != null) {
      steps.hold(model, stepped);
    } else {
      rounded.forEach((j, value) -> model.setBounds(j, value, value));
    }
    for (int s = 0; s < held.length; s++) {
      if (isIn(model, binaries[s]) && !Double.isNaN(held[s])) {
        model.setBounds(binaries[s], held[s], held[s]);
      }
      if (held[s] == 0) {
        Arrays.stream(network.switches.get(s).arcs())
            .filter(a -> model.lower(a) == 0)
            .forEach(a -> model.setBounds(a, 0, 0));
      }
    }
  }

  /**
   * Decides the switches one by one, the one nearest to on first, and each the way that the LP
   * values more. The lots and tiers follow likewise.
   *
   * @param lp solves with the switches {@link #apply applied}
   */
  LpSolution dive(Supplier<LpSolution> lp) {
    LpSolution solution = lp.get();
    while (solution.optimal()) {
      double[] values = solution.values;
      int s = nearestToOn(values);
      int j = s < 0 ? nearestToWhole(values) : -1;
      if (s < 0 && j < 0) {
        holdAs(values);
        break;
      }
      double below = s < 0 ? Math.floor(values[j]) : 0;
      DoubleConsumer hold = s < 0 ? value -> rounded.put(j, value) : value -> held[s] = value;
      hold.accept(below + 1);
      LpSolution on = lp.get();
      if (on.optimal() && on.objective >= solution.objective - Tolerances.OBJECTIVE) {
        solution = on;
        continue;
      }
      hold.accept(below);
      LpSolution off = lp.get();
      boolean shut = !on.optimal() || (off.optimal() && off.objective > on.objective);
      hold.accept(shut ? below : below + 1);
      solution = shut ? off : on;
    }
    return solution;
  }

  /**
   * Decides everything at once, as the best solution of a MILP has it, if there is time for one.
   * Where many lots leave little else free, rounding them one by one seldom meets the
   * specifications.
   *
   * @param seconds that the descents have taken so far
   */
  void solve(Supplier<LinearModel> model, double seconds, Engine engine, Deadline deadline) {
    double allowed = MILP_SHARE * seconds - milpSeconds;
    if (!network.hasSteps() || allowed < Math.max(LEAST_MILP_SECONDS, milpSeconds / 2)) {
      return;
    }
    long began = System.nanoTime();
    engine
        .mipSolvers(1)
        .get(0)
        .solve(
            model.get(),
            MILP_GAP,
            () -> Double.NEGATIVE_INFINITY,
            deadline.within(allowed),
            new MipListener() {
              @Override
              public void solution(double[] values) {
                holdAs(values);
              }

              @Override
              public void bound(double value) {}
            });
    milpSeconds += (System.nanoTime() - began) / 1e9;
  }

  private int nearestToWhole(double[] values) {
    int nearest = -1;
    double best = Double.POSITIVE_INFINITY;
    for (int j : steps.wholes()) {
      double off = Math.abs(values[j] - Math.rint(values[j]));
      if (off > Tolerances.FEASIBILITY && !rounded.containsKey(j)) {
        double score = off + JITTER * random.nextDouble();
        nearest = score < best ? j : nearest;
        best = Math.min(best, score);
      }
    }
    return nearest;
  }

  private int nearestToOn(double[] values) {
    int nearest = -1;
    double best = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < held.length; s++) {
      if (binaries[s] >= 0
          && Double.isNaN(held[s])
          && values[binaries[s]] < 1 - Tolerances.FEASIBILITY
          && carries(s, values)) {
        double score = values[binaries[s]] + JITTER * random.nextDouble();
        nearest = score > best ? s : nearest;
        best = Math.max(best, score);
      }
    }
    return nearest;
  }
}
