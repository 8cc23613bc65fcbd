package poolwright.ui.recipe;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import poolwright.model.Instance;
import poolwright.model.text.Words;
import poolwright.server.instances.Instances;
import poolwright.server.trials.Trials;
import poolwright.server.web.Paged;
import poolwright.ui.Screen;
import poolwright.ui.approval.ApproveDialog;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.BatchSheetDialog;

/** The recipes that planners have kept for an instance. It shows nothing while there is none. */
public final class TrialsPanel {
  private TrialsPanel() {}

  public static Component of(
      Screen screen, Instances.InstanceInfo info, Instance instance, RecipeSheet sheet) {
    Trials trials = screen.services().trials();
    DataTable<Trials.TrialInfo> table =
        new DataTable<Trials.TrialInfo>("Own recipes")
            .text("Name", Trials.TrialInfo::name)
            .part(
                "Check",
                trial ->
                    trial.faults().isEmpty()
                        ? Ui.badge("plain", "Met every limit")
                        : Ui.badge("bad", "Missed " + Words.count(trial.faults().size(), "limit")))
            .money(
                heading -> heading + " when kept", Trials.TrialInfo::profit, Trials.TrialInfo::aim)
            .part(
                "",
                trial -> {
                  Div actions =
                      Ui.box(
                          "row nowrap",
                          Ui.quiet(
                              "Open", () -> sheet.open(trials.get(screen.actor(), trial.id()))),
                          Ui.quiet(
                              "Batch sheet",
                              () ->
                                  BatchSheetDialog.open(
                                      screen,
                                      instance,
                                      mixer ->
                                          trials.batchSheet(screen.actor(), trial.id(), mixer))));
                  if (screen.canApprove() && !info.archived()) {
                    actions.add(
                        Ui.quiet(
                            "Approve this recipe", () -> ApproveDialog.ofTrial(screen, trial)));
                  }
                  if (screen.canEdit()) {
                    actions.add(
                        Ui.quiet(
                            "Delete",
                            () ->
                                Form.dialog(
                                        "Delete " + trial.name() + "?",
                                        "Delete for good",
                                        () -> trials.delete(screen.actor(), trial.id()))
                                    .dangerous()));
                  }
                  return actions;
                })
            .number("Revision", trial -> (double) trial.revision())
            .text("By", Trials.TrialInfo::author)
            .time("Kept", trial -> Ui.time(trial.createdAt()));
    Div card = Ui.card("Own recipes", Ui.hint("Open prices a recipe again at the latest figures."));
    card.add(
        new Pager<>(
                table,
                (cursor, size) -> {
                  Paged<Trials.TrialInfo> page =
                      trials.list(screen.actor(), info.id(), cursor, size);
                  card.setVisible(cursor != null || !page.items().isEmpty());
                  return page;
                },
                Div::new)
            .live());
    return card;
  }
}
