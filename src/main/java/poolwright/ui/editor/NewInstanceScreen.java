package poolwright.ui.editor;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.UUID;
import poolwright.model.Instance;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Services;

/** Starts an instance from nothing. */
@Route(value = "teams/:id/new", layout = Frame.class)
public class NewInstanceScreen extends DraftScreen {
  public NewInstanceScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    services.teams().require(actor(), teamId, Role.EDITOR);
    heading(
        "New network",
        new Span("Type or paste the sources, pools and products, then tick their connections."));
    TextField name = new TextField("Network name");
    edit(
        Instance.of("", List.of(), List.of()),
        0,
        teamId,
        teamId,
        Links.instances(teamId),
        "Save network",
        (network, base, links) ->
            linked(
                services
                    .instances()
                    .create(
                        actor(),
                        teamId,
                        network.withName(Inputs.name(name.getValue(), "network's name")),
                        "Entered by hand")
                    .id(),
                links),
        name);
  }
}
