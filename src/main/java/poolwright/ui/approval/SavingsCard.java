package poolwright.ui.approval;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import poolwright.model.Units;
import poolwright.server.approvals.Savings;
import poolwright.ui.Screen;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ChartSpec;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.ReportDialog;

/** What approvals have saved by week, added up, and what is still waiting. */
public final class SavingsCard {
  private SavingsCard() {}

  /** The owner is the team or the instance that the ledgers are of. */
  public static Component of(Screen screen, UUID owner, String name, List<Savings> ledgers) {
    Div card =
        Ui.box(
            "card",
            Ui.box(
                "row between",
                new H2("Savings"),
                screen.canEdit()
                    ? Ui.button(
                        "Share the savings",
                        () -> ReportDialog.ofSavings(screen, owner, "Savings of " + name))
                    : new Span()));
    for (Savings savings : ledgers) {
      card.add(
          Ui.box(
              "stats",
              savings.figures().stream()
                  .map(figure -> Ui.stat(figure.get(0), figure.get(1)))
                  .toArray(Component[]::new)));
      if (savings.weeks().size() > 1) {
        card.add(chart(savings));
      }
      if (!savings.weeks().isEmpty()) {
        card.add(DataTable.of(savings.table()));
      }
    }
    card.add(new Details("How savings are counted", Ui.hint(Savings.METHOD)));
    return card;
  }

  private static Component chart(Savings savings) {
    List<Savings.Week> weeks = savings.weeks();
    Function<ToDoubleFunction<Savings.Week>, List<ChartSpec.Point>> points =
        figure ->
            IntStream.range(0, weeks.size())
                .mapToObj(
                    w ->
                        new ChartSpec.Point(
                            w,
                            figure.applyAsDouble(weeks.get(w)),
                            savings.text(figure.applyAsDouble(weeks.get(w)))))
                .toList();
    return new Chart("Savings by week", 220)
        .show(
            ChartSpec.overPeriods(
                weeks.stream().map(Savings.Week::start).toList(),
                Units.headed("Saved", savings.money()),
                List.of(
                    new ChartSpec.Series(
                        "In the week", ChartSpec.Style.STACKED, points.apply(Savings.Week::saving)),
                    new ChartSpec.Series(
                        "So far", ChartSpec.Style.DOTTED, points.apply(Savings.Week::total)))));
  }
}
