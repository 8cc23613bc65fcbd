package poolwright.solver.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import poolwright.lp.Extent;
import poolwright.lp.Row;
import poolwright.model.Range;
import poolwright.model.Topology;
import poolwright.model.text.Tolerances;
import poolwright.solver.compile.limit.AmountLimit;
import poolwright.solver.compile.limit.FlowLimit;
import poolwright.solver.compile.limit.SumLimit;
import poolwright.solver.compile.limit.Tank;

/**
 * The flow limits sorted into bounds on single nodes and arcs and the rows that are left, with the
 * most that each node and arc can carry given its neighbours' limits. All are in the user's units.
 */
final class Capacities {
  private static final int MAX_SWEEPS = 20;
  private static final double DUST = 0.01;

  final double[] nodeMin;
  final double[] node;
  final double[] arcMin;
  final double[] arc;
  final Range[] shares;
  final List<FlowLimit> rows = new ArrayList<>();

  private final Topology topology;
  private final Compiled compiled;

  Capacities(Compiled compiled) {
    this.compiled = compiled;
    topology = compiled.unrolling.topology;
    nodeMin = new double[topology.nodes.size()];
    node = new double[nodeMin.length];
    arcMin = new double[topology.from.length];
    arc = new double[arcMin.length];
    shares = new Range[arc.length];
    Arrays.fill(node, Double.POSITIVE_INFINITY);
    Arrays.fill(arc, Double.POSITIVE_INFINITY);
    Arrays.fill(shares, Range.ANY_SHARE);
    compiled.flowLimits.forEach(this::sort);
    compiled.amountLimits.forEach(this::imply);
    settle();
    // Rounding in the sums must not turn a minimum that is just reachable into an empty range.
    Arrays.setAll(node, v -> admit(node[v], nodeMin[v]));
    Arrays.setAll(arc, a -> admit(arc[a], arcMin[a]));
  }

