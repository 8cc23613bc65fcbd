package poolwright.solver.network;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Law;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.solver.compile.Compiled;
import poolwright.solver.compile.Presolved;
import poolwright.solver.compile.curve.SafeLevel;
import poolwright.solver.compile.limit.BlendLimit;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.Switch;

/**
 * What a network can have beyond linear blending, costs, capacities and shares. A method lists
 * those that it {@link Solver#supports supports}, and is kept from a network with any other.
 */
public enum Feature {
  STOCKS("stocks"),
  FIXED_COSTS("fixed costs"),
  ON_OFF_RULES("on/off rules"),
  GROUPS("limits on a group of connections"),
  LAWS("blending indices"),
  RATIOS("ratios and weighted qualities"),
  POOL_SPECIFICATIONS("specifications on a pool"),
  INLET_SPECIFICATIONS("specifications on each inlet"),
  QUALITY_PRICES("prices that follow a quality"),
  AMOUNTS("limits on the amount of a quality"),
  FORMULAS("limits on a formula of flows"),
  PROCESSES("processes"),
  LOTS("lots"),
  TIERS("price tiers"),
  CURVES("curved formulas"),
  CONFIDENCES("specifications with a confidence");

  private final String noun;

  Feature(String noun) {
    this.noun = noun;
  }

  /** What a planner calls it, in the plural. */
  public String noun() {
    return noun;
  }

  /** The features that can matter to a network's plans, each with a figure that brings it. */
  static Map<Feature, Figure> of(Compiled compiled, Presolved lists) {
    Topology topology = compiled.unrolling.topology;
    Map<Feature, Figure> found = new EnumMap<>(Feature.class);
    for (FlowLimit limit : compiled.flowLimits) {
      if (limit.arcs().length == 1 && limit.arcs()[0] >= compiled.unrolling.plannedArcs()) {
        found.putIfAbsent(STOCKS, limit.figure());
      }
    }
    lists.rows.forEach(
        limit -> found.putIfAbsent(limit.figure().group() ? GROUPS : STOCKS, limit.figure()));
    lists.switchLimits.forEach(limit -> found.putIfAbsent(ON_OFF_RULES, limit.figure()));
    for (Switch choice : lists.switches) {
      choice.ifOn().forEach(limit -> found.putIfAbsent(ON_OFF_RULES, limit.figure()));
      if (choice.cost() > 0) {
        found.putIfAbsent(choice.arcs().length == 1 ? FIXED_COSTS : ON_OFF_RULES, choice.figure());
      }
    }
    for (BlendLimit limit : lists.blendLimits) {
      boolean inlet = topology.to[limit.arcs()[0]] != limit.node();
      Map.of(
              QUALITY_PRICES,
              limit.isPriced(),
              INLET_SPECIFICATIONS,
              inlet,
              POOL_SPECIFICATIONS,
              !inlet && topology.isPool(limit.node()),
              RATIOS,
              limit.quality().denominator() >= 0,
              LAWS,
              limit.quality().law().index() != Law.Index.LINEAR)
          .forEach(
              (feature, present) -> {
                if (present) {
                  found.putIfAbsent(feature, limit.figure());
                }
              });
    }
    lists.amountLimits.forEach(limit -> found.putIfAbsent(AMOUNTS, limit.figure()));
    lists.sumLimits.forEach(limit -> found.putIfAbsent(FORMULAS, limit.figure()));
    lists.lots.forEach(lot -> found.putIfAbsent(LOTS, lot.figure()));
    lists.tiers.forEach(tiers -> found.putIfAbsent(TIERS, tiers.figure()));
    lists.curvedLimits.forEach(
        limit ->
            found.putIfAbsent(
                limit.curve() instanceof SafeLevel ? CONFIDENCES : CURVES, limit.figure()));
    Instance instance = compiled.unrolling.given.instance;
    instance.yields().stream()
        .limit(1)
        .forEach(row -> found.put(PROCESSES, Figure.of(row, Slot.of(Field.YIELD))));
    instance
        .processes()
        .forEach(process -> found.putIfAbsent(PROCESSES, Figure.of(process, Slot.of(Field.COST))));
    return Collections.unmodifiableMap(found);
  }
}
