package poolwright.ui.approval;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextField;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.server.approvals.Approvals;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Asks why a plan is approved, and puts it in force. */
public final class ApproveDialog {
  private ApproveDialog() {}

  /** It is refused unless {@code over} is still the version in force; 0 stands for none. */
  public static void ofRun(Screen screen, UUID instanceId, UUID run, int over) {
    open(screen, instanceId, run, null, over);
  }

  public static void ofTrial(Screen screen, UUID instanceId, UUID trial) {
    open(
        screen,
        instanceId,
        null,
        trial,
        screen.services().approvals().version(screen.actor(), instanceId));
  }

  private static void open(
      Screen screen, UUID instanceId, @Nullable UUID run, @Nullable UUID trial, int over) {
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
        Ui.hint(
            "It is checked on the latest figures, and is then the plan that the site runs. Later plans are compared with it."),
        note);
  }
}
