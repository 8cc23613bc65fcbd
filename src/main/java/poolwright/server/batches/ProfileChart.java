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

  /** Lines at the same share are drawn this far apart, and all of them within {@link #BAND}. */
  private static final double APART = 0.012;

  private static final double BAND = 0.06;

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

  /**
   * The share at which a step is drawn. It is a little off where other lines reach the same share,
   * so that each shows.
   */
  public double height(Profiles.Curve curve, Profiles.Step step) {
    List<String> level =
        curves.stream()
            .filter(other -> other.steps().stream().anyMatch(own -> own.share() == step.share()))
            .map(Profiles.Curve::method)
            .toList();
    return step.share()
        + Math.min(APART, BAND / level.size())
            * ((level.size() - 1) / 2.0 - level.indexOf(curve.method()));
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
