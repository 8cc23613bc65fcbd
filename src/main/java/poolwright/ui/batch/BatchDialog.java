package poolwright.ui.batch;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.checkbox.CheckboxGroupVariant;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import poolwright.model.text.Words;
import poolwright.server.batches.Batches;
import poolwright.server.batches.MethodEntry;
import poolwright.server.instances.Instances.InstanceInfo;
import poolwright.solver.Method;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;

/** Asks which instances to run by which methods, and starts the batch. */
public final class BatchDialog {
  static final String PRESET = "Single-flow against exact";

  /** The finding speaks of the mildest rule, so that stands first among them. */
  private static final Comparator<Method> ORDER =
      Comparator.<Method, Method>comparing(
              method -> method == Method.SINGLE_IN_OR_OUT ? Method.SINGLE_IN : method)
          .thenComparing(method -> method != Method.SINGLE_IN_OR_OUT);

  private final List<InstanceInfo> all;
  private final MultiSelectComboBox<InstanceInfo> instances = new MultiSelectComboBox<>("Networks");
  private final CheckboxGroup<Method> methods = new CheckboxGroup<>("Methods", Method.values());
  private final NumberInput seconds =
      Form.seconds("Time limit of each run", Batches.DEFAULT_SECONDS);
  private final TextField title = new TextField("Title (optional)");
  private final NumberInput seeds = new NumberInput("Seeds", 1.0);
  private final Variants variants = new Variants(this::showSize);
  private final Paragraph size = Ui.hint("");

  public BatchDialog(Screen screen, UUID teamId) {
    all = screen.services().instances().active(screen.actor(), teamId, null);
    instances.setItems(all);
    instances.setItemLabelGenerator(InstanceInfo::name);
    methods.setItemLabelGenerator(Method::id);
    methods.setItemHelperGenerator(Method::summary);
    methods.addThemeVariants(CheckboxGroupVariant.LUMO_VERTICAL);
    seconds.setValueChangeMode(ValueChangeMode.LAZY);
    instances.addValueChangeListener(change -> showSize());
    methods.addValueChangeListener(change -> showSize());
    seconds.addValueChangeListener(change -> showSize());
    seeds.setValueChangeMode(ValueChangeMode.LAZY);
    seeds.setHelperText("How many times each run is repeated.");
    seeds.addValueChangeListener(change -> showSize());
    methods.select(Method.SINGLE_IN_OR_OUT, Method.LOCAL, Method.GLOBAL);
    Form.dialog(
        "New comparison",
        "Start comparison",
        () ->
            Ui.go(
                Links.batch(
                    screen.services().batches().start(screen.actor(), teamId, request()).id())),
        instances,
        Ui.row(Ui.quiet("Choose all", () -> instances.select(all))),
        Ui.box("field-grid roomy", seconds, seeds),
        size,
        methods,
        Ui.row(Ui.quiet("Tick the four rules and auto", this::rules)),
        variants,
        title);
  }

  /** Starts with these instances chosen. */
  public void choose(Collection<UUID> ids) {
    instances.select(all.stream().filter(info -> ids.contains(info.id())).toList());
  }

  /** Every instance by the four rules. */
  void preset() {
    instances.select(all);
    rules();
  }

  /** Auto gives the best plan and bound without the rules. */
  private void rules() {
    methods.clear();
    methods.select(
        Arrays.stream(Method.values())
            .filter(method -> method == Method.AUTO || method.rule().isPresent())
            .toList());
    if (title.isEmpty()) {
      title.setValue(PRESET);
    }
  }

  private void showSize() {
    long repeats = instances.getValue().size() * (long) typed(seeds);
    List<MethodEntry> entries = entries();
    size.setText(
        work(
            repeats * entries.size(),
            repeats
                * entries.stream()
                    .mapToDouble(
                        entry -> requireNonNullElse(entry.run().timeLimit(), typed(seconds)))
                    .sum()));
  }

  private static double typed(NumberInput field) {
    return field.isReadable() ? field.number().orElse(0.0) : 0;
  }

  /** How much solving some runs can come to, with the limit in the field. */
  static String work(int runs, NumberInput seconds) {
    return work(runs, runs * typed(seconds));
  }

  private static String work(long runs, double total) {
    return total <= 0
        ? ""
        : Words.count(runs, "run")
            + ", with at most "
            + (total < 120
                ? Words.seconds(total)
                : Words.count((long) Math.ceil(total / 60), "minute"))
            + " of solving in all.";
  }

  private Batches.BatchRequest request() {
    return new Batches.BatchRequest(
        title.getValue(),
        all.stream().filter(instances.getValue()::contains).map(InstanceInfo::id).toList(),
        entries(),
        seconds.required(),
        seeds.requiredWhole());
  }

  private List<MethodEntry> entries() {
    return Stream.concat(
            methods.getValue().stream().sorted(ORDER).map(method -> MethodEntry.of(method.id())),
            variants.entries().stream())
        .toList();
  }
}
