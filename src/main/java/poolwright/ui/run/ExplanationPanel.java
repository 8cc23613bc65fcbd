package poolwright.ui.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import poolwright.insight.explain.Explanation;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.present.Kind;
import poolwright.present.Table;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** Why a result is what it is. A worker works it out when the panel is first opened. */
final class ExplanationPanel {
  private ExplanationPanel() {}

  static Component of(Screen screen, UUID runId, Instance network, Objective aim) {
    return StudyWatch.of(
        screen,
        runId,
        study -> Optional.ofNullable(study.explanation()),
        explanation ->
            of(explanation, network, aim, changes -> remedy(screen, runId, explanation, changes)));
  }

  private static Component remedy(
      Screen screen, UUID runId, Explanation explanation, List<Explanation.Setting> changes) {
    String words =
        changes.size() > 1 && changes.equals(explanation.shortage())
            ? "Raise " + changes.size() + " maxima of materials to what is needed"
            : LimitWords.remedy(changes);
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
      Instance network,
      Objective aim,
      Function<List<Explanation.Setting>, Component> remedy) {
    if (!explanation.unlimitedPath().isEmpty()) {
      return Ui.stack(
          new Paragraph(
              "Flow along these connections pays, and no maximum holds it back. Set one on a product, source, pool or connection of this path."),
          Ui.bullets(
              explanation.unlimitedPath().stream().map(arc -> arc.from() + " → " + arc.to())));
    }
    if (explanation.cutShort() && explanation.conflict().isEmpty()) {
      return Ui.notice("warn", new Span(Explanation.CUT_SHORT));
    }
    if (!explanation.shortage().isEmpty()) {
      return Ui.stack(
          Ui.text("strong", "The materials do not suffice"),
          shortage(explanation.shortage(), network.units()),
          remedy.apply(explanation.shortage()),
          Ui.hint(
              "This is the least further material that was found to give a plan. Others may do in its place. Apply saves it as a revision, and solves that."));
    }
    if (explanation.conflict().isEmpty() && explanation.limits().isEmpty()) {
      return Ui.hint("No limit is involved.");
    }
    if (explanation.conflict().isEmpty()) {
      return new BindingLimits(explanation, network, aim);
    }
    return Ui.columns(
        Ui.stack(
            Ui.text("strong", "These limits cannot all hold"),
            Ui.bullets(LimitWords.conflict(explanation, network).stream())),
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

  private static Component shortage(List<Explanation.Setting> maxima, Units units) {
    return PlainTable.of(
            Table.of(maxima)
                .named("Materials that are short")
                .column(
                    "material",
                    Kind.NAME,
                    max ->
                        max.address().owner()
                            + Words.during(requireNonNullElse(max.address().period(), "")))
                .column(
                    "short by",
                    units.flow(),
                    Kind.AMOUNT,
                    max -> requireNonNull(max.relaxed()) - max.value())
                .column("maximum", units.flow(), Kind.AMOUNT, Explanation.Setting::value)
                .column("needed", units.flow(), Kind.AMOUNT, Explanation.Setting::relaxed),
            false)
        .framed();
  }
}
