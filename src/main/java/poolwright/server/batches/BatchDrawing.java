package poolwright.server.batches;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.present.Svg;
import poolwright.present.Svg.Anchor;
import poolwright.server.batches.price.Interval;

/** The charts of a batch as SVG, for a paper. */
public enum BatchDrawing {
  QUALITY,
  TIME,
  PRICES,
  PROFITS;

  private static final String GRID = "#d5dbe1";
  private static final String BAR = "#8cc7d2";
  private static final double LINE = 16;
  private static final double ROW = 24;
  private static final double TRACK = 260;
  private static final double MARGIN = 10;

  /** A bar between two values, with a mark at a third. */
  private record Bar(String name, double from, double to, @Nullable Double mark, String text) {}

  public static BatchDrawing of(ProfileChart chart) {
    return chart.logarithmic() ? TIME : QUALITY;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Empty while there is nothing to draw. Only a batch of one instance has profits. */
  Optional<String> of(BatchResults results) {
    return switch (this) {
      case QUALITY, TIME ->
          ProfileChart.of(results).stream()
              .filter(chart -> of(chart) == this)
              .findFirst()
              .map(chart -> profile(ProfileDrawing.of(chart)));
      case PRICES -> prices(results.rules());
      case PROFITS -> profits(results);
    };
  }

  private static String profile(ProfileDrawing drawing) {
    Svg svg = new Svg();
    for (ProfileDrawing.Tick tick : drawing.up()) {
      svg.path(
          Svg.line(ProfileDrawing.LEFT, tick.at(), ProfileDrawing.RIGHT, tick.at()),
          GRID,
          1,
          "none");
      svg.text(ProfileDrawing.LEFT - 4, tick.at() + 4, Anchor.END, tick.text().replace("%", ""));
    }
    for (ProfileDrawing.Tick tick : drawing.across()) {
      svg.path(
          Svg.line(tick.at(), ProfileDrawing.TOP, tick.at(), ProfileDrawing.BOTTOM),
          GRID,
          1,
          "none");
      svg.text(tick.at(), ProfileDrawing.BOTTOM + LINE, Anchor.MIDDLE, tick.text());
    }
    svg.upright(MARGIN, (ProfileDrawing.TOP + ProfileDrawing.BOTTOM) / 2.0, "Networks (%)");
    svg.text(
        (ProfileDrawing.LEFT + ProfileDrawing.RIGHT) / 2.0,
        ProfileDrawing.BOTTOM + 2 * LINE,
        Anchor.MIDDLE,
        drawing.chart().measure());
    double key = ProfileDrawing.RIGHT + 2 * MARGIN;
    double names = key + 4 * MARGIN;
    double y = ProfileDrawing.TOP;
    for (ProfileDrawing.Line line : drawing.lines()) {

      svg.path(line.path(), line.colour(), 1.5, line.dashes());
      svg.path(Svg.line(key, y, key + 3 * MARGIN, y), line.colour(), 1.5, line.dashes());
      svg.text(names, y + 4, Anchor.START, line.method());
      y += LINE;
    }
    return svg.file(
        drawing.chart().title(),
        names + widest(drawing.lines().stream().map(ProfileDrawing.Line::method)),
        Math.max(y, ProfileDrawing.BOTTOM + 2 * LINE + MARGIN));
  }

  private static Optional<String> prices(List<RuleSummary> rules) {
    double end = PriceChart.end(rules);
    List<Bar> bars =
        rules.stream()
            .map(
                rule -> {
                  Interval share = requireNonNullElse(rule.share(), new Interval(0, 0.0));
                  return new Bar(
                      Words.capitalised(rule.rule()),
                      share.least(),
                      requireNonNullElse(share.most(), end),
                      rule.foundShare(),
                      rule.price());
                })
            .toList();
    return bars(PriceChart.TITLE, bars, 0, end, Words::percent);
  }

  private static Optional<String> profits(BatchResults results) {
    if (results.standings().stream().map(standing -> standing.run().instanceId()).distinct().count()
        != 1) {
      return Optional.empty();
    }
    Standing any = results.standings().get(0);
    Objective aim = any.aim();
    List<Bar> bars = new ArrayList<>();
    results
        .profits()
        .forEach(
            (method, profit) ->
                bars.add(new Bar(method, 0, aim.value(profit), null, aim.text(profit))));
    Double reference = any.reference();
    if (reference != null) {
      bars.add(
          new Bar(
              any.referenceProved() ? "Optimum" : "Best bound",
              0,
              0,
              aim.value(reference),
              aim.text(reference)));
    }
    DoubleSummaryStatistics ends =
        bars.stream()
            .flatMapToDouble(bar -> DoubleStream.of(0, requireNonNullElse(bar.mark, bar.to)))
            .summaryStatistics();
    return bars(
        aim.heading(),
        bars,
        ends.getMin(),
        ends.getMax() > ends.getMin() ? ends.getMax() : 1,
        Words::number);
  }

  private static Optional<String> bars(
      String title, List<Bar> bars, double low, double high, DoubleFunction<String> scale) {
    if (bars.isEmpty()) {
      return Optional.empty();
    }
    Svg svg = new Svg();
    double left = MARGIN + widest(bars.stream().map(Bar::name));
    double bottom = ROW * bars.size() + MARGIN;
    DoubleUnaryOperator x = value -> left + TRACK * (Math.min(value, high) - low) / (high - low);
    for (double end : new double[] {low, (low + high) / 2, high}) {
      svg.path(
          Svg.line(x.applyAsDouble(end), MARGIN / 2, x.applyAsDouble(end), bottom),
          GRID,
          1,
          "none");
      svg.text(x.applyAsDouble(end), bottom + LINE, Anchor.MIDDLE, scale.apply(end));
    }
    double y = MARGIN + ROW / 2;
    for (Bar bar : bars) {
      svg.text(left - MARGIN, y + 4, Anchor.END, bar.name);
      svg.path(
          Svg.line(x.applyAsDouble(bar.from), y, x.applyAsDouble(bar.to), y), BAR, ROW / 2, "none");
      if (bar.mark != null) {
        svg.path(
            Svg.line(
                x.applyAsDouble(bar.mark), y - ROW / 3, x.applyAsDouble(bar.mark), y + ROW / 3),
            Svg.INK,
            2,
            "none");
      }
      svg.text(left + TRACK + MARGIN, y + 4, Anchor.START, bar.text);
      y += ROW;
    }
    svg.text(left + TRACK / 2, bottom + 2 * LINE, Anchor.MIDDLE, title);
    return Optional.of(
        svg.file(
            title,
            left + TRACK + MARGIN + widest(bars.stream().map(Bar::text)),
            bottom + 2 * LINE + MARGIN));
  }

  private static double widest(Stream<String> texts) {
    return MARGIN + texts.mapToDouble(Svg::widthOf).max().orElse(0);
  }
}
