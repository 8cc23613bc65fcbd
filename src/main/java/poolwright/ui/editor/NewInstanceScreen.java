package poolwright.ui.editor;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.UUID;
import poolwright.network.Entry;
import poolwright.teams.Role;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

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
        "New instance",
        new Span("Add qualities, sources, pools and products, then the arcs between them."));
    Draft draft = edit(Entry.assemble("", List.of(), List.of()));
    TextField name = new TextField("Instance name");
    add(
        Ui.box(
            "card",
            new Form(
                    "Save instance",
                    () ->
                        leave(
                            Links.instance(
                                services
                                    .instances()
                                    .create(
                                        actor(),
                                        teamId,
                                        draft.validated(name.getValue().strip()),
                                        "Entered by hand")
                                    .id())),
                    name)
                .also(Ui.button("Discard", () -> leave(Links.instances(teamId))))));
  }
}
