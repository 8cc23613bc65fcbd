package poolwright.ui.cases;

import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import poolwright.insight.change.Variation;
import poolwright.model.Instance;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.server.cases.Cases;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Asks for the name under which some changes are kept as a case. */
public final class CaseDialog {
  private CaseDialog() {}

  /** A case that has the name already is replaced, and the dialog says so. */
  public static void open(
      Screen screen,
      UUID instanceId,
      String suggested,
      Variation changes,
      Instance base,
      Runnable saved) {
    Cases cases = screen.services().cases();
    Map<String, UUID> known =
        cases.list(screen.actor(), instanceId).stream()
            .collect(Collectors.toMap(Cases.CaseInfo::name, Cases.CaseInfo::id));
    TextField name = Form.field("Name", Words.printable(suggested, SizeLimits.NAME_LENGTH));
    name.setAutofocus(true);
    name.setAutoselect(true);
    name.setValueChangeMode(ValueChangeMode.EAGER);
    Runnable explain =
        () ->
            name.setHelperText(
                known.containsKey(name.getValue().strip())
                    ? "This replaces the case of that name."
                    : "The network stays as it is.");
    name.addValueChangeListener(change -> explain.run());
    explain.run();
    Form.dialog(
        "Save as a case",
        "Save case",
        () -> {
          UUID old = known.get(name.getValue().strip());
          if (old == null) {
            cases.create(screen.actor(), instanceId, name.getValue(), changes);
          } else {
            cases.replace(screen.actor(), old, name.getValue(), changes);
          }
          Ui.toast("It is kept under Cases.");
          saved.run();
        },
        name,
        Ui.scrolling(
            "The changes",
            Ui.bullets(changes.withTiers(base).sentences(base, true).stream().limit(Faults.MOST))));
  }
}
