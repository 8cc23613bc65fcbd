package poolwright.solver.compile.curve;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import poolwright.lp.Extent;
import poolwright.model.blend.Blending;
import poolwright.model.formula.Expression;

/**
 * The columns of the means in curved formulas. Each material has a value of its own there, which
 * then blends linearly. Each is followed by one that is 1 for a material that has no such value.
 */
public final class Means {
  private final Blending blending;
  private final int first;
  private final Map<Expression, Integer> columns = new LinkedHashMap<>();
  private final List<Expression> means;
  private final List<FormulaCurve> arguments;

  /** They start at the given column. */
  public Means(Blending blending, int first) {
    this.blending = blending;
    this.first = first;
    means =
        IntStream.range(0, blending.qualities.size())
            .boxed()
            .flatMap(k -> blending.curve(k).stream())
            .flatMap(Expression::all)
            .filter(Expression.Mean.class::isInstance)
            .distinct()
            .toList();
    means.forEach(mean -> columns.put(mean, first + 2 * columns.size()));
    arguments = means.stream().map(mean -> curve(mean.parts().get(0))).toList();
  }

  public int count() {
    return 2 * means.size();
  }

  public FormulaCurve curve(Expression tree) {
    return new FormulaCurve(
        tree,
        leaf ->
            leaf instanceof Expression.Name name
                ? new FormulaCurve.Leaf(blending.position(name.name()), -1)
                : new FormulaCurve.Leaf(
                    requireNonNull(columns.get(leaf)), requireNonNull(columns.get(leaf)) + 1));
  }

  /** Whether a column is one of these. */
  public boolean has(int column) {
    return column >= first && column < first + count();
  }

  /** What a material's value in a column is worked out by, if it is that of a mean. */
  public Optional<Curve> argument(int column) {
    return has(column) && (column - first) % 2 == 0
        ? Optional.of(arguments.get((column - first) / 2))
        : Optional.empty();
  }

  /** What is 0 for one material that has a value in the column of a mean. */
  public Curve tie(int column) {
    Expression mean = means.get((column - first) / 2);
    return curve(new Expression.Sum(List.of(mean.parts().get(0), new Expression.Negation(mean))));
  }

  /** Works them out for one material, from its plain levels. */
  public void fill(double[] levels) {
    for (int i = 0; i < arguments.size(); i++) {
      double value = arguments.get(i).at(levels);
      levels[first + 2 * i] = Double.isNaN(value) ? 0 : value;
      levels[first + 2 * i + 1] = Double.isNaN(value) ? 1 : 0;
    }
  }

  /** The same for a material whose plain levels lie in ranges. */
  public void fill(Extent[] spans) {
    for (int i = 0; i < arguments.size(); i++) {
      Curve argument = arguments.get(i);
      Curve.Enclosure all =
          argument.within(
              Arrays.stream(argument.columns()).mapToObj(j -> spans[j]).toArray(Extent[]::new),
              new double[first]);
      spans[first + 2 * i] = all.total() ? all.range() : all.range().hull(Extent.of(0));
      spans[first + 2 * i + 1] = new Extent(0, all.total() ? 0 : 1);
    }
  }
}
