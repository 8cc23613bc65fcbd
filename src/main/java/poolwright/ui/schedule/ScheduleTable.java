package poolwright.ui.schedule;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.UUID;
import poolwright.insight.inspect.Inspection;
import poolwright.model.text.Words;
import poolwright.server.instances.Instances;
import poolwright.server.schedules.Schedules;
import poolwright.server.web.Paged;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** Schedules as rows. */
public final class ScheduleTable {
  private ScheduleTable() {}

  static DataTable<Schedules.ScheduleInfo> of(boolean withInstance) {
    DataTable<Schedules.ScheduleInfo> table = new DataTable<>("Schedules");
    if (withInstance) {
      table.part("Network", schedule -> Ui.link(schedule.instanceName(), target(schedule)));
    }
    return table
        .part(
            "Schedule", schedule -> Ui.link(schedule.description(), Links.schedule(schedule.id())))
        .text(
            "Fetches",
            schedule ->
                schedule.inputs().isEmpty()
                    ? "nothing"
                    : Words.count(schedule.inputs().size(), "file"))
        .time("Next", ScheduleTable::next);
  }

  /** The page of what it is for. */
  static String target(Schedules.ScheduleInfo schedule) {
    UUID instanceId = schedule.instanceId();
    return instanceId == null ? Links.library(schedule.teamId()) : Links.instance(instanceId);
  }

  static void newForLibrary(Screen screen, UUID teamId) {
    ScheduleDialog.open(
        null,
        null,
        null,
        request ->
            Ui.go(
                Links.schedule(
                    screen
                        .services()
                        .schedules()
                        .createForLibrary(screen.actor(), teamId, request)
                        .id())));
  }

  static Component next(Schedules.ScheduleInfo schedule) {
    return schedule.nextAt() == null
        ? Ui.badge("plain", schedule.paused() ? "Paused" : "Rests while archived")
        : Ui.time(schedule.nextAt());
  }

  public static Component ofInstance(
      Screen screen, Instances.InstanceInfo info, Inspection inspection) {
    Schedules schedules = screen.services().schedules();
    Div panel =
        Ui.stack(
            new Pager<>(
                of(false),
                (cursor, size) -> Paged.all(schedules.ofInstance(screen.actor(), info.id())),
                () ->
                    Ui.empty(
                        "No schedule yet",
                        "A schedule fetches new figures, solves them, and tells the team what needs doing.")));
    if (screen.canEdit() && !info.archived()) {
      panel.add(
          Ui.row(
              Ui.button(
                  "New schedule",
                  () ->
                      ScheduleDialog.open(
                          null,
                          screen
                              .services()
                              .instances()
                              .network(screen.actor(), info.id(), info.revision()),
                          inspection,
                          request ->
                              Ui.go(
                                  Links.schedule(
                                      schedules
                                          .create(screen.actor(), info.id(), request)
                                          .id()))))));
    }
    return panel;
  }
}
