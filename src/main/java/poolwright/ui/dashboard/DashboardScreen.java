package poolwright.ui.dashboard;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.dashboard.Dashboards;
import poolwright.server.instances.Instances;
import poolwright.server.runs.RunInfo;
import poolwright.server.teams.Teams;
import poolwright.solver.Options;
import poolwright.solver.Status;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.approval.PlansInForce;
import poolwright.ui.chart.TrendChart;
import poolwright.ui.instance.WaysIn;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.RunBadge;

/** The team's landing page. */
@Route(value = "teams/:id", layout = Frame.class)
public class DashboardScreen extends Screen {
  private static final int INSTANCES_SHOWN = 8;

  public DashboardScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Teams.TeamInfo team = enterTeam(id(event));
    heading(team.name());
    List<Dashboards.BestPlan> latest =
        services.dashboards().bestPlans(actor(), team.id(), null, INSTANCES_SHOWN).items();
    if (latest.isEmpty()) {
      Div none = Ui.box("card", WaysIn.none(this, team.id()));
      add(none);
      if (canEdit()) {
        add(new WaysIn(this, team.id(), none::removeFromParent));
      }
      return;
    }
    Div trend = Ui.box("card");
    DataTable<Dashboards.BestPlan> table =
        new DataTable<Dashboards.BestPlan>("Best plans")
            .part(
                "Network",
                best -> Ui.link(best.instance().name(), Links.instance(best.instance().id())))
            .part("Status", DashboardScreen::status)
            .money(
                title -> "Best " + title.toLowerCase(Locale.ROOT),
                DashboardScreen::profit,
                DashboardScreen::aim)
            .number(
                "Gap",
                best ->
                    Optional.ofNullable(best.run()).filter(RunBadge::isBestSteady).isPresent()
                        ? null
                        : RunBadge.gap(profit(best), best.bound()),
                Words::percent)
            .part(
                "",
                best ->
                    Optional.ofNullable(best.run())
                        .map(
                            run ->
                                Ui.box(
                                    "row nowrap",
                                    Ui.link("Plan", Links.run(run.id())),
                                    Ui.quiet(
                                        run.aim().title() + " over time",
                                        () -> showTrend(trend, best))))
                        .orElseGet(Div::new));
    showTrend(
        trend,
        latest.stream().filter(best -> best.run() != null).findFirst().orElse(latest.get(0)));
    add(
        Live.view(
            1500,
            () -> services.dashboards().overview(actor(), team.id()),
            new OverviewCards(this, team.id())::of),
        PlansInForce.live(this, team),
        Ui.card(
            "Best plans",
            new Pager<>(
                    table,
                    (cursor, size) ->
                        services
                            .dashboards()
                            .bestPlans(actor(), team.id(), cursor, INSTANCES_SHOWN),
                    Div::new)
                .live()),
        trend);
  }

  private void showTrend(Div card, Dashboards.BestPlan best) {
    Instances.InstanceInfo instance = best.instance();
    card.removeAll();
    card.add(
        new H2(aim(best).title() + " over time: " + instance.name()),
        TrendChart.live(this, instance.id()));
    if (card.isAttached()) {
      card.scrollIntoView();
    }
  }

  private static @Nullable Double profit(Dashboards.BestPlan best) {
    return best.run() == null ? null : best.run().profit();
  }

  private static Objective aim(Dashboards.BestPlan best) {
    return best.run() == null ? Objective.PROFIT : best.run().aim();
  }

  private static Component status(Dashboards.BestPlan best) {
    RunInfo run = best.run();
    if (run == null) {
      return Ui.badge("plain", "Not solved");
    }
    Double gap = RunBadge.gap(run.profit(), best.bound());
    return run.revision() < best.instance().revision()
        ? Ui.badge("warn", "Changed since solved")
        : run.steady() != null
            ? RunBadge.of(run)
            : RunBadge.of(
                gap != null && gap <= Options.DEFAULT_GAP
                    ? Status.OPTIMAL
                    : requireNonNull(run.status()));
  }
}
