package poolwright.ui.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.Explanation;
import poolwright.network.Aim;
import poolwright.network.Measure;
import poolwright.network.Units;
import poolwright.network.Words;
import poolwright.runs.RunState;
import poolwright.runs.Studies;
import poolwright.solver.PlanCleaner;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;
import poolwright.web.Refusal;

/** Why a result is what it is. A worker works it out when the panel is first opened. */
final class ExplanationPanel {
  private ExplanationPanel() {}

  static Component of(Screen screen, UUID runId, Aim aim) {
    Div panel = Ui.stack(Ui.hint("This is worked out once the run has ended."));
    AtomicBoolean done = new AtomicBoolean();
    Runnable update =
        () -> {
          if (!done.get()
              && !screen.services().runs().summary(screen.actor(), runId).state().isActive()) {
            done.set(true);
            panel.removeAll();
            try {
              Studies.StudyInfo study =
                  screen.services().studies().explanation(screen.actor(), runId);
              Explanation found = study.explanation();
              done.set(found != null || !study.state().isActive());
              panel.add(
                  found != null
                      ? of(found, aim)
                      : study.state().isActive()
                          ? Ui.hint(
                              study.state() == RunState.QUEUED
                                  ? "Waiting for a free worker…"
                                  : "Working it out…")
                          : Ui.notice(
                              "bad",
                              new Span(
                                  "The explanation could not be worked out. "
                                      + requireNonNullElse(study.error(), "It was cancelled."))));
            } catch (Refusal refusal) {
              panel.add(Ui.notice("bad", new Span(refusal.getMessage())));
            }
          }
        };
    update.run();
    Live.every(panel, 400, update);
    return panel;
  }

  private static Component of(Explanation explanation, Aim aim) {
    if (!explanation.unlimitedPath().isEmpty()) {
      return Ui.stack(
          new Paragraph(
              "Flow along these arcs pays, and no maximum holds it back. Set one on a product, source, pool or arc of this path."),
          bullets(explanation.unlimitedPath().stream().map(arc -> arc.from() + " → " + arc.to())));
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
            bullets(
                explanation.conflict().stream()
                    .map(limit -> sentence(limit.label(), limit.value(), limit.wording())))),
        Ui.stack(
            Ui.text(
                "strong",
                explanation.remedies().isEmpty()
                    ? "No single change that gives a plan was found"
                    : explanation.remedies().size() == 1
                        ? "This change gives a plan"
                        : "Any one of these changes gives a plan"),
            bullets(explanation.remedies().stream().map(ExplanationPanel::remedy)),
            Ui.hint("Each is the least change that was found.")));
  }

  private static String remedy(List<Explanation.Setting> changes) {
    return Words.capitalised(
        Words.list(
            changes.stream()
                .map(
                    change -> {
                      double relaxed = requireNonNull(change.relaxed());
                      Explanation.Wording wording = change.wording();
                      if (wording != null && isRule(wording)) {
                        return "drop the " + change.label();
                      }
                      return (relaxed < change.value() ? "lower the " : "raise the ")
                          + change.label()
                          + " from "
                          + amount(change.value(), wording, Words::exact)
                          + " to "
                          + amount(relaxed, wording, Words::exact);
                    })
                .toList(),
            30));
  }

  private static String sentence(
      String label, double value, Explanation.@Nullable Wording wording) {
    return wording == null
        ? Words.capitalised(label) + ": " + Words.exact(value)
        : wording.sentence();
  }

  private static boolean isRule(Explanation.Wording wording) {
    return wording.measure() == Measure.FLAG || wording.measure() == Measure.NAMES;
  }

  private static String amount(
      double value, Explanation.@Nullable Wording wording, DoubleFunction<String> digits) {
    if (wording == null) {
      return digits.apply(value);
    }
    if (wording.measure() == Measure.SHARE) {
      return digits.apply(PlanCleaner.rounded(100 * value)) + "%";
    }
    return isRule(wording) ? "–" : Units.beside(digits.apply(value), wording.unit());
  }

  private static String marginal(Explanation.Limit limit, Aim aim) {
    Double gain = limit.marginal();
    Explanation.Wording wording = limit.wording();
    if (gain == null || gain == 0 || wording == null) {
      return gain == null ? "not found in time" : Words.number(gain);
    }
    return switch (wording.measure()) {
      case SHARE -> aim.sum(gain / 100) + " per point";
      case COUNT -> aim.sum(gain) + " for one more";
      case FLAG, NAMES -> aim.sum(gain) + " if dropped";
      default ->
          aim.sum(gain)
              + " per "
              + (wording.unit().isEmpty()
                  ? "unit"
                  : wording.unit().equals("%") ? "point" : wording.unit());
    };
  }

  private static Component bullets(Stream<String> lines) {
    UnorderedList list = new UnorderedList(lines.map(ListItem::new).toArray(ListItem[]::new));
    list.setClassName("bullets");
    return list;
  }

  private static Component limits(Explanation explanation, Aim aim) {
    List<Explanation.Limit> binding =
        explanation.limits().stream().filter(Explanation.Limit::binds).toList();
    DataTable<Explanation.Limit> table =
        new DataTable<Explanation.Limit>("Limits")
            .prose("Limit", limit -> sentence(limit.label(), limit.value(), limit.wording()))
            .figure(
                aim.leastCost() ? "Saving if loosened" : "Gain if loosened",
                Explanation.Limit::marginal,
                limit -> marginal(limit, aim))
            .figure(
                "In the plan",
                Explanation.Limit::actual,
                limit -> amount(limit.actual(), limit.wording(), Words::number))
            .figure(
                "Room, or quality given away",
                Explanation.Limit::slack,
                limit ->
                    limit.binds() ? "Binds" : amount(limit.slack(), limit.wording(), Words::number))
            .rows(binding);
    Div panel =
        Ui.stack(
            Ui.hint(
                Words.number(binding.size())
                    + " of "
                    + Words.count(explanation.limits().size(), "limit")
                    + " bind. The "
                    + (aim.leastCost()
                        ? "saving is what one more unit of room would save"
                        : "gain is what one more unit of room would earn")
                    + ", with the pool recipes free to change. It is local to this plan: for a large step, use What if on the instance."));
    if (explanation.improvable() != null) {
      panel.add(
          Ui.notice(
              "warn",
              new Span(
                  "Small changes take this plan to a "
                      + aim.noun()
                      + " of "
                      + aim.text(explanation.improvable())
                      + ". The figures belong to that better plan.")));
    }
    panel.add(
        new Checkbox(
            "Also show the limits that do not bind",
            change -> table.rows(change.getValue() ? explanation.limits() : binding)),
        table);
    return panel;
  }
}
