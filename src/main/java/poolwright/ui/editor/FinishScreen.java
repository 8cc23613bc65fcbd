package poolwright.ui.editor;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import poolwright.formats.Outcome;
import poolwright.model.Instance;
import poolwright.model.text.Words;
import poolwright.server.instances.Imports;
import poolwright.server.instances.UploadedBook;
import poolwright.server.web.Refusal;
import poolwright.sheets.doubts.Doubts;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Services;
import poolwright.ui.kit.FaultList;
import poolwright.ui.reading.TargetFields;

/** Takes what has been read of a spreadsheet so far into the editor. */
@Route(value = "imports/:id/edit", layout = Frame.class)
public class FinishScreen extends DraftScreen {
  public FinishScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Imports.ImportInfo info = services.imports().get(actor(), id(event));
    enterTeam(info.teamId());
    if (info.revision() != null) {
      event.forwardTo(Links.reading(info.id()));
      return;
    }
    UploadedBook file = services.imports().open(actor(), info.id());
    Outcome outcome = file.read();
    heading(
        "Finish " + info.filename(),
        new Span("This is what has been read so far. Type or paste the rest."));
    TargetFields target = new TargetFields(this, info, file.name(outcome));
    if (!outcome.leftBehind().isEmpty()) {
      add(
          FaultList.of(
              "warn",
              "This is still open in the file, and its figures are not in the tables below:",
              outcome.leftBehind()));
    }
    Instance soFar = outcome.editable(file.book());
    List<String> unpriced = outcome.isValid() ? List.of() : Doubts.unpriced(soFar);
    Checkbox free = new Checkbox("A source with no cost is free");
    free.setVisible(!unpriced.isEmpty());
    add(free);
    edit(
        soFar,
        0,
        info.teamId(),
        info.id(),
        Links.reading(info.id()),
        "Save network",
        (network, base, links) -> {
          List<String> still =
              Doubts.unpriced(network).stream().filter(unpriced::contains).toList();
          if (!still.isEmpty() && !free.getValue()) {
            throw Refusal.invalid(
                "There is still no cost for "
                    + Words.list(still, 4)
                    + ". Type one, remove the source, or tick \""
                    + free.getLabel()
                    + "\".");
          }
          return linked(
              target
                  .save(
                      own ->
                          services
                              .imports()
                              .finish(actor(), info.id(), file, network, List.of(), own))
                  .id(),
              links);
        },
        target);
  }
}
