package poolwright.solver;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;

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

  /** The largest move in words, such as "5 points". */
  public String points() {
    String points = Words.number(100 * maxMove);
    return points + (points.equals("1") ? " point" : " points");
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

  /**
   * The same for a later version of the network, with the new name of each node that has one. A
   * node that is gone is not held.
   */
  public Steadiness on(Instance network, Map<String, String> names) {
    Set<String> blends =
        network.nodes().stream()
            .filter(node -> node.part() != Part.SOURCE)
            .map(Item::id)
            .collect(Collectors.toSet());
    return withHold(
        hold.stream()
            .map(node -> names.getOrDefault(node, node))
            .filter(blends::contains)
            .toList());
  }
}
