package poolwright.ui.schedule;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import poolwright.insight.inspect.Inspection;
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
      table.part(
          "Instance",
          schedule -> Ui.link(schedule.instanceName(), Links.instance(schedule.instanceId())));
    }
    return table
        .part(
            "Schedule", schedule -> Ui.link(schedule.description(), Links.schedule(schedule.id())))
        .text("Method", schedule -> schedule.method().id())
        .time("Next", ScheduleTable::next);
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
                        "A schedule solves the latest revision again and again, and tells the team when the result moves.")));
    if (screen.canEdit() && !info.archived()) {
      panel.add(
          Ui.row(
              Ui.button(
                  "New schedule",
                  () ->
                      ScheduleDialog.open(
                          null,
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
