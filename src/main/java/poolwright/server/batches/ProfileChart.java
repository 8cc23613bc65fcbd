package poolwright.server.batches;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import poolwright.insight.study.Profiles;
import poolwright.model.text.Words;

/**
 * A performance profile, ready for the screen or the report to draw. Every curve runs from the
 * start of the axis to its end.
 */
public record ProfileChart(
    String title,
    String measure,
    String caption,
    boolean logarithmic,
    double start,
    double end,
    List<Profiles.Curve> curves) {

  /** None until all runs of some instance have ended, and none of times until one has concluded. */
  public static List<ProfileChart> of(BatchResults results) {
    List<ProfileChart> charts = new ArrayList<>();
    if (steps(results.qualityProfile()).findAny().isPresent()) {
      charts.add(
          new ProfileChart(
              "Which method finds the best plans",
              "Distance from the best plan",
              "A higher line is a method with better plans. At 0 it shows on how many of the networks that method found the best plan known; at "
                  + Words.number(0.5)
                  + ", on how many it came at least halfway from the worst plan to the best. (Haugland's profile.)",
              false,
              0,
              1,
              padded(results.qualityProfile(), 0, 1)));
    }
    steps(results.timeProfile())
        .mapToDouble(Profiles.Step::at)
        .max()
        .ifPresent(
            slowest -> {
              double end = Math.pow(2, Math.floor(Math.log(slowest) / Math.log(2)) + 1);
              charts.add(
                  new ProfileChart(
                      "Which method is quickest to a proof",
                      "Multiple of the quickest time",
                      "A higher line is a quicker method. At 1 it shows on how many of the networks that method finished first; at 4, on how many it needed at most four times as long as the first. A run that was cut off by the time limit never counts, nor does a claimed time. (Dolan and Moré's performance profile.)",
                      true,
                      1,
                      end,
                      padded(results.timeProfile(), 1, end)));
            });
    return charts;
  }

  private static Stream<Profiles.Step> steps(List<Profiles.Curve> curves) {
    return curves.stream().flatMap(curve -> curve.steps().stream());
  }

  private static List<Profiles.Curve> padded(
      List<Profiles.Curve> curves, double start, double end) {
    return curves.stream()
        .map(
            curve -> {
              List<Profiles.Step> steps = new ArrayList<>(curve.steps());
              if (steps.isEmpty() || steps.get(0).at() > start) {
                steps.add(0, new Profiles.Step(start, 0));
              }
              steps.add(new Profiles.Step(end, steps.get(steps.size() - 1).share()));
              return new Profiles.Curve(curve.method(), steps);
            })
        .toList();
  }
}
