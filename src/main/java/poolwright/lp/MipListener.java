package poolwright.lp;

/** Hears of a MILP's progress, perhaps from several threads. */
public interface MipListener {
  /** A solution, which may still carry the engine's tolerances. */
  void solution(double[] values);

  /** A proved upper bound on the objective; negative infinity if there is no solution. */
  void bound(double value);

  /** The engine has given up. What it reported before still holds. */
  default void failure(String why) {}
}
