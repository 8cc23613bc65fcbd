package poolwright.solver.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.lp.Extent;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.CurvedLimit;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.FrozenModel;
import poolwright.solver.model.OpenEnded;
import poolwright.solver.model.RecipeVertex;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Search;

/** Penalty sequential LP from one starting point to a checked plan, on one thread. */
public final class SequentialLp implements AutoCloseable {
  static final double FIRST_PENALTY = 16;
  private static final double RISE_IF_BROKEN = 2;
  private static final double RISE = 1.05;
  private static final double HIGHEST_PENALTY = 1e6;
  private static final int MAX_STEPS = 60;
  private static final double SHRINK = 0.5;
  private static final double WIDEN = 1.5;

  /** How far behind its rival, relative to the profit, a descent may be and still go on. */
  private static final double DROP = 0.003;

  /** Steps during which a kick's bans hold, and fixed costs are spread over the flow. */
  private static final int OPENING_STEPS = 4;

  /**
   * The step at which on/off rules are decided, and the last to which a patient descent puts that
   * off.
   */
  private static final int DIVE_STEP = 2;

  private static final int LAST_DIVE_STEP = 18;

  /** A descent that cannot be the best so far stops once it gains less than this share. */
  private static final double ROUGH = 3e-5;

  /** Specifications that are missed by less than this tell which switches they need. */
  private static final double SOUND = 1e-3;

  /** A patient descent that is this far behind is not worth its dive. */
  private static final double HOPELESS = 0.05;

  /**
   * The steps to a plan where none is exact: the first one's box as a share of each flow, and how
   * it shrinks.
   */
  private static final int NEWTON_STEPS = 5;

  private static final double FIRST_REACH = 0.03;
  private static final double CLOSING = 0.1;

  /** A repair that loses more than this share of the profit is tried the other way too. */
  private static final double COSTLY = 1e-3;

  /** A checked plan, with what a search needs to go on from it. */
  static final class Optimum {
    final double[] flows;
    final double profit;
    final double[] penalties;
    final PenaltyLp.Memory memory;

    private Optimum(double[] flows, double profit, PenaltyLp lp) {
      this.flows = flows;
      this.profit = profit;
      penalties = lp.penalties.clone();
      memory = lp.memory();
    }
  }

  final Search search;
  final Linearisation point;
  final PenaltyLp lp;

  /** The flow limits, with products that no blend can make closed. */
  final LinearModel limits;

  /** Arcs that stay closed for the opening steps. */
  final BitSet banned = new BitSet();

  final Charges charges;

  /**
   * Whether on/off rules are decided only once the specifications are met. Where those can be met
   * only at great cost, an early decision leaves out what they need.
   */
  boolean patient;

  /**
   * The limits while a patient descent waits. Switches tell it nothing, unless a rule counts them.
   */
  private final LinearModel unswitched;

  private final Network network;
  private final String by;

  /** Whether the limits are not linear even with the splits of all pools held. */
  private final boolean curved;

  /** The arcs whose steps are kept in a box. */
  private final int[] outlets;

  final SwitchChoice switches;
  private final double[] radius;
  private final double[] lastMove;
  private final RandomGenerator random;
  private double[] flows;

  /** The seconds that its runs have taken. */
  private double spent;

  public SequentialLp(Search search, String by) {
    this.search = search;
    this.by = by;
    network = search.network;

    limits = FlowModel.build(network);
    OpenEnded.cap(network, limits);
    for (int a : RecipeVertex.arcsOutOfReach(network, Deadline.never())) {
      FrozenModel.shut(limits, a);
    }
    unswitched = network.switchLimits.isEmpty() ? limits.copy() : limits;
    switches = new SwitchChoice(network, limits, new SplittableRandom(search.options.seed()));
    point = new Linearisation(network);
    lp = new PenaltyLp(limits, point, search.engine());
    curved =
        !network.curvedLimits.isEmpty()
            || network.compiled.processes.conversions.stream()
                .anyMatch(
                    conversion -> !conversion.isLinear(network.compiled.spans().fed(conversion)));
    outlets =
        IntStream.range(0, network.arcs)
            .filter(
                a ->
                    limits.upper(a) > 0
                        && (network.isPool(network.from[a])
                            || (curved && !network.compiled.unrolling.isOutlet(network.from[a]))))
            .toArray();
    charges = new Charges(network, limits);
    patient = !Reduction.ORIGINS.isValidFor(network);
    radius = new double[network.arcs];
    lastMove = new double[network.arcs];
    flows = new double[network.arcs];
    random = new SplittableRandom(search.options.seed());
    for (int p : network.pools()) {
      point.randomiseBlend(p, random);
      point.steer(network.out[p][random.nextInt(network.out[p].length)], 1);
    }
  }

