package poolwright.solver.compile.limit;

import poolwright.model.Figure;

/**
 * The flow on some arcs together is a whole multiple of a size.
 *
 * @param figure the user's figure that it came from
 */
@SuppressWarnings("ArrayRecordComponent")
public record Lot(Figure figure, int[] arcs, double size) {
  public Lot scaled(double volumeUnit) {
    return new Lot(figure, arcs, size / volumeUnit);
  }
}
