package poolwright.ui.batch;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.UUID;
import poolwright.server.batches.Batches;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** A team's comparisons and batches. */
@Route(value = "teams/:id/batches", layout = Frame.class)
public class BatchesScreen extends Screen {
  public BatchesScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    Div actions = heading("Comparisons");
    if (canEdit()) {
      actions.add(
          Ui.button(BatchDialog.PRESET, () -> new BatchDialog(this, teamId).preset()),
          Ui.primary("New comparison", () -> new BatchDialog(this, teamId)));
    }
    DataTable<Batches.BatchInfo> table =
        new DataTable<Batches.BatchInfo>("Comparisons")
            .part("Title", batch -> Ui.link(batch.title(), Links.batch(batch.id())))
            .part("Runs ended", BatchScreen::progress)
            .text("By", Batches.BatchInfo::author)
            .time("Asked", batch -> Ui.time(batch.createdAt()));
    add(
        Ui.box(
            "card",
            new Pager<>(
                    table,
                    (cursor, size) -> services.batches().list(actor(), teamId, cursor, size),
                    () ->
                        Ui.empty(
                            "No comparisons yet",
                            "Compare methods on a network's page, or run many networks by many methods.",
                            Ui.link("Go to the networks", Links.instances(teamId))))
                .live()));
  }
}
