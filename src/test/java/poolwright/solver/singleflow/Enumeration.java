package poolwright.solver.singleflow;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.lp.Deadline;
import poolwright.lp.LinearModel;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Slot;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.PathModel;
import poolwright.solver.model.PlanMilp;
import poolwright.solver.network.Network;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

/** An independent answer for a single-flow rule on a small network. */
public final class Enumeration {
  private Enumeration() {}

  /** The best profit under the rule; negative infinity if no plan obeys it. */
  public static double best(Instance instance, SingleFlowRule rule) {
    return enumerate(instance, rule, 0);
  }

  /** Tries every way of closing arcs that the rule allows; what is left is linear. */
  private static double enumerate(Instance instance, SingleFlowRule rule, int index) {
    if (index == instance.pools().size()) {

      Network network = new Network(instance);
      LinearModel model = new PathModel(network).complete();
      FlowModel.addFixedCosts(network, model, Double.POSITIVE_INFINITY);
      Search search =
          Solving.search(instance, Options.of(Method.LINEAR).withGap(1e-7), null, Deadline.never());
      return new PlanMilp(search, model, "test", bound -> {}).solve(1, Deadline.never())
          * network.moneyUnit;
    }
    String pool = instance.pools().get(index).id();
    List<Item> inlets = instance.arcs().stream().filter(arc -> arc.to().equals(pool)).toList();
    List<Item> outlets = instance.arcs().stream().filter(arc -> arc.from().equals(pool)).toList();
    List<Instance> choices =
        switch (rule) {
          case IN -> keepOne(instance, inlets);
          case OUT -> keepOne(instance, outlets);
          case IN_AND_OUT ->
              keepOne(instance, inlets).stream()
                  .flatMap(choice -> keepOne(choice, outlets).stream())
                  .toList();
          case IN_OR_OUT ->
              Stream.concat(keepOne(instance, inlets).stream(), keepOne(instance, outlets).stream())
                  .toList();
        };
    return choices.stream()
        .mapToDouble(choice -> enumerate(choice, rule, index + 1))
        .max()
        .orElseThrow();
  }

  private static List<Instance> keepOne(Instance instance, List<Item> arcs) {
    return arcs.isEmpty()
        ? List.of(instance)
        : arcs.stream()
            .map(
                kept ->
                    Figure.change(
                        instance,
                        arcs.stream()
                            .filter(arc -> !arc.equals(kept))
                            .collect(
                                Collectors.toMap(
                                    arc -> Figure.ofArc(arc.from(), arc.to(), Slot.of(Field.MAX)),
                                    arc -> 0.0))))
            .toList();
  }
}
