package poolwright.ui.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a chart shows. {@code frontend/charts/spec.ts} has the same shapes. */
public sealed interface ChartSpec {
  /** A source, pool or product. Positions run from 0 to 1. */
  record Dot(String name, String role, double x, double y, String note) {}

  /**
   * A link between dots, by position. Its value is a flow in a Sankey diagram and a bend in a
   * network.
   */
  record Link(int from, int to, double value, String note) {}

  /** A {@code network} drawing or a {@code sankey} diagram. */
  record Graph(String kind, List<Dot> nodes, List<Link> links) implements ChartSpec {}

  /** A point whose {@code y} is null leaves a gap. */
  record Point(double x, @Nullable Double y, String note) {}

  enum Style {
    LINE,
    THIN,
    DOTTED,
    STEP,
    DASHED_STEP,
    /** Thinner than the lines before it, so that those show where it lies on them. */
    LAYERED_STEP,
    MARKS,
    STAR,
    STACKED,
    LIMIT
  }

  enum Scale {
    VALUE,
    LOG,
    TIME,
    CATEGORY
  }

  record Series(String name, Style style, List<Point> points) {}

  record Lines(
      String kind,
      String xLabel,
      String yLabel,
      Scale scale,
      List<String> categories,
      List<Series> series,
      boolean percent)
      implements ChartSpec {}

  record Bar(String name, double value, String label, boolean strong) {}

  record Bars(
      String kind, String valueLabel, List<Bar> bars, @Nullable Double mark, String markLabel)
      implements ChartSpec {}

  static Lines lines(String xLabel, String yLabel, Scale scale, List<Series> series) {
    return new Lines("lines", xLabel, yLabel, scale, List.of(), series, false);
  }

  /** The y axis runs from 0 to 100. */
  static Lines percentages(String xLabel, String yLabel, Scale scale, List<Series> series) {
    return new Lines("lines", xLabel, yLabel, scale, List.of(), series, true);
  }

  /** Each point's x is the position of its period. */
  static Lines overPeriods(List<String> periods, String yLabel, List<Series> series) {
    return new Lines("lines", "", yLabel, Scale.CATEGORY, periods, series, false);
  }
}
