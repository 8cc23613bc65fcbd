package poolwright.server.runs;

import org.jspecify.annotations.Nullable;
import poolwright.solver.Result;

/**
 * What a solver process sends back, one on a line.
 *
 * @param last whether the job is over
 * @param reusable whether the process is fit for another job
 */
public record SolverMessage(
    @Nullable Result result,
    @Nullable Findings findings,
    @Nullable String error,
    boolean last,
    boolean reusable) {
  /** Starts each such line, to tell it from whatever a native library prints. */
  public static final String MARK = "@pw ";

  /** Says that the job is read, and its clock starts. */
  public static final SolverMessage BEGUN = new SolverMessage(null, null, null, false, false);

  public static final String CANCEL = "cancel";
}
