package poolwright.lp;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Which variables and rows were basic at an optimum: a warm start for a similar model. */
public final class Basis {
  public static final byte AT_LOWER = 0;
  public static final byte BASIC = 1;

  public final byte[] variables;
  public final byte[] rows;

  public Basis(byte[] variables, byte[] rows) {
    this.variables = variables;
    this.rows = rows;
  }

  public boolean binds(int row) {
    return row < rows.length && rows[row] != BASIC;
  }

  public boolean isBasic(int variable) {
    return variable < variables.length && variables[variable] == BASIC;
  }

  /**
   * The basis for a model that has lost some rows that do not bind and variables that are not
   * basic.
   */
  public Basis keeping(IntPredicate variable, IntPredicate row) {
    return new Basis(filter(variables, variable), filter(rows, row));
  }

  private static byte[] filter(byte[] statuses, IntPredicate kept) {
    byte[] result = new byte[statuses.length];
    int size = 0;
    for (int i = 0; i < statuses.length; i++) {
      if (kept.test(i)) {
        result[size++] = statuses[i];
      }
    }
    return Arrays.copyOf(result, size);
  }
}
