package poolwright.ui.schedule;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.Optional;
import java.util.UUID;
import poolwright.model.text.Notation;
import poolwright.model.text.Words;
import poolwright.server.schedules.Schedules;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** One schedule, with what changed each time. */
@Route(value = "schedules/:id", layout = Frame.class)
public class ScheduleScreen extends Screen {
  public ScheduleScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Schedules.ScheduleInfo schedule = services.schedules().get(actor(), id(event));
    UUID id = schedule.id();
    enterTeam(schedule.teamId());
    Div actions =
        heading(
            "Schedule for " + schedule.instanceName(),
            Ui.link("Open the instance", Links.instance(schedule.instanceId())));
    Pager<Schedules.FiringInfo> history =
        new Pager<>(
                new DataTable<Schedules.FiringInfo>("History")
                    .time("When", firing -> Ui.time(firing.at()))
                    .prose("What changed", firing -> Notation.ofStored(firing.summary()))
                    .part("", ScheduleScreen::links),
                (cursor, size) -> services.schedules().history(actor(), id, cursor, size),
                () ->
                    Ui.empty(
                        "It has not run yet",
                        "Each time is listed here, with what changed since the last."))
            .live();
    if (canEdit()) {
      actions.add(
          Ui.primary(
              "Run now",
              () -> {
                services.schedules().runNow(actor(), id);
                history.restart();
              }),
          Ui.button(
              schedule.paused() ? "Resume" : "Pause",
              () -> change(id, Schedules.ScheduleRequest.pause(!schedule.paused()))),
          Ui.button(
              "Change", () -> ScheduleDialog.open(schedule, null, request -> change(id, request))),
          Ui.button(
              "Delete",
              () ->
                  Form.dialog(
                      "Delete this schedule?",
                      "Delete",
                      () -> {
                        services.schedules().delete(actor(), id);
                        Ui.go(Links.instance(schedule.instanceId()));
                      },
                      Ui.hint("Its runs stay in the history."))));
    }
    add(
        Ui.card(
            schedule.description(),
            Ui.row(
                new Span("Next:"),
                Live.view(3000, () -> services.schedules().get(actor(), id), ScheduleTable::next)),
            Ui.hint(
                "It solves the latest revision with "
                    + schedule.method().id()
                    + " for up to "
                    + Words.seconds(schedule.timeLimit())
                    + ", starting from the previous plan"
                    + (schedule.skipUnchanged()
                        ? ", unless nothing has changed since a proved result"
                        : "")
                    + ". The team is told if the profit or cost moves by more than "
                    + Words.number(schedule.threshold())
                    + "%, if there is no plan, or if the run fails.")),
        Ui.card("History", history));
  }

  private void change(UUID id, Schedules.ScheduleRequest request) {
    services.schedules().update(actor(), id, request);
    Ui.refresh();
  }

  private static Component links(Schedules.FiringInfo firing) {
    Div links = Ui.box("row nowrap");
    Optional.ofNullable(firing.runId())
        .ifPresent(
            run -> {
              links.add(Ui.link("Plan", Links.run(run)));
              Optional.ofNullable(firing.previousRunId())
                  .ifPresent(
                      previous -> links.add(Ui.link("Differences", Links.pair(previous, run))));
            });
    return links;
  }
}
