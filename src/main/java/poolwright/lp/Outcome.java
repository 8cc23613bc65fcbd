package poolwright.lp;

/** How an engine ended. */
public enum Outcome {
  OPTIMAL,
  INFEASIBLE,
  /** Feasible, with no limit on the objective. */
  UNBOUNDED,
  /** Out of time, cancelled, or in numerical trouble: nothing is proved. */
  UNFINISHED
}
