package poolwright.ui;

import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import poolwright.ui.kit.Ui;

/** Sends the user on to their team. */
@Route(value = "", layout = Frame.class)
public class HomeScreen extends Screen {
  public HomeScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Frame.current(services.teams().mine(actor()))
        .ifPresentOrElse(
            team -> event.forwardTo(Links.team(team.id())),
            () -> {
              heading("Welcome");
              add(
                  Ui.empty(
                      "You are in no team",
                      "Ask an owner for an invitation link, or start a team of your own.",
                      Ui.link("Start a team", "account")));
            });
  }
}