  /**
   * Descends from flows that need not be a plan, such as a relaxation's, and gives the search what
   * it finds.
   */
  public void from(double[] start, Deadline deadline) {
    standAt(start);
    Arrays.fill(lp.penalties, 4 * FIRST_PENALTY);
    run(search.profit(), deadline);
  }

  /**
   * Descends from flows that obey the on/off rules, and keeps to the switches that they use.
   *
   * @return the scaled profit of the plan that it ends at, or negative infinity
   */
  public double within(double[] start, Deadline deadline) {
    standAt(start);
    switches.holdAs(flows);
    Arrays.fill(lp.penalties, 4 * FIRST_PENALTY);
    Optimum found = run(Double.NEGATIVE_INFINITY, deadline);
    return found == null ? Double.NEGATIVE_INFINITY : found.profit;
  }

  /**
   * Descends from flows that are within a solver's tolerance of a plan, without straying from them.
   */
  public void polish(double[] start, Deadline deadline) {
    standAt(start);
    switches.holdAs(flows);
    Arrays.fill(lp.penalties, HIGHEST_PENALTY / 100);
    finish(deadline);
    settle(start, deadline);
  }

  /** Climbs from a plan to a local optimum, keeping to the specifications all the way. */
  public void settle(double[] start, Deadline deadline) {
    settled(start, deadline);
  }

  @Nullable Optimum settled(double[] start, Deadline deadline) {
    standAt(start);
    switches.holdAs(flows);
    Arrays.fill(lp.penalties, HIGHEST_PENALTY / 100);
    return run(Double.NEGATIVE_INFINITY, deadline);
  }

  void standAt(double[] start) {
    flows =
        Arrays.stream(start, 0, network.arcs)
            .map(flow -> flow > Tolerances.ZERO ? flow : 0)
            .toArray();
    point.moveTo(flows);
    point.randomiseCurves(random);
    banned.clear();
    switches.release();
    charges.standAt(flows);
  }

  /**
   * Runs from the current linearisation and penalties.
   *
   * @param rival the descent is given up once it looks unable to reach this profit
   */
  @Nullable Optimum run(double rival, Deadline deadline) {
    double began = search.seconds();
    Optional<Optimum> found =
        search.log().time("descent", () -> Optional.ofNullable(descend(rival, deadline)));
    spent += search.seconds() - began;
    return found.orElse(null);
  }

