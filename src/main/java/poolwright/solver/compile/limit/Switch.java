package poolwright.solver.compile.limit;

import java.util.List;
import poolwright.model.Figure;
import poolwright.model.Topology;

/**
 * A yes or no that must be yes if any of some arcs carries flow.
 *
 * @param figure the first of the user's figures that asked for it
 * @param ifOn the minima that hold once it is on
 */
@SuppressWarnings("ArrayRecordComponent")
public record Switch(Figure figure, int[] arcs, double cost, List<FlowLimit> ifOn) {
  public boolean isOn(double[] flows) {
    return Topology.total(arcs, flows) > 0;
  }
}
