package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import poolwright.insight.change.Differences;
import poolwright.insight.change.ProfitChange;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.Runs;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.Ui;

/** What has changed since the previous revision's plan, in the data and in the plan. */
final class ChangesPanel {
  private static final int MAX_LISTED = 5;

  private ChangesPanel() {}

  static Component of(Screen screen, Runs.RunPair pair, Instance instance) {
    RunInfo before = pair.first();
    RunInfo now = pair.second();
    Objective aim = now.aim();
    Optional<ProfitChange> change = pair.profitChange();
    String money =
        now.profit() == null
            ? "There is no plan now."
            : change.map(own -> own.sentence(aim)).orElse(ProfitChange.NOT_COMPARABLE);
    Div lists =
        Ui.columns(
            list(
                "In the data",
                "The figures are the same.",
                pair.inputs().stream().map(Differences.InputChange::sentence).toList()));
    if (change.isPresent()) {
      lists.add(
          list(
              "In the plan",
              "The plan is the same.",
              pair.flows().stream()
                  .map(
                      flow ->
                          flow.label()
                              + ": from "
                              + Words.number(flow.before())
                              + " to "
                              + instance.units().amount(flow.after()))
                  .toList()));
    }
    return Ui.card(
        "Since revision " + before.revision(),
        Ui.row(
            Ui.text("verdict", money),
            Ui.link("See both side by side", Links.pair(before.id(), now.id()))),
        StudyWatch.onDemand(
            StudyWatch.isQuick(instance),
            "Work out what keeping the previous recipes would cost",
            () ->
                StudyWatch.of(
                    screen,
                    now.id(),
                    study -> Optional.ofNullable(study.keptRecipes()),
                    kept ->
                        Ui.notice(
                            kept.profit() == null ? "warn" : "busy",
                            new Span(kept.sentence(now.profit(), aim))))),
        lists);
  }

  private static Component list(String title, String none, List<String> lines) {
    return Ui.box(
        "stack tight",
        Ui.text("strong", title),
        lines.isEmpty() ? Ui.hint(none) : Ui.bullets(Words.shortened(lines, MAX_LISTED).stream()));
  }
}
