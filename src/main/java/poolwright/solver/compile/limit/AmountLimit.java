package poolwright.solver.compile.limit;

import java.util.Arrays;
import poolwright.model.Figure;
import poolwright.model.Topology;

/**
 * One side of a limit on how much of a quality enters a node. Unlike a specification, it does not
 * hold for every multiple of a blend, so it stands in a list of its own, and a bound that leaves it
 * out is still a bound.
 *
 * @param content its excess is what a unit of material brings, negated for a minimum
 * @param room the most that those excesses may add up to
 */
public record AmountLimit(BlendLimit content, double room) {
  public Figure figure() {
    return content.figure();
  }

  /** The total excess of some flows, given the blend at each node. */
  public double excess(Topology topology, double[] flows, double[][] blends) {
    return Arrays.stream(content.arcs())
        .mapToDouble(a -> flows[a] * content.excess(blends[topology.from[a]]))
        .sum();
  }

  /** The flow of each material that alone would reach the limit; not finite if none would. */
  public double[] volumes(double[][] materials) {
    return Arrays.stream(materials)
        .mapToDouble(levels -> Math.abs(room / content.excess(levels)))
        .toArray();
  }

  public AmountLimit scaled(int[] open, double excessUnit, double volumeUnit) {
    return new AmountLimit(content.scaled(open, excessUnit, 1), room / (excessUnit * volumeUnit));
  }
}
