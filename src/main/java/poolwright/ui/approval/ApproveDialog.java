package poolwright.ui.approval;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextField;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.model.Objective;
import poolwright.server.approvals.Approvals;
import poolwright.server.runs.RunInfo;
import poolwright.server.trials.Trials;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Asks why a plan is approved, and puts it in force. */
public final class ApproveDialog {
  private ApproveDialog() {}

  /** It is refused unless {@code over} is still the version in force; 0 stands for none. */
  public static void ofRun(Screen screen, UUID instanceId, UUID run, int over) {
    RunInfo info = screen.services().runs().summary(screen.actor(), run);
    open(
        screen,
        instanceId,
        run,
        null,
        over,
        named("The solver's plan", info.aim(), info.profit(), info.revision()));
  }

  public static void ofTrial(Screen screen, Trials.TrialInfo trial) {
    open(
        screen,
        trial.instanceId(),
        null,
        trial.id(),
        screen.services().approvals().version(screen.actor(), trial.instanceId()),
        named(
            "The own recipe '" + trial.name() + "'",
            trial.aim(),
            trial.profit(),
            trial.revision()));
  }

  private static String named(String plan, Objective aim, @Nullable Double profit, int revision) {
    return plan
        + ", with a "
        + aim.noun()
        + " of "
        + aim.text(profit)
        + " on revision "
        + revision
        + ".";
  }

  private static void open(
      Screen screen,
      UUID instanceId,
      @Nullable UUID run,
      @Nullable UUID trial,
      int over,
      String named) {
    TextField note = Form.field("Note", "");
    note.setHelperText("Why this plan, for the history of each recipe that it changes.");
    note.setAutofocus(true);
    Form.dialog(
        over == 0 ? "Approve this plan?" : "Approve this plan in place of version " + over + "?",
        "Approve this plan",
        () -> {
          Approvals.ApprovalInfo approval =
              screen
                  .services()
                  .approvals()
                  .approve(
                      screen.actor(),
                      instanceId,
                      new Approvals.ApprovalRequest(run, trial, note.getValue(), over));
          Ui.toast("Version " + approval.version() + " is in force.");
          if (UI.getCurrent()
              .getActiveViewLocation()
              .getPath()
              .equals(Links.instance(instanceId))) {
            Ui.refresh();
          } else {
            Ui.go(Links.instance(instanceId));
          }
        },
        Ui.text("strong", named),
        Ui.hint(
            "It is checked on the latest figures, and is then the plan that the site runs. Later plans are compared with it."),
        note);
  }
}
