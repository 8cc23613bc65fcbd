package poolwright.ui.reading;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.formats.Outcome;
import poolwright.insight.explain.Sentences;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.solve.Solving;
import poolwright.ui.kit.FaultList;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** The network that a reading gives, in plain sentences and with a quick plan. */
final class NetworkPanel {
  private static final int MAX_LIMITS = 12;
  private static final int MAX_FLOWS = 10;

  /**
   * A trial is worked out while the planner waits, so it is short, and only for a small network.
   */
  private static final int MAX_ARCS = 1500;

  private static final double TRIAL_SECONDS = 1.5;

  private NetworkPanel() {}

  static Component of(Outcome outcome) {
    Instance network = outcome.editable();
    Div panel = Ui.stack();
    boolean asked = !outcome.interpretation().questions().isEmpty();
    if (!outcome.isValid() && !asked) {
      panel.add(FaultList.of("bad", "Still to mend:", outcome.faults()));
    }
    panel.add(
        outcome.isValid()
            ? trial(network)
            : Ui.hint(
                asked
                    ? "A quick plan follows once the questions are answered."
                    : "A quick plan follows once that is mended."));
    panel.add(Ui.bullets(Stream.concat(facts(network), limits(network))));
    if (!outcome.notes().isEmpty()) {
      panel.add(
          new Details(
              Words.count(outcome.notes().size(), "remark"),
              FaultList.of("plain", "On how it was read:", outcome.notes())));
    }
    return panel;
  }

  private static String named(String noun, List<String> names) {
    return names.isEmpty()
        ? "No " + noun + " yet."
        : Words.count(names.size(), noun) + ": " + Words.list(names, 5) + ".";
  }

  private static Stream<String> facts(Instance network) {
    DoubleSummaryStatistics costs =
        network.sources().stream().mapToDouble(Item::cost).summaryStatistics();
    UnaryOperator<String> money = number -> Units.beside(number, network.units().price());
    return Stream.of(
            Stream.of(named("source", network.sources().stream().map(Item::id).toList())),
            Stream.of(
                    costs.getMin() == 0 && costs.getMax() == 0
                        ? "They have no costs yet."
                        : "They cost from "
                            + Words.number(costs.getMin())
                            + " to "
                            + money.apply(Words.number(costs.getMax()))
                            + ".")
                .filter(any -> costs.getCount() > 0),
            Stream.of(named("quality", network.qualities())),
            Stream.of(named("pool", network.pools().stream().map(Item::id).toList()))
                .filter(any -> !network.pools().isEmpty()),
            Stream.of(
                    named("process", network.processes().stream().map(Item::id).toList())
                        + " There "
                        + (network.yields().size() == 1 ? "is " : "are ")
                        + Words.count(network.yields().size(), "row")
                        + " of yields.")
                .filter(any -> !network.processes().isEmpty()),
            Stream.of(named("product", network.products().stream().map(Item::id).toList())),
            network.products().stream()
                .filter(product -> product.price() != 0)
                .limit(4)
                .map(
                    product ->
                        product.id()
                            + " sells for "
                            + money.apply(Words.number(product.price()))
                            + "."))
        .flatMap(lines -> lines);
  }

  /** The products' come first. */
  private static Stream<String> limits(Instance network) {
    Set<String> products = network.products().stream().map(Item::id).collect(Collectors.toSet());
    List<Figure> limits =
        Figure.limits(network).keySet().stream()
            .sorted(Comparator.comparing(limit -> !products.contains(limit.id())))
            .toList();
    Sentences sentences = new Sentences(network);
    return Stream.concat(
        limits.stream().limit(MAX_LIMITS).map(limit -> sentences.of(limit) + "."),
        Stream.of("And " + Words.count(limits.size() - MAX_LIMITS, "further limit") + ".")
            .filter(any -> limits.size() > MAX_LIMITS));
  }

  private static Component trial(Instance network) {
    if ((long) network.arcs().size() * network.horizon().size() > MAX_ARCS) {
      return Ui.notice(
          "good",
          new Span("It can be saved: " + network.size() + ". That is too large for a quick plan."));
    }
    Result result =
        Solving.solve(
            network,
            Options.of(Method.AUTO)
                .withEngine(EngineChoice.OJALGO)
                .withThreads(1)
                .withTimeLimit(TRIAL_SECONDS));
    if (!result.status().hasPlan()) {
      return Ui.notice(
          "warn",
          new Span(
              result.status().isProved()
                  ? result.message()
                  : "No quick plan was found at once. Save it and solve it."));
    }
    Map<String, Double> used = new LinkedHashMap<>();
    network.sources().forEach(source -> used.put(source.id(), 0.0));
    result
        .flows()
        .forEach(flow -> used.computeIfPresent(flow.from(), (id, sum) -> sum + flow.flow()));
    used.values().removeIf(amount -> amount == 0);
    Objective aim = Objective.of(network);
    PlainTable table =
        new PlainTable(
            "Quick plan", List.of("Source", Units.headed("Used", network.units().flow())));
    used.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(MAX_FLOWS)
        .forEach(
            source -> table.texts("", Stream.of(source.getKey(), Words.number(source.getValue()))));
    return used.isEmpty()
        ? Ui.notice("warn", new Span("The quick plan makes nothing."))
        : Ui.stack(
            Ui.notice(
                "good",
                Ui.text("strong", "Quick plan: " + aim.noun() + " " + aim.text(result.profit()))),
            table.framed(),
            used.size() > MAX_FLOWS
                ? Ui.hint("And " + Words.count(used.size() - MAX_FLOWS, "further source") + ".")
                : new Span());
  }
}
