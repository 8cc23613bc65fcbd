package poolwright.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/** A result for reading in a terminal. */
final class ResultText {
  private ResultText() {}

  static String of(Instance instance, Result result) {
    List<String> lines = new ArrayList<>();
    lines.add(
        instance.name()
            + ": "
            + result.status().id()
            + ", by "
            + result.solvedBy()
            + " in "
            + Words.seconds(result.seconds()));
    if (result.status().hasPlan()) {
      lines.add("Profit " + number(result.profit()) + ", bound " + number(result.bound()));
      Objective aim = result.wording();
      if (aim.leastCost()) {
        lines.add(
            "Cost "
                + aim.text(result.profit())
                + (result.bound() == null
                    ? ""
                    : ", no plan costs under " + aim.text(result.bound())));
      }
    }
    lines.addAll(Verdicts.paragraphs(result));
    Map<String, Double> flows = new LinkedHashMap<>();
    result.flows().forEach(flow -> flows.put(flow.label(), flow.flow()));
    lines.addAll(table(flows, instance.units()));
    if (result.status().hasPlan() && !instance.periods().isEmpty()) {
      lines.addAll(table(stocks(instance, result), instance.units()));
    }
    return String.join("\n", lines) + "\n";
  }

  private static Map<String, Double> stocks(Instance instance, Result result) {
    Map<String, Double> stocks = new LinkedHashMap<>();
    new PlanReport(instance, result.plan())
        .stocks().stream()
            .filter(stock -> stock.closing() > 0)
            .forEach(
                stock ->
                    stocks.put(
                        "stock of " + stock.pool() + " after " + stock.period(), stock.closing()));
    return stocks;
  }

  private static List<String> table(Map<String, Double> amounts, Units units) {
    int width = amounts.keySet().stream().mapToInt(String::length).max().orElse(0);
    List<String> lines = new ArrayList<>(amounts.isEmpty() ? List.of() : List.of(""));
    amounts.forEach(
        (label, amount) ->
            lines.add(String.format("  %-" + width + "s %14s", label, units.amount(amount))));
    return lines;
  }

  static String number(@Nullable Double value) {
    return value == null ? "none" : Words.number(value);
  }
}
