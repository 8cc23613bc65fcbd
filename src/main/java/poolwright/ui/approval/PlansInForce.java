package poolwright.ui.approval;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import poolwright.server.approvals.Approvals;
import poolwright.server.teams.Teams;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/**
 * The dashboard's list of the plans in force, and the team's savings. It shows nothing until a plan
 * is approved.
 */
public final class PlansInForce {
  private PlansInForce() {}

  public static Component live(Screen screen, Teams.TeamInfo team) {
    return Live.view(
        3000,
        () -> screen.services().approvals().summaries(screen.actor(), team.id()),
        all ->
            all.isEmpty()
                ? Ui.box("contents")
                : Ui.box(
                    "stack wide",
                    Ui.card("Plans in force", table(all)),
                    SavingsCard.of(
                        screen,
                        team.id(),
                        team.name(),
                        screen.services().ledgers().ofTeam(screen.actor(), team.id()))));
  }

  private static Component table(List<Approvals.Summary> all) {
    DataTable<Approvals.Summary> table =
        new DataTable<Approvals.Summary>("Plans in force")
            .part("Network", own -> Ui.link(own.instanceName(), Links.instance(own.instanceId())))
            .part("Standing", own -> StandingCard.badge(own.standing()))
            .money(
                title -> title + " on the latest figures",
                own -> own.standing().profit(),
                own -> own.approval().aim());
    if (all.stream().anyMatch(own -> own.standing().through() != null)) {
      table.text("Planned up to", own -> requireNonNullElse(own.standing().through(), "–"));
    }
    return table
        .number("Version", own -> (double) own.approval().version())
        .part(
            "Waiting",
            own ->
                Optional.ofNullable(own.proposal())
                    .<Component>map(
                        run ->
                            Ui.link(
                                own.waiting() > 0
                                    ? "Review: saves " + own.approval().aim().sum(own.waiting())
                                    : "Review",
                                Links.review(run)))
                    .orElseGet(Span::new))
        .rows(all);
  }
}
