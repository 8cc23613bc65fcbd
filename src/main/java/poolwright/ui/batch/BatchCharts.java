package poolwright.ui.batch;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import poolwright.insight.study.Profiles;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.batches.ProfileChart;
import poolwright.server.batches.Standing;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.Ui;

/** The charts of a comparison and of a batch. */
final class BatchCharts {
  private BatchCharts() {}

  static Component profits(List<Standing> standings) {
    if (standings.isEmpty()) {
      return new Span();
    }
    Standing any = standings.get(0);
    Objective aim = any.aim();
    List<ChartSpec.Bar> bars =
        standings.stream()
            .flatMap(
                standing ->
                    Stream.ofNullable(standing.run().profit())
                        .map(
                            profit ->
                                new ChartSpec.Bar(
                                    standing.run().method().id(),
                                    aim.value(profit),
                                    aim.text(profit),
                                    Objects.equals(standing.shortfall(), 0.0)
                                        || !standing.referenceProved())))
            .toList();
    return bars.isEmpty()
        ? new Span()
        : new Chart("Each method's " + aim.noun(), 90 + 28 * bars.size())
            .show(
                new ChartSpec.Bars(
                    "bars",
                    aim.heading() + (aim.leastCost() ? ", lower is better" : ""),
                    bars,
                    aim.valueOrNull(any.reference()),
                    any.referenceProved() ? "Optimum" : "Best bound"));
  }

  static Component profiles(List<ProfileChart> charts) {
    return charts.isEmpty()
        ? Ui.hint(
            "The performance profiles appear once all runs of an instance have ended with a plan.")
        : Ui.columns(
            charts.stream()
                .map(
                    chart ->
                        Ui.stack(new H2(chart.title()), profile(chart), Ui.hint(chart.caption())))
                .toArray(Component[]::new));
  }

  private static Chart profile(ProfileChart chart) {
    return new Chart("Share of instances against " + chart.measure(), 360)
        .show(
            ChartSpec.percentages(
                chart.measure(),
                "Instances (%)",
                chart.logarithmic() ? ChartSpec.Scale.LOG : ChartSpec.Scale.VALUE,
                chart.curves().stream().map(BatchCharts::series).toList()));
  }

  private static ChartSpec.Series series(Profiles.Curve curve) {
    String name = curve.method().id();
    return new ChartSpec.Series(
        name,
        ChartSpec.Style.STEP,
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
