package poolwright.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.lp.Bilinear;
import poolwright.lp.LinearModel;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.Lot;
import poolwright.solver.compile.limit.Tiers;
import poolwright.solver.network.Network;

/**
 * The lots and tiers in a {@link FlowModel}. A lot has a variable for its number. A tier has one
 * that says whether it is the one reached, and one for the amount if it is. While those may be
 * fractions, the model is the tightest linear relaxation of each.
 */
public final class Steps {
  /** A scaled lot below this is lost in an LP's tolerance. The cleaner rounds to it instead. */
  private static final double FINEST = 1e-5;

  private final Network network;
  private final int firstLot;

  /** For each of the network's tiers, its first variable. */
  private final int[] firsts;

  public Steps(Network network) {
    this.network = network;
    firstLot = FlowModel.throughput(network, network.firstProduct);
    firsts = new int[network.tiers.size()];
    for (int n = 0, next = firstLot + network.lots.size(); n < firsts.length; n++) {
      firsts[n] = next;
      next += 2 * network.tiers.get(n).count();
    }
  }

  private int chosen(int n, int tier) {
    return firsts[n] + 2 * tier;
  }

  private int amount(int n, int tier) {
    return chosen(n, tier) + 1;
  }

  /** Adds them to a model that ends with the pools' throughputs. */
  void addTo(LinearModel model) {
    for (Lot lot : network.lots) {
      boolean counts = lot.size() > FINEST;
      double most = Topology.total(lot.arcs(), network.arcMax) / lot.size();
      int number =
          model.addVariable(0, counts ? Math.floor(most * (1 + Tolerances.FEASIBILITY)) : 0, 0);
      if (counts) {
        model.add(Sum.of(lot.arcs()).add(number, -lot.size()).equalTo(0));
      }
    }
    for (Tiers tiers : network.tiers) {
      Sum one = new Sum();
      Sum rest = Sum.of(tiers.arcs());
      for (int i = 0; i < tiers.count(); i++) {
        double end = Math.min(tiers.end(i), network.nodeMax[tiers.node()]);
        int chosen = model.addVariable(0, 1, tiers.intercept(i));
        int amount = model.addVariable(0, end, tiers.gains()[i]);
        model.add(Sum.of(amount, 1).add(chosen, -tiers.starts()[i]).atLeast(0));
        if (Double.isFinite(end)) {
          model.add(Sum.of(amount, 1).add(chosen, -end).atMost(0));
        }
        one.add(chosen, 1);
        rest.add(amount, -1);
      }
      model.add(one.equalTo(1));
      model.add(rest.equalTo(0));
    }
  }

  private IntStream choices() {
    return IntStream.range(0, firsts.length).filter(n -> network.tiers.get(n).needChoice());
  }

  /** The variables that must be whole numbers: the choices of tiers, then the numbers of lots. */
  public int[] wholes() {
    return IntStream.concat(
            choices()
                .flatMap(
                    n -> IntStream.range(0, network.tiers.get(n).count()).map(i -> chosen(n, i))),
            IntStream.range(firstLot, firstLot + network.lots.size()))
        .toArray();
  }

  /**
   * Makes them whole numbers. A last tier with no end gets one from the bounds on its arcs, if it
   * can.
   */
  void decide(LinearModel model) {
    Arrays.stream(wholes()).forEach(model::makeWhole);
    for (int n : choices().toArray()) {
      Tiers tiers = network.tiers.get(n);
      int last = tiers.count() - 1;
      double most = Arrays.stream(tiers.arcs()).mapToDouble(model::upper).sum();
      if (most < model.upper(amount(n, last))) {
        model.add(Sum.of(amount(n, last), 1).add(chosen(n, last), -most).atMost(0));
      }
    }
  }

  /**
   * amount = chosen x amount, for each last tier with no end, which no row can tie to its choice.
   */
  List<Bilinear> terms() {
    List<Bilinear> terms = new ArrayList<>();
    for (int n : choices().toArray()) {
      Tiers tiers = network.tiers.get(n);
      int last = tiers.count() - 1;
      if (Double.isInfinite(network.nodeMax[tiers.node()])) {
        terms.add(new Bilinear(amount(n, last), chosen(n, last), amount(n, last)));
      }
    }
    return terms;
  }

  /** Holds each lot at the number that is nearest to the flows, and each tier that they reach. */
  public void hold(LinearModel model, double[] flows) {
    for (int i = 0; i < network.lots.size(); i++) {
      Lot lot = network.lots.get(i);
      double number =
          Math.min(
              model.upper(firstLot + i), Math.rint(Topology.total(lot.arcs(), flows) / lot.size()));
      model.setBounds(firstLot + i, number, number);
    }
    for (int n : choices().toArray()) {
      Tiers tiers = network.tiers.get(n);
      int reached = tiers.reached(Topology.total(tiers.arcs(), flows));
      for (int i : IntStream.range(0, tiers.count()).filter(other -> other != reached).toArray()) {
        model.setBounds(chosen(n, i), 0, 0);
        model.setBounds(amount(n, i), 0, 0);
      }
    }
  }
}
