package poolwright.solver.model;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import poolwright.lp.Extent;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.Conversion;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.curve.Means;
import poolwright.solver.network.Network;

/**
 * What the streams of a network hold, to first order around one point: distributed recursion, with
 * a variable for each error. A pool or an outlet has the levels of the point, and whatever more or
 * less enters it is its error, which its arcs share by their splits. Each such expression is exact
 * at the point and for every multiple of it, so it serves for flows and for changes in flows alike.
 */
public final class Balances {
  /** A variable that stands for so much of one material on an arc. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Part(int variable, double amount, double[] levels) {}

  /**
   * Where the expressions are exact.
   *
   * @param splits the share of its tail's outflow that each arc takes
   * @param ranges those of each node's levels; one that cannot vary needs no error
   * @param stated the arcs whose materials the caller states itself
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Point(
      double[] flows,
      double[][] levels,
      double[] splits,
      IntFunction<Extent[]> ranges,
      Map<Integer, List<Part>> stated) {}

  private record Deviation(int node, int column, int variable, double unit) {}

  private final Network network;
  private final LinearModel model;
  private final Point point;
  private final double[] units;
  private final Map<Long, Deviation> errors = new HashMap<>();
  private final Deque<Deviation> undefined = new ArrayDeque<>();

  /** It adds its variables and rows to the model, whose first variables are the arcs'. */
  public Balances(Network network, LinearModel model, Point point) {
    this.network = network;
    this.model = model;
    this.point = point;
    units = new double[network.compiled.columns.count()];
  }

  /** The flow on some arcs times a form of their levels. */
  public Sum content(int[] arcs, LevelForm form) {
    Sum sum = new Sum();
    Arrays.stream(arcs).forEach(a -> add(sum, a, levels -> form));
    define();
    return sum;
  }

  /** What a conversion makes. */
  public Sum amount(Conversion conversion) {
    return content(new int[] {conversion.inlet}, conversion.amount);
  }

  /** The row by which an outlet carries what its feeds make. */
  public Row yields(int outlet) {
    Sum total = Sum.of(network.topology.out[outlet][0], -1);
    network
        .compiled
        .processes
        .making(outlet)
        .forEach(conversion -> total.add(amount(conversion), 1));
    return total.equalTo(0);
  }

  private void add(Sum sum, int arc, Function<double[], LevelForm> tangent) {
    List<Part> parts = point.stated.get(arc);
    int v = network.from[arc];
    if (parts != null) {
      parts.forEach(
          part -> sum.add(part.variable, part.amount * tangent.apply(part.levels).at(part.levels)));
    } else if (model.upper(arc) > 0 || model.lower(arc) < 0) {
      LevelForm form = tangent.apply(point.levels[v]);
      sum.add(arc, form.at(point.levels[v]));
      for (int i = 0;
          i < form.columns().length
              && (network.isPool(v) || network.compiled.unrolling.isOutlet(v));
          i++) {
        if (!point.ranges.apply(v)[form.columns()[i]].isPoint()) {
          Deviation error = error(v, form.columns()[i]);
          sum.add(
              error.variable,
              form.slopes()[i] * error.unit * (network.isPool(v) ? point.splits[arc] : 1));
        }
      }
    }
  }

  private Deviation error(int v, int column) {
    return errors.computeIfAbsent(
        (long) v * network.compiled.columns.count() + column,
        key -> {
          Deviation error =
              new Deviation(
                  v,
                  column,
                  model.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0),
                  unit(column));
          undefined.add(error);
          return error;
        });
  }

  /**
   * A column's errors are measured in its largest level. Materials in use come first, so that one
   * with a huge level that lies idle does no harm.
   */
  private double unit(int column) {
    if (units[column] == 0) {
      double used = 0;
      double any = 0;
      for (int s = 0; s < network.firstPool; s++) {
        double size = Math.abs(point.levels[s][column]);
        used = Topology.total(network.out[s], point.flows) > 0 ? Math.max(used, size) : used;
        any = Math.max(any, size);
      }
      units[column] = used > Tolerances.ZERO * any ? used : any > 0 ? any : 1;
    }
    return units[column];
  }

  /** An outlet's mean follows from its own levels. */
  private LevelForm level(Deviation error) {
    double[] levels = point.levels[error.node];
    Means means = network.compiled.columns.means;
    return network.isPool(error.node) || !means.has(error.column)
        ? LevelForm.column(error.column)
        : means
            .argument(error.column)
            .map(argument -> argument.around(levels).under())
            .filter(tangent -> Double.isFinite(tangent.constant()))
            .orElse(LevelForm.of(levels[error.column]));
  }

  private void define() {
    while (!undefined.isEmpty()) {
      Deviation error = undefined.remove();
      LevelForm over =
          level(error)
              .plus(-point.levels[error.node][error.column], LevelForm.VOLUME)
              .times(1 / error.unit);
      Sum sum = Sum.of(error.variable, -1);
      Arrays.stream(network.topology.in[error.node]).forEach(a -> add(sum, a, levels -> over));
      for (Conversion conversion : network.compiled.processes.making(error.node)) {
        Extent[] fed = point.ranges.apply(network.from[conversion.inlet]);
        if (conversion.amount.over(fed).max() > 0) {
          add(sum, conversion.inlet, levels -> conversion.tangent(over, fed, levels));
        }
      }
      model.add(sum.equalTo(0));
    }
  }
}
