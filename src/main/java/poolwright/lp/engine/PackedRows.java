package poolwright.lp.engine;

import com.sun.jna.Pointer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.lp.LinearModel;
import poolwright.lp.Row;

/** A model's rows from some position on, in the compressed form that HiGHS takes. */
final class PackedRows {
  final int count;
  final int entries;
  final double[] lower;
  final double[] upper;
  final int[] start;
  final int[] index;
  final double[] value;

  PackedRows(LinearModel model, int firstRow) {
    List<Row> rows = model.rows().subList(firstRow, model.rows().size());
    count = rows.size();
    int most = 1;
    for (Row row : rows) {
      most += row.size();
    }
    lower = new double[count + 1];
    upper = new double[count + 1];
    start = new int[count + 1];
    index = new int[most];
    value = new double[most];
    // One past the position where each variable last stood, to merge repeats within a row.
    int[] seenAt = new int[model.size()];
    int size = 0;
    for (int r = 0; r < count; r++) {
      Row row = rows.get(r);
      lower[r] = row.lower();
      upper[r] = row.upper();
      for (int i = 0; i < row.variables.length; i++) {
        int variable = row.variables[i];
        if (seenAt[variable] <= start[r]) {
          index[size] = variable;
          seenAt[variable] = ++size;
        }
        value[seenAt[variable] - 1] += row.coefficients[i];
      }
      start[r + 1] = size;
    }
    entries = size;
  }

  /** Replaces the solver's model, and says whether it was accepted. */
  static boolean pass(Pointer highs, LinearModel model, int @Nullable [] integrality) {
    PackedRows rows = new PackedRows(model, 0);
    return Highs.ERROR
        != Highs.Highs_passMip(
            highs,
            model.size(),
            rows.count,
            rows.entries,
            Highs.ROWWISE,
            Highs.MAXIMISE,
            0,
            model.gain,
            model.lower,
            model.upper,
            rows.lower,
            rows.upper,
            rows.start,
            rows.index,
            rows.value,
            integrality);
  }
}
