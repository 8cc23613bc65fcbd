package poolwright.ui.reading;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import poolwright.server.instances.Imports;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Uploads;
import poolwright.server.web.Refusal;
import poolwright.ui.Screen;
import poolwright.ui.kit.KeepMine;
import poolwright.ui.kit.Ui;

/** Where an imported network goes. A name that is taken asks: a new revision, or a new instance? */
public final class TargetFields extends Div {
  private static final String REVISION = "Its next revision";

  private final Imports.ImportInfo file;
  private final TextField name = new TextField("Network name");
  private final RadioButtonGroup<String> twin = new RadioButtonGroup<>();
  private final KeepMine keepMine = new KeepMine();
  private Optional<Instances.InstanceInfo> namesake = Optional.empty();

  public TargetFields(Screen screen, Imports.ImportInfo file, String proposed) {
    this.file = file;
    UUID instance = file.instanceId();
    setClassName("stack");
    if (instance != null) {
      add(
          Ui.hint(
              "It becomes the next revision of "
                  + screen.services().instances().get(screen.actor(), instance).name()
                  + ". What others have saved meanwhile is kept."),
          keepMine);
      return;
    }
    twin.setLabel("That name is taken. Save it as");
    twin.setItems(REVISION, "A new network");
    twin.setHelperText(
        "As the next revision, the file replaces every figure, also those that were changed here since.");
    name.addValueChangeListener(
        change -> {
          namesake =
              screen.services().imports().namesake(screen.actor(), file.teamId(), name.getValue());
          twin.setVisible(namesake.isPresent());
        });
    name.setValue(proposed);
    add(name, twin, keepMine);
  }

  /** Runs a save, and shows what it clashes with if it does. */
  public Instances.InstanceInfo save(Function<Imports.Target, Instances.InstanceInfo> save) {
    return keepMine.attempt(overruled -> save.apply(target(overruled)));
  }

  private Imports.Target target(Set<String> overruled) {
    if (namesake.isPresent() && twin.isEmpty()) {
      throw Refusal.invalid(
          "Say whether this is a new revision or a new network, or give it another name.");
    }
    UUID instance =
        file.instanceId() != null
            ? file.instanceId()
            : namesake
                .filter(any -> REVISION.equals(twin.getValue()))
                .map(Instances.InstanceInfo::id)
                .orElse(null);
    return new Imports.Target(
        file.teamId(),
        instance,
        name.getValue(),
        null,
        Uploads.uploadNote(file.filename()),
        overruled);
  }
}
