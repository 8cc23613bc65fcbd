package poolwright.ui.batch;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import poolwright.batches.Batches;
import poolwright.batches.Standing;
import poolwright.insight.Profiles;
import poolwright.network.Aim;
import poolwright.network.Words;
import poolwright.runs.RunInfo;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.Ui;

/** The charts of a comparison and of a batch. */
final class BatchCharts {
  private BatchCharts() {}

  static Component profits(List<Standing> standings) {
    Aim aim =
        standings.stream()
            .map(Standing::run)
            .filter(run -> run.profit() != null)
            .map(RunInfo::aim)
            .findFirst()
            .orElse(Aim.PROFIT);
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
    Standing any = standings.get(0);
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

  static Component profiles(Batches.BatchResults results) {
    if (results.timeProfile().isEmpty()) {
      return Ui.hint("The performance profiles appear once all runs of an instance have ended.");
    }
    double slowest =
        results.timeProfile().stream()
            .flatMap(curve -> curve.steps().stream())
            .mapToDouble(Profiles.Step::at)
            .max()
            .orElse(1);
    return Ui.columns(
        Ui.stack(
            new H2("Which method is quickest"),
            profile(
                results.timeProfile(),
                "Multiple of the quickest time",
                ChartSpec.Scale.LOG,
                1,
                2 * slowest),
            Ui.hint(
                "A higher line is a quicker method. At 1 it shows on how many of the instances that method finished first; at 4, on how many it needed at most four times as long as the first. A run that was cut off by the time limit never counts. (Dolan and Moré's performance profile.)")),
        Ui.stack(
            new H2("Which method finds the best plans"),
            profile(
                results.qualityProfile(),
                "Distance from the best plan",
                ChartSpec.Scale.VALUE,
                0,
                1),
            Ui.hint(
                "A higher line is a method with better plans. At 0 it shows on how many of the instances that method found the best plan; at 0.5, on how many it came at least halfway from the worst plan to the best. (Haugland's profile.)")));
  }

  private static Chart profile(
      List<Profiles.Curve> curves,
      String measure,
      ChartSpec.Scale scale,
      double start,
      double end) {
    return new Chart("Share of instances against " + measure, 300)
        .show(
            ChartSpec.lines(
                measure,
                "Instances (%)",
                scale,
                curves.stream()
                    .map(
                        curve -> {
                          List<Profiles.Step> steps = new ArrayList<>(curve.steps());
                          if (steps.isEmpty() || steps.get(0).at() > start) {
                            steps.add(0, new Profiles.Step(start, 0));
                          }
                          steps.add(new Profiles.Step(end, steps.get(steps.size() - 1).share()));
                          return new ChartSpec.Series(
                              curve.method().id(),
                              ChartSpec.Style.STEP,
                              steps.stream()
                                  .map(
                                      step ->
                                          new ChartSpec.Point(
                                              step.at(),
                                              100 * step.share(),
                                              curve.method().id()
                                                  + ": "
                                                  + Words.percent(step.share())
                                                  + " within "
                                                  + Words.number(step.at())))
                                  .toList());
                        })
                    .toList()));
  }
}
