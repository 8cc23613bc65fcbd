package poolwright.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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

  /**
   * Settings that a user gave, of which any may be left out. Each held node must be one of the
   * network's.
   */
  public static Steadiness of(
      Instance network,
      @Nullable Double maxMove,
      @Nullable Double minSaving,
      @Nullable List<String> hold) {
    List<String> held = requireNonNullElse(hold, FREE.hold);
    Set<String> blends = blends(network);
    for (String name : held) {
      if (!blends.contains(name)) {
        throw new IllegalArgumentException(
            "there is no pool, process or product '"
                + name
                + "' to hold"
                + Words.suggestion(String.valueOf(name), blends));
      }
    }
    return new Steadiness(
        requireNonNullElse(maxMove, FREE.maxMove),
        requireNonNullElse(minSaving, FREE.minSaving),
        held);
  }

  private static Set<String> blends(Instance network) {
    return network.nodes().stream()
        .filter(node -> node.part() != Part.SOURCE)
        .map(Item::id)
        .collect(Collectors.toSet());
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
    Set<String> blends = blends(network);
    return withHold(
        hold.stream()
            .map(node -> names.getOrDefault(node, node))
            .filter(blends::contains)
            .toList());
  }
}
