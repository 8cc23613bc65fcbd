package poolwright.ui.editor;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.function.IntFunction;
import poolwright.instances.Instances;
import poolwright.network.Instance;
import poolwright.teams.Role;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Services;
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
    TextField note = new TextField("What changed, and why");
    Checkbox overrule = new Checkbox("Where we both changed the same thing, keep mine");
    overrule.setVisible(false);
    IntFunction<Instance> revision =
        number -> services.instances().network(actor(), info.id(), number);
    edit(
        revision.apply(info.revision()),
        info.revision(),
        info.id(),
        Links.instance(info.id()),
        "Save revision",
        (network, base) -> {
          if (network.withName("").equals(revision.apply(base).withName(""))) {
            throw Refusal.invalid("Nothing has been changed yet.");
          }
          try {
            return services
                .revisions()
                .save(actor(), info.id(), network, base, overrule.getValue(), note.getValue())
                .id();
          } catch (Refusal refusal) {
            overrule.setVisible(refusal.status() == Refusal.CONFLICT);
            throw refusal;
          }
        },
        note,
        overrule);
  }
}
