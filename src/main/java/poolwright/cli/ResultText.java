package poolwright.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.network.Aim;
import poolwright.network.Instance;
import poolwright.network.Words;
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
      Aim aim = result.wording();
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
    int width = result.flows().stream().mapToInt(flow -> flow.label().length()).max().orElse(0);
    if (!result.flows().isEmpty()) {
      lines.add("");
    }
    result
        .flows()
        .forEach(
            flow ->
                lines.add(
                    String.format(
                        "  %-" + width + "s %14s",
                        flow.label(),
                        instance.units().amount(flow.flow()))));
    return String.join("\n", lines) + "\n";
  }

  static String number(@Nullable Double value) {
    return value == null ? "none" : Words.number(value);
  }
}
