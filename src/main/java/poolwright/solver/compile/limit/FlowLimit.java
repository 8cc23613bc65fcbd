package poolwright.solver.compile.limit;

import poolwright.lp.Row;
import poolwright.lp.Sum;
import poolwright.model.Figure;
import poolwright.model.Measure;
import poolwright.model.Topology;

/**
 * One side of a limit that is linear in the arc flows: on their sum, or on its share of a whole.
 *
 * @param figure the user's figure that it came from
 * @param node the node whose throughput it limits, or -1
 * @param whole the arcs that a share is taken of; empty for an amount
 */
@SuppressWarnings("ArrayRecordComponent")
public record FlowLimit(
    Figure figure, double value, boolean minimum, int node, int[] arcs, int[] whole) {
  public boolean isShare() {
    return figure.slot().field().measure() == Measure.SHARE;
  }

  /** The part of the row that may not pass {@link #rightSide}. */
  public Sum leftSide() {
    return new Sum().add(arcs, sign()).add(whole, -sign() * value);
  }

  public double rightSide() {
    return isShare() ? 0 : sign() * value;
  }

  public Row row() {
    return leftSide().atMost(rightSide());
  }

  private double sign() {
    return minimum ? -1 : 1;
  }

  /** What the flows make of the limited amount or share; NaN for a share of nothing. */
  public double actual(double[] flows) {
    return Topology.total(arcs, flows) / (isShare() ? Topology.total(whole, flows) : 1);
  }

  public FlowLimit scaled(double volumeUnit) {
    return isShare() ? this : new FlowLimit(figure, value / volumeUnit, minimum, node, arcs, whole);
  }
}
