package poolwright.server.reports;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.present.OutputTable;
import poolwright.server.batches.BatchResults;
import poolwright.server.batches.Contender;
import poolwright.server.batches.Matrix;
import poolwright.server.batches.ProfileChart;
import poolwright.server.batches.RuleSummary;
import poolwright.server.batches.price.Interval;

/**
 * What a report shows of a batch. It has profits and bounds, but no input's cost or price.
 *
 * @param sentences the finding, and for one instance the conclusion
 * @param setting how the runs were made
 */
public record Comparison(
    List<String> sentences,
    String setting,
    List<RuleSummary> rules,
    Matrix matrix,
    List<ProfileChart> profiles) {

  static Comparison of(BatchResults results) {
    Matrix matrix = Matrix.of(results, Matrix.Shown.SHARES);
    return new Comparison(
        results.sentences(),
        Words.count(matrix.lines().size(), "network")
            + " by "
            + Words.count(matrix.methods().size(), "method")
            + ". "
            + Stream.concat(
                    results.remarks().stream(),
                    results.methods().stream()
                        .filter(Contender::isVariant)
                        .map(variant -> variant.label() + " is " + variant.settings() + "."))
                .collect(Collectors.joining(" ")),
        results.rules(),
        matrix,
        results.info().instanceId() == null ? ProfileChart.of(results) : List.of());
  }

  /** Shares stay. A price that is no share is a sum of money, and so is the conclusion. */
  Comparison withoutMoney(@Nullable String finding) {
    List<RuleSummary> shares =
        rules.stream().filter(rule -> rule.share() != null || rule.instances() == 0).toList();
    return new Comparison(
        Stream.ofNullable(finding).filter(any -> shares.equals(rules)).toList(),
        setting,
        shares,
        matrix.withoutMoney(),
        profiles);
  }

  /** The workbook's sheets. */
  List<OutputTable> sheets() {
    OutputTable results =
        new OutputTable(
            "Results",
            "network",
            "best plan",
            "method",
            "share of best",
            "note",
            "price of its rule",
            "spread");
    for (Matrix.Line line : matrix.lines()) {
      for (int j = 0; j < line.cells().size(); j++) {
        Matrix.Cell cell = line.cells().get(j);
        results.row(
            line.name(),
            line.best(),
            matrix.methods().get(j),
            cell.share() == null ? cell.figure() : cell.share(),
            cell.note(),
            cell.price(),
            cell.spread());
      }
    }
    OutputTable prices =
        new OutputTable("Prices of rules", "rule", "method", "price", "least", "most", "basis");
    for (RuleSummary rule : rules) {
      Interval share = rule.share();
      prices.row(
          rule.rule(),
          rule.method().id(),
          rule.price(),
          share == null ? null : share.least(),
          share == null ? null : share.most(),
          rule.basis());
    }
    OutputTable steps =
        new OutputTable("Profiles", "measure", "method", "at most", "share of networks");
    profiles.forEach(
        chart ->
            chart
                .curves()
                .forEach(
                    curve ->
                        curve
                            .steps()
                            .forEach(
                                step ->
                                    steps.row(
                                        chart.measure(),
                                        curve.method(),
                                        step.at(),
                                        step.share()))));
    return Stream.of(results, prices, steps).filter(table -> table.rows().size() > 1).toList();
  }
}
