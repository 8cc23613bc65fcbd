package poolwright.ui.recipe;

import java.util.List;
import java.util.Map;
import poolwright.insight.plan.Gap;
import poolwright.insight.study.OwnRecipe;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.check.PlanChecker;

/**
 * The planner's own recipe as a whole plan, priced and checked on the sheet's figures. With a gap,
 * its money is unknown, and so are its qualities if a node is unfed.
 */
record Mine(
    OwnRecipe typed, Plan plan, PlanChecker.Audit audit, Readings readings, List<Gap> gaps) {

  static Mine of(OwnRecipe typed, Instance network, Plan rest) {
    Plan plan = typed.plan(new Topology(network), rest);
    List<Gap> gaps = typed.lines().isEmpty() ? List.of() : Gap.in(network, plan);
    PlanChecker.Audit audit = PlanChecker.audit(network, plan);
    return gaps.isEmpty()
        ? new Mine(typed, plan, audit, new Readings(network, plan), gaps)
        : new Mine(
            typed,
            plan,
            new PlanChecker.Audit(Double.NaN, List.of(), Map.of()),
            gaps.get(0).unfed() ? Readings.NONE : new Readings(network, plan),
            gaps);
  }

  List<OwnRecipe.Line> lines(Topology topology, String product, String period) {
    return typed.counted(topology).stream()
        .filter(line -> line.period().equals(period) && line.path().get(0).equals(product))
        .toList();
  }

  /**
   * What a unit of a product costs by its typed lines alone, before its pools mix with others'. NaN
   * where a process or a tier makes that depend on the rest of the plan.
   */
  double costAsTyped(Topology topology, String product, String period) {
    double cost = 0;
    double whole = 0;
    for (OwnRecipe.Line line : lines(topology, product, period)) {
      List<String> path = line.path();
      if (path.stream()
          .map(id -> topology.nodes.get(topology.node(id)))
          .anyMatch(
              node ->
                  node.part() == Part.PROCESS
                      || (node.part() == Part.SOURCE && node.uses(Field.TIERS)))) {
        return Double.NaN;
      }
      int last = topology.node(path.get(path.size() - 1));
      double rate =
          topology.isSource(last)
              ? topology.source(last).in(period).get(Field.COST)
              : readings.unitCost(topology.id(last), period);
      for (int i = 1; i < path.size(); i++) {
        rate +=
            topology
                .arc(topology.arcBetween(path.get(i), path.get(i - 1)))
                .in(period)
                .get(Field.COST);
      }
      cost += line.value() == 0 ? 0 : line.value() * rate;
      whole += line.value();
    }
    return cost / whole;
  }

  /** The pools in which the typed ingredients of a product mix with those of others. */
  List<String> sharedPools(Topology topology, String product, String period) {
    List<Flow> flows = plan.in(period).flows();
    return lines(topology, product, period).stream()
        .filter(line -> line.path().size() > 2)
        .map(line -> line.path().get(1))
        .distinct()
        .filter(
            pool ->
                flows.stream()
                    .anyMatch(flow -> flow.from().equals(pool) && !flow.to().equals(product)))
        .toList();
  }
}
