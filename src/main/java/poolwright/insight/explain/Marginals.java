package poolwright.insight.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.progress.Meter;
import poolwright.lp.Basis;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.LpSolver;
import poolwright.lp.Outcome;
import poolwright.lp.Sum;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Figure;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Unrolling;
import poolwright.solver.network.Network;
import poolwright.solver.network.PlanCleaner;

/**
 * What loosening a limit, or bringing in a material, is worth to first order. One LP of {@link
 * SmallChanges} gives most of the figures by its dual values. Those are not unique where the plan
 * is degenerate, so there a figure gets a solve of its own.
 */
final class Marginals implements AutoCloseable {
  private static final double SHORTER = 100;
  private static final double SHORTEST = 1e-7;

  private final Network network;
  private final Unrolling unrolling;
  private final SmallChanges changes;
  private final LinearModel model;
  private final LpSolver solver;
  private final LpSolution base;

  /** The variables whose reduced gains in the base are exact. */
  private final BitSet exact;

  Marginals(Network network, Plan plan, Deadline deadline) {
    this.network = network;
    unrolling = network.compiled.unrolling;
    changes = new SmallChanges(network, plan);
    model = changes.model;

    solver = EngineChoice.AUTO.engine().newSolver();
    LpSolution settled = solver.solve(model, Basis.atOrigin(model), deadline);
    while (settled.optimal() && changes.shutSeparatingOutlets(settled.values)) {
      settled = solver.solve(model, deadline);
    }
    base = settled;
    exact = base.optimal() ? solver.freeToRise(base) : new BitSet();
  }

  /**
   * The gain in profit per unit by which each binding limit is loosened; NaN where there was no
   * time. The limits that it lacks are worth nothing.
   *
   * @param shared further limits, each of which loosens several at once. That may be worth more
   *     than their sum
   */
  Map<Figure, Double> ofLimits(Map<Figure, List<Figure>> shared, Deadline deadline) {
    Map<Figure, List<SmallChanges.Handle>> all = new LinkedHashMap<>();
    shared.forEach(
        (limit, members) ->
            all.put(
                limit,
                members.stream()
                    .flatMap(member -> changes.handles.getOrDefault(member, List.of()).stream())
                    .toList()));
    all.values().removeIf(List::isEmpty);
    changes.handles.forEach(all::putIfAbsent);
    Map<Figure, Double> values = new LinkedHashMap<>();
    all.forEach(
        (limit, rows) -> values.put(limit, base.optimal() ? gain(rows, deadline) : Double.NaN));
    return values;
  }

  /** A limit on each inlet has several rows, which it loosens together. */
  private double gain(List<SmallChanges.Handle> rows, Deadline deadline) {
    // A limit with no dual value cannot gain, since the LP's value is concave in it.
    if (EngineChoice.AUTO.isNative()
        && rows.stream().allMatch(row -> base.reducedGains[row.variable()] < Tolerances.ZERO)) {
      return 0;
    }
    double most = rows.stream().mapToDouble(SmallChanges.Handle::units).max().orElseThrow();
    double gain =
        rows.stream().allMatch(row -> exact.get(row.variable()))
            ? rows.stream()
                .mapToDouble(row -> base.reducedGains[row.variable()] * row.units() / most)
                .sum()
            : solvedGain(rows, most, deadline);
    return gain < Tolerances.LIMIT ? 0 : gain * most * network.moneyUnit;
  }

  private double solvedGain(List<SmallChanges.Handle> rows, double most, Deadline deadline) {
    // Through a recycle, one unit of loosening can move more flow than the reach allows.
    for (double step = 1; step * SHORTER >= SHORTEST && !deadline.expired(); step /= SHORTER) {
      double size = step / most;
      rows.forEach(row -> model.setBounds(row.variable(), row.units() * size, row.units() * size));
      LpSolution loosened = solver.solve(model, deadline);
      rows.forEach(row -> model.setBounds(row.variable(), 0, 0));
      if (!loosened.optimal()) {
        break;
      }
      double gain = (loosened.objective - base.objective) / step;
      if (gain < Tolerances.LIMIT || !isCutOff(loosened)) {
        return gain;
      }
    }
    return Double.NaN;
  }

  /** Whether the reach holds back a flow that would gain more, and that it did not hold before. */
  private boolean isCutOff(LpSolution loosened) {
    double far = SmallChanges.REACH * (1 - SmallChanges.NEAR);
    return IntStream.range(0, changes.flows.length)
        .anyMatch(
            a ->
                Math.abs(loosened.values[a]) > far
                    && Math.abs(base.values[a]) <= far
                    && (!EngineChoice.AUTO.isNative()
                        || Math.abs(loosened.reducedGains[a]) > Tolerances.ZERO));
  }

