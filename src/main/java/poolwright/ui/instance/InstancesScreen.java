package poolwright.ui.instance;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.UUID;
import poolwright.ui.Frame;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Ui;

/** A team's instances, and the ways to get more. */
@Route(value = "teams/:id/instances", layout = Frame.class)
public class InstancesScreen extends Screen {

  public InstancesScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();

    Div actions = heading("Networks");
    NetworkList list =
        new NetworkList(
            this,
            teamId,
            event
                .getLocation()
                .getQueryParameters()
                .getParameters()
                .containsKey(NetworkList.ARCHIVED));
    if (canEdit()) {
      add(new WaysIn(this, teamId, list::restart));
      actions.add(
          Ui.button(
              "Generate networks", () -> new GeneratorDialog(this, teamId, list::showTicked)));
    }
    add(list);
  }
}
