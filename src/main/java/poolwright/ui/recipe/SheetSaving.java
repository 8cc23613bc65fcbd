package poolwright.ui.recipe;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Variation;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.present.BatchScope;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Submission;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunRequest;
import poolwright.server.trials.Trials;
import poolwright.server.web.Refusal;
import poolwright.solver.Result;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.cases.CaseDialog;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.KeepMine;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.BatchSheetDialog;
import poolwright.ui.update.ChangeTable;

/** The ways to keep what is on a recipe sheet: as a revision, a case or a trial. */
final class SheetSaving {
  private final Screen screen;
  private final Services services;
  private final Supplier<Instances.InstanceInfo> shownInfo;
  private final Supplier<Instance> shownNetwork;
  private final Runnable clear;
  private String caseName = "";

  /** {@code clear} takes the changes off the sheet. */
  SheetSaving(
      Screen screen,
      Supplier<Instances.InstanceInfo> info,
      Supplier<Instance> saved,
      Runnable clear) {
    this.screen = screen;
    services = screen.services();
    shownInfo = info;
    shownNetwork = saved;
    this.clear = clear;
  }

  void suggest(String name) {
    caseName = name;
  }

  /** The new revision is solved at once, from the sheet's plan. */
  void asRevision(Instance network, Optional<Result> shown) {
    Instances.InstanceInfo info = shownInfo.get();
    Instance saved = shownNetwork.get();
    KeepMine keepMine = new KeepMine();
    TextField note = new TextField("What changed, and why");
    note.setAutofocus(true);
    Set<List<String>> changed =
        Variation.between(saved, network).changes().stream()
            .map(change -> List.of(String.valueOf(change.id()), String.valueOf(change.field())))
            .collect(Collectors.toSet());
    boolean frees =
        services.followers().get(screen.actor(), info.id()).links().stream()
            .anyMatch(
                link ->
                    link.fields().stream()
                        .anyMatch(field -> changed.contains(List.of(link.source(), field))));
    Form.dialog(
        "Save the next revision",
        "Save revision",
        () -> {
          if (changed.isEmpty()) {
            throw Refusal.invalid("Nothing has been changed yet.");
          }
          int revision =
              keepMine
                  .attempt(
                      overruled ->
                          services
                              .revisions()
                              .save(
                                  screen.actor(),
                                  info.id(),
                                  Submission.of(info.revision(), network, note.getValue())
                                      .overruling(overruled)))
                  .revision();
          if (services.runs().ofRevision(screen.actor(), info.id(), revision).isEmpty()) {
            solve(
                shown
                    .filter(result -> revision == info.revision() + 1 && result.status().hasPlan())
                    .map(Result::flows)
                    .orElse(null));
          }
          clear.run();
          // The sheet must hear that it is cleared before it leaves the page.
          UI.getCurrent().getPage().executeJs("return 0").then(any -> Ui.refresh());
        },
        ChangeTable.of(Differences.of(saved, network)),
        Ui.hint(
            frees
                ? "A figure that followed the library is set free, so that the next price list leaves it alone."
                : ""),
        keepMine,
        note);
  }

  private void solve(@Nullable List<Flow> start) {
    try {
      services
          .runs()
          .start(
              screen.actor(),
              shownInfo.get().id(),
              new RunRequest(
                      null, null, null, null, null, null, null, null, null, null, start, null, null)
                  .near(
                      services
                          .approvals()
                          .steadiness(screen.actor(), shownInfo.get().id())
                          .orElse(null)));
    } catch (Refusal refusal) {
      Ui.toast("The revision is saved, but was not solved. " + refusal.getMessage());
    }
  }

  void asCase(Variation changes) {
    Instance saved = shownNetwork.get();
    List<String> sentences = changes.sentences(saved, true);
    CaseDialog.open(
        screen,
        shownInfo.get().id(),
        caseName.isEmpty() && sentences.size() == 1 ? sentences.get(0) : caseName,
        changes,
        saved,
        clear);
  }

  void asTrial(SheetState state, Variation changes, Mine mine) {
    Instances.InstanceInfo info = shownInfo.get();
    Form.askName(
        "Keep my recipe",
        "Keep",
        "My recipe",
        name -> {
          services
              .trials()
              .create(
                  screen.actor(),
                  info.id(),
                  new Trials.TrialRequest(mine.plan().flows(), name, info.revision()),
                  changes,
                  state.trial() == null ? mine.typed() : null);
          Ui.toast("It is kept under Own recipes.");
        });
  }

  void print(Instance network, String blend, Mine mine) {
    Instances.InstanceInfo info = shownInfo.get();
    BatchSheetDialog.open(
        screen,
        network,
        new BatchScope(
            network.products().size() > 1
                    && network.products().stream().anyMatch(product -> product.id().equals(blend))
                ? blend
                : "",
            "",
            BatchScope.printable(network).period()),
        mixer ->
            Trials.batchSheet(
                network,
                mine.plan(),
                "An own recipe by "
                    + screen.actor().name()
                    + " on revision "
                    + info.revision()
                    + ", "
                    + Run.date(Instant.now())
                    + services.approvals().mark(screen.actor(), info.id(), mine.plan()),
                mixer));
  }
}
