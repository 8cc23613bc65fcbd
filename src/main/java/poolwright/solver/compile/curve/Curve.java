package poolwright.solver.compile.curve;

import java.util.Arrays;
import java.util.List;
import poolwright.lp.Extent;

/** A function of a blend's row of {@code Compiled.levels} that is not linear. */
public interface Curve {
  /** The columns that it reads. */
  int[] columns();

  /** Those of them whose ranges a tree must split to close in on it. */
  int[] bent();

  /** Its value; NaN where it has none. */
  double at(double[] levels);

  /**
   * Linear forms around it, which hold throughout a box and are nearest to it at one blend. Where
   * the box is that blend alone, both are its tangent.
   *
   * @param box by the position of each of the {@link #columns}
   */
  Enclosure within(Extent[] box, double[] levels);

  /**
   * A form whose constant is infinite bounds nothing.
   *
   * @param walls no blend has a value where one of these is below 0
   * @param total whether every blend in the box has a value
   */
  record Enclosure(
      Extent range, LevelForm under, LevelForm over, List<LevelForm> walls, boolean total) {}

  /** The enclosure of one blend alone. */
  default Enclosure around(double[] levels) {
    return within(
        Arrays.stream(columns()).mapToObj(j -> Extent.of(levels[j])).toArray(Extent[]::new),
        levels);
  }
}
