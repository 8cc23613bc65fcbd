package poolwright.solver.compile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import poolwright.lp.Extent;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Item;
import poolwright.model.blend.Blending;
import poolwright.solver.compile.curve.LevelForm;

/**
 * What one outlet of a process makes of one inlet, as a function of the feed's levels.
 *
 * <p>For each unit fed, a quality's content is its recovery times the feed's, or else the weight
 * that is made times the index that is made. A quality with no weight is weighted by the amount
 * itself.
 */
public final class Conversion {
  /** The row's yield. */
  public final Figure figure;

  public final int inlet;
  public final int outlet;

  /** What is made of each unit fed. */
  public final LevelForm amount;

  private final LevelColumns columns;

  /** By plain quality: the index made is the constant plus the factor times the feed's. */
  private final double[] constants;

  private final double[] factors;

  /** NaN for a quality that has none. */
  private final double[] recoveries;

  Conversion(Figure figure, Item row, Assays assays, int inlet, int outlet) {
    this.figure = figure;
    this.inlet = inlet;
    this.outlet = outlet;
    columns = assays.columns;
    Blending blending = assays.blending;
    amount =
        LevelForm.dense(
            row.has(Field.YIELD) ? row.get(Field.YIELD) : 0, blending.assay(row, Field.YIELD_PER));
    recoveries = blending.known(row, Field.RECOVERY);
    constants = blending.known(row, Field.QUALITY);
    factors = blending.known(row, Field.FACTOR);
    for (int k = 0; k < constants.length; k++) {
      boolean fixed = !Double.isNaN(constants[k]);
      constants[k] = fixed ? blending.law(k).indexOf(constants[k]) : 0;
      factors[k] = Double.isNaN(factors[k]) ? (fixed ? 0 : 1) : factors[k];
    }
  }

  /** Adds the contents that so much of a feed makes, and returns the amount made. */
  double make(double flow, double[] feed, double[] contents) {
    double made = amount.at(feed);
    if (made > 0) {
      for (int k = 0; k < columns.plain; k++) {
        contents[k] += flow * content(k, feed, made);
      }
    }
    return flow * Math.max(0, made);
  }

  private double content(int k, double[] feed, double made) {
    if (!Double.isNaN(recoveries[k])) {
      return recoveries[k] == 0 ? 0 : recoveries[k] * feed[k];
    }
    int weight = columns.weight(k);
    return (weight < 0 ? made : content(weight, feed, made))
        * (constants[k] + (factors[k] == 0 ? 0 : factors[k] * index(k, feed)));
  }

  private double index(int k, double[] feed) {
    int weight = columns.weight(k);
    return weight < 0 ? feed[k] : feed[weight] == 0 ? 0 : feed[k] / feed[weight];
  }

  /** The levels that it makes of a feed; zeros if it makes nothing. */
  public double[] levels(double[] feed) {
    double[] contents = new double[columns.count()];
    return columns.levels(contents, make(1, feed, contents));
  }

  /**
   * Builds a linear expression, of whatever kind, for the contents that are made. A model says only
   * how to state the one product that is not linear.
   */
  public interface Algebra<T> {
    /** A linear function of the feed. */
    T of(LevelForm form);

    T plus(T one, double factor, T other);

    /** A weight that is made, times the feed's index of a plain quality. */
    T indexed(T weight, int quality);
  }

  /**
   * The content that is made of a form, for each unit fed.
   *
   * @param feed the range of the feed's levels, within which it is exact
   */
  public <T> T content(LevelForm form, Extent[] feed, Algebra<T> algebra) {
    T total = algebra.of(amount.times(form.constant()));
    for (int i = 0; i < form.columns().length; i++) {
      int column = form.columns()[i];
      T own =
          column < columns.plain
              ? content(column, feed, algebra)
              : content(columns.form(column), feed, algebra);
      total = algebra.plus(total, form.slopes()[i], own);
    }
    return total;
  }

