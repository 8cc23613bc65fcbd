package poolwright.batches;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.network.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;

/** What a batch shows, in one sentence that needs no knowledge of the methods. */
final class Finding {
  /** The mildest rule comes first. */
  private static final List<Map.Entry<Method, String>> RULES =
      List.of(
          Map.entry(Method.SINGLE_IN_OR_OUT, "one inlet or one outlet"),
              Map.entry(Method.SINGLE_IN, "one inlet"),
          Map.entry(Method.SINGLE_OUT, "one outlet"),
              Map.entry(Method.SINGLE_IN_AND_OUT, "one inlet and one outlet"));

  private Finding() {}

  static Optional<String> of(List<Standing> standings) {
    Map<UUID, List<Standing>> instances =
        standings.stream().collect(Collectors.groupingBy(standing -> standing.run().instanceId()));
    if (standings.stream().anyMatch(standing -> standing.run().state().isActive())) {
      return Optional.empty();
    }
    return RULES.stream()
        .flatMap(rule -> priceOf(rule.getKey(), rule.getValue(), instances.values()).stream())
        .findFirst()
        .or(() -> leader(standings, instances.size()));
  }

  private static Optional<String> priceOf(
      Method rule, String words, Collection<List<Standing>> instances) {
    List<Double> losses = new ArrayList<>();
    boolean proved = true;
    for (List<Standing> rivals : instances) {
      OptionalDouble free =
          rivals.stream()
              .filter(
                  rival ->
                      RULES.stream().noneMatch(other -> other.getKey() == rival.run().method()))
              .flatMap(rival -> Stream.ofNullable(rival.run().profit()))
              .mapToDouble(profit -> profit)
              .max();
      for (Standing own : rivals) {
        Double profit = own.run().profit();
        if (own.run().method() == rule
            && profit != null
            && free.isPresent()
            && free.getAsDouble() != 0) {
          double loss = (free.getAsDouble() - profit) / Math.abs(free.getAsDouble());
          losses.add(loss > Options.DEFAULT_GAP ? loss : 0);
          proved &= own.concluded() && own.referenceProved();
        }
      }
    }
    DoubleSummaryStatistics loss = losses.stream().mapToDouble(one -> one).summaryStatistics();
    String where =
        instances.size() == 1
            ? " here"
            : (loss.getMax() > 0 && losses.size() > 1 ? " on average over " : " on ")
                + Words.count(losses.size(), "instance")
                + (loss.getMax() > loss.getMin()
                    ? ", and at most " + Words.percent(loss.getMax())
                    : "");
    return losses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Running every tank with "
                + words
                + " costs "
                + (loss.getMax() == 0 ? "nothing" : Words.percent(loss.getAverage()))
                + where
                + (proved ? "." : ", going by the best plans found."));
  }

  private static Optional<String> leader(List<Standing> standings, int instances) {
    Map<Method, Long> wins =
        standings.stream()
            .filter(standing -> Objects.equals(standing.shareOfBest(), 1.0))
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
                    + (instances == 1 ? "." : " on " + most + " of " + instances + " instances."));
  }
}
