package poolwright.model.validate;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.text.Words;

/**
 * Specifications that lie far outside the levels of all sources, as they do where one is in per
 * cent and the other not.
 */
public final class FarLimits {
  private static final double FACTOR = 20;

  /**
   * One such limit.
   *
   * @param least with {@code most}, the range of the sources' levels that are not 0
   */
  public record Far(Figure figure, double value, double least, double most) {
    public String sentence() {
      return "the "
          + figure.label()
          + " is "
          + Words.number(value)
          + ", while the sources have from "
          + Words.number(least)
          + " to "
          + Words.number(most);
    }
  }

  private FarLimits() {}

  /** A process can make any level, so a network with one has none. */
  public static List<Far> of(Instance instance) {
    if (instance.yields().stream()
        .anyMatch(
            row -> row.values().keySet().stream().anyMatch(slot -> slot.field().perQuality()))) {
      return List.of();
    }
    List<Item> nodes = instance.nodes().stream().toList();
    Map<String, DoubleSummaryStatistics> levels = new HashMap<>();
    nodes.forEach(
        node ->
            node.values()
                .forEach(
                    (slot, level) -> {
                      if (slot.field().isAssay() && level != 0 && Double.isFinite(level)) {
                        levels
                            .computeIfAbsent(
                                slot.quality(), quality -> new DoubleSummaryStatistics())
                            .accept(level);
                      }
                    }));
    List<Far> far = new ArrayList<>();
    nodes.forEach(
        node ->
            node.values()
                .forEach(
                    (slot, value) -> {
                      DoubleSummaryStatistics own = levels.get(slot.quality());
                      if ((slot.field() == Field.QUALITY_MIN || slot.field() == Field.QUALITY_MAX)
                          && own != null
                          && own.getMin() > 0
                          && value > 0
                          && (value > FACTOR * own.getMax() || FACTOR * value < own.getMin())) {
                        far.add(new Far(Figure.of(node, slot), value, own.getMin(), own.getMax()));
                      }
                    }));
    return far;
  }
}
