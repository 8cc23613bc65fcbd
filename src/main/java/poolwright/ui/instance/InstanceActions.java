package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.contextmenu.SubMenu;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.insight.inspect.Inspection;
import poolwright.server.instances.Imports;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Uploads;
import poolwright.server.teams.Actor;
import poolwright.solver.Method;
import poolwright.solver.SingleFlowRule;
import poolwright.ui.Links;
import poolwright.ui.RemovalDialog;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;
import poolwright.ui.library.FollowPanel;
import poolwright.ui.update.ChangeTable;
import poolwright.ui.update.UpdateDialog;

/** What can be done with an instance as a whole. */
record InstanceActions(Screen screen, Instances.InstanceInfo info) {
  void addTo(Div actions, boolean canEdit, Inspection inspection) {
    if (canEdit && !info.archived()) {
      actions.add(
          Ui.button("Update figures", new UpdateDialog(screen, info)::open),
          Ui.button("Edit", () -> Ui.go(Links.instance(info.id()) + "/edit")));
    }
    actions.add(Ui.button("Download", () -> download(inspection)));
    if (canEdit) {
      SubMenu more = Ui.more(actions);
      if (!info.archived()) {
        more.addItem("Upload revision", click -> upload());
      }
      more.addItem(
          "Rename",
          click ->
              Form.askName("Rename network", "Rename", info.name(), name -> update(name, null)));
      more.addItem(
          "Copy",
          click ->
              Form.askName(
                  "Copy network",
                  "Copy",
                  "Copy of " + info.name(),
                  name ->
                      Ui.go(
                          Links.instance(
                              screen
                                  .services()
                                  .instances()
                                  .copy(screen.actor(), info.id(), name)
                                  .id()))));
      if (!info.archived()) {
        more.addItem(
            "Add its sources to the library",
            click ->
                FollowPanel.done(
                    screen,
                    screen.services().followers().addToLibrary(screen.actor(), info.id()),
                    info));
      }
      more.addItem(info.archived() ? "Restore" : "Archive", click -> archive(!info.archived()));
      more.addItem("Delete", click -> RemovalDialog.ofInstance(screen, info, () -> archive(true)));
    }
  }

  /** The way back to the import screen, for a revision that came from a spreadsheet. */
  static Component rereading(Services services, Actor actor, Imports.ImportInfo file) {
    return Ui.quiet(
        "Change how this was read",
        () -> Ui.go(Links.reading(services.imports().reopen(actor, file.id()))));
  }

  void archive(boolean archived) {
    update(null, archived);
  }

  Component resolving() {
    return new Checkbox(
        "Solve each new revision as it is saved",
        info.solveOnRevision(),
        change ->
            screen
                .services()
                .instances()
                .update(screen.actor(), info.id(), null, null, change.getValue()));
  }

  private void update(@Nullable String name, @Nullable Boolean archived) {
    screen.services().instances().update(screen.actor(), info.id(), name, archived, null);
    Ui.refresh();
  }

  private void upload() {
    TextField note = new TextField("What changed, and why");
    note.setValueChangeMode(ValueChangeMode.EAGER);
    AtomicInteger base = new AtomicInteger(info.revision());
    UploadBox box =
        new UploadBox(
            screen,
            info.teamId(),
            "Choose a file",
            new UploadBox.Destination() {

              @Override
              public Imports.Target target(String filename, String name) {
                return Imports.Target.revisionOf(
                    info,
                    base.get(),
                    note.getValue().isBlank() ? Uploads.uploadNote(filename) : note.getValue());
              }

              @Override
              public Component stored(Uploads.Uploaded uploaded) {
                base.set(uploaded.revision());
                return Ui.stack(
                    UploadBox.notice(uploaded),
                    ChangeTable.of(
                        screen
                            .services()
                            .revisions()
                            .changes(screen.actor(), info.id(), uploaded.revision(), null)));
              }
            });
    Form.show(
        "Upload the next revision",
        () -> {
          if (base.get() != info.revision()) {
            Ui.refresh();
          }
        },
        note,
        box);
  }

  private void download(Inspection inspection) {
    Div network = Ui.row();
    Stream.of(FileType.XLSX, FileType.CSV, FileType.JSON)
        .forEach(type -> network.add(link(type.label(), type, Method.GLOBAL)));
    Div models = Ui.row(link("Bilinear model", FileType.LP, Method.GLOBAL));
    Arrays.stream(SingleFlowRule.values())
        .map(rule -> Method.parse(rule.id()))
        .filter(method -> inspection.obstacle(method).isEmpty())
        .forEach(method -> models.add(link(method.id(), FileType.LP, method)));
    Form.show(
        "Download revision " + info.revision(),
        Ui.text("strong", "The network"),
        network,
        Ui.text("strong", "LP files for other solvers"),
        models);
  }

  private Component link(String label, FileType type, Method model) {
    return Ui.download(
        label,
        () ->
            screen
                .services()
                .instances()
                .export(screen.actor(), info.id(), info.revision(), type, model));
  }
}
