package poolwright.model.check;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Law;
import poolwright.model.Slot;
import poolwright.model.blend.Blending;
import poolwright.model.formula.Expression;
import poolwright.model.formula.Formula;

/**
 * What each quality means to the {@link PlanChecker}. It states the laws a second time on purpose,
 * so that a slip in the solvers' {@link Blending} cannot pass its own wrong plan.
 */
final class QualityRules {
  /** A material's content is so many numbers for each quality. */
  static final int WIDTH = 3;

  /** The plain qualities, then the derived ones. */
  final List<String> names;

  final List<String> plain;
  private final Instance instance;
  private final Map<String, Formula> formulas = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();

  /** Where each mean of a curved formula stands in a content. */
  private final Map<Expression, Integer> means = new HashMap<>();

  /** Where the shares of the materials with a spread start in a content. */
  final int firstShare;

  private final int width;

  /** A content follows the shares of so many materials. */
  QualityRules(Instance instance, int shares) {
    plain = instance.qualities();
    this.instance = instance;
    names = instance.allQualities();
    names.forEach(name -> positions.put(name, positions.size()));
    instance.derived().forEach((name, text) -> formulas.put(name, Formula.parse(text, plain)));
    formulas.values().stream()
        .flatMap(formula -> formula.curve().stream())
        .flatMap(Expression::all)
        .filter(Expression.Mean.class::isInstance)
        .forEach(mean -> means.putIfAbsent(mean, WIDTH * names.size() + means.size()));
    firstShare = WIDTH * names.size() + means.size();
    width = firstShare + shares + 1;
  }

  /** The quality's place among the {@link #names}, or -1. */
  int position(String quality) {
    return positions.getOrDefault(quality, -1);
  }

  /** The plain levels that an item gives under a field; NaN for each that it leaves out. */
  double[] levels(Item material, Field field) {
    return plain.stream().mapToDouble(name -> material.get(new Slot(field, name))).toArray();
  }

  /** The quality that weights another, or -1. */
  int weight(int k) {
    return position(instance.law(names.get(k)).weightedBy());
  }

  boolean isCurved(int k) {
    Formula formula = formulas.get(names.get(k));
    return formula != null && formula.curve().isPresent();
  }

  /** The content of nothing. */
  double[] empty() {
    return new double[width];
  }

  /**
   * What a unit of material holds, in numbers that add up by flow: for each quality its numerator,
   * that numerator's size and its denominator; then each mean; then room for the shares; and last,
   * a 1.
   */
  double[] content(double[] levels) {
    double[] content = empty();
    for (int k = 0; k < names.size(); k++) {
      Formula formula = formulas.get(names.get(k));
      double weight = weight(k) < 0 ? 1 : levels[weight(k)];
      content[WIDTH * k] =
          formula == null ? weight * index(k, levels[k]) : formula.numerator(levels);
      content[WIDTH * k + 1] = Math.abs(content[WIDTH * k]);
      content[WIDTH * k + 2] = formula == null ? weight : formula.denominator(levels);
    }
    means.forEach((mean, at) -> content[at] = mean.valueFor(name -> levels[position(name)]));
    content[content.length - 1] = 1;
    return content;
  }

  /** The plain levels of a mix. */
  double[] levels(double[] content) {
    double[] levels = new double[plain.size()];
    Arrays.setAll(levels, k -> level(k, content));
    return levels;
  }

  /** The rising function of a level that blends linearly. */
  double index(int k, double level) {
    Law law = instance.law(names.get(k));
    return switch (law.index()) {
      case LINEAR -> level;
      case POWER -> Math.signum(law.exponent()) * Math.pow(level, law.exponent());
      case LOG -> Math.log(level);
      case REFUTAS -> 14.534 * Math.log(Math.log(level + 0.8)) + 10.975;
    };
  }

  /** A mix's level of one quality. */
  double level(int k, double[] content) {
    if (isCurved(k)) {
      return requireNonNull(formulas.get(names.get(k)))
          .curve()
          .orElseThrow()
          .value(
              leaf ->
                  leaf instanceof Expression.Name name
                      ? level(position(name.name()), content)
                      : content[requireNonNull(means.get(leaf))] / content[width - 1]);
    }
    Law law = instance.law(names.get(k));
    double index = content[WIDTH * k] / content[WIDTH * k + 2];
    return switch (law.index()) {
      case LINEAR -> index;
      case POWER -> Math.pow(Math.abs(index), 1 / law.exponent());
      case LOG -> Math.exp(index);
      case REFUTAS -> Math.exp(Math.exp((index - 10.975) / 14.534)) - 0.8;
    };
  }
}
