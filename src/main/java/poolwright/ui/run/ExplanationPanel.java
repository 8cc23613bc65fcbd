package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import poolwright.insight.explain.Explanation;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** Why a result is what it is. A worker works it out when the panel is first opened. */
final class ExplanationPanel {
  private ExplanationPanel() {}

  static Component of(Screen screen, UUID runId, Objective aim) {
    return StudyWatch.of(
        screen,
        runId,
        study -> Optional.ofNullable(study.explanation()),
        explanation ->
            of(explanation, aim, changes -> remedy(screen, runId, explanation, changes)));
  }

  private static Component remedy(
      Screen screen, UUID runId, Explanation explanation, List<Explanation.Setting> changes) {
    String words = LimitWords.remedy(changes);
    Button apply =
        Ui.button(
            "Apply",
            () ->
                Ui.go(
                    Links.run(
                        screen
                            .services()
                            .runs()
                            .applyRemedy(screen.actor(), runId, explanation, changes, words)
                            .id())));
    apply.setAriaLabel("Apply: " + words);
    apply.setVisible(
        screen.canEdit()
            && screen.services().runs().summary(screen.actor(), runId).caseName() == null);
    return Ui.box("row between nowrap", new Span(words), apply);
  }

  private static Component of(
      Explanation explanation,
      Objective aim,
      Function<List<Explanation.Setting>, Component> remedy) {
    if (!explanation.unlimitedPath().isEmpty()) {
      return Ui.stack(
          new Paragraph(
              "Flow along these arcs pays, and no maximum holds it back. Set one on a product, source, pool or arc of this path."),
          Ui.bullets(
              explanation.unlimitedPath().stream().map(arc -> arc.from() + " → " + arc.to())));
    }
    if (explanation.cutShort() && explanation.conflict().isEmpty()) {
      return Ui.notice("warn", new Span(Explanation.CUT_SHORT));
    }
    if (explanation.conflict().isEmpty() && explanation.limits().isEmpty()) {
      return Ui.hint("No limit is involved.");
    }
    if (explanation.conflict().isEmpty()) {
      return limits(explanation, aim);
    }
    return Ui.columns(
        Ui.stack(
            Ui.text("strong", "These limits cannot all hold"),
            Ui.bullets(explanation.conflict().stream().map(LimitWords::sentence))),
        Ui.stack(
            Ui.text(
                "strong",
                explanation.remedies().isEmpty()
                    ? "No change that gives a plan was found"
                    : explanation.remedies().size() == 1
                        ? "This change gives a plan"
                        : "Any one of these changes gives a plan"),
            Ui.stack(explanation.remedies().stream().map(remedy).toArray(Component[]::new)),
            Ui.hint(
                explanation.cutShort()
                    ? Explanation.CUT_SHORT
                    : "Each is the least change that was found. Apply saves it as a revision, and solves that.")));
  }

  private static Component limits(Explanation explanation, Objective aim) {
    List<Explanation.Limit> binding =
        explanation.limits().stream().filter(Explanation.Limit::binds).toList();
    DataTable<Explanation.Limit> table =
        new DataTable<Explanation.Limit>("Limits")
            .prose("Limit", LimitWords::sentence)
            .figure(
                aim.leastCost() ? "Saving if loosened" : "Gain if loosened",
                Explanation.Limit::marginal,
                limit -> LimitWords.marginal(limit, aim))
            .figure(
                "In the plan",
                Explanation.Limit::actual,
                limit -> LimitWords.amount(limit.actual(), limit.wording(), Words::number))
            .figure(
                "Room, or quality given away",
                Explanation.Limit::slack,
                limit ->
                    limit.binds()
                        ? "Binds"
                        : LimitWords.amount(limit.slack(), limit.wording(), Words::number))
            .rows(binding);
    Div panel =
        Ui.stack(
            Ui.hint(
                Words.number(binding.size())
                    + " of "
                    + Words.count(explanation.limits().size(), "limit")
                    + " bind. The "
                    + (aim.leastCost()
                        ? "saving is what one step of room would save"
                        : "gain is what one step of room would earn")
                    + ", with the pool recipes free to change. It is local to this plan: for a large step, use What if on the instance."));
    if (explanation.limits().stream().anyMatch(limit -> LimitWords.isLot(limit.address()))) {
      panel.add(
          Ui.hint(
              "With whole lots no change is small, so a figure stands only where a second solve gave it."));
    }
    if (explanation.improvable() != null) {
      panel.add(
          Ui.notice(
              "warn",
              new Span(
                  "Small changes take this plan to a "
                      + aim.noun()
                      + " of "
                      + aim.text(explanation.improvable())
                      + ". The figures belong to that better plan, which need not obey a single-flow rule.")));
    }
    panel.add(
        new Checkbox(
            "Also show the limits that do not bind",
            change -> table.rows(change.getValue() ? explanation.limits() : binding)),
        table);
    return panel;
  }
}
