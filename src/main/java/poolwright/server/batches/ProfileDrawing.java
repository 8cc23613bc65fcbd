package poolwright.server.batches;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import poolwright.insight.study.Profiles;
import poolwright.model.text.Words;

/**
 * A performance profile laid out for a report or a file, in pixels. Its words are placed over the
 * drawing.
 */
public record ProfileDrawing(
    ProfileChart chart, List<Line> lines, List<Tick> across, List<Tick> up) {
  static final int LEFT = 38;
  static final int RIGHT = 308;
  static final int TOP = 10;
  static final int BOTTOM = 190;
  private static final int MAX_TICKS = 5;
  private static final List<String> COLOURS =
      List.of(
          "#1593a8", "#e08a1e", "#7161d0", "#4a9d4f", "#d6566f", "#3f7fd9", "#a8783e", "#b765c4",
          "#96a32b", "#7d8b99");
  private static final List<String> DASHES =
      List.of("none", "7 3", "2 2", "8 2 2 2", "4 4", "12 3", "1 3");

  /** Its dashes let another line show where the two coincide, and tell them apart in grey. */
  public record Line(String method, String colour, String dashes, String path) {}

  public record Tick(int at, String text) {}

  public static ProfileDrawing of(ProfileChart chart) {
    List<Line> lines = new ArrayList<>();
    for (Profiles.Curve curve : chart.curves()) {
      StringBuilder path = new StringBuilder();
      for (Profiles.Step step : curve.steps()) {
        path.append(
            String.format(
                Locale.ROOT,
                path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f",
                x(chart, step.at()),
                y(step.share())));
      }
      lines.add(
          new Line(
              curve.method(),
              COLOURS.get(lines.size() % COLOURS.size()),
              DASHES.get(lines.size() % DASHES.size()),
              path.toString()));
    }
    return new ProfileDrawing(
        chart,
        lines,
        ticks(chart)
            .mapToObj(at -> new Tick((int) Math.round(x(chart, at)), Words.number(at)))
            .toList(),
        quarters()
            .mapToObj(share -> new Tick((int) Math.round(y(share)), Words.percent(share)))
            .toList());
  }

  private static DoubleStream quarters() {
    return IntStream.rangeClosed(0, 4).mapToDouble(n -> n / 4.0);
  }

  private static DoubleStream ticks(ProfileChart chart) {
    if (!chart.logarithmic()) {
      return quarters();
    }
    double factor = Math.pow(2, Math.ceil(Math.log(chart.end()) / Math.log(2) / MAX_TICKS));
    return DoubleStream.iterate(chart.start(), at -> at <= chart.end(), at -> at * factor);
  }

  private static double x(ProfileChart chart, double at) {
    return LEFT
        + (RIGHT - LEFT)
            * (chart.logarithmic() ? Math.log(at) / Math.log(chart.end()) : at / chart.end());
  }

  private static double y(double share) {
    return BOTTOM - (BOTTOM - TOP) * share;
  }
}
