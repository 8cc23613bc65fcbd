package poolwright.ui.batch;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import poolwright.server.batches.MethodEntry;
import poolwright.server.runs.RunRequest;
import poolwright.server.web.Refusal;
import poolwright.solver.Method;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.SolveForm;
import poolwright.ui.run.SolverOptions;

/** The variants of methods that a new comparison has, each under a label of its own. */
final class Variants extends Div {
  private final Map<String, MethodEntry> entries = new LinkedHashMap<>();
  private final Div rows = Ui.stack();
  private final Button add = Ui.quiet("Add a variant of a method", this::ask);
  private final Runnable changed;

  Variants(Runnable changed) {
    this.changed = changed;
    setClassName("stack tight");
    add(rows, Ui.row(add));
  }

  List<MethodEntry> entries() {
    return List.copyOf(entries.values());
  }

  private void ask() {
    TextField label = new TextField("Label");
    label.setHelperText("It heads the variant's column, as in \"global, no cuts\".");
    label.setAutofocus(true);
    Select<Method> method = SolveForm.methods(null);
    NumberInput seconds = new NumberInput("Time limit (seconds)", null);
    seconds.setPlaceholder("As the others");
    SolverOptions options = new SolverOptions();
    Form.dialog(
        "Add a variant",
        "Add",
        () -> {
          RunRequest request = options.request(method.getValue(), seconds.number().orElse(null));
          request.options();
          keep(new MethodEntry(label.getValue(), request));
        },
        label,
        method,
        seconds,
        options.fields());
  }

  private void keep(MethodEntry entry) {
    String label = entry.column();
    if (entries.putIfAbsent(label, entry) != null) {
      throw Refusal.invalid("Another variant has this label.");
    }
    Div row =
        Ui.row(Ui.text("strong", label), Ui.text("hint", String.valueOf(entry.run().method())));
    Button remove =
        Ui.quiet(
            "Remove",
            () -> {
              entries.remove(label);
              row.removeFromParent();
              add.focus();
              changed.run();
            });
    remove.setAriaLabel("Remove " + label);
    row.add(remove);
    rows.add(row);
    changed.run();
  }
}
