package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.Optional;
import poolwright.insight.change.Differences;
import poolwright.insight.change.ProfitChange;
import poolwright.model.text.Words;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.Runs;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.chart.FlowDiagram;
import poolwright.ui.chart.NetworkDrawing;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;
import poolwright.ui.update.ChangeTable;

/** Two runs side by side. */
@Route(value = "runs/:id/against/:other", layout = Frame.class)
public class PairScreen extends Screen {
  public PairScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Runs.RunPair pair =
        services
            .runs()
            .pair(actor(), id(event), id(event.getRouteParameters().get("other").orElse("")));
    enterTeam(pair.first().teamId());
    Div actions =
        heading(
            "Side by side",
            new Span(
                pair.profitChange()
                    .map(change -> difference(pair, change))
                    .orElse(pair.shared() == null ? "" : ProfitChange.NOT_COMPARABLE)));
    actions.add(Ui.button("Swap", () -> Ui.go(Links.pair(pair.second().id(), pair.first().id()))));
    add(Ui.columns(side("A", pair.first()), side("B", pair.second())));
    add(
        Ui.columns(
            Ui.card("Figures, from A to B", ChangeTable.of(pair.inputs())),
            Ui.card(
                "Flows, from A to B",
                pair.flows().isEmpty()
                    ? Ui.hint(
                        pair.shared() == null
                            ? "The flows are the same."
                            : "No flow differs in a period that both plans have.")
                    : new DataTable<Differences.FlowChange>("Changed flows")
                        .text("Connection", Differences.FlowChange::label)
                        .number("A", Differences.FlowChange::before)
                        .number("B", Differences.FlowChange::after)
                        .number(
                            "Change",
                            flow -> flow.after() - flow.before(),
                            change -> (change > 0 ? "+" : "") + Words.number(change))
                        .rows(pair.flows()))));
  }

  private static String difference(Runs.RunPair pair, ProfitChange change) {
    boolean costs = pair.first().aim().leastCost() && pair.second().aim().leastCost();
    double gain = change.after() - change.before();
    return (change.passes(0)
            ? (costs ? "B costs " : "B earns ")
                + pair.second().aim().sum(Math.abs(gain))
                + ((gain > 0) == costs ? " less" : " more")
                + " than A"
            : costs ? "Both cost the same" : "Both earn the same")
        + change.scope()
        + ".";
  }

  private Component side(String letter, RunInfo run) {
    Div card =
        Ui.card(
            letter + ": " + run.instanceName() + ", revision " + run.revision(),
            Ui.row(
                RunBadge.of(run),
                Ui.link(run.title(), Links.run(run.id())),
                Ui.time(run.createdAt())),
            Ui.box(
                "stats",
                Ui.stat(run.aim().title(), run.aim().text(run.profit())),
                Ui.stat(run.aim().boundTitle(), run.aim().text(run.bound())),
                Ui.stat(
                    "Connections in use",
                    run.activeArcs() == null ? "–" : Words.number(run.activeArcs()))));
    Optional.ofNullable(services.runs().get(actor(), run.id()).result())
        .filter(
            result -> !result.flows().isEmpty() && result.flows().size() <= NetworkDrawing.MAX_ARCS)
        .ifPresent(
            result ->
                card.add(
                    new Details(
                        result.flows().get(0).period() == null
                            ? "Flow diagram"
                            : "Flow diagram of all periods together",
                        FlowDiagram.of(
                            services.instances().network(actor(), run.instanceId(), run.revision()),
                            result.plan()))));
    return card;
  }
}
