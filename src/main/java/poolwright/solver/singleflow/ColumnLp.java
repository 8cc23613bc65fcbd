package poolwright.solver.singleflow;

import java.util.Arrays;
import java.util.List;

/**
 * The LP "most gain with {@code A x <= limits} and {@code x >= 0}", by columns. Its last rows stand
 * in blocks, such as one product's specifications, and a column is dense in at most one of them.
 * Threads share it, so the arrays must not be changed.
 */
final class ColumnLp {
  /**
   * One variable. Its rows are in no block.
   *
   * @param dense its entries in the rows of its block; empty if it has none
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Column(double gain, int[] rows, double[] values, int block, double[] dense) {}

  final double[] gains;
  final double[] limits;

  /** The first row of each block, and last the number of rows. */
  private final int[] blockStart;

  private final int[] blockOfRow;
  private final int[] blockOf;
  private final double[][] dense;

  /** The other entries of all columns in one run, which is quicker to walk. */
  private final int[] start;

  private final int[] rows;
  private final double[] values;

  ColumnLp(List<Column> columns, double[] limits, int[] blockStart) {
    this.limits = limits;
    this.blockStart = blockStart;
    int blocks = blockStart.length - 1;
    gains = columns.stream().mapToDouble(Column::gain).toArray();
    blockOf = columns.stream().mapToInt(own -> own.dense.length > 0 ? own.block : blocks).toArray();
    dense = columns.stream().map(Column::dense).toArray(double[][]::new);
    rows = columns.stream().flatMapToInt(own -> Arrays.stream(own.rows)).toArray();
    values = columns.stream().flatMapToDouble(own -> Arrays.stream(own.values)).toArray();
    start = new int[gains.length + 1];
    for (int j = 0; j < gains.length; j++) {
      start[j + 1] = start[j] + columns.get(j).rows.length;
    }
    blockOfRow = new int[limits.length];
    Arrays.fill(blockOfRow, -1);
    for (int b = 0; b < blocks; b++) {
      Arrays.fill(blockOfRow, blockStart[b], blockStart[b + 1], b);
    }
  }

  double entry(int row, int column) {
    if (blockOfRow[row] >= 0) {
      return blockOfRow[row] == blockOf[column]
          ? dense[column][row - blockStart[blockOf[column]]]
          : 0;
    }
    for (int n = start[column]; n < start[column + 1]; n++) {
      if (rows[n] == row) {
        return values[n];
      }
    }
    return 0;
  }

  /** Adds a multiple of a column to a vector over the rows. */
  void add(double[] sum, double factor, int column) {
    for (int n = start[column], end = start[column + 1]; n < end; n++) {
      sum[rows[n]] += factor * values[n];
    }
    double[] own = dense[column];
    int first = blockStart[blockOf[column]];
    for (int k = 0; k < own.length; k++) {
      sum[first + k] += factor * own[k];
    }
  }

  /** A weight on some rows, by which columns are added up. It is for one thread. */
  final class Weights {
    private final double[] outsideBlocks = new double[blockStart[0]];

    /** Each block lists its weights from its own first row on. */
    private final int[] offsets = new int[limits.length];

    private final double[] inBlocks = new double[limits.length];
    private final int[] ends = blockStart.clone();

    void clear() {
      Arrays.fill(outsideBlocks, 0);
      System.arraycopy(blockStart, 0, ends, 0, ends.length);
    }

    void put(int row, double weight) {
      int block = blockOfRow[row];
      if (block < 0) {
        outsideBlocks[row] = weight;
      } else {
        offsets[ends[block]] = row - blockStart[block];
        inBlocks[ends[block]++] = weight;
      }
    }

    double sum(int column) {
      double sum = 0;
      for (int n = start[column], end = start[column + 1]; n < end; n++) {
        sum += outsideBlocks[rows[n]] * values[n];
      }
      double[] own = dense[column];
      for (int n = blockStart[blockOf[column]], end = ends[blockOf[column]]; n < end; n++) {
        sum += inBlocks[n] * own[offsets[n]];
      }
      return sum;
    }
  }
}
