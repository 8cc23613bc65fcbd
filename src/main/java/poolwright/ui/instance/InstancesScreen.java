package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.UUID;
import poolwright.server.instances.Instances;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** A team's instances, and the ways to get more. */
@Route(value = "teams/:id/instances", layout = Frame.class)
public class InstancesScreen extends Screen {
  private String search = "";

  public InstancesScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    UUID teamId = enterTeam(id(event)).id();
    search = "";
    Div actions = heading("Instances");
    Checkbox archived = new Checkbox("Archived");
    DataTable<Instances.InstanceInfo> table =
        new DataTable<Instances.InstanceInfo>("Instances")
            .part("Name", info -> Ui.link(info.name(), Links.instance(info.id())))
            .text("Size", Instances.InstanceInfo::summary)
            .number("Revision", info -> (double) info.revision())
            .time("Changed", info -> Ui.time(info.updatedAt()));
    Pager<Instances.InstanceInfo> list =
        new Pager<>(
            table,
            (cursor, size) ->
                services
                    .instances()
                    .list(actor(), teamId, search, archived.getValue(), cursor, size),
            () -> empty(archived.getValue()));
    archived.addValueChangeListener(change -> list.restart());
    if (canEdit()) {
      add(UploadBox.forTeam(this, teamId, list::restart));
      actions.add(Ui.button("New instance", () -> Ui.go("teams/" + teamId + "/new")));
    }
    add(
        Ui.box(
            "card",
            Ui.row(
                Ui.search(
                    "Search by name",
                    text -> {
                      search = text;
                      list.restart();
                    }),
                archived),
            list));
    if (canEdit()) {
      add(Ui.card("Try an example", ExampleCards.of(services, actor(), teamId)));
    }
  }

  private Component empty(boolean archived) {
    if (archived || !search.isEmpty()) {
      return Ui.empty("Nothing matches", "Change the search, or the Archived switch.");
    }
    return Ui.empty(
        "No instances yet",
        canEdit()
            ? "Upload your network above, or solve an example below to see a plan."
            : "An editor of your team can upload the first one.");
  }
}
