package poolwright.ui.schedule;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.UUID;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** All of a team's schedules. */
@Route(value = "teams/:id/schedules", layout = Frame.class)
public class SchedulesScreen extends Screen {
  public SchedulesScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    Div actions = heading("Schedules", Ui.link("Who is told", Links.notifications(teamId)));
    if (isOwner() && !services.library().list(actor(), teamId).isEmpty()) {
      actions.add(
          Ui.button(
              "New schedule for the library", () -> ScheduleTable.newForLibrary(this, teamId)));
    }
    add(
        Ui.box(
            "card",
            new Pager<>(
                    ScheduleTable.of(true),
                    (cursor, size) -> services.schedules().ofTeam(actor(), teamId, cursor, size),
                    () ->
                        Ui.empty(
                            "No schedules yet",
                            "An editor sets one up on a network's page, under Schedules.",
                            Ui.link("Go to the networks", Links.instances(teamId))))
                .live()));
  }
}
