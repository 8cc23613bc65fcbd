package poolwright.ui.dashboard;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import poolwright.model.text.Words;
import poolwright.server.dashboard.Dashboards;
import poolwright.server.notices.Notices;
import poolwright.server.runs.RunInfo;
import poolwright.server.schedules.Schedules;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.RunBadge;

/** The top of the dashboard: what needs attention, what is being solved, and what comes next. */
record OverviewCards(Screen screen, UUID teamId) {
  Component of(Dashboards.Dashboard dashboard) {
    Div cards = Ui.box("stack wide");
    if (!dashboard.failures().isEmpty() || !dashboard.notices().items().isEmpty()) {
      cards.add(attention(dashboard));
    }
    Div columns = Ui.columns();
    if (dashboard.running() + dashboard.queued() > 0) {
      columns.add(work(dashboard));
    }
    if (!dashboard.upcoming().isEmpty()) {
      columns.add(upcoming(dashboard.upcoming()));
    }
    if (columns.getComponentCount() > 0) {
      cards.add(columns);
    }
    return cards;
  }

  private Component attention(Dashboards.Dashboard dashboard) {
    Div card = Ui.card("Needs attention");
    for (Notices.NoticeInfo notice : dashboard.notices().items()) {
      Div end = Ui.box("row hint", Ui.time(notice.createdAt()));
      if (screen.canEdit()) {
        end.add(
            Ui.quiet(
                "Dismiss", () -> screen.services().notices().dismiss(screen.actor(), notice.id())));
      }
      card.add(
          Ui.notice(
              switch (notice.type()) {
                case OFF_SPEC, NO_PLAN, RUN_FAILED -> "bad";
                case INPUT_FAILED, INPUT_STALE -> "warn";
                case PROPOSAL, MOVED, APPROVAL -> "plain";
              },
              Ui.box("row between", Ui.link(notice.subject(), notice.path().substring(1)), end),
              new Span(notice.message())));
    }
    if (dashboard.notices().next() != null) {
      card.add(
          Ui.row(
              Ui.text("hint", "There are further notices."),
              screen.canEdit()
                  ? Ui.quiet(
                      "Dismiss all",
                      () -> screen.services().notices().dismissAll(screen.actor(), teamId))
                  : new Span()));
    }
    for (RunInfo run : dashboard.failures()) {
      card.add(
          Ui.notice(
              "bad",
              Ui.box(
                  "row between",
                  Ui.link(
                      run.instanceName() + ": a run failed (" + run.title() + ")",
                      Links.run(run.id())),
                  Ui.box("hint", Ui.time(run.finishedAt()))),
              new Span(run.error())));
    }
    return card;
  }

  private static Component work(Dashboards.Dashboard dashboard) {
    Div card =
        Ui.card(
            "Work in progress",
            Ui.hint(
                dashboard.running()
                    + " solving, "
                    + Words.number((double) dashboard.queued())
                    + " waiting."));
    dashboard
        .active()
        .forEach(
            run ->
                card.add(
                    Ui.box(
                        "row between",
                        Ui.row(
                            RunBadge.of(run),
                            Ui.link(run.instanceName() + ": " + run.title(), Links.run(run.id()))),
                        new Span(run.profit() == null ? "" : run.aim().labelled(run.profit())))));
    return card;
  }

  private static Component upcoming(List<Schedules.ScheduleInfo> schedules) {
    Div card = Ui.card("Coming up");

    schedules.forEach(
        schedule ->
            card.add(
                Ui.box(
                    "row between",
                    Ui.link(schedule.instanceName(), Links.schedule(schedule.id())),
                    Ui.time(schedule.nextAt()))));
    return card;
  }
}