  private <T> T content(int k, Extent[] feed, Algebra<T> algebra) {
    if (!Double.isNaN(recoveries[k])) {
      return algebra.of(LevelForm.column(k).times(recoveries[k]));
    }
    T weight =
        columns.weight(k) < 0 ? algebra.of(amount) : content(columns.weight(k), feed, algebra);
    Extent index = feed[columns.index(k)];
    if (factors[k] == 0 || index.isPoint()) {
      return algebra.plus(
          algebra.of(LevelForm.ZERO),
          constants[k] + (factors[k] == 0 ? 0 : factors[k] * index.min()),
          weight);
    }
    Extent ratio = weightRatio(k, feed);
    return algebra.plus(
        algebra.plus(algebra.of(LevelForm.ZERO), constants[k], weight),
        factors[k],
        ratio.isPoint()
            ? algebra.of(LevelForm.column(k).times(ratio.min()))
            : algebra.indexed(weight, k));
  }

  /** The weight that is made over the weight that is fed. */
  private Extent weightRatio(int k, Extent[] feed) {
    int w = columns.weight(k);
    if (w < 0) {
      return amount.over(feed);
    }
    return Double.isNaN(recoveries[w])
        ? amount.over(feed).times(feed[w].inverse().times(constants[w]).plus(Extent.of(factors[w])))
        : Extent.of(recoveries[w]);
  }

  /** The content of a form, to first order around one feed. It is exact at that feed. */
  public LevelForm tangent(LevelForm form, Extent[] range, double[] feed) {
    return content(
        form,
        range,
        new Forms() {
          @Override
          public LevelForm indexed(LevelForm weight, int k) {
            int w = columns.weight(k);
            double index = index(k, feed);
            double fed = w < 0 ? 1 : feed[w];
            LevelForm shift =
                LevelForm.column(k).plus(-index, w < 0 ? LevelForm.VOLUME : LevelForm.column(w));
            return weight.times(index).plus(fed == 0 ? 0 : weight.at(feed) / fed, shift);
          }
        });
  }

  /** The columns of the feed on which the content of a form depends. */
  public int[] reads(LevelForm form, Extent[] feed) {
    return content(
            form,
            feed,
            new Forms() {
              @Override
              public LevelForm indexed(LevelForm weight, int k) {
                int w = columns.weight(k);
                return weight
                    .plus(1, LevelForm.column(k))
                    .plus(1, w < 0 ? LevelForm.ZERO : LevelForm.column(w));
              }
            })
        .columns();
  }

  /** Whether the content of a form is linear in the feed's contents. */
  public boolean isLinear(LevelForm form, Extent[] feed) {
    LevelForm marked =
        content(
            form,
            feed,
            new Forms() {
              @Override
              public LevelForm indexed(LevelForm weight, int k) {
                return LevelForm.of(Double.NaN);
              }
            });
    return !Double.isNaN(marked.constant());
  }

  /** Whether all that it makes is. */
  public boolean isLinear(Extent[] feed) {
    return IntStream.range(0, columns.plain).allMatch(k -> isLinear(LevelForm.column(k), feed));
  }

  private abstract static class Forms implements Algebra<LevelForm> {
    @Override
    public LevelForm of(LevelForm form) {
      return form;
    }

    @Override
    public LevelForm plus(LevelForm one, double factor, LevelForm other) {
      return one.plus(factor, other);
    }
  }

  /** Whether any content is a share of the feed's, and so does not shrink with the amount. */
  public boolean recovers() {
    return Arrays.stream(recoveries).anyMatch(share -> share != 0 && !Double.isNaN(share));
  }

  /**
   * The range of the levels that it makes, as the {@link Spans} keep them. It must make something.
   */
  public Extent[] spans(Extent[] feed) {
    Extent perUnit = amount.over(feed).within(Extent.NOT_NEGATIVE).inverse();
    Extent[] made = new Extent[feed.length];
    Arrays.fill(made, Extent.of(0));
    for (boolean weighted : List.of(false, true)) {
      for (int k = 0; k < columns.plain; k++) {
        int w = columns.weight(k);
        if (weighted != (w >= 0)) {
          continue;
        }
        Extent weight = weighted ? made[w] : Extent.of(1);
        if (Double.isNaN(recoveries[k])) {
          made[columns.index(k)] =
              feed[columns.index(k)].times(factors[k]).plus(Extent.of(constants[k]));
          made[k] = made[columns.index(k)].times(weight);
        } else {
          made[k] = feed[k].times(recoveries[k]).times(perUnit);
          made[columns.index(k)] = made[k].times(weight.inverse());
        }
      }
    }
    for (int j = columns.plain; j < columns.count(); j++) {
      made[j] = columns.form(j).over(made);
    }
    return made;
  }
}
