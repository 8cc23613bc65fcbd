package poolwright.ui.cases;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.server.cases.CaseTable;
import poolwright.ui.Links;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** The chart and the table of a {@link CaseTable}. */
final class CaseComparison {
  private static final int BAR_HEIGHT = 34;
  private static final int AXIS_HEIGHT = 80;

  private CaseComparison() {}

  /** The runs are those of the table's columns. */
  static Component of(CaseTable table, List<UUID> runs) {
    Div panel = Ui.stack();
    List<ChartSpec.Bar> bars =
        table.steps().stream()
            .map(
                step ->
                    new ChartSpec.Bar(
                        Words.printable(step.name(), 18), step.difference(), step.label(), true))
            .toList();
    if (!bars.isEmpty()) {
      panel.add(
          new Chart(table.chartTitle(), AXIS_HEIGHT + BAR_HEIGHT * bars.size())
              .show(
                  new ChartSpec.Bars(
                      "bars",
                      Units.headed(table.chartTitle(), table.aim().money()),
                      bars,
                      0.0,
                      CaseTable.BASE)));
    }
    Div body = new Div(lines(table.differences(), runs));
    panel.add(
        Ui.hint(table.caution()),
        body,
        new Checkbox(
            "Also show the lines in which no case differs",
            change -> {
              body.removeAll();
              body.add(lines(change.getValue() ? table : table.differences(), runs));
            }));
    return panel;
  }

  private static Component lines(CaseTable table, List<UUID> runs) {
    List<CaseTable.Column> columns = table.columns();
    PlainTable drawn =
        new PlainTable(
            "Cases side by side",
            Stream.concat(Stream.of("Case"), columns.stream().map(CaseTable.Column::name))
                .toList());
    drawn.row(
        "",
        Stream.<Component>concat(
                Stream.of(new Span("Status")),
                IntStream.range(0, columns.size())
                    .mapToObj(c -> Ui.link(columns.get(c).status(), Links.run(runs.get(c)))))
            .toList());
    for (CaseTable.Section section : table.sections()) {
      drawn.part(
          section.title()
              + (section.more() > 0 ? ", less " + Words.count(section.more(), "line") : ""));
      section
          .lines()
          .forEach(
              line ->
                  drawn.row(
                      "",
                      Stream.<Component>concat(
                              Stream.of(new Span(line.label())),
                              line.cells().stream()
                                  .map(
                                      cell ->
                                          Ui.box(
                                              cell.difference().isEmpty()
                                                  ? "figure"
                                                  : "figure moved",
                                              new Span(cell.text()),
                                              Ui.text("hint", cell.difference()))))
                          .toList()));
    }
    return drawn.framed();
  }
}
