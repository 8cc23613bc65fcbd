package poolwright.solver.singleflow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Tolerances;

/**
 * An immutable square matrix: a dense one, less a few products of a column and a row. Each pivot
 * adds such a product, and they are folded in only once they are many, so a pivot that is undone
 * has cost little. Entries beyond an array's end are zero.
 */
final class Inverse {
  /** Smaller entries are rounding errors, and dropping them keeps the vectors sparse. */
  static final double DROP = 1e-11;

  static final Inverse EMPTY = new Inverse(new double[0][], new double[0][], null);

  @SuppressWarnings("ArrayRecordComponent")
  private record Term(double[] column, double[] row, int count, @Nullable Term earlier) {}

  /** A vector with few entries. */
  static final class Sparse {
    private int[] places = new int[16];
    private double[] values = new double[16];
    private int size;

    void clear() {
      size = 0;
    }

    void add(int place, double value) {
      if (size == places.length) {
        places = Arrays.copyOf(places, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      places[size] = place;
      values[size++] = value;
    }

    private double dot(double[] vector) {
      double sum = 0;
      for (int n = 0; n < size; n++) {
        sum += places[n] < vector.length ? values[n] * vector[places[n]] : 0;
      }
      return sum;
    }
  }

  private final double[][] rows;
  private final double[][] columns;
  private final @Nullable Term last;

  private Inverse(double[][] rows, double[][] columns, @Nullable Term last) {
    this.rows = rows;
    this.columns = columns;
    this.last = last;
  }

  private static Inverse dense(double[][] rows) {
    double[][] columns = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < row.length; j++) {
        columns[j][i] = row[j];
      }
    }
    return new Inverse(rows, columns, null);
  }

  /** Inverts a matrix in place, by Gauss-Jordan elimination. Null if it is singular. */
  static @Nullable Inverse of(double[][] matrix) {
    int size = matrix.length;
    int[] pivotRow = new int[size];
    int[] pivotColumn = new int[size];
    Arrays.fill(pivotColumn, -1);
    for (int j = 0; j < size; j++) {
      int best = -1;
      for (int i = 0; i < size; i++) {
        if (pivotColumn[i] < 0
            && (best < 0 || Math.abs(matrix[i][j]) > Math.abs(matrix[best][j]))) {
          best = i;
        }
      }
      if (Math.abs(matrix[best][j]) < Tolerances.ZERO) {
        return null;
      }
      pivotRow[j] = best;
      pivotColumn[best] = j;
      eliminate(matrix, best, j);
    }
    double[][] rows = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        rows[j][i] = matrix[pivotRow[j]][pivotColumn[i]];
      }
    }
    return dense(rows);
  }

  private static void eliminate(double[][] matrix, int row, int column) {
    double[] own = matrix[row];
    double pivot = own[column];
    own[column] = 1;
    Arrays.setAll(own, j -> own[j] / pivot);
    for (int i = 0; i < matrix.length; i++) {
      double factor = matrix[i][column];
      if (i != row && factor != 0) {
        matrix[i][column] = 0;
        add(matrix[i], -factor, own);
      }
    }
  }

  /** The products that are not yet folded in. */
  int terms() {
    return last == null ? 0 : last.count;
  }

  /** This matrix less a product. It keeps the two arrays. */
  Inverse minus(double[] column, double[] row) {
    return new Inverse(rows, columns, new Term(column, row, terms() + 1, last));
  }

  /** The same matrix with no product left apart. */
  Inverse folded(int size) {
    double[][] sums = new double[size][];
    for (int i = 0; i < size; i++) {
      Total sum = new Total(i < rows.length ? Arrays.copyOf(rows[i], size) : new double[size]);
      for (Term term = last; term != null; term = term.earlier) {
        sum.add(i < term.column.length ? -term.column[i] : 0, term.row);
      }
      sums[i] = sum.get();
    }
    return dense(sums);
  }

  /** This matrix times a column. */
  double[] times(Sparse column, int size) {
    Total product = combine(columns, column, size);
    for (Term term = last; term != null; term = term.earlier) {
      product.add(-column.dot(term.row), term.column);
    }
    return product.get();
  }

  /** A row times this matrix. */
  double[] after(Sparse row, int size) {
    Total product = combine(rows, row, size);
    for (Term term = last; term != null; term = term.earlier) {
      product.add(-row.dot(term.column), term.row);
    }
    return product.get();
  }

  private static Total combine(double[][] vectors, Sparse weights, int size) {
    Total sum = new Total(new double[size]);
    for (int n = 0; n < weights.size; n++) {
      if (weights.places[n] < vectors.length) {
        sum.add(weights.values[n], vectors[weights.places[n]]);
      }
    }
    return sum;
  }

  /** Adds up multiples of vectors four at a time, which takes half as long as one by one. */
  private static final class Total {
    private final double[] sum;
    private final double[] factors = new double[4];
    private final double[][] vectors = new double[4][];
    private int held;

    Total(double[] start) {
      sum = start;
    }

    void add(double factor, double[] vector) {
      if (Math.abs(factor) < DROP) {
        return;
      }
      if (held > 0 && vector.length != vectors[0].length) {
        get();
      }
      factors[held] = factor;
      vectors[held++] = vector;
      if (held == 4) {
        addFour(
            sum,
            factors[0],
            vectors[0],
            factors[1],
            vectors[1],
            factors[2],
            vectors[2],
            factor,
            vector);
        held = 0;
      }
    }

    private static void addFour(
        double[] sum,
        double a,
        double[] p,
        double b,
        double[] q,
        double c,
        double[] r,
        double d,
        double[] s) {
      for (int i = 0; i < p.length; i++) {
        sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
      }
    }

    double[] get() {
      for (; held > 0; held--) {
        Inverse.add(sum, factors[held - 1], vectors[held - 1]);
      }
      return sum;
    }
  }

  static void add(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
