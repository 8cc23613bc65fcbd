package poolwright.server.batches;

import java.util.List;
import java.util.stream.Stream;
import poolwright.solver.Options;
import poolwright.solver.SingleFlowRule;
import poolwright.solver.Status;

/**
 * Where the best profit lies, going by all that is known.
 *
 * @param plan the best profit found; negative infinity if there is none
 * @param bound the best bound; negative infinity if there can be no plan
 */
record Optimum(double plan, double bound) {
  Optimum {
    // A plan may pass a bound by a rounding error.
    bound = Math.max(plan, bound);
  }

  static Optimum of(List<Evidence> evidence) {
    return new Optimum(
        most(evidence.stream().flatMap(run -> Stream.ofNullable(run.profit()))),
        evidence.stream().anyMatch(run -> run.status() == Status.INFEASIBLE)
            ? Double.NEGATIVE_INFINITY
            : least(evidence.stream().flatMap(run -> Stream.ofNullable(run.bound()))));
  }

  /** Any plan that obeys the rule counts, whoever found it, and so does a looser rule's bound. */
  static Optimum under(SingleFlowRule rule, List<Evidence> evidence) {
    return new Optimum(
        most(
            evidence.stream()
                .filter(run -> run.obeys() != null && run.obeys().implies(rule))
                .flatMap(run -> Stream.ofNullable(run.profit()))),
        Math.min(
            of(evidence).bound,
            least(
                evidence.stream()
                    .filter(run -> run.method().rule().filter(rule::implies).isPresent())
                    .flatMap(run -> Stream.ofNullable(run.ruleBound())))));
  }

  private static double most(Stream<Double> values) {
    return values.reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  private static double least(Stream<Double> values) {
    return values.reduce(Double.POSITIVE_INFINITY, Math::min);
  }

  boolean hasPlan() {
    return Double.isFinite(plan);
  }

  boolean isImpossible() {
    return bound == Double.NEGATIVE_INFINITY;
  }

  boolean isProved() {
    return isImpossible() || (hasPlan() && equal(bound, plan));
  }

  /** Whether the second profit is no further below the first than the default gap. */
  static boolean equal(double higher, double lower) {
    return higher - lower <= Options.DEFAULT_GAP * Math.abs(lower);
  }
}
