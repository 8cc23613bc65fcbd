package poolwright.solver;

import java.util.List;
import poolwright.model.fault.SizeLimits;

/**
 * How near a steady solve keeps to the plan in force.
 *
 * @param maxMove no share moves by more than this: 0.05 is five points
 * @param minSaving changing a recipe is charged this much for each unit of it in the plan in force
 * @param hold the nodes that keep their recipes
 */
public record Steadiness(double maxMove, double minSaving, List<String> hold) {
  public static final Steadiness FREE = new Steadiness(1, 0, List.of());

  public Steadiness {
    if (!(maxMove >= 0 && maxMove <= 1)) {
      throw new IllegalArgumentException(
          "the largest move must be a share from 0 to 1, not " + maxMove);
    }
    if (!(minSaving >= 0 && minSaving <= SizeLimits.MAGNITUDE)) {
      throw new IllegalArgumentException(
          "the least saving must be an amount of money from 0 up, not " + minSaving);
    }
    hold = hold.stream().distinct().toList();
  }

  public Steadiness withMaxMove(double other) {
    return new Steadiness(other, minSaving, hold);
  }

  public Steadiness withMinSaving(double other) {
    return new Steadiness(maxMove, other, hold);
  }

  public Steadiness withHold(List<String> other) {
    return new Steadiness(maxMove, minSaving, other);
  }
}