  /**
   * For some sources of the unrolled network, as many as there is time for: how far each one's cost
   * can fall and rise before a small change of the plan pays.
   */
  List<Range> costRanges(int[] sources, Deadline deadline, Meter meter) {
    List<Range> ranges = new ArrayList<>();
    for (int source : base.optimal() ? sources : new int[0]) {
      double more = gainOfUse(source, 1, deadline);
      double less = gainOfUse(source, -1, deadline);
      if (Double.isNaN(more + less)) {
        break;
      }
      ranges.add(new Range(cost(source, more), cost(source, -less)));
      meter.step();
    }
    return ranges;
  }

  /**
   * The cost below which it would pay to start using each source that the plan leaves out, as far
   * as there is time.
   */
  List<Explanation.EntryPrice> entryPrices(Deadline deadline) {
    int sources = unrolling.given.firstPool;
    List<Explanation.EntryPrice> prices = new ArrayList<>();
    for (int s = 0;
        s < unrolling.periods.size() * sources && base.optimal() && !deadline.expired();
        s++) {
      double gain = changes.through[s] == 0 ? gainOfUse(s, 1, deadline) : Double.NaN;
      if (!Double.isNaN(gain)) {
        prices.add(
            new Explanation.EntryPrice(
                unrolling.given.id(s % sources),
                named(unrolling.periods.get(s / sources)),
                network.topology.source(s).cost(),
                entersAt(s, gain)));
      }
    }
    return prices;
  }

  /** The same for each idle arc from a source, as if its price changed for that arc alone. */
  List<Explanation.InletPrice> inletPrices(Deadline deadline) {
    int arcs = unrolling.given.from.length;
    List<Explanation.InletPrice> prices = new ArrayList<>();
    for (int a = 0; a < unrolling.plannedArcs() && base.optimal(); a++) {
      if (changes.flows[a] == 0
          && unrolling.given.isSource(unrolling.given.from[a % arcs])
          && changes.through[network.to[a]] > 0) {
        double gain =
            model.upper(a) == 0
                ? Double.NEGATIVE_INFINITY
                : base.values[a] >= 1 || (exact.get(a) && base.values[a] == 0)
                    ? Math.min(0, base.reducedGains[a])
                    : gainIfForced(a, 1, deadline);
        Item arc = unrolling.given.arc(a % arcs);
        if (!Double.isNaN(gain)) {
          prices.add(
              new Explanation.InletPrice(
                  arc.from(),
                  arc.to(),
                  named(unrolling.periods.get(a / arcs)),
                  entersAt(network.from[a], gain)));
        }
      }
    }
    return prices;
  }

  private static @Nullable String named(String period) {
    return period.isEmpty() ? null : period;
  }

  /**
   * A source's own limit is looked at first, since proving a change infeasible takes a large LP a
   * hundred times as long as solving one.
   */
  private double gainOfUse(int source, double step, Deadline deadline) {
    if ((step > 0 ? changes.atMaximum : changes.atMinimum).get(source)) {
      return Double.NEGATIVE_INFINITY;
    }
    int change = model.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    model.add(Sum.of(network.topology.out[source]).add(change, -1).equalTo(0));
    double gain = gainIfForced(change, step, deadline);
    // Freed again, the variable leaves the basis short of optimal. That is one pivot now, and
    // thousands beside the next change.
    solver.solve(model, deadline);
    return gain;
  }

  private double cost(int source, double shift) {
    return network.topology.source(source).cost() + shift * network.moneyUnit / network.volumeUnit;
  }

  private @Nullable Double entersAt(int source, double gain) {
    return Double.isFinite(gain) ? (Double) PlanCleaner.rounded(cost(source, gain)) : null;
  }

  /**
   * Of moving a variable by at least a step. It is negative infinity if no small change does so,
   * and NaN if there was no answer in the time.
   */
  private double gainIfForced(int variable, double step, Deadline deadline) {
    if (deadline.expired()) {
      return Double.NaN;
    }
    double lower = model.lower(variable);
    double upper = model.upper(variable);
    model.setBounds(variable, step > 0 ? step : lower, step > 0 ? upper : step);
    LpSolution forced = solver.solve(model, deadline);
    model.setBounds(variable, lower, upper);
    return forced.optimal() || forced.outcome == Outcome.INFEASIBLE
        ? Math.min(0, forced.objective - base.objective)
        : Double.NaN;
  }

  @Override
  public void close() {
    solver.close();
  }
}
