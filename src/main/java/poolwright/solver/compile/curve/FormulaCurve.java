package poolwright.solver.compile.curve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import poolwright.lp.Extent;
import poolwright.model.formula.Expression;

/** A curved formula of a blend's levels and means. */
public final class FormulaCurve implements Curve {
  /**
   * Where a name or a mean stands in a row of levels.
   *
   * @param lacking the column for the share of materials that have no value of it, or -1
   */
  record Leaf(int column, int lacking) {}

  private final Expression tree;
  private final Map<Expression, Leaf> leaves = new LinkedHashMap<>();
  private final int[] columns;
  private final int[] bent;

  FormulaCurve(Expression tree, Function<Expression, Leaf> place) {
    this.tree = tree;
    TreeSet<Integer> curved = new TreeSet<>();
    gather(tree, false, place, curved);
    bent = curved.stream().mapToInt(j -> j).toArray();
    columns =
        leaves.values().stream()
            .flatMapToInt(leaf -> IntStream.of(leaf.column, leaf.lacking))
            .filter(j -> j >= 0)
            .distinct()
            .sorted()
            .toArray();
  }

  private void gather(
      Expression part, boolean inCurve, Function<Expression, Leaf> place, Set<Integer> curved) {
    if (part instanceof Expression.Name || part instanceof Expression.Mean) {
      Leaf leaf = leaves.computeIfAbsent(part, place);
      if (inCurve) {
        curved.add(leaf.column);
      }
      return;
    }
    boolean linear =
        part instanceof Expression.Sum
            || part instanceof Expression.Negation
            || (part instanceof Expression.Times times
                && (times.left().isConstant() || times.right().isConstant()))
            || (part instanceof Expression.Quotient quotient && quotient.right().isConstant());
    part.parts().forEach(inner -> gather(inner, inCurve || !linear, place, curved));
  }

  @Override
  public int[] columns() {
    return columns;
  }

  @Override
  public int[] bent() {
    return bent;
  }

  @Override
  public double at(double[] levels) {
    return tree.value(
        part -> {
          Leaf leaf = requireNonNull(leaves.get(part));
          return leaf.lacking >= 0 && levels[leaf.lacking] > 0 ? Double.NaN : levels[leaf.column];
        });
  }

  @Override
  public Enclosure within(Extent[] box, double[] levels) {
    Estimates estimates =
        new Estimates(box, Arrays.stream(columns).mapToDouble(j -> levels[j]).toArray());
    Estimates.Estimate whole = estimate(tree, estimates);
    List<LevelForm> walls = new ArrayList<>();
    estimates.walls.forEach(wall -> walls.add(form(wall)));
    return new Enclosure(
        whole.range(), form(whole.under()), form(whole.over()), walls, estimates.total);
  }

  private LevelForm form(double[] plane) {
    return new LevelForm(plane[columns.length], columns, Arrays.copyOf(plane, columns.length));
  }

  private Estimates.Estimate estimate(Expression part, Estimates of) {
    Leaf leaf =
        part instanceof Expression.Name || part instanceof Expression.Mean
            ? leaves.get(part)
            : null;
    if (leaf != null) {
      if (leaf.lacking >= 0) {
        of.require(
            of.times(of.variable(Arrays.binarySearch(columns, leaf.lacking)), of.constant(-1)),
            false);
      }
      return of.variable(Arrays.binarySearch(columns, leaf.column));
    }
    List<Estimates.Estimate> own = part.parts().stream().map(inner -> estimate(inner, of)).toList();
    if (part instanceof Expression.Constant constant) {
      return of.constant(constant.value());
    } else if (part instanceof Expression.Sum) {
      return own.stream().reduce(of::plus).orElseThrow();
    } else if (part instanceof Expression.Negation) {
      return of.times(own.get(0), of.constant(-1));
    } else if (part instanceof Expression.Times times) {
      return times.left().equals(times.right())
          ? of.power(own.get(0), 2)
          : of.times(own.get(0), own.get(1));
    } else if (part instanceof Expression.Quotient) {
      return of.times(own.get(0), of.power(own.get(1), -1));
    } else if (part instanceof Expression.Power power) {
      return of.power(own.get(0), power.exponent());
    }
    return part instanceof Expression.Exp ? of.exp(own.get(0)) : of.ln(own.get(0));
  }
}
