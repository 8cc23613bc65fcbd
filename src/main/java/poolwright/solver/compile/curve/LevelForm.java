package poolwright.solver.compile.curve;

import java.util.Arrays;
import java.util.stream.IntStream;
import poolwright.lp.Extent;
import poolwright.model.text.Tolerances;

/**
 * A linear function of a row of {@code Compiled.levels}. Times a volume it adds up by flow, so a
 * model can state it for any stream.
 */
@SuppressWarnings("ArrayRecordComponent")
public record LevelForm(double constant, int[] columns, double[] slopes) {
  public static final LevelForm ZERO = of(0);
  public static final LevelForm VOLUME = of(1);

  public static LevelForm of(double constant) {
    return new LevelForm(constant, new int[0], new double[0]);
  }

  public static LevelForm column(int column) {
    return new LevelForm(0, new int[] {column}, new double[] {1});
  }

  /** The form with a slope for every column, of which it keeps those that are not 0. */
  public static LevelForm dense(double constant, double[] slopes) {
    int[] used = IntStream.range(0, slopes.length).filter(j -> slopes[j] != 0).toArray();
    return new LevelForm(constant, used, Arrays.stream(used).mapToDouble(j -> slopes[j]).toArray());
  }

  /** Its value, which is 0 where its terms cancel but for rounding. */
  public double at(double[] levels) {
    double value = constant;
    double size = Math.abs(constant);
    for (int i = 0; i < columns.length; i++) {
      value += slopes[i] * levels[columns[i]];
      size += Math.abs(slopes[i] * levels[columns[i]]);
    }
    return Math.abs(value) <= Tolerances.ROUNDING / 10 * size ? 0 : value;
  }

  public Extent over(Extent[] levels) {
    Extent value = Extent.of(constant);
    for (int i = 0; i < columns.length; i++) {
      value = value.plus(levels[columns[i]].times(slopes[i]));
    }
    return value;
  }

  public LevelForm times(double factor) {
    return ZERO.plus(factor, this);
  }

  /** This plus a multiple of another. A column may then stand more than once. */
  public LevelForm plus(double factor, LevelForm other) {
    if (factor == 0) {
      return this;
    }
    int[] all = Arrays.copyOf(columns, columns.length + other.columns.length);
    double[] steep = Arrays.copyOf(slopes, all.length);
    for (int i = 0; i < other.columns.length; i++) {
      all[columns.length + i] = other.columns[i];
      steep[columns.length + i] = factor * other.slopes[i];
    }
    return new LevelForm(constant + factor * other.constant, all, steep);
  }
}
