package poolwright.ui.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import poolwright.network.Instance;
import poolwright.network.Part;
import poolwright.network.Plan;
import poolwright.network.Topology;
import poolwright.network.Words;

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
    flows = topology.flows(plan);
  }

  public static Chart of(Instance instance, Plan plan) {
    ChartSpec.Graph graph = graph(instance, plan);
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

  static ChartSpec.Graph graph(Instance instance, Plan plan) {
    FlowDiagram diagram = new FlowDiagram(instance, plan);
    for (int v = 0; v < diagram.topology.firstProduct; v++) {
      if (diagram.topology.throughput(v, diagram.flows) > 0) {
        diagram.visit(v);
      }
    }
    return new ChartSpec.Graph("sankey", diagram.dots, diagram.links);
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
                topology.arc(a).label() + "\n" + Words.number(flows[a])));
      }
    }
    onPath.remove(v);
    return position;
  }

  private int dot(int v, String name) {
    dots.add(
        new ChartSpec.Dot(
            name,
            Part.of(topology.nodes.get(v)).singular(),
            0,
            0,
            topology.id(v) + "\n" + Words.number(topology.throughput(v, flows))));
    return dots.size() - 1;
  }
}
