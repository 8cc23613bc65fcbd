package poolwright.solver.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import poolwright.model.blend.Blending;
import poolwright.solver.compile.curve.LevelForm;
import poolwright.solver.compile.curve.Means;

/**
 * What the entries of a row of {@link Compiled#levels} are: the numerator of each plain quality,
 * then linear functions of those, which are the derived qualities' numerators and the denominators;
 * then the {@link Means}; and last the share of each source that has a spread.
 */
public final class LevelColumns {
  /** How many of them are the plain qualities'. */
  public final int plain;

  public final Means means;

  private final int[] weights;
  private final List<LevelForm> forms = new ArrayList<>();

  /** By quality: the column of its denominator, or -1. */
  final int[] denominators;

  /** Where no column has an offset, a weight's own column serves as a denominator. */
  LevelColumns(Blending blending, int plain, boolean offsets, int shares) {
    this.plain = plain;
    int count = blending.qualities.size();
    weights =
        IntStream.range(0, plain)
            .map(k -> blending.position(blending.law(k).weightedBy()))
            .toArray();
    for (int k = 0; k < count; k++) {
      int own = k;
      forms.add(
          k < plain
              ? LevelForm.column(k)
              : blending.curve(k).isPresent()
                  ? LevelForm.ZERO
                  : probe(assay -> blending.numerator(own, assay)));
    }
    denominators = new int[count];
    for (int k = 0; k < count; k++) {
      int own = k;
      denominators[k] =
          !blending.hasDenominator(k) ? -1 : k < plain && !offsets ? weights[k] : forms.size();
      if (denominators[k] == forms.size()) {
        forms.add(
            k < plain
                ? LevelForm.column(weights[k])
                : probe(assay -> blending.denominator(own, assay)));
      }
    }
    means = new Means(blending, forms.size());
    forms.addAll(Collections.nCopies(means.count() + shares, LevelForm.ZERO));
  }

  private LevelForm probe(ToDoubleFunction<double[]> linear) {
    double[] assay = new double[plain];
    double constant = linear.applyAsDouble(assay);
    double[] slopes = new double[plain];
    for (int k = 0; k < plain; k++) {
      assay[k] = 1;
      slopes[k] = linear.applyAsDouble(assay) - constant;
      assay[k] = 0;
    }
    return LevelForm.dense(constant, slopes);
  }

  public int count() {
    return forms.size();
  }

  /** The column that weights a plain quality, or -1. */
  public int weight(int quality) {
    return weights[quality];
  }

  /** A column in terms of the plain ones; nothing for a mean or a share. */
  public LevelForm form(int column) {
    return forms.get(column);
  }

  /**
   * Where the {@link Spans} keep a plain quality's index. That of a weighted one is no column,
   * since it does not blend linearly.
   */
  public int index(int quality) {
    return weights[quality] < 0 ? quality : count() + quality;
  }

  /** Turns the plain contents of a volume into its levels, in place; zeros for no volume. */
  double[] levels(double[] contents, double volume) {
    for (int j = 0; j < contents.length && volume > 0; j++) {
      contents[j] = j < plain ? contents[j] / volume : form(j).at(contents);
    }
    if (volume > 0) {
      means.fill(contents);
    }
    return contents;
  }
}
