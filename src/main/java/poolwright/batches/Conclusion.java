package poolwright.batches;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import poolwright.network.Aim;
import poolwright.network.Words;
import poolwright.runs.RunState;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Status;

/** What a comparison of methods comes to, in one sentence. */
final class Conclusion {
  private Conclusion() {}

  static String of(List<Standing> standings) {
    Optional<Status> verdict =
        standings.stream()
            .flatMap(standing -> Stream.ofNullable(standing.run().status()))
            .filter(status -> status.isProved() && !status.hasPlan())
            .findFirst();
    if (verdict.isPresent()) {
      return verdict.get() == Status.INFEASIBLE
          ? "No method can find a plan, because none exists."
          : "Profit has no limit, so there is no best plan to compare with.";
    }
    Optional<Standing> leader =
        standings.stream()
            .filter(standing -> standing.run().profit() != null)
            .max(Comparator.comparingDouble(Conclusion::profit));
    boolean going = standings.stream().anyMatch(standing -> standing.run().state().isActive());
    if (leader.isEmpty()) {
      return going ? "No method has a plan yet." : "No method found a plan, and none is ruled out.";
    }
    Standing best = leader.get();
    Aim aim = best.run().aim();
    String opening =
        (going ? "So far, the" : "The")
            + " best plan "
            + (best.referenceProved()
                ? (aim.leastCost() ? "is proved to cost " : "is proved to earn ")
                : (aim.leastCost() ? "found costs " : "found earns "))
            + aim.text(profit(best))
            + (best.referenceProved() || best.reference() == null
                ? ""
                : (aim.leastCost() ? ", and none costs under " : " of at most ")
                    + aim.text(best.reference()));
    List<String> costs =
        Stream.of(
                Map.entry(Method.SINGLE_IN, "filling each pool from one source"),
                Map.entry(Method.SINGLE_OUT, "sending each pool to one product"))
            .flatMap(
                rule ->
                    standings.stream()
                        .filter(
                            standing ->
                                standing.run().method() == rule.getKey()
                                    && standing.run().state() == RunState.FINISHED)
                        .flatMap(standing -> cost(standing, best).stream())
                        .map(cost -> rule.getValue() + " " + cost))
            .toList();
    return opening + (costs.isEmpty() ? "" : "; " + String.join(", and ", costs)) + ".";
  }

  private static Optional<String> cost(Standing rule, Standing best) {
    if (rule.run().profit() == null) {
      return rule.concluded() ? Optional.of("leaves no plan at all") : Optional.empty();
    }
    double loss = profit(best) - profit(rule);
    if (loss <= Options.DEFAULT_GAP * Math.abs(profit(best))) {
      return Optional.of("would cost nothing" + (best.run().aim().leastCost() ? " more" : ""));
    }
    return Optional.of(
        "would cost "
            + (rule.concluded() ? "" : "up to ")
            + best.run().aim().sum(loss)
            + (best.run().aim().leastCost() ? " more" : "")
            + (best.run().aim().value(profit(best)) > 0
                ? " (" + Words.percent(loss / Math.abs(profit(best))) + ")"
                : ""));
  }

  private static double profit(Standing standing) {
    return requireNonNull(standing.run().profit());
  }
}
