package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.solver.ProfitCurve;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** Profit against pool quality, from the parametric method. */
final class CurvePanel {
  private static final int SAMPLES = 240;
  private static final int MAX_MARKS = 150;
  private static final int MAX_PRODUCT_LINES = 9;

  private final Objective aim;
  private final String unit;

  private CurvePanel(Objective aim, String unit) {
    this.aim = aim;
    this.unit = unit;
  }

  static Component of(List<ProfitCurve> curves, Objective aim, Units units) {
    Div panel = Ui.stack();
    if (curves.size() > 1) {
      panel.add(Ui.hint("Each curve varies one pool, with the others held at their best."));
    }
    curves.stream()
        .limit(12)
        .forEach(
            curve -> panel.add(new CurvePanel(aim, units.ofQuality(curve.quality())).draw(curve)));
    return panel;
  }

  private Component draw(ProfitCurve curve) {
    Select<ProfitCurve.ProductCurve> product =
        Ui.select("Pieces for", curve.products(), ProfitCurve.ProductCurve::product);
    DataTable<ProfitCurve.Piece> pieces =
        new DataTable<ProfitCurve.Piece>("Pieces of the curve")
            .number(curve.quality() + " from", ProfitCurve.Piece::from)
            .number("to", ProfitCurve.Piece::to)
            .sum(aim.title() + " from", piece -> aim.value(piece.profit(piece.from())))
            .sum("to", piece -> aim.value(piece.profit(piece.to())))
            .text("Feeds in use", CurvePanel::feeds);
    product.addValueChangeListener(change -> pieces.rows(change.getValue().pieces()));
    product.getOptionalValue().ifPresent(first -> pieces.rows(first.pieces()));
    String title =
        curve.pool()
            + " is best at "
            + curve.quality()
            + " "
            + Units.beside(Words.number(curve.best()), unit);
    return Ui.stack(
        Ui.text("strong", title),
        new Chart(title, 380).show(lines(curve)),
        new Details("Breakpoints and feeds", Ui.stack(product, pieces)));
  }

  private static String feeds(ProfitCurve.Piece piece) {
    return piece.feeds().isEmpty() ? "not made" : Words.list(piece.feeds(), 4);
  }

  private ChartSpec lines(ProfitCurve curve) {
    List<ProfitCurve.Breakpoint> breakpoints = curve.breakpoints();
    List<ProfitCurve.Breakpoint> marked = breakpoints.size() <= MAX_MARKS ? breakpoints : List.of();
    double low = breakpoints.get(0).level();
    double span = breakpoints.get(breakpoints.size() - 1).level() - low;
    // A level just to each side of a breakpoint shows a jump as a vertical edge.
    double[] levels =
        DoubleStream.concat(
                IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> low + span * i / SAMPLES),
                marked.stream()
                    .flatMapToDouble(
                        point ->
                            DoubleStream.of(
                                point.level() - Tolerances.FEASIBILITY * span,
                                point.level(),
                                point.level() + Tolerances.FEASIBILITY * span)))
            .filter(p -> p >= low && p <= low + span)
            .sorted()
            .distinct()
            .toArray();
    List<ChartSpec.Series> series = new ArrayList<>();
    series.add(
        new ChartSpec.Series(
            "Total",
            ChartSpec.Style.LINE,
            Arrays.stream(levels)
                .mapToObj(p -> point(curve, "Total", p, curve.total(p), ""))
                .toList()));
    Comparator<ProfitCurve.ProductCurve> richest =
        Comparator.comparingDouble(
            product ->
                -product.at(curve.best()).map(piece -> piece.profit(curve.best())).orElse(0.0));
    curve.products().stream()
        .sorted(richest)
        .limit(MAX_PRODUCT_LINES)
        .forEach(
            product ->
                series.add(
                    new ChartSpec.Series(
                        product.product(),
                        ChartSpec.Style.THIN,
                        Arrays.stream(levels)
                            .mapToObj(
                                p ->
                                    product
                                        .at(p)
                                        .map(
                                            piece ->
                                                point(
                                                    curve,
                                                    product.product(),
                                                    p,
                                                    piece.profit(p),
                                                    "\n" + feeds(piece)))
                                        .orElse(new ChartSpec.Point(p, null, "")))
                            .toList())));
    series.add(
        new ChartSpec.Series(
            "Breakpoints",
            ChartSpec.Style.MARKS,
            marked.stream()
                .map(
                    mark -> point(curve, "Breakpoint", mark.level(), curve.total(mark.level()), ""))
                .toList()));
    series.add(
        new ChartSpec.Series(
            "Optimum",
            ChartSpec.Style.STAR,
            List.of(point(curve, "Optimum", curve.best(), curve.bestProfit(), ""))));
    return ChartSpec.lines(
        Units.headed(curve.quality() + " in " + curve.pool(), unit),
        aim.heading(),
        ChartSpec.Scale.VALUE,
        series);
  }

  private ChartSpec.Point point(
      ProfitCurve curve, String name, double level, double profit, String more) {
    return Double.isFinite(profit)
        ? new ChartSpec.Point(
            level,
            aim.value(profit),
            name
                + ": "
                + aim.text(profit)
                + "\nat "
                + curve.quality()
                + " "
                + Words.number(level)
                + more)
        : new ChartSpec.Point(level, null, "");
  }
}
