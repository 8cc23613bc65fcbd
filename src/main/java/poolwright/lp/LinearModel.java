package poolwright.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** A linear or mixed-binary program that maximises the total gain of its variables. */
public final class LinearModel {
  double[] lower = new double[16];
  double[] upper = new double[16];
  double[] gain = new double[16];
  private final BitSet binary = new BitSet();
  private final List<Row> rows = new ArrayList<>();
  private int size;

  public int addVariable(double min, double max, double unitGain) {
    if (size == gain.length) {
      lower = Arrays.copyOf(lower, 2 * size);
      upper = Arrays.copyOf(upper, 2 * size);
      gain = Arrays.copyOf(gain, 2 * size);
    }
    lower[size] = min;
    upper[size] = max;
    gain[size] = unitGain;
    return size++;
  }

  /** A variable that is 0 or 1 to a MILP solver, and anything between to an {@link LpSolver}. */
  public int addBinary(double unitGain) {
    binary.set(size);
    return addVariable(0, 1, unitGain);
  }

  public int add(Row row) {
    rows.add(row);
    return rows.size() - 1;
  }

  public void setBounds(int variable, double min, double max) {
    lower[variable] = min;
    upper[variable] = max;
  }

  public void setGain(int variable, double unitGain) {
    gain[variable] = unitGain;
  }

  public void clearGains() {
    Arrays.fill(gain, 0);
  }

  public int size() {
    return size;
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  public double[] lowerBounds() {
    return Arrays.copyOf(lower, size);
  }

  public double[] upperBounds() {
    return Arrays.copyOf(upper, size);
  }

  public double gain(int variable) {
    return gain[variable];
  }

  public boolean isBinary(int variable) {
    return binary.get(variable);
  }

  public int[] binaries() {
    return binary.stream().toArray();
  }

  public double objective(double[] point) {
    double total = 0;
    for (int j = 0; j < size; j++) {
      total += gain[j] * point[j];
    }
    return total;
  }

  /** The row that keeps the objective at or above a value. */
  public Row objectiveAtLeast(double value) {
    Sum sum = new Sum();
    for (int j = 0; j < size; j++) {
      sum.add(j, gain[j]);
    }
    return sum.atLeast(value);
  }

  public LinearModel copy() {
    LinearModel copy = new LinearModel();
    copy.lower = lower.clone();
    copy.upper = upper.clone();
    copy.gain = gain.clone();
    copy.binary.or(binary);
    copy.rows.addAll(rows);
    copy.size = size;
    return copy;
  }

  /** A copy with every binary fixed at the whole number nearest to its value in the point. */
  public LinearModel withBinariesAt(double[] point) {
    LinearModel fixed = copy();
    for (int j : binaries()) {
      fixed.setBounds(j, Math.rint(point[j]), Math.rint(point[j]));
    }
    return fixed;
  }
}
