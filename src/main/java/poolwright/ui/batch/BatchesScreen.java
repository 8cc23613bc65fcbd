package poolwright.ui.batch;

import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.checkbox.CheckboxGroupVariant;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import poolwright.batches.Batches;
import poolwright.instances.Instances;
import poolwright.solver.Method;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.web.Paged;
import poolwright.web.Settings;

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
      actions.add(Ui.primary("New batch", () -> ask(teamId)));
    }
    DataTable<Batches.BatchInfo> table =
        new DataTable<Batches.BatchInfo>("Comparisons and batches")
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
                            "Compare methods on an instance's page, or run many instances by many methods as a batch.",
                            Ui.link("Go to the instances", Links.instances(teamId))))
                .live()));
  }

  private void ask(UUID teamId) {
    List<Instances.InstanceInfo> all = new ArrayList<>();
    String cursor = null;
    do {
      Paged<Instances.InstanceInfo> page =
          services.instances().list(actor(), teamId, null, false, cursor, Paged.LARGEST_SIZE);
      all.addAll(page.items());
      cursor = page.next();
    } while (cursor != null && all.size() < Settings.longestQueue());
    MultiSelectComboBox<Instances.InstanceInfo> instances =
        new MultiSelectComboBox<>("Instances", all);
    instances.setItemLabelGenerator(Instances.InstanceInfo::name);
    CheckboxGroup<Method> methods = new CheckboxGroup<>("Methods", Method.values());
    methods.setItemLabelGenerator(Method::id);
    methods.setItemHelperGenerator(Method::summary);
    methods.addThemeVariants(CheckboxGroupVariant.LUMO_VERTICAL);
    methods.select(Method.SINGLE_IN_OR_OUT, Method.LOCAL, Method.GLOBAL);
    TextField title = new TextField("Title (optional)");
    NumberField seconds = Form.seconds("Time limit of each run", Batches.DEFAULT_SECONDS);
    Form.dialog(
        "New batch",
        "Start batch",
        () ->
            Ui.go(
                Links.batch(
                    services
                        .batches()
                        .start(
                            actor(),
                            teamId,
                            new Batches.BatchRequest(
                                title.getValue(),
                                all.stream()
                                    .filter(instances.getValue()::contains)
                                    .map(Instances.InstanceInfo::id)
                                    .toList(),
                                methods.getValue().stream().sorted().map(Method::id).toList(),
                                Form.value(seconds)))
                        .id())),
        instances,
        Ui.row(Ui.quiet("Choose all", () -> instances.select(all))),
        methods,
        seconds,
        title);
  }
}
