package poolwright.model.blend;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Law;
import poolwright.model.Slot;
import poolwright.model.formula.Expression;
import poolwright.model.formula.Formula;

/**
 * What each quality of a valid instance means. A material has a numerator and a denominator for
 * each, which both add up by flow, and a blend's index is their ratio. Qualities are numbered plain
 * ones first, then derived ones.
 */
public final class Blending {
  public final List<String> qualities;

  private final List<String> plain;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Law[] laws;
  private final Formula[] formulas;

  public Blending(Instance instance) {
    plain = instance.qualities();
    qualities = instance.allQualities();
    laws = new Law[qualities.size()];
    for (int k = 0; k < laws.length; k++) {
      positions.put(qualities.get(k), k);
      laws[k] = instance.law(qualities.get(k));
    }
    formulas =
        instance.derived().values().stream()
            .map(text -> Formula.parse(text, plain))
            .toArray(Formula[]::new);
  }

  /** The quality's number, or -1. */
  public int position(String quality) {
    return positions.getOrDefault(quality, -1);
  }

  public Law law(int k) {
    return laws[k];
  }

  /** Whether the denominator can be other than 1. */
  public boolean hasDenominator(int k) {
    return k < plain.size() ? !laws[k].weightedBy().isEmpty() : formula(k).isRatio();
  }

  /** The plain levels that an item gives under a field. Those that it leaves out are 0. */
  public double[] assay(Item item, Field field) {
    double[] levels = new double[plain.size()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = item.values().getOrDefault(new Slot(field, plain.get(k)), 0.0);
    }
    return levels;
  }

  /** The same with NaN for those that it leaves out. */
  public double[] known(Item item, Field field) {
    return plain.stream().mapToDouble(quality -> item.get(new Slot(field, quality))).toArray();
  }

  public double numerator(int k, double[] assay) {
    return k < plain.size()
        ? denominator(k, assay) * laws[k].indexOf(assay[k])
        : formula(k).numerator(assay);
  }

  public double denominator(int k, double[] assay) {
    if (k >= plain.size()) {
      return formula(k).denominator(assay);
    }
    return hasDenominator(k) ? assay[position(laws[k].weightedBy())] : 1;
  }

  /** A material's own level; not finite for a ratio whose denominator is 0. */
  public double level(int k, double[] assay) {
    return k < plain.size() ? assay[k] : numerator(k, assay) / denominator(k, assay);
  }

  /** The tree of a curved quality, whose numerator is that of one material only. */
  public Optional<Expression> curve(int k) {
    return k < plain.size() ? Optional.empty() : formula(k).curve();
  }

  private Formula formula(int k) {
    return formulas[k - plain.size()];
  }
}
