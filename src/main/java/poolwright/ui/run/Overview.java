package poolwright.ui.run;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Range;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.present.Kind;
import poolwright.present.PlanTables;
import poolwright.present.Table;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** A plan over all its periods: what is bought and delivered, and what each tank holds and does. */
final class Overview {
  /** A chart stacks this many of the largest, and the rest as one. */
  private static final int MAX_STACKED = 9;

  private static final int MAX_TIMELINE_CELLS = 4000;

  private final Instance instance;
  private final List<String> periods;
  private final Units units;
  private final PlanReport report;
  private final Table<PlanReport.Stock> stockTable;
  private final Consumer<String> open;

  /** {@code open} shows one period in full. */
  Overview(PlanTables tables, Consumer<String> open) {
    instance = tables.instance();
    report = tables.report();
    stockTable = tables.stocks().named("Stock by period");
    this.open = open;
    periods = instance.periods();
    units = instance.units();
  }

  Component draw() {
    List<PlanReport.Usage> usage = report.usage();
    Div panel =
        Ui.box(
            "stack wide",
            Ui.columns(
                totals("Purchases", Part.SOURCE, usage),
                totals("Deliveries", Part.PRODUCT, usage)));
    Map<String, List<PlanReport.Stock>> tanks =
        stockTable.rows().stream()
            .collect(
                Collectors.groupingBy(
                    PlanReport.Stock::pool, LinkedHashMap::new, Collectors.toList()));
    if (!tanks.isEmpty()) {
      panel.add(timeline(tanks), tank(tanks));
    }
    return panel;
  }

  private Component totals(String title, Part part, List<PlanReport.Usage> usage) {
    Map<String, double[]> amounts = new LinkedHashMap<>();
    usage.stream()
        .filter(use -> use.part() == part && use.flow() > 0)
        .forEach(
            use ->
                amounts
                        .computeIfAbsent(use.name(), name -> new double[periods.size()])[
                        periods.indexOf(use.period())] =
                    use.flow());
    List<Map.Entry<String, double[]>> largest =
        amounts.entrySet().stream()
            .sorted(Comparator.comparingDouble(own -> -Arrays.stream(own.getValue()).sum()))
            .toList();
    List<ChartSpec.Series> series = new ArrayList<>();
    largest.stream()
        .limit(MAX_STACKED)
        .forEach(
            own ->
                series.add(
                    series(
                        own.getKey(),
                        ChartSpec.Style.STACKED,
                        units.flow(),
                        t -> own.getValue()[t])));
    if (largest.size() > MAX_STACKED) {
      series.add(
          series(
              "All others",
              ChartSpec.Style.STACKED,
              units.flow(),
              t -> largest.stream().skip(MAX_STACKED).mapToDouble(own -> own.getValue()[t]).sum()));
    }
    return Ui.stack(
        new H2(title),
        series.isEmpty()
            ? Ui.hint("There are none in this plan.")
            : new Chart(title + " by period", 260)
                .show(
                    ChartSpec.overPeriods(periods, Units.headed("Amount", units.flow()), series)));
  }

  /** A value that is not finite leaves a gap. */
  private ChartSpec.Series series(
      String name, ChartSpec.Style style, String unit, IntToDoubleFunction value) {
    return new ChartSpec.Series(
        name,
        style,
        IntStream.range(0, periods.size())
            .mapToObj(
                t -> {
                  double y = value.applyAsDouble(t);
                  return Double.isFinite(y)
                      ? new ChartSpec.Point(
                          t,
                          y,
                          name
                              + Words.during(periods.get(t))
                              + "\n"
                              + Units.beside(Words.number(y), unit))
                      : new ChartSpec.Point(t, null, "");
                })
            .toList());
  }

