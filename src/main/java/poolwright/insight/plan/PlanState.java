package poolwright.insight.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.blend.Normal;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Compiled;
import poolwright.solver.compile.CurvedLimit;
import poolwright.solver.compile.Unrolling;
import poolwright.solver.compile.limit.AmountLimit;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.Lot;
import poolwright.solver.compile.limit.SumLimit;
import poolwright.solver.compile.limit.SwitchLimit;

/** A plan on the unrolled network, with its stocks and blends worked out. */
public final class PlanState {
  /** A search ends this many tolerances short of a curve that binds. */
  private static final double CURVE_ROOM = 10;

  final Compiled compiled;
  final Unrolling unrolling;
  final Topology topology;
  public final double[] flows;
  public final double[][] blends;

  private double @Nullable [][] known;
  private double @Nullable [] unitCosts;

  public PlanState(Compiled compiled, Plan plan) {
    this.compiled = compiled;
    unrolling = compiled.unrolling;
    topology = unrolling.topology;
    flows = unrolling.flows(plan);
    blends = compiled.blends(flows);
  }

  /** The flow on an arc; 0 for the -1 that stands for no arc. */
  double flow(int arc) {
    return arc < 0 ? 0 : flows[arc];
  }

  /** The {@link #blends} with NaN for each level that is unknown. */
  double[][] known() {
    if (known == null) {
      known = compiled.knownBlends(flows);
    }
    return known;
  }

  /** What a unit of each node's blend has cost. */
  double[] unitCosts() {
    if (unitCosts == null) {
      unitCosts = new Ledger(this).unitCosts();
    }
    return unitCosts;
  }

  /** The share of an outlet that is made from each inlet of its process. */
  Map<Integer, Double> makers(int outlet) {
    Map<Integer, Double> made = new LinkedHashMap<>();
    compiled
        .processes
        .making(outlet)
        .forEach(
            conversion ->
                made.put(
                    conversion.inlet,
                    flows[conversion.inlet]
                        * Math.max(
                            0, conversion.amount.at(blends[topology.from[conversion.inlet]]))));
    made.values().removeIf(amount -> amount == 0);
    double total = made.values().stream().mapToDouble(amount -> amount).sum();
    made.replaceAll((inlet, amount) -> amount / total);
    return made;
  }

  /** A node's level of each quality that it has one of, as the planner types them. */
  Map<String, Double> levels(int node) {
    Map<String, Double> levels = new LinkedHashMap<>();
    if (topology.throughput(node, flows) > 0) {
      compiled.qualities.forEach(
          quality -> levels.put(quality.name(), quality.level(known()[node])));
    }
    levels.values().removeIf(level -> !Double.isFinite(level));
    return levels;
  }

  /**
   * How far a blend is within a limit, in the quality's own levels; NaN if there is no such blend.
   */
  public double room(BlendLimit limit) {
    double level = limit.quality().level(known()[limit.node()]);
    if (Topology.total(limit.arcs(), flows) == 0 || !Double.isFinite(level)) {
      return Double.NaN;
    }
    double scale =
        limit.value() != 0
            ? Math.abs(limit.value())
            : Arrays.stream(limit.arcs())
                .filter(a -> flows[a] > 0)
                .mapToDouble(a -> Math.abs(limit.quality().level(blends[topology.from[a]])))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    return snapped(Math.signum(limit.weight()) * (limit.value() - level), scale);
  }

  /** The same for a curve, in its own values. */
  public double room(CurvedLimit limit) {
    double level = limit.curve().at(known()[limit.node()]);
    return Topology.total(limit.arcs(), flows) == 0
        ? Double.NaN
        : snapped(
            limit.weight() * (limit.value() - level),
            CURVE_ROOM * (Math.abs(limit.value()) + Math.abs(level)));
  }

  /** The chance that a limit holds as the sources' levels vary; NaN where none does. */
  double chance(BlendLimit limit) {
    double spread =
        limit.quality().numerator() < compiled.columns.plain
                && !compiled.curvedLimits.isEmpty()
                && Topology.total(limit.arcs(), flows) > 0
            ? compiled.spread(limit.node(), limit.quality().numerator(), blends[limit.node()])
            : Double.NaN;
    return spread == 0 ? 1 : Normal.below(-limit.excess(blends[limit.node()]) / spread);
  }

