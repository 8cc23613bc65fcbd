package poolwright.solver.passes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.lp.Deadline;
import poolwright.lp.Engine;
import poolwright.lp.LinearModel;
import poolwright.lp.LpSolution;
import poolwright.lp.Outcome;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.solver.model.FlowModel;
import poolwright.solver.model.Formulation;
import poolwright.solver.model.FrozenModel;
import poolwright.solver.model.Relaxation;
import poolwright.solver.network.Network;
import poolwright.solver.network.Reduction;
import poolwright.solver.search.Search;

/**
 * Planners type huge numbers for "no limit" and "closed", and beside those the real figures sink
 * below an LP's tolerances. So a first pass solves a relaxation with those maxima left out and
 * those costs cut down. Its bounds hold for the instance, and its best plan is nearly always the
 * instance's.
 */
public final class Extremes {
  /** A figure is extreme from this many times the next smaller one of its kind. */
  private static final double GAP = 1e4;

  /** An extreme cost is cut to this many times the largest ordinary one. */
  private static final double PROHIBITIVE = 1e3;

  private final Network network;
  private final Engine engine;
  private final Deadline deadline;
  private final Map<Figure, Double> figures;

  private Extremes(Search search) {
    network = search.network;
    engine = search.engine();
    deadline = search.deadline().within(search.deadline().remaining() / 10);
    figures = new LinkedHashMap<>();
  }

  /** The relaxation, if the search's network has extreme figures that it can do without. */
  public static Optional<Supplier<Network>> tamed(Search search) {
    return Reduction.EXTREMES.isValidFor(search.network)
        ? new Extremes(search).tamed()
        : Optional.empty();
  }

  private Optional<Supplier<Network>> tamed() {
    double[] amounts =
        ordinaryCeilings(
            Arrays.stream(network.arcMax),
            Stream.of(network.arcMin, network.nodeMin)
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElse(0));
    double[] gains =
        IntStream.range(0, network.arcs)
            .filter(a -> network.arcMax[a] > 0)
            .mapToDouble(a -> network.gain[a])
            .toArray();
    double[] costs =
        ordinaryCeilings(Arrays.stream(gains).map(Math::abs), Arrays.stream(gains).max().orElse(0));
    if (amounts.length + costs.length == 0) {
      return Optional.empty();
    }
    figures.putAll(Figure.given(network.instance()));
    double unit = network.moneyUnit / network.volumeUnit;
    double cost =
        PROHIBITIVE
            * unit
            * Arrays.stream(costs)
                .filter(this::suffices)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    double amount =
        Arrays.stream(amounts)
            .map(ceiling -> ceiling * network.volumeUnit * GAP / 2)
            .filter(ceiling -> isSlack(ceiling, cost))
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    return Double.isFinite(Math.min(cost, amount))
        ? Optional.of(() -> relaxed(amount, cost))
        : Optional.empty();
  }

  /** The sizes, from the floor up, after which the next one is {@link #GAP} times as large. */
  private static double[] ordinaryCeilings(DoubleStream sizes, double floor) {
    double[] sorted =
        DoubleStream.concat(DoubleStream.of(floor), sizes)
            .filter(size -> size > 0 && size >= floor && Double.isFinite(size))
            .sorted()
            .toArray();
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] > GAP * sorted[i - 1])
        .mapToDouble(i -> sorted[i - 1])
        .toArray();
  }

  /** Whether the minima can be met without the arcs that lose more than this. */
  private boolean suffices(double loss) {
    LinearModel model = linear(network);
    IntStream.range(0, network.arcs)
        .filter(a -> network.gain[a] < -loss)
        .forEach(a -> FrozenModel.shut(model, a));
    model.clearGains();
    return engine.solve(model, deadline).outcome != Outcome.INFEASIBLE;
  }

  /**
   * Whether the linear relaxation stays below the maxima from this size up when they are left out.
   */
  private boolean isSlack(double amount, double cost) {
    Network open = relaxed(amount, cost);
    LpSolution solution = engine.solve(linear(open), deadline);
    return solution.outcome == Outcome.INFEASIBLE
        || (solution.optimal()
            && Arrays.stream(solution.values, 0, open.arcs)
                .allMatch(flow -> flow * open.volumeUnit < amount));
  }

  private static LinearModel linear(Network network) {
    return Relaxation.isLarge(network) ? FlowModel.build(network) : Formulation.linear(network);
  }

  private Network relaxed(double amount, double cost) {
    Map<Figure, Double> changes = new HashMap<>();
    figures.forEach(
        (figure, value) -> {
          Field field = figure.slot().field();
          if ((field == Field.MAX || field == Field.STOCK_MAX) && value > amount) {
            changes.put(figure, Double.POSITIVE_INFINITY);
          } else if ((field == Field.COST || field == Field.HOLDING_COST) && value > cost) {
            changes.put(figure, cost);
          } else if (field == Field.PRICE && value < -cost) {
            changes.put(figure, -cost);
          }
        });
    return new Network(Figure.change(network.instance(), changes), true, cost / 2);
  }
}
