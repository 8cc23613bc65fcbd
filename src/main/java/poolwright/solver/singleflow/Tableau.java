package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A basis of an LP in which only some columns are open. It inverts just the matrix in which the
 * basic columns meet the binding rows, so a row that does not bind costs almost nothing. Each basic
 * column has a line of that inverse, and each binding row a slot.
 *
 * <p>{@link #levels} are the slack of every row and then the value of every line. {@link #gains}
 * are the reduced gain of every open column and then that of every slot's slack.
 */
final class Tableau {
  private static final int VACANT = -1;
  private static final int SPARE_LINES = 8;

  /** Past this many pivots, it is quicker to fold them into the inverse than to carry them on. */
  private static final int MAX_TERMS = 64;

  private static final int MAX_TERMS_TO_KEEP = 12;

  /** Past this many pivots, their rounding errors are cleared by inverting anew. */
  private static final int MAX_AGE = 2000;

  /** A basis to go back to, in any tableau of the same LP. */
  @SuppressWarnings("ArrayRecordComponent")
  record Saved(
      Inverse inverse,
      int[] columnAt,
      int[] rowAt,
      int[] open,
      double[] levels,
      double[] gains,
      double objective,
      int age) {}

  double[] levels;
  double[] gains = {};
  double objective;

  /** How fast the entering variable lowers each level. */
  double[] levelRates;

  /** How fast each variable with a gain lowers the leaving level. */
  double[] gainRates = {};

  private final ColumnLp lp;
  private final int rows;
  private final int[] lineOf;
  private final boolean[] isOpen;
  private final ColumnLp.Weights weights;
  private final Inverse.Sparse sparse = new Inverse.Sparse();
  private Inverse inverse = Inverse.EMPTY;
  private int[] columnAt = {};
  private int[] rowAt = {};
  private int[] open = {};
  private int age;

  /** Starts with every column closed. */
  Tableau(ColumnLp lp) {
    this.lp = lp;
    rows = lp.limits.length;
    lineOf = new int[lp.gains.length];
    Arrays.fill(lineOf, VACANT);
    isOpen = new boolean[lineOf.length];
    weights = lp.new Weights();
    levels = lp.limits.clone();
    levelRates = new double[rows];
    resize(SPARE_LINES);
  }

  Saved save() {
    return new Saved(
        inverse,
        columnAt.clone(),
        rowAt.clone(),
        open,
        levels.clone(),
        gains.clone(),
        objective,
        age);
  }

  /** As {@link #save}, for a basis that many trials will start from. */
  Saved keep() {
    if (age > MAX_AGE) {
      invert();
    }
    if (inverse.terms() > MAX_TERMS_TO_KEEP) {
      inverse = inverse.folded(columnAt.length);
    }
    return save();
  }

  void restore(Saved saved) {
    index(false);
    inverse = saved.inverse;
    columnAt = saved.columnAt.clone();
    rowAt = saved.rowAt.clone();
    open = saved.open;
    levels = saved.levels.clone();
    gains = saved.gains.clone();
    objective = saved.objective;
    age = saved.age;
    index(true);
  }

  private void index(boolean present) {
    for (int i = 0; i < columnAt.length; i++) {
      if (columnAt[i] != VACANT) {
        lineOf[columnAt[i]] = present ? i : VACANT;
      }
    }
    for (int j : open) {
      isOpen[j] = present;
    }
  }

  boolean isOpen(int column) {
    return isOpen[column];
  }

  /** What one more unit of each row's limit would gain. */
  double[] prices() {
    double[] prices = new double[rows];
    for (int slot = 0; slot < rowAt.length; slot++) {
      if (rowAt[slot] != VACANT) {
        prices[rowAt[slot]] = -gains[open.length + slot];
      }
    }
    return prices;
  }

  double value(int column) {
    return lineOf[column] == VACANT ? 0 : levels[rows + lineOf[column]];
  }

  /** The value of every column if the same rows bind at other limits. */
  double[] valuesAt(double[] limits) {
    sparse.clear();
    for (int slot = 0; slot < rowAt.length; slot++) {
      if (rowAt[slot] != VACANT) {
        sparse.add(slot, limits[rowAt[slot]]);
      }
    }
    double[] byLine = inverse.times(sparse, columnAt.length);
    return Arrays.stream(lineOf).mapToDouble(i -> i == VACANT ? 0 : byLine[i]).toArray();
  }

  /** What a first unit of each column would gain at the present prices. */
  double[] reducedGains(int[] columns) {
    weigh(gains, open.length);
    double[] reduced = new double[columns.length];
    for (int n = 0; n < columns.length; n++) {
      reduced[n] = lp.gains[columns[n]] + weights.sum(columns[n]);
    }
    return reduced;
  }

  private void weigh(double[] bySlot, int first) {
    weights.clear();
    for (int slot = 0; slot < rowAt.length; slot++) {
      if (rowAt[slot] != VACANT && bySlot[first + slot] != 0) {
        weights.put(rowAt[slot], bySlot[first + slot]);
      }
    }
  }

  /** Opens or closes columns. A closed column may still be basic, until it is pivoted out. */
  void setOpen(int[] columns, boolean wanted) {
    int[] kept = new int[open.length + (wanted ? columns.length : 0)];
    double[] keptGains = new double[kept.length + rowAt.length];
    int count = 0;
    double[] reduced = wanted ? reducedGains(columns) : keptGains;
    for (int n = 0; n < columns.length; n++) {
      if (wanted && !isOpen[columns[n]]) {
        kept[count] = columns[n];
        keptGains[count++] = reduced[n];
      }
      isOpen[columns[n]] = wanted;
    }
    for (int n = 0; n < open.length; n++) {
      if (isOpen[open[n]]) {
        kept[count] = open[n];
        keptGains[count++] = gains[n];
      }
    }
    System.arraycopy(gains, open.length, keptGains, count, rowAt.length);
    open = Arrays.copyOf(kept, count);
    gains = Arrays.copyOf(keptGains, count + rowAt.length);
  }

  /** The place in {@link #levels} of the first line. */
  int firstLine() {
    return rows;
  }

  /** Whether the place in {@link #levels} holds a column that is closed. */
  boolean isClosed(int place) {
    return place >= rows && columnAt[place - rows] != VACANT && !isOpen[columnAt[place - rows]];
  }

  /** Fills {@link #levelRates} for the variable at a place in {@link #gains}. */
  void enter(int entering) {
    levelRates = cleared(levelRates, levels.length);
    sparse.clear();
    if (entering >= open.length) {
      sparse.add(entering - open.length, 1);
    } else {
      lp.add(levelRates, 1, open[entering]);
      for (int slot = 0; slot < rowAt.length; slot++) {
        if (rowAt[slot] != VACANT && levelRates[rowAt[slot]] != 0) {
          sparse.add(slot, levelRates[rowAt[slot]]);
        }
      }
    }
    double[] byLine = inverse.times(sparse, columnAt.length);
    for (int i = 0; i < byLine.length; i++) {
      if (Math.abs(byLine[i]) > Inverse.DROP && columnAt[i] != VACANT) {
        levelRates[rows + i] = byLine[i];
        lp.add(levelRates, -byLine[i], columnAt[i]);
      }
    }
    for (int row : rowAt) {
      if (row != VACANT) {
        levelRates[row] = 0;
      }
    }
  }

  /** Fills {@link #gainRates} for the variable at a place in {@link #levels}. */
  void leave(int leaving) {
    sparse.clear();
    if (leaving >= rows) {
      sparse.add(leaving - rows, 1);
    } else {
      for (int i = 0; i < columnAt.length; i++) {
        double entry = columnAt[i] == VACANT ? 0 : lp.entry(leaving, columnAt[i]);
        if (entry != 0) {
          sparse.add(i, -entry);
        }
      }
    }
    double[] bySlot = inverse.after(sparse, rowAt.length);
    gainRates = cleared(gainRates, gains.length);
    for (int slot = 0; slot < bySlot.length; slot++) {
      if (Math.abs(bySlot[slot]) > Inverse.DROP && rowAt[slot] != VACANT) {
        gainRates[open.length + slot] = bySlot[slot];
      }
    }
    weigh(gainRates, open.length);
    if (leaving < rows) {
      weights.put(leaving, 1);
    }
    for (int n = 0; n < open.length; n++) {
      if (lineOf[open[n]] == VACANT) {
        gainRates[n] = weights.sum(open[n]);
      }
    }
  }

  private static double[] cleared(double[] vector, int length) {
    if (vector.length != length) {
      return new double[length];
    }
    Arrays.fill(vector, 0);
    return vector;
  }

  /**
   * Raises the entering variable by the step and swaps it with the leaving one, after {@link
   * #enter} and {@link #leave}. It leaves a rate of one at the places that the two move to.
   */
  void pivot(int entering, int leaving, double step) {
    double rate = levelRates[leaving];
    int line = entering < open.length ? firstVacant(columnAt) : VACANT;
    int slot = leaving < rows ? firstVacant(rowAt) : VACANT;
    levelRates[line == VACANT ? rowAt[entering - open.length] : rows + line] = -1;
    gainRates[entering] = rate;
    if (slot != VACANT) {
      gainRates[open.length + slot] = 1;
    } else if (!isClosed(leaving)) {
      gainRates[indexOf(open, columnAt[leaving - rows])] = 1;
    }
    objective += step * gains[entering];
    Inverse.add(levels, -step, levelRates);
    Inverse.add(gains, -gains[entering] / rate, gainRates);
    levels[leaving] = 0;
    gains[entering] = 0;
    double[] column = Arrays.copyOfRange(levelRates, rows, levels.length);
    for (int i = 0; i < column.length; i++) {
      column[i] /= rate;
    }
    inverse = inverse.minus(column, Arrays.copyOfRange(gainRates, open.length, gains.length));
    if (slot != VACANT) {
      rowAt[slot] = leaving;
    } else {
      lineOf[columnAt[leaving - rows]] = VACANT;
      columnAt[leaving - rows] = VACANT;
    }
    if (line != VACANT) {
      columnAt[line] = open[entering];
      lineOf[open[entering]] = line;
    } else {
      rowAt[entering - open.length] = VACANT;
    }
    age++;
    if (inverse.terms() > MAX_TERMS) {
      inverse = inverse.folded(columnAt.length);
    }
    if (firstVacant(columnAt) == columnAt.length) {
      resize(columnAt.length + SPARE_LINES);
    }
  }

  private static int firstVacant(int[] places) {
    return indexOf(places, VACANT);
  }

  private static int indexOf(int[] values, int wanted) {
    int place = 0;
    while (place < values.length && values[place] != wanted) {
      place++;
    }
    return place;
  }

  /** There are always as many lines as slots, and one of each is vacant. */
  private void resize(int size) {
    int before = columnAt.length;
    columnAt = Arrays.copyOf(columnAt, size);
    rowAt = Arrays.copyOf(rowAt, size);
    Arrays.fill(columnAt, before, size, VACANT);
    Arrays.fill(rowAt, before, size, VACANT);
    levels = Arrays.copyOf(levels, rows + size);
    gains = Arrays.copyOf(gains, open.length + size);
  }

  /** Works everything out anew from the basic columns and the binding rows. */
  private void invert() {
    int[] basic = Arrays.stream(columnAt).filter(j -> j != VACANT).toArray();
    int[] binding = Arrays.stream(rowAt).filter(row -> row != VACANT).toArray();
    double[][] matrix = new double[basic.length][basic.length];
    for (int slot = 0; slot < binding.length; slot++) {
      for (int i = 0; i < basic.length; i++) {
        matrix[slot][i] = lp.entry(binding[slot], basic[i]);
      }
    }
    Inverse fresh = Inverse.of(matrix);
    age = 0;
    if (fresh == null) {
      return;
    }
    inverse = fresh;
    columnAt = basic;
    rowAt = binding;
    levels = lp.limits;
    gains = new double[0];
    resize(basic.length + SPARE_LINES);
    index(true);
    double[] values = valuesAt(lp.limits);
    objective = 0;
    sparse.clear();
    for (int i = 0; i < basic.length; i++) {
      levels[rows + i] = values[basic[i]];
      lp.add(levels, -values[basic[i]], basic[i]);
      objective += lp.gains[basic[i]] * values[basic[i]];
      sparse.add(i, -lp.gains[basic[i]]);
    }
    Arrays.stream(binding).forEach(row -> levels[row] = 0);
    System.arraycopy(inverse.after(sparse, rowAt.length), 0, gains, open.length, rowAt.length);
    double[] reduced = reducedGains(open);
    IntStream.range(0, open.length)
        .forEach(n -> gains[n] = lineOf[open[n]] == VACANT ? reduced[n] : 0);
  }
}
