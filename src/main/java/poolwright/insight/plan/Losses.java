package poolwright.insight.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;

/** A plan to draw, in which what the processes lose flows to a product of its own. */
public record Losses(Instance instance, Plan plan) {
  /** The name of that product. */
  public static final String NAME = "(lost)";

  public static Losses shown(Instance instance, Plan plan) {
    Topology topology = new Topology(instance);
    double[] totals = topology.totals(plan);
    List<Flow> lost =
        IntStream.range(topology.firstProcess, topology.firstProduct)
            .mapToObj(
                u ->
                    new Flow(
                        topology.id(u),
                        NAME,
                        of(
                            Topology.total(topology.in[u], totals),
                            Topology.total(topology.out[u], totals)),
                        plan.flows().stream().findFirst().map(Flow::period).orElse(null)))
            .filter(flow -> flow.flow() > 0)
            .toList();
    if (lost.isEmpty() || topology.node(NAME) >= 0) {
      return new Losses(instance, plan);
    }
    List<Item> items = new ArrayList<>(instance.items());
    items.add(new Item(Part.PRODUCT, NAME, "", Map.of()));
    items.addAll(Item.arcsBetween(lost.stream().map(Flow::from).toList(), List.of(NAME)));
    List<Flow> flows = new ArrayList<>(plan.flows());
    flows.addAll(lost);
    return new Losses(instance.withItems(items), new Plan(flows));
  }

  /** The feed that is in no output; negative where more is made than fed. */
  static double of(double fed, double made) {
    return Math.abs(fed - made) > Tolerances.LIMIT * fed ? fed - made : 0;
  }
}
