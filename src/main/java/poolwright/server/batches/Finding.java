package poolwright.server.batches;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import poolwright.model.text.Words;
import poolwright.server.batches.price.RulePrice;

/** What a batch shows, in one sentence that needs no knowledge of the methods. */
final class Finding {
  private Finding() {}

  /** It speaks of the first rule, or else of the method that did best. */
  static Optional<String> of(
      List<Standing> standings, List<Tally> medians, List<RuleSummary> rules) {
    if (standings.stream().anyMatch(standing -> standing.run().state().isActive())) {
      return Optional.empty();
    }
    return rules.stream()
        .findFirst()
        .map(rule -> price(rule, instances(standings)))
        .or(() -> leader(standings, medians));
  }

  private static long instances(List<Standing> standings) {
    return standings.stream().map(standing -> standing.run().instanceId()).distinct().count();
  }

  private static String price(RuleSummary rule, long all) {
    String opening = "Running every pool with " + rule.rule();
    String noPlan =
        " leaves no plan" + (all == 1 ? " here" : " on " + Words.count(rule.noPlan(), "network"));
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
                + Words.count(all, "network");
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
  static Optional<String> leader(List<Standing> standings, List<Tally> medians) {
    long instances = instances(standings);
    Map<String, Long> wins =
        medians.stream()
            .filter(Tally::reachesBest)
            .collect(
                Collectors.groupingBy(Tally::label, LinkedHashMap::new, Collectors.counting()));
    boolean seeds = medians.stream().anyMatch(tally -> tally.runs() > 1);
    return wins.values().stream()
        .max(Long::compare)
        .map(
            most ->
                (seeds ? "Going by medians, the" : "The")
                    + " best plan came from "
                    + Words.list(
                        wins.keySet().stream()
                            .filter(method -> most.equals(wins.get(method)))
                            .toList(),
                        10)
                    + (instances == 1 ? "." : " on " + most + " of " + instances + " networks."))
        .or(
            () ->
                standings.stream()
                    .filter(Standing::planned)
                    .findAny()
                    .map(
                        any ->
                            (seeds ? "No median" : "No run")
                                + " in the table reached the best plan known, which another run found."));
  }
}
