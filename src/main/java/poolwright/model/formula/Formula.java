package poolwright.model.formula;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A derived quality: a linear expression in plain qualities, a ratio of two, or else a curved one.
 * The text is parsed, and never run.
 */
public final class Formula {
  public static final int LONGEST = 500;
  public static final int DEEPEST = 20;

  /** A coefficient for each plain quality, then the constant. */
  private final double[] numerator;

  private final double @Nullable [] denominator;

  /** Where it is curved, the numerator only marks the qualities that it reads. */
  private final @Nullable Expression curve;

  private final List<String> names;

  private Formula(
      double[] numerator,
      double @Nullable [] denominator,
      @Nullable Expression curve,
      List<String> names) {
    this.curve = curve;
    this.names = names;
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** The formula over these qualities, or an exception that says what is wrong with the text. */
  public static Formula parse(String text, List<String> qualities) {
    Expression tree =
        ExpressionParser.parse(
            text, LONGEST, "plain quality", qualities::contains, () -> qualities);
    Optional<Expression.Linear> whole = tree.linear();
    if (whole.isPresent()) {
      return new Formula(coefficients(whole.get(), qualities), null, null, qualities);
    }
    if (tree instanceof Expression.Quotient ratio) {
      Optional<Expression.Linear> top = ratio.left().linear();
      Optional<Expression.Linear> bottom = ratio.right().linear();
      if (top.isPresent() && bottom.isPresent()) {
        return new Formula(
            coefficients(top.get(), qualities),
            coefficients(bottom.get(), qualities),
            null,
            qualities);
      }
    }
    Map<String, Double> read = new HashMap<>();
    for (Expression part : tree.all().toList()) {
      if (part instanceof Expression.Name name) {
        read.put(name.name(), 1.0);
      }
      part.linear().ifPresent(Expression.Linear::finite);
    }
    return new Formula(
        coefficients(new Expression.Linear(read, 0), qualities), null, tree, qualities);
  }

  /** Its tree, if it is neither linear nor a ratio. Its values then do not add up by flow. */
  public Optional<Expression> curve() {
    return Optional.ofNullable(curve);
  }

  private static double[] coefficients(Expression.Linear linear, List<String> qualities) {
    Map<String, Double> terms = linear.finite().terms();
    return DoubleStream.concat(
            qualities.stream().mapToDouble(quality -> terms.getOrDefault(quality, 0.0)),
            DoubleStream.of(linear.constant()))
        .toArray();
  }

  /** Whether flow times its level is an amount that blends keep. */
  public boolean addsUp() {
    return curve == null && denominator == null;
  }

  public boolean isRatio() {
    return denominator != null;
  }

  /** For a curved formula, its value for one material; NaN if it has none. */
  public double numerator(double[] levels) {
    return curve == null
        ? value(numerator, levels)
        : curve.valueFor(name -> levels[names.indexOf(name)]);
  }

  /** 1 unless it is a ratio. */
  public double denominator(double[] levels) {
    return denominator == null ? 1 : value(denominator, levels);
  }

  /** Those of the qualities that it was parsed over which it depends on. */
  public Collection<String> uses(List<String> qualities) {
    return IntStream.range(0, qualities.size())
        .filter(k -> numerator[k] != 0 || (denominator != null && denominator[k] != 0))
        .mapToObj(qualities::get)
        .toList();
  }

  private static double value(double[] terms, double[] levels) {
    double sum = terms[terms.length - 1];
    for (int k = 0; k < terms.length - 1; k++) {
      sum += terms[k] == 0 ? 0 : terms[k] * levels[k];
    }
    return sum;
  }
}
