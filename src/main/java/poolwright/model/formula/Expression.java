package poolwright.model.formula;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import poolwright.model.fault.SizeLimits;

/** The tree of a formula. A user's text is only ever parsed into this, and never run. */
public sealed interface Expression {
  record Constant(double value) implements Expression {}

  record Name(String name) implements Expression {}

  record Sum(List<Expression> terms) implements Expression {}

  record Negation(Expression argument) implements Expression {}

  record Times(Expression left, Expression right) implements Expression {}

  record Quotient(Expression left, Expression right) implements Expression {}

  record Power(Expression base, double exponent) implements Expression {}

  record Exp(Expression argument) implements Expression {}

  record Ln(Expression argument) implements Expression {}

  /** Its argument is worked out for each material, and the results are blended. */
  record Mean(Expression argument) implements Expression {}

  /** Its direct parts. */
  default List<Expression> parts() {
    if (this instanceof Sum sum) {
      return sum.terms;
    } else if (this instanceof Times times) {
      return List.of(times.left, times.right);
    } else if (this instanceof Quotient quotient) {
      return List.of(quotient.left, quotient.right);
    } else if (this instanceof Negation negation) {
      return List.of(negation.argument);
    } else if (this instanceof Power power) {
      return List.of(power.base);
    } else if (this instanceof Exp exp) {
      return List.of(exp.argument);
    } else if (this instanceof Ln ln) {
      return List.of(ln.argument);
    }
    return this instanceof Mean mean ? List.of(mean.argument) : List.of();
  }

  /** Itself and all its parts, at any depth. */
  default Stream<Expression> all() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(Expression::all));
  }

  /**
   * Its value, or NaN where it has none.
   *
   * @param leaves gives that of each name and each mean
   */
  default double value(ToDoubleFunction<Expression> leaves) {
    if (this instanceof Name || this instanceof Mean) {
      return leaves.applyAsDouble(this);
    }
    double[] own = parts().stream().mapToDouble(part -> part.value(leaves)).toArray();
    double value;
    if (this instanceof Constant constant) {
      value = constant.value;
    } else if (this instanceof Sum) {
      value = Arrays.stream(own).sum();
    } else if (this instanceof Times) {
      value = own[0] * own[1];
    } else if (this instanceof Quotient) {
      value = own[0] / own[1];
    } else if (this instanceof Power power) {
      value = Double.isNaN(own[0]) ? own[0] : Math.pow(own[0], power.exponent);
    } else if (this instanceof Negation) {
      value = -own[0];
    } else {
      value = this instanceof Exp ? Math.exp(own[0]) : Math.log(own[0]);
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Its value for one material, which is its own mean. */
  default double valueFor(ToDoubleFunction<String> levels) {
    return value(
        leaf ->
            leaf instanceof Name name
                ? levels.applyAsDouble(name.name)
                : leaf.parts().get(0).valueFor(levels));
  }

  /** Whether it names nothing. */
  default boolean isConstant() {
    return all().noneMatch(Name.class::isInstance);
  }

  /** A multiple of each name, and a constant. */
  record Linear(Map<String, Double> terms, double constant) {
    private Linear times(double factor) {
      Map<String, Double> scaled = new LinkedHashMap<>();
      terms.forEach((name, coefficient) -> scaled.put(name, factor * coefficient));
      return new Linear(scaled, factor * constant);
    }

    boolean isConstant() {
      return terms.values().stream().allMatch(coefficient -> coefficient == 0);
    }

    /** It throws unless every number is one that an instance may hold. */
    public Linear finite() {
      if (!DoubleStream.concat(
              DoubleStream.of(constant), terms.values().stream().mapToDouble(c -> c))
          .allMatch(number -> Math.abs(number) <= SizeLimits.MAGNITUDE)) {
        throw new IllegalArgumentException(
            "the formula divides by zero, or has a number too large");
      }
      return this;
    }
  }

  /** The expression multiplied out, if it is linear. */
  default Optional<Linear> linear() {
    if (this instanceof Constant constant) {
      return Optional.of(new Linear(Map.of(), constant.value));
    }
    if (this instanceof Name name) {
      return Optional.of(new Linear(Map.of(name.name, 1.0), 0));
    }
    if (this instanceof Negation negation) {
      return negation.argument.linear().map(inner -> inner.times(-1));
    }
    if (this instanceof Sum sum) {
      return added(sum.terms);
    }
    if (this instanceof Quotient quotient) {
      return quotient
          .right
          .linear()
          .filter(Linear::isConstant)
          .flatMap(divisor -> quotient.left.linear().map(top -> top.times(1 / divisor.constant)));
    }
    if (!(this instanceof Times times)) {
      return isConstant()
          ? Optional.of(new Linear(Map.of(), valueFor(name -> 0)))
          : Optional.empty();
    }
    return times
        .left
        .linear()
        .flatMap(
            left ->
                times
                    .right
                    .linear()
                    .filter(right -> left.isConstant() || right.isConstant())
                    .map(
                        right ->
                            right.isConstant()
                                ? left.times(right.constant)
                                : right.times(left.constant)));
  }

  private static Optional<Linear> added(List<Expression> parts) {
    Map<String, Double> terms = new LinkedHashMap<>();
    double constant = 0;
    for (Expression part : parts) {
      Linear own = part.linear().orElse(null);
      if (own == null) {
        return Optional.empty();
      }
      own.terms.forEach((name, coefficient) -> terms.merge(name, coefficient, Double::sum));
      constant += own.constant;
    }
    return Optional.of(new Linear(terms, constant));
  }
}
