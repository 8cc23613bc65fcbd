package poolwright.solver.local;

import java.util.Arrays;
import java.util.List;
import poolwright.lp.LinearModel;
import poolwright.model.Topology;
import poolwright.solver.compile.limit.Switch;
import poolwright.solver.network.Network;

/**
 * The fixed costs while a descent has yet to decide on them. Each is spread over the flow that its
 * switch had last, which makes it a cost for each unit (slope scaling).
 */
final class Charges {
  private final LinearModel limits;
  private final List<Switch> charged;
  private final double[] spread;

  Charges(Network network, LinearModel limits) {
    this.limits = limits;
    charged =
        network.switches.stream()
            .filter(choice -> choice.cost() > 0 && capacity(choice) > 0)
            .toList();
    spread = new double[charged.size()];
  }

  private double capacity(Switch choice) {
    return Arrays.stream(choice.arcs()).mapToDouble(limits::upper).max().orElse(0);
  }

  boolean isEmpty() {
    return charged.isEmpty();
  }

  /** Starts anew. A switch that is off counts on half of its capacity. */
  void standAt(double[] flows) {
    Arrays.setAll(spread, s -> capacity(charged.get(s)) / 2);
    follow(flows);
  }

  void follow(double[] flows) {
    for (int s = 0; s < spread.length; s++) {
      double through = Topology.total(charged.get(s).arcs(), flows);
      spread[s] = through > Linearisation.TRACE ? through : spread[s];
    }
  }

  /** Offers an arc free of charge, until it is used. */
  void waive(int arc) {
    for (int s = 0; s < spread.length; s++) {
      if (Arrays.stream(charged.get(s).arcs()).anyMatch(a -> a == arc)) {
        spread[s] = Double.POSITIVE_INFINITY;
      }
    }
  }

  void spreadOver(LinearModel model) {
    for (int s = 0; s < spread.length; s++) {
      for (int a : charged.get(s).arcs()) {
        model.setGain(a, model.gain(a) - charged.get(s).cost() / spread[s]);
      }
    }
  }

  double paid(double[] flows) {
    return charged.stream().filter(choice -> choice.isOn(flows)).mapToDouble(Switch::cost).sum();
  }

  void shutUnused(LinearModel model, double[] flows) {
    charged.stream()
        .filter(choice -> !choice.isOn(flows))
        .forEach(choice -> Arrays.stream(choice.arcs()).forEach(a -> model.setBounds(a, 0, 0)));
  }
}