  /** Every limit that applies to the plan, each where it is tightest. */
  public List<PlanReport.Slack> slacks() {
    Map<Figure, PlanReport.Slack> found = new HashMap<>();
    Consumer<PlanReport.Slack> keep =
        slack -> {
          if (Double.isFinite(slack.slack())) {
            found.merge(
                slack.limit(), slack, (old, other) -> other.slack() < old.slack() ? other : old);
          }
        };
    Stream.concat(
            compiled.flowLimits.stream(),
            compiled.switches.stream()
                .filter(choice -> choice.isOn(flows))
                .flatMap(choice -> choice.ifOn().stream()))
        .map(this::slack)
        .forEach(keep);
    Map<Figure, Double> limits = compiled.limits();
    Set<Figure> tight = new HashSet<>();
    for (CurvedLimit limit : compiled.curvedLimits) {
      keep.accept(
          new PlanReport.Slack(
              limit.figure(), limit.value(), limit.curve().at(blends[limit.node()]), room(limit)));
      if (room(limit) == 0) {
        tight.add(limit.figure());
      }
    }
    for (Lot lot : compiled.lots) {
      keep.accept(
          new PlanReport.Slack(
              lot.figure(),
              lot.size(),
              Topology.total(lot.arcs(), flows),
              Topology.total(lot.arcs(), flows) > 0 ? 0 : Double.NaN));
    }
    for (BlendLimit limit : compiled.blendLimits) {
      Slot slot = limit.figure().slot();
      Figure confidence =
          Figure.ofNode(
              limit.figure().id(), new Slot(Field.CONFIDENCE, slot.quality(), slot.period()));
      Double asked = limit.isPriced() ? null : limits.get(confidence);
      if (asked != null) {
        double chance = chance(limit);
        keep.accept(
            new PlanReport.Slack(
                confidence,
                asked,
                chance,
                tight.contains(limit.figure()) ? 0 : Math.max(0, chance - asked)));
      }
      keep.accept(
          new PlanReport.Slack(
              limit.figure(),
              limit.value(),
              limit.quality().level(blends[limit.node()]),
              room(limit)));
    }
    for (AmountLimit limit : compiled.amountLimits) {
      double excess = limit.excess(topology, flows, blends);
      keep.accept(
          new PlanReport.Slack(
              limit.figure(),
              limit.content().value(),
              limit.content().weight() * excess + 0.0,
              snapped(limit.room() - excess, Math.abs(limit.room()))));
    }
    for (SumLimit limit : compiled.sumLimits) {
      keep.accept(
          new PlanReport.Slack(
              limit.figure(),
              limit.value(),
              limit.actual(flows),
              snapped(limit.room(flows), limit.size(flows))));
    }
    for (SwitchLimit limit : compiled.switchLimits) {
      // A rule that is no number is simply in force.
      double used =
          !limit.figure().slot().field().isNumber()
              ? limit.value()
              : (double)
                  Arrays.stream(limit.counted())
                      .filter(s -> compiled.switches.get(s).isOn(flows))
                      .count();
      keep.accept(new PlanReport.Slack(limit.figure(), limit.value(), used, limit.value() - used));
    }
    return limits.keySet().stream().flatMap(limit -> Stream.ofNullable(found.get(limit))).toList();
  }

  private PlanReport.Slack slack(FlowLimit limit) {
    double actual = limit.actual(flows);
    return new PlanReport.Slack(
        limit.figure(),
        limit.value(),
        actual,
        snapped(
            limit.minimum() ? actual - limit.value() : limit.value() - actual,
            limit.isShare() ? 1 : limit.value()));
  }

  /** A value within the checker's tolerance of its limit binds. */
  private static double snapped(double room, double scale) {
    return room <= 2 * Tolerances.LIMIT * scale ? 0 : room;
  }
}