  private @Nullable Optimum descend(double rival, Deadline deadline) {
    Arrays.fill(lastMove, 0);
    Arrays.setAll(radius, a -> limits.upper(a));
    double scale = Math.max(1, Double.isFinite(rival) ? Math.abs(rival) : 0);
    double previous = Double.NEGATIVE_INFINITY;
    double value = previous;
    boolean waits = patient && !switches.isDecided();
    int opened = waits ? LAST_DIVE_STEP + 1 : OPENING_STEPS;
    for (int step = 0; step < opened - OPENING_STEPS + MAX_STEPS; step++) {
      boolean first = step == 0;
      boolean early = step < opened;
      boolean dives = step == (waits ? opened - 1 : DIVE_STEP) && !switches.isDecided();
      boolean spreads = early && (waits ? !dives : !switches.exist());
      boolean opening =
          early && ((spreads && !charges.isEmpty()) || !banned.isEmpty() || !switches.isDecided());
      Consumer<LinearModel> shape = model -> shape(model, first, early, spreads);
      if (dives) {
        switches.solve(() -> lp.whole(limits, shape), spent, search.engine(), deadline);
      }
      if (dives && waits && !switches.isDecided()) {
        switches.holdSound(flows);
      }
      LpSolution solution =
          lp.solve(
              waits && spreads ? unswitched : limits,
              shape,
              true,
              loaded ->
                  dives && !switches.isDecided()
                      ? switches.dive(() -> loaded.solve(switches::apply, deadline))
                      : loaded.solve(deadline));
      if (!solution.optimal()) {
        return null;
      }
      move(solution.values, step);
      value = solution.objective - (early ? 0 : fixedCosts());
      double broken = raisePenalties();
      if (waits && step >= DIVE_STEP && broken < SOUND) {
        opened = Math.min(opened, step + 2);
      }
      if (waits && step == opened - 2 && value < rival - HOPELESS * scale) {
        return null;
      }
      if (opening || first) {
        previous = value;
        continue;
      }
      // The value mostly falls as the penalties rise. It is only worth going on while it is ahead
      // or climbing.
      if (!early
          && value + 4 * Math.max(0, value - previous)
              < rival - DROP * scale * Math.pow(0.9, step - opened)) {
        return null;
      }
      double change = Math.abs(value - previous) / Math.max(1, Math.abs(value));
      boolean record = value > search.profit();
      if (broken < (record ? Tolerances.LIMIT : Tolerances.NEGLIGIBLE)
          && change < (record ? Tolerances.LIMIT : ROUGH)) {
        break;
      }
      previous = value;
    }
    return finish(deadline);
  }

  /** Those that the LP does not count by its binaries. */
  private double fixedCosts() {
    return switches.exist() ? 0 : charges.paid(flows);
  }

  /**
   * The error of a step is the product of the changes in blends and in splits, so a box around the
   * outlets alone controls it.
   */
  private void shape(LinearModel model, boolean first, boolean early, boolean spreads) {
    for (int a : first ? new int[0] : outlets) {
      box(model, a, radius[a]);
    }
    switches.apply(model);
    if (early) {
      banned.stream().filter(a -> limits.lower(a) == 0).forEach(a -> model.setBounds(a, 0, 0));
    } else {
      shutUnused(model);
    }
    if (spreads) {
      switches.waiveCosts(model);
      charges.spreadOver(model);
    }
  }

  private void shutUnused(LinearModel model) {
    if (!switches.exist()) {
      charges.shutUnused(model, flows);
    }
  }

  private void move(double[] values, int step) {
    double[] next = new double[network.arcs];
    Arrays.setAll(next, a -> values[a] > Tolerances.ZERO ? values[a] : 0);
    for (int a : outlets) {
      double move = next[a] - flows[a];
      if (step > 1 && Math.abs(move) > Linearisation.TRACE) {
        if (move * lastMove[a] < 0) {
          radius[a] = SHRINK * Math.min(radius[a], Math.max(Math.abs(move), Math.abs(lastMove[a])));
        } else if (Math.abs(move) > 0.999 * radius[a]) {
          radius[a] *= WIDEN;
        }
        lastMove[a] = move;
      }
    }
    charges.follow(next);
    flows = next;
    point.moveTo(flows);
  }

  /** Returns the true excess over all specifications, relative to the volume made. */
  private double raisePenalties() {
    double broken = 0;
    for (int row = 0; row < lp.penalties.length; row++) {
      double excess = Math.max(0, excess(row));
      broken += excess;
      lp.penalties[row] =
          Math.min(
              HIGHEST_PENALTY,
              lp.penalties[row] * (excess > Tolerances.LIMIT ? RISE_IF_BROKEN : RISE));
    }
    double made =
        IntStream.range(network.firstProduct, network.nodes)
            .mapToDouble(t -> Topology.total(network.in[t], flows))
            .sum();
    return broken / Math.max(Tolerances.ZERO, made);
  }

