package poolwright.solver;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import poolwright.network.Flow;
import poolwright.network.Plan;

/**
 * The answer of one solve, as in the {@code pooling-result/1} format.
 *
 * @param solvedBy the method or methods that gave the plan and the proof
 * @param bound a proved upper bound on the profit of any plan
 * @param seconds solving time
 * @param restriction how a single-flow method's own MILP ended
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Result(
    String format,
    Method method,
    String solvedBy,
    Status status,
    @Nullable Double profit,
    @Nullable Double bound,
    double seconds,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String message,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Restriction restriction,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Enumeration onePool,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Tree tree,
    List<Flow> flows,
    List<Point> history,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<ProfitCurve> curves) {
  public static final String FORMAT = "pooling-result/1";

  /** The best profit and bound at one moment. */
  public record Point(double seconds, @Nullable Double profit, @Nullable Double bound) {}

  /** The status and bound of a restricted problem, which say nothing of the instance itself. */
  public record Restriction(Status status, @Nullable Double bound) {}

  /** The work of the one-pool method, beside the most LPs that its theorem allows. */
  public record Enumeration(int lps, double theoremBound) {}

  /**
   * The work of the global method.
   *
   * @param cuts how many of each family were added
   */
  public record Tree(
      long nodes,
      Map<String, Integer> cuts,
      @Nullable Double rootBoundBeforeCuts,
      @Nullable Double rootBoundAfterCuts) {}

  /** The result with another plan of the same profit. */
  public Result withFlows(List<Flow> other) {
    return new Result(
        format,
        method,
        solvedBy,
        status,
        profit,
        bound,
        seconds,
        message,
        restriction,
        onePool,
        tree,
        other,
        history,
        curves);
  }

  /**
   * Whether the method finished its own problem: the instance, or a single-flow restriction of it.
   */
  public boolean concluded() {
    return status.isProved() || (restriction != null && restriction.status.isProved());
  }

  public Plan plan() {
    return new Plan(flows);
  }
}
