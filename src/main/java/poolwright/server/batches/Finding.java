package poolwright.server.batches;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import poolwright.model.text.Words;
import poolwright.solver.Method;

/** What a batch shows, in one sentence that needs no knowledge of the methods. */
final class Finding {
  private Finding() {}

  /** It speaks of the first rule, or else of the method that did best. */
  static Optional<String> of(List<Standing> standings, List<RuleSummary> rules) {
    if (standings.stream().anyMatch(standing -> standing.run().state().isActive())) {
      return Optional.empty();
    }
    return rules.stream()
        .findFirst()
        .map(rule -> price(rule, instances(standings)))
        .or(() -> leader(standings));
  }

  private static long instances(List<Standing> standings) {
    return standings.stream().map(standing -> standing.run().instanceId()).distinct().count();
  }

  private static String price(RuleSummary rule, long all) {
    String opening = "Running every tank with " + rule.rule();
    String noPlan =
        " leaves no plan" + (all == 1 ? " here" : " on " + Words.count(rule.noPlan(), "instance"));
    if (rule.instances() == 0) {
      return opening + noPlan + ".";
    }
    boolean mean =
        rule.instances() > 1 && (rule.open() || !rule.price().equals(RulePrice.exact(0)));
    String where =
        all == 1
            ? " here"
            : (mean ? " on average over " : " on ")
                + (rule.instances() < all ? rule.instances() + " of " : "")
                + Words.count(all, "instance");
    return opening
        + " costs "
        + rule.price()
        + where
        + (rule.noPlan() > 0 ? ", and" + noPlan : "")
        + ".";
  }

  /**
   * Which method most often found the best plan known, which a further run may have found instead.
   */
  static Optional<String> leader(List<Standing> standings) {
    long instances = instances(standings);
    Map<Method, Long> wins =
        standings.stream()
            .filter(Standing::isBest)
            .collect(
                Collectors.groupingBy(
                    standing -> standing.run().method(), TreeMap::new, Collectors.counting()));
    return wins.values().stream()
        .max(Long::compare)
        .map(
            most ->
                "The best plan came from "
                    + Words.list(
                        wins.keySet().stream()
                            .filter(method -> most.equals(wins.get(method)))
                            .map(Method::id)
                            .toList(),
                        10)
                    + (instances == 1 ? "." : " on " + most + " of " + instances + " instances."))
        .or(
            () ->
                standings.stream()
                    .filter(Standing::planned)
                    .findAny()
                    .map(
                        any ->
                            "No run in the table reached the best plan known, which another run found."));
  }
}
