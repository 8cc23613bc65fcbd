package poolwright.insight.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.solver.compile.Conversion;
import poolwright.solver.model.Balances;
import poolwright.solver.network.Network;

/**
 * What would flow through the pools and processes that a plan leaves idle. They have no blend yet,
 * so each material that enters gets a variable for each way that it can leave.
 */
final class IdleRoutes {
  /** An inlet that would bring more materials than this stays shut. */
  private static final int MAX_PARTS = 400;

  /** For each arc that leaves an idle pool or outlet: what it carries. */
  final Map<Integer, List<Balances.Part>> parts = new HashMap<>();

  private final Network network;
  private final LinearModel model;
  private final double[][] levels;
  private final IntPredicate idle;
  private final double reach;
  private final BitSet begun = new BitSet();

  /** Adds the variables, each up to {@code reach}, and the balances of the idle pools. */
  IdleRoutes(
      Network network, LinearModel model, double[][] levels, IntPredicate idle, double reach) {
    this.network = network;
    this.model = model;
    this.levels = levels;
    this.idle = idle;
    this.reach = reach;
    IntStream.range(0, network.firstProduct).forEach(this::route);
  }

  private void route(int v) {
    if (idle.test(v) && !begun.get(v)) {
      begun.set(v);
      if (network.isPool(v)) {
        mix(v);
      } else {
        convert(v);
      }
    }
  }

  private List<Balances.Part> arriving(int arc) {
    int tail = network.from[arc];
    if (model.upper(arc) == 0 || !idle.test(tail)) {
      return model.upper(arc) == 0 ? List.of() : List.of(new Balances.Part(arc, 1, levels[tail]));
    }
    route(tail);
    List<Balances.Part> own = parts.get(arc);
    // None are known yet where the arc closes a recycle.
    if (own == null || own.size() > MAX_PARTS) {
      model.setBounds(arc, 0, 0);
      return List.of();
    }
    return own;
  }

  private void mix(int pool) {
    List<Balances.Part> entering =
        Arrays.stream(network.topology.in[pool])
            .mapToObj(this::arriving)
            .flatMap(List::stream)
            .toList();
    List<Sum> passed =
        entering.stream().map(part -> Sum.of(part.variable(), -part.amount())).toList();
    for (int a :
        Arrays.stream(network.topology.out[pool]).filter(own -> model.upper(own) > 0).toArray()) {
      List<Balances.Part> own = new ArrayList<>();
      Sum total = Sum.of(a, -1);
      for (int i = 0; i < entering.size(); i++) {
        int route = model.addVariable(0, reach, 0);
        own.add(new Balances.Part(route, 1, entering.get(i).levels()));
        total.add(route, 1);
        passed.get(i).add(route, 1);
      }
      parts.put(a, own);
      model.add(total.equalTo(0));
    }
    passed.forEach(sum -> model.add(sum.equalTo(0)));
  }

  private void convert(int outlet) {
    List<Balances.Part> made = new ArrayList<>();
    for (Conversion conversion : network.compiled.processes.making(outlet)) {
      for (Balances.Part fed : arriving(conversion.inlet)) {
        double amount = fed.amount() * conversion.amount.at(fed.levels());
        if (amount > 0) {
          made.add(new Balances.Part(fed.variable(), amount, conversion.levels(fed.levels())));
        }
      }
    }
    parts.put(network.topology.out[outlet][0], made);
  }
}