  /**
   * Round a recycle that loses material, the capacities shrink with every sweep and never settle.
   * What is left of them would set the scale, so they stop at a share of their first value.
   */
  private void settle() {
    double[][] capacities = {node, arc};
    double[][] first = {node.clone(), arc.clone()};
    int sweeps = MAX_SWEEPS + Math.min(MAX_SWEEPS, compiled.processes.outlets.length) * 4;
    double[][] halfway = first;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      if (!sweep()) {
        return;
      }
      for (int i = 0; i < first.length; i++) {
        for (int j = 0; j < first[i].length; j++) {
          first[i][j] = Double.isFinite(first[i][j]) ? first[i][j] : capacities[i][j];
        }
      }
      halfway = sweep == sweeps / 2 ? new double[][] {node.clone(), arc.clone()} : halfway;
    }
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < first[i].length; j++) {
        if (capacities[i][j] > 0
            && capacities[i][j] < Math.min(halfway[i][j] / 2, DUST * first[i][j])) {
          capacities[i][j] = DUST * first[i][j];
        }
      }
    }
  }

  private void sort(FlowLimit limit) {
    int v = limit.node();
    int a = limit.arcs().length == 1 ? limit.arcs()[0] : -1;
    double value = limit.value();
    if (!limit.minimum() && (!limit.isShare() || value == 0)) {
      for (int member : limit.arcs()) {
        arc[member] = Math.min(arc[member], value);
      }
    }
    if (limit.isShare()
        && a >= 0
        && limit.whole().length == topology.in[topology.to[a]].length
        && Arrays.equals(limit.whole(), topology.in[topology.to[a]])) {
      shares[a] =
          limit.minimum()
              ? new Range(Math.max(value, shares[a].min()), shares[a].max())
              : new Range(shares[a].min(), Math.min(value, shares[a].max()));
    } else if (v >= 0 && (topology.isSource(v) || limit.arcs().length == topology.in[v].length)) {
      (limit.minimum() ? nodeMin : node)[v] = value;
    } else if (a < 0 || limit.isShare()) {
      rows.add(limit);
    } else if (limit.minimum()) {
      arcMin[a] = Math.max(arcMin[a], value);
    }
  }

  /** Where no material takes any of an amount away, each inlet can bring at most all of it. */
  private void imply(AmountLimit limit) {
    if (!compiled.processes.isEmpty()) {
      return; // They make materials that no source has.
    }
    double[] excesses =
        Arrays.stream(compiled.levels).mapToDouble(limit.content()::excess).toArray();
    double least = Arrays.stream(excesses).min().orElse(0);
    for (int a : least < 0 || limit.room() < 0 ? new int[0] : limit.content().arcs()) {
      double each = topology.isSource(topology.from[a]) ? excesses[topology.from[a]] : least;
      arc[a] = each > 0 ? Math.min(arc[a], limit.room() / each) : arc[a];
    }
  }

  /** An arc that adds to a row can bring at most what the row's other arcs make room for. */
  private boolean imply(Row row) {
    double room = row.upper();
    for (int i = 0; i < row.size(); i++) {
      room -= row.coefficient(i) < 0 ? row.coefficient(i) * arc[row.variable(i)] : 0;
    }
    boolean changed = false;
    for (int i = 0; i < row.size(); i++) {
      double most = Math.max(0, room) / row.coefficient(i);
      if (row.coefficient(i) > 0 && most < arc[row.variable(i)]) {
        arc[row.variable(i)] = most;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * An outlet carries at most what its feeds can make, and limits each that must make something.
   */
  private void convert(int outlet) {
    int own = topology.out[outlet][0];
    double each = 0;
    double together = 0;
    for (Conversion conversion : compiled.processes.making(outlet)) {
      Extent made = compiled.spans().amount(conversion);
      if (made.max() < 0 || made.min() > 0) {
        arc[conversion.inlet] =
            made.max() < 0 ? 0 : Math.min(arc[conversion.inlet], arc[own] / made.min());
      }
      if (made.max() > 0 && arc[conversion.inlet] > 0) {
        each = Math.max(each, made.max());
        together += made.max() * arc[conversion.inlet];
      }
    }
    if (each > 0) {
      together = Math.min(together, each * node[compiled.unrolling.processOf(outlet)]);
    }
    arc[own] = Math.min(arc[own], together);
  }

  private boolean sweep() {
    for (Tank tank : compiled.tanks) {
      double carried = tank.carried() < 0 ? 0 : arc[tank.carried()];
      double kept = tank.kept() < 0 ? 0 : arc[tank.kept()];
      Arrays.stream(tank.draws()).forEach(a -> arc[a] = Math.min(arc[a], carried));
      Arrays.stream(tank.fills()).forEach(a -> arc[a] = Math.min(arc[a], kept));
      node[tank.pool()] = Math.min(node[tank.pool()], Math.max(carried, kept));
    }
    for (int a = 0; a < arc.length; a++) {
      if (arc[a] > 0) {
        arc[a] =
            Math.min(
                arc[a], Math.min(node[topology.from[a]], node[topology.to[a]] * shares[a].max()));
      }
    }
    boolean changed = false;
    for (SumLimit limit : compiled.sumLimits) {
      changed |= imply(limit.leftSide().atMost(limit.rightSide()));
    }
    Arrays.stream(compiled.processes.outlets).forEach(this::convert);
    for (int v = 0; v < node.length; v++) {
      // Inlets whose shares cannot add up to the whole let nothing in.
      boolean fillable =
          Arrays.stream(topology.in[v])
                  .filter(a -> arc[a] > 0)
                  .mapToDouble(a -> shares[a].max())
                  .sum()
              > 1 - Tolerances.ZERO;
      double entering =
          topology.isSource(v) ? node[v] : fillable ? Topology.total(topology.in[v], arc) : 0;
      double leaving = topology.isProduct(v) ? node[v] : Topology.total(topology.out[v], arc);
      changed |= Math.min(entering, leaving) < node[v];
      node[v] = Math.min(node[v], Math.min(entering, leaving));
    }
    return changed;
  }

  private static double admit(double max, double min) {
    return min > max && min - max < Tolerances.ROUNDING * min ? min : max;
  }
}
