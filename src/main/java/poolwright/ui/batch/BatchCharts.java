package poolwright.ui.batch;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import poolwright.insight.study.Profiles;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.batches.BatchDrawing;
import poolwright.server.batches.BatchResults;
import poolwright.server.batches.ProfileChart;
import poolwright.server.batches.Standing;
import poolwright.server.batches.price.Optimum;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.Ui;

/** The charts of a comparison. */
final class BatchCharts {
  private BatchCharts() {}

  static Component profits(BatchResults results, BatchLinks links) {
    if (results.standings().isEmpty()) {
      return new Span();
    }
    Standing any = results.standings().get(0);
    Objective aim = any.aim();
    List<ChartSpec.Bar> bars = new ArrayList<>();
    results
        .profits()
        .forEach(
            (method, profit) ->
                bars.add(
                    new ChartSpec.Bar(
                        method,
                        aim.value(profit),
                        aim.text(profit),
                        !any.referenceProved()
                            || Optimum.equal(requireNonNull(any.best()), profit))));
    String title = "Each method's " + aim.noun();
    return bars.isEmpty()
        ? new Span()
        : Ui.stack(
            new Chart(title, 90 + 28 * bars.size())
                .show(
                    new ChartSpec.Bars(
                        "bars",
                        aim.heading() + (aim.leastCost() ? ", lower is better" : ""),
                        bars,
                        aim.valueOrNull(any.reference()),
                        any.referenceProved() ? "Optimum" : "Best bound")),
            Ui.box("row end", links.svg(title, BatchDrawing.PROFITS)));
  }

  static Component profiles(List<ProfileChart> charts, BatchLinks links) {
    return charts.isEmpty()
        ? Ui.hint(
            "The performance profiles appear once all runs of a network have ended with a plan.")
        : Ui.columns(
            charts.stream()
                .map(
                    chart ->
                        Ui.stack(
                            Ui.box(
                                "row between",
                                new H2(chart.title()),
                                links.svg(chart.title(), BatchDrawing.of(chart))),
                            profile(chart),
                            Ui.hint(chart.caption())))
                .toArray(Component[]::new));
  }

  private static Chart profile(ProfileChart chart) {
    return new Chart("Share of networks against " + chart.measure(), 360)
        .show(
            ChartSpec.percentages(
                chart.measure(),
                "Networks (%)",
                chart.logarithmic() ? ChartSpec.Scale.LOG : ChartSpec.Scale.VALUE,
                chart.curves().stream().map(BatchCharts::series).toList()));
  }

  private static ChartSpec.Series series(Profiles.Curve curve) {
    String name = curve.method();
    return new ChartSpec.Series(
        name,
        ChartSpec.Style.LAYERED_STEP,
        curve.steps().stream()
            .map(
                step ->
                    new ChartSpec.Point(
                        step.at(),
                        100 * step.share(),
                        name
                            + ": "
                            + Words.percent(step.share())
                            + " within "
                            + Words.number(step.at())))
            .toList());
  }
}
