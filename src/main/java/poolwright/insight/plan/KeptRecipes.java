package poolwright.insight.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.Units;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.solve.Solving;

/**
 * What comes of mixing as an earlier plan did, under today's figures. Each pool and product keeps
 * the shares of its inlets, or stays idle. How much is made is free.
 *
 * @param broken why those recipes can no longer be used; empty if they can
 * @param profit of the best plan with them; null if none was found
 * @param proved whether no plan with them is better, or that none exists
 */
public record KeptRecipes(List<String> broken, @Nullable Double profit, boolean proved) {
  private static final int MAX_NAMED = 20;

  public static KeptRecipes of(Instance instance, Plan earlier, Deadline deadline) {
    Topology topology = new Topology(instance);
    Set<String> periods =
        earlier.flows().stream()
            .map(Flow::when)
            .filter(instance.horizon()::contains)
            .collect(Collectors.toSet());
    List<String> broken = new ArrayList<>();
    earlier.flows().stream()
        .filter(flow -> periods.contains(flow.when()) && topology.position(flow) < 0)
        .forEach(flow -> broken.add("the connection " + flow.label() + " is gone"));
    if (periods.isEmpty() && !earlier.flows().isEmpty()) {
      broken.add("the periods are not the same");
    }
    Map<Figure, Double> fixed = new HashMap<>();
    for (String period : periods) {
      fixShares(topology, earlier.in(period), period, fixed, broken);
    }
    if (broken.isEmpty()) {
      new PlanReport(instance, earlier)
          .qualities().stream()
              .filter(check -> periods.contains(check.period()))
              .forEach(check -> offSpecification(check, instance.units()).ifPresent(broken::add));
    }
    if (!broken.isEmpty()) {
      return new KeptRecipes(broken.stream().limit(MAX_NAMED).toList(), null, true);
    }
    Result kept =
        Solving.run(
                Solving.search(
                    Figure.change(instance.flat(), fixed),
                    Options.of(Method.AUTO),
                    earlier,
                    deadline))
            .result();
    return new KeptRecipes(List.of(), kept.profit(), kept.status().isProved());
  }

  private static void fixShares(
      Topology topology, Plan plan, String period, Map<Figure, Double> fixed, List<String> broken) {
    double[] flows = topology.totals(plan);
    for (int a = 0; a < flows.length; a++) {
      Item arc = topology.arc(a);
      Figure least = Figure.of(arc, Slot.of(Field.MIN_SHARE).in(period));
      Figure most = Figure.of(arc, Slot.of(Field.MAX_SHARE).in(period));
      double whole = topology.throughput(topology.to[a], flows);
      double share = whole > 0 ? flows[a] / whole : 0;
      if (whole > 0
          && (share < arc.get(least.slot()) - Tolerances.LIMIT
              || share > arc.get(most.slot()) + Tolerances.LIMIT)) {
        broken.add(
            arc.id()
                + " may no longer be "
                + Words.percent(share)
                + " of "
                + arc.to()
                + Words.during(period));
      }
      // The minima add up to a little under 1, since the recipe met its limits only within the
      // tolerance.
      fixed.put(
          share > 0 ? least : most,
          share > 0
              ? Math.min(
                  arc.get(most.slot()),
                  Math.max(arc.get(least.slot()), share * (1 - 10 * Tolerances.LIMIT)))
              : 0);
    }
  }

  private static Optional<String> offSpecification(PlanReport.QualityCheck check, Units units) {
    boolean over = check.level() > check.specification().max();
    double limit = over ? check.specification().max() : check.specification().min();
    String unit = units.ofQuality(check.quality());
    return (over ? check.level() - limit : limit - check.level())
            > 10 * Tolerances.LIMIT * Math.max(Math.abs(limit), Math.abs(check.level()))
        ? Optional.of(
            "the "
                + check.quality()
                + " of "
                + check.product()
                + Words.during(check.period())
                + " would be "
                + Units.beside(Words.number(check.level()), unit)
                + (over ? ", above its maximum of " : ", below its minimum of ")
                + Units.beside(Words.figure(limit), unit))
        : Optional.empty();
  }

  /** The finding, set against the new plan's profit if there is one. */
  public String sentence(@Nullable Double now, Objective aim) {
    if (!broken.isEmpty()) {
      return "The previous recipes can no longer be used: "
          + String.join("; ", Words.shortened(broken, 3))
          + ".";
    }
    if (profit == null) {
      return proved
          ? "The previous recipes still meet their specifications, but cannot meet today's other limits."
          : "No plan with the previous recipes was found in the time.";
    }
    if (now == null || now - profit <= Options.DEFAULT_GAP * Math.abs(now)) {
      return "Keeping the previous recipes would cost nothing.";
    }
    return "Keeping the previous recipes would cost "
        + (proved ? "" : "at most ")
        + aim.sum(now - profit)
        + (aim.leastCost() ? " more" : "")
        + ": a "
        + aim.noun()
        + " of "
        + aim.text(profit)
        + " instead of "
        + aim.text(now)
        + ".";
  }
}