  private Component timeline(Map<String, List<PlanReport.Stock>> tanks) {
    Div grid = Ui.box("timeline-grid", Ui.text("name", ""));
    grid.getStyle()
        .set(
            "grid-template-columns",
            "max-content repeat(" + periods.size() + ", minmax(max-content, 1fr))");
    periods.forEach(period -> grid.add(Ui.quiet(period, () -> open.accept(period))));
    int shown = Math.min(tanks.size(), MAX_TIMELINE_CELLS / periods.size());
    tanks.values().stream()
        .limit(shown)
        .forEach(
            stocks -> {
              grid.add(Ui.text("name strong", stocks.get(0).pool()));
              stocks.forEach(stock -> grid.add(activity(stock)));
            });
    Div frame = Ui.scrolling("When each tank fills and draws", grid);
    return Ui.stack(
        new H2("When each tank fills and draws"),
        frame,
        Ui.hint(
            "Choose a period to open it."
                + (shown < tanks.size()
                    ? " These are the first " + shown + " tanks; the Excel download has them all."
                    : "")));
  }

  private Component activity(PlanReport.Stock stock) {
    String doing =
        stock.received() > 0
            ? (stock.delivered() > 0 ? "both" : "fills")
            : stock.delivered() > 0 ? "draws" : "rests";
    Span cell = Ui.text(doing, doing.equals("both") ? "fills, draws" : doing);
    cell.setTitle(
        stock.pool()
            + Words.during(stock.period())
            + ": "
            + units.amount(stock.received())
            + " in, "
            + units.amount(stock.delivered())
            + " out");
    return cell;
  }

  private Component tank(Map<String, List<PlanReport.Stock>> tanks) {
    Select<String> tank = Ui.select("Tank", tanks.keySet(), name -> name);
    Select<String> quality = Ui.select("Quality", instance.allQualities(), name -> name);
    quality.setVisible(!quality.isEmpty());
    Div body = Ui.stack();
    Runnable draw =
        () -> {
          List<PlanReport.Stock> stocks = requireNonNull(tanks.get(tank.getValue()));
          Div charts = Ui.columns(stockChart(stocks));
          quality.getOptionalValue().ifPresent(name -> charts.add(qualityChart(stocks, name)));
          body.removeAll();
          body.add(
              charts,
              new Details(
                  tank.getValue() + " as a table",
                  DataTable.of(
                      stockTable
                          .where(stock -> stock.pool().equals(tank.getValue()))
                          .without(Kind.NAME))));
        };
    tank.addValueChangeListener(change -> draw.run());
    quality.addValueChangeListener(change -> draw.run());
    draw.run();
    return Ui.stack(new H2("Stock and quality in a tank"), Ui.row(tank, quality), body);
  }

  private Component stockChart(List<PlanReport.Stock> stocks) {
    return againstLimits(
        "Closing stock",
        stocks.get(0).pool(),
        units.flow(),
        t -> stocks.get(t).closing(),
        t -> stocks.get(t).limits());
  }

  private Component qualityChart(List<PlanReport.Stock> stocks, String quality) {
    Item pool =
        instance.pools().stream()
            .filter(own -> own.id().equals(stocks.get(0).pool()))
            .findFirst()
            .orElseThrow();
    return againstLimits(
        quality,
        pool.id(),
        units.ofQuality(quality),
        t -> stocks.get(t).levels().getOrDefault(quality, Double.NaN),
        t ->
            new Range(
                pool.get(new Slot(Field.QUALITY_MIN, quality, periods.get(t))),
                pool.get(new Slot(Field.QUALITY_MAX, quality, periods.get(t)))));
  }

  private Component againstLimits(
      String what, String pool, String unit, IntToDoubleFunction value, IntFunction<Range> limits) {
    List<ChartSpec.Series> series =
        Stream.of(
                series(what, ChartSpec.Style.DOTTED, unit, value),
                series("Min", ChartSpec.Style.LIMIT, unit, t -> limits.apply(t).min()),
                series("Max", ChartSpec.Style.LIMIT, unit, t -> limits.apply(t).max()))
            .filter(line -> line.points().stream().anyMatch(point -> point.y() != null))
            .toList();
    if (IntStream.range(0, periods.size()).mapToDouble(value).noneMatch(Double::isFinite)) {
      return Ui.hint(pool + " stays empty, so it has no " + what + " to show.");
    }
    return new Chart(what + " of " + pool + " by period", 240)
        .show(ChartSpec.overPeriods(periods, Units.headed(what, unit), series));
  }
}
