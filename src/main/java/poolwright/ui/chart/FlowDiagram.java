package poolwright.ui.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import poolwright.insight.plan.Losses;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;

/** A plan as a Sankey diagram. */
public final class FlowDiagram {
  private final Topology topology;
  private final double[] flows;
  private final List<ChartSpec.Dot> dots = new ArrayList<>();
  private final List<ChartSpec.Link> links = new ArrayList<>();
  private final Map<Integer, Integer> positions = new HashMap<>();
  private final Set<Integer> onPath = new HashSet<>();

  private FlowDiagram(Instance instance, Plan plan) {
    topology = new Topology(instance);
    flows = topology.totals(plan);
  }

  /** The flows of all the plan's periods together. */
  public static Chart of(Instance instance, Plan plan) {
    Losses shown = Losses.shown(instance, plan);
    return of(shown.instance(), shown.plan(), List.of());
  }

  /** One period's flows, with what the tanks in use hold before and after it. */
  static Chart of(Instance instance, Plan plan, List<PlanReport.Stock> stocks) {
    ChartSpec.Graph graph = graph(instance, plan, stocks);
    long rows =
        graph.nodes().stream()
            .collect(Collectors.groupingBy(ChartSpec.Dot::role, Collectors.counting()))
            .values()
            .stream()
            .max(Long::compare)
            .orElse(1L);
    return new Chart(
            "The plan's flows from sources through pools to products",
            NetworkDrawing.height((int) (rows * 3 / 2)))
        .show(graph);
  }

  private static ChartSpec.Graph graph(
      Instance instance, Plan plan, List<PlanReport.Stock> stocks) {
    FlowDiagram diagram = new FlowDiagram(instance, plan);
    for (int v = 0; v < diagram.topology.firstProduct; v++) {
      if (diagram.topology.turnover(v, diagram.flows) > 0) {
        diagram.visit(v);
      }
    }
    stocks.forEach(diagram::addStock);
    return new ChartSpec.Graph("sankey", diagram.dots, diagram.links);
  }

  private void addStock(PlanReport.Stock stock) {
    Integer pool = positions.get(topology.node(stock.pool()));
    if (pool != null) {
      addStock(pool, stock.pool() + " before", stock.opening(), true);
      addStock(pool, stock.pool() + " after", stock.closing(), false);
    }
  }

  private void addStock(int pool, String name, double amount, boolean opening) {
    if (amount > 0) {
      String note = name + "\n" + topology.instance.units().amount(amount);
      int own = dots.size();
      dots.add(new ChartSpec.Dot(name, (opening ? Part.SOURCE : Part.POOL).singular(), 0, 0, note));
      links.add(new ChartSpec.Link(opening ? own : pool, opening ? pool : own, amount, note));
    }
  }

  private int visit(int v) {
    Integer known = positions.get(v);
    if (known != null) {
      return known;
    }
    int position = dot(v, topology.id(v));
    positions.put(v, position);
    onPath.add(v);
    for (int a : topology.out[v]) {
      if (flows[a] > 0) {
        int head = topology.to[a];
        // A Sankey diagram cannot loop, so flow that circulates ends at a copy of its pool.
        int target =
            onPath.contains(head) ? dot(head, "back to " + topology.id(head)) : visit(head);
        links.add(
            new ChartSpec.Link(
                position,
                target,
                flows[a],
                topology.arc(a).label() + "\n" + topology.instance.units().amount(flows[a])));
      }
    }
    onPath.remove(v);
    return position;
  }

  private int dot(int v, String name) {
    dots.add(
        new ChartSpec.Dot(
            name,
            name.equals(Losses.NAME) ? "loss" : topology.nodes.get(v).part().singular(),
            0,
            0,
            topology.id(v) + "\n" + topology.instance.units().amount(topology.turnover(v, flows))));
    return dots.size() - 1;
  }
}
