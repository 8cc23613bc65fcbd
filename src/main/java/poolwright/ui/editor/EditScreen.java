package poolwright.ui.editor;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import poolwright.instances.Instances;
import poolwright.network.Instance;
import poolwright.teams.Role;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;
import poolwright.web.Refusal;

/** Edits an instance's tables, and saves them as its next revision. */
@Route(value = "instances/:id/edit", layout = Frame.class)
public class EditScreen extends DraftScreen {
  public EditScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Instances.InstanceInfo info = services.instances().get(actor(), id(event));
    services.teams().require(actor(), enterTeam(info.teamId()).id(), Role.EDITOR);
    heading(
        "Edit " + info.name(),
        new Span(
            "From revision " + info.revision() + ". An empty cell means no cost or no limit."));
    Instance base = services.instances().network(actor(), info.id(), info.revision());
    Draft draft = edit(base);
    TextField note = new TextField("What changed, and why");
    Checkbox overrule = new Checkbox("Where we both changed the same thing, keep mine");
    overrule.setVisible(false);
    add(
        Ui.box(
            "card",
            new Form(
                    "Save revision",
                    () -> {
                      if (!draft.differsFrom(base)) {
                        throw Refusal.invalid("Nothing has been changed yet.");
                      }
                      try {
                        services
                            .revisions()
                            .save(
                                actor(),
                                info.id(),
                                draft.validated(info.name()),
                                info.revision(),
                                overrule.getValue(),
                                note.getValue());
                      } catch (Refusal refusal) {
                        overrule.setVisible(refusal.status() == Refusal.CONFLICT);
                        throw refusal;
                      }
                      leave(Links.instance(info.id()));
                    },
                    note,
                    overrule)
                .also(Ui.button("Discard", () -> leave(Links.instance(info.id()))))));
  }
}
