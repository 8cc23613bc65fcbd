package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.contextmenu.SubMenu;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.menubar.MenuBar;
import com.vaadin.flow.component.menubar.MenuBarVariant;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.insight.Differences;
import poolwright.insight.Inspection;
import poolwright.instances.Instances;
import poolwright.instances.Uploads;
import poolwright.solver.Method;
import poolwright.solver.singleflow.Rule;
import poolwright.ui.Links;
import poolwright.ui.RemovalDialog;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** What can be done with an instance as a whole. */
record InstanceActions(Screen screen, Instances.InstanceInfo info) {
  void addTo(Div actions, boolean canEdit, Inspection inspection) {
    if (canEdit && !info.archived()) {
      actions.add(
          Ui.button("Update figures", new UpdateDialog(screen, info)::open),
          Ui.button("Edit", () -> Ui.go(Links.instance(info.id()) + "/edit")),
          Ui.button("Upload revision", this::upload));
    }
    actions.add(Ui.button("Download", () -> download(inspection)));
    if (canEdit) {
      MenuBar bar = new MenuBar();
      SubMenu more = bar.addItem("More").getSubMenu();
      more.addItem(
          "Rename",
          click ->
              Form.askName("Rename instance", "Rename", info.name(), name -> update(name, null)));
      more.addItem(
          "Copy",
          click ->
              Form.askName(
                  "Copy instance",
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
      more.addItem(info.archived() ? "Restore" : "Archive", click -> archive(!info.archived()));
      more.addItem("Delete", click -> RemovalDialog.ofInstance(screen, info, () -> archive(true)));
      bar.addThemeVariants(MenuBarVariant.LUMO_DROPDOWN_INDICATORS);
      actions.add(bar);
    }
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
            screen.services(),
            screen.actor(),
            info.teamId(),
            "Choose a file",
            (filename, in) -> {
              Uploads.Uploaded uploaded =
                  screen
                      .services()
                      .uploads()
                      .revise(screen.actor(), info.id(), filename, in, base.get(), note.getValue());
              base.set(uploaded.revision());
              List<Differences.InputChange> changes =
                  screen
                      .services()
                      .revisions()
                      .changes(screen.actor(), info.id(), uploaded.revision(), null);
              return () -> Ui.stack(UploadBox.stored(uploaded), ChangeTable.of(changes));
            },
            () -> {});
    Form.show("Upload the next revision", Ui::refresh, note, box);
  }

  private void download(Inspection inspection) {
    Div network = Ui.row();
    Stream.of(FileType.XLSX, FileType.CSV, FileType.JSON)
        .forEach(type -> network.add(link(type.label(), type, Method.GLOBAL)));
    Div models = Ui.row(link("Bilinear model", FileType.LP, Method.GLOBAL));
    Arrays.stream(Rule.values())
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
