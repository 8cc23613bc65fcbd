package poolwright.ui.run;

import com.vaadin.flow.component.contextmenu.SubMenu;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.stream.Stream;
import poolwright.formats.FileType;
import poolwright.model.Instance;
import poolwright.server.instances.Instances;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.Runs;
import poolwright.solver.Options;
import poolwright.solver.Status;
import poolwright.ui.Links;
import poolwright.ui.RemovalDialog;
import poolwright.ui.Screen;
import poolwright.ui.approval.ApproveDialog;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.BatchSheetDialog;
import poolwright.ui.report.ReportDialog;
import poolwright.ui.update.UpdateDialog;

/** What can be done with a run. */
record RunActions(Screen screen, RunInfo run, Instance instance) {
  private static final int LONGER = 5;

  private Runs runs() {
    return screen.services().runs();
  }

  void addTo(Div actions) {
    boolean ended = !run.state().isActive();
    boolean planned = ended && run.profit() != null;
    if (planned
        && run.caseName() == null
        && screen.canApprove()
        && screen.services().approvals().version(screen.actor(), run.instanceId()) == 0) {
      Runnable approve = () -> ApproveDialog.ofRun(screen, run.instanceId(), run.id(), 0);
      actions.add(
          RunSummary.isSettled(run)
              ? Ui.primary("Approve", approve)
              : Ui.button("Approve", approve));
    }
    if (planned) {
      actions.add(
          Ui.button(
              "Batch sheet",
              () ->
                  BatchSheetDialog.open(
                      screen,
                      instance,
                      mixer -> runs().batchSheet(screen.actor(), run.id(), mixer))));
      actions.add(Ui.button("Download", this::download));
    }
    if (!screen.canEdit()) {
      return;
    }
    if (!ended) {
      actions.add(Ui.button("Cancel run", () -> runs().cancel(screen.actor(), run.id())));
    } else if ((run.status() == Status.FEASIBLE || run.status() == Status.NO_PLAN)
        && !RunBadge.isBestUnderItsRule(run)
        && run.caseName() == null) {
      actions.add(Ui.primary("Solve longer", this::askHowLong));
    }
    if (planned) {
      actions.add(
          Ui.button(
              "Share as report",
              () ->
                  ReportDialog.open(screen, List.of(run.id()), "Plan for " + run.instanceName())));
    }
    if (planned && instance.periods().size() > 1 && run.caseName() == null) {
      actions.add(Ui.button("Roll forward", this::askToRoll));
    }
    Instances.InstanceInfo info =
        screen.services().instances().get(screen.actor(), run.instanceId());
    boolean editable = !info.archived() && run.caseName() == null;
    if (editable) {
      actions.add(Ui.button("Update figures", new UpdateDialog(screen, info)::open));
    }
    SubMenu more = Ui.more(actions);
    if (editable) {
      more.addItem("Edit the network", click -> Ui.go(Links.instance(info.id()) + "/edit"));
    }
    more.addItem("Delete", click -> RemovalDialog.ofRun(screen, run));
  }

  private void download() {
    Div files = Ui.row();
    Stream.of(FileType.XLSX, FileType.CSV, FileType.JSON)
        .forEach(
            type ->
                files.add(
                    Ui.download(
                        type.label(), () -> runs().export(screen.actor(), run.id(), type))));
    Form.show("Download the plan", files);
  }

  private void askHowLong() {
    NumberInput seconds =
        Form.seconds(
            "Time limit", Math.max(Options.DEFAULT_TIME_LIMIT, LONGER * run.options().timeLimit()));
    Form.dialog(
        "Solve longer",
        "Solve",
        () ->
            Ui.go(Links.run(runs().solveLonger(screen.actor(), run.id(), seconds.required()).id())),
        seconds,
        Ui.hint(
            "A new run of revision "
                + run.revision()
                + (run.profit() == null
                    ? " searches again."
                    : " starts from this plan, so it can only do better.")));
  }

  private void askToRoll() {
    Form.dialog(
        "Roll forward past " + instance.periods().get(0) + "?",
        "Roll forward",
        () -> Ui.go(Links.instance(runs().rollForward(screen.actor(), run.id()).id())),
        Ui.hint(
            "The next revision starts in "
                + instance.periods().get(1)
                + ", and each tank opens with the stock and quality that this plan leaves in it. Correct those to what you measure under Edit. This revision stays in the history."));
  }
}