  private double excess(int row) {
    if (row >= point.limits.size()) {
      CurvedLimit limit = network.curvedLimits.get(row - point.limits.size());
      return limit.excess(point.levels[limit.node()]) * Topology.total(limit.arcs(), flows);
    }
    int amount = row - network.blendLimits.size();
    if (amount >= 0) {
      return network.amountLimits.get(amount).excess(network.topology, flows, point.levels)
          - point.rooms[row];
    }
    BlendLimit limit = network.blendLimits.get(row);
    double over = limit.isPriced() ? 0 : limit.coefficient(point.levels[limit.node()]);
    return over > 0 ? over * Topology.total(limit.arcs(), flows) : 0;
  }

  /** Turns the last point into a true plan. With the splits frozen, the linearisation is exact. */
  private @Nullable Optimum finish(Deadline deadline) {
    double[] best = flows;
    double profit = search.offer(flows, by);
    if (profit == Double.NEGATIVE_INFINITY && network.curvedLimits.isEmpty()) {
      LpSolution repaired = lp.solve(limits, this::freezeSplits, false, deadline);
      profit = repaired.optimal() ? search.offer(repaired.values, by) : profit;
      best = repaired.values;
      double hoped =
          limits.objective(Arrays.copyOf(flows, limits.size()))
              - fixedCosts()
              + network.tiers.stream()
                  .mapToDouble(tiers -> tiers.earned(Topology.total(tiers.arcs(), flows)))
                  .sum();
      if (profit < hoped - COSTLY * Math.abs(hoped)) {
        LinearModel recipes = FrozenModel.withRecipesAndSwitches(network, flows);
        repaired = search.engine().solve(recipes, deadline);
        double other = repaired.optimal() ? search.offer(repaired.values, by) : profit;
        best = other > profit ? repaired.values : best;
        profit = Math.max(profit, other);
      }
    }
    for (int n = 0; profit == Double.NEGATIVE_INFINITY && curved && n < NEWTON_STEPS; n++) {
      double reach = FIRST_REACH * Math.pow(CLOSING, n);
      LpSolution nearer = lp.solve(limits, model -> keepNear(model, reach), false, deadline);
      if (!nearer.optimal()) {
        break;
      }
      move(nearer.values, 0);
      best = flows;
      profit = search.offer(flows, by);
    }
    if (profit == Double.NEGATIVE_INFINITY && !network.curvedLimits.isEmpty()) {
      LpSolution kept =
          search.engine().solve(FrozenModel.withRecipesAndSwitches(network, flows), deadline);
      profit = kept.optimal() ? search.offer(kept.values, by) : profit;
      best = kept.values;
    }
    if (profit >= search.profit()) {
      OpenEnded.tryUnbounded(search, deadline, by);
    }
    return profit == Double.NEGATIVE_INFINITY
        ? null
        : new Optimum(Arrays.copyOf(best, network.arcs), profit, lp);
  }

  /** The error of a step is of second order, so steps in shrinking boxes close in on a plan. */
  private void keepNear(LinearModel model, double reach) {
    for (int a : outlets) {
      box(model, a, reach * flows[a]);
    }
    switches.apply(model);
    shutUnused(model);
  }

  private void box(LinearModel model, int a, double reach) {
    Extent range = new Extent(limits.lower(a), limits.upper(a));
    model.setBounds(a, range.nearest(flows[a] - reach), range.nearest(flows[a] + reach));
  }

  private void freezeSplits(LinearModel model) {
    switches.apply(model);
    shutUnused(model);
    for (int a :
        Arrays.stream(outlets).filter(own -> network.isPool(network.from[own])).toArray()) {
      if (point.splits[a] == 0) {
        FrozenModel.shut(model, a);
      } else {
        model.add(
            Sum.of(a, 1)
                .add(FlowModel.throughput(network, network.from[a]), -point.splits[a])
                .equalTo(0));
      }
    }
  }

  @Override
  public void close() {
    lp.close();
  }
}
