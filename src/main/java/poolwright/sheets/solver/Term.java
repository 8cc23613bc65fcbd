package poolwright.sheets.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.OperandResolver;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import poolwright.model.text.Tolerances;

/** What a cell comes to, as a function of the changing cells. */
sealed interface Term {
  /** A value that no changing cell has a part in. */
  record Constant(ValueEval value) implements Term {}

  /** A weight on each of some variables, and a number. */
  record Linear(Map<Integer, Double> weights, double constant) implements Term {
    static final Linear ZERO = of(0);

    static Linear of(double number) {
      return new Linear(Map.of(), number);
    }

    static Linear variable(int index) {
      return new Linear(Map.of(index, 1.0), 0);
    }

    Linear plus(double factor, Linear other) {
      return sum(List.of(this, other.times(factor)));
    }

    /** What cancels up to rounding is gone. */
    static Linear sum(List<Linear> parts) {
      BinaryOperator<Double> add =
          (one, other) ->
              Math.abs(one + other) <= Tolerances.ROUNDING * Math.abs(one) ? 0 : one + other;
      Map<Integer, Double> weights = new TreeMap<>();
      parts.forEach(
          part -> part.weights.forEach((index, weight) -> weights.merge(index, weight, add)));
      weights.values().removeIf(weight -> weight == 0);
      return new Linear(weights, parts.stream().map(Linear::constant).reduce(0.0, add));
    }

    Linear times(double factor) {
      Map<Integer, Double> scaled = new TreeMap<>(factor == 0 ? Map.of() : weights);
      scaled.replaceAll((index, weight) -> weight * factor);
      return new Linear(scaled, constant * factor);
    }

    boolean isNumber() {
      return weights.isEmpty();
    }

    /** The factor by which this is a multiple of another, if it is one. */
    OptionalDouble over(Linear other) {
      return other.weights.entrySet().stream()
          .limit(1)
          .mapToDouble(first -> weights.getOrDefault(first.getKey(), 0.0) / first.getValue())
          .filter(factor -> factor != 0 && plus(-factor, other).equals(ZERO))
          .findFirst();
    }

    public Linear {
      constant += 0.0;
    }
  }

  /** An average, or any other quotient of two linear terms. */
  record Ratio(Linear above, Linear below) implements Term {}

  /** Whether a linear term is above 0, or the opposite. */
  record Positive(Linear of, boolean negated) implements Term {}

  /** Anything else. It does harm only where the objective or a constraint needs it. */
  record Unknown(String why) implements Term {}

  static Term of(double number) {
    return new Constant(new NumberEval(number));
  }

  /**
   * As arithmetic takes it: a yes is 1, an empty cell is 0, and a text is the number that it
   * spells.
   */
  default Optional<Linear> linear() {
    try {
      return this instanceof Constant own
          ? Optional.of(Linear.of(OperandResolver.coerceValueToDouble(own.value)))
          : this instanceof Linear own ? Optional.of(own) : Optional.empty();
    } catch (EvaluationException noNumber) {
      return Optional.empty();
    }
  }

  /** Whether a sum over a range passes it by. */
  default boolean isSkipped() {
    return this instanceof Constant own
        && (own.value instanceof StringEval
            || own.value instanceof BoolEval
            || own.value instanceof BlankEval);
  }
}
