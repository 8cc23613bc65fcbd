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
import java.util.stream.Stream;
import poolwright.insight.Explanation;
import poolwright.network.Words;
import poolwright.runs.RunState;
import poolwright.runs.Studies;
import poolwright.ui.Screen;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;
import poolwright.web.Refusal;

/** Why a result is what it is. A worker works it out when the panel is first opened. */
final class ExplanationPanel {
  private ExplanationPanel() {}

  static Component of(Screen screen, UUID runId) {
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
                      ? of(found)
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

  private static Component of(Explanation explanation) {
    if (!explanation.unlimitedPath().isEmpty()) {
      return Ui.stack(
          new Paragraph(
              "Flow along these arcs pays, and no maximum holds it back. Set one on a product, source, pool or arc of this path."),
          bullets(explanation.unlimitedPath().stream().map(arc -> arc.from() + " → " + arc.to())));
    }
    if (explanation.conflict().isEmpty()) {
      return limits(explanation);
    }
    return Ui.columns(
        Ui.stack(
            Ui.text("strong", "These limits cannot all hold"),
            bullets(
                explanation.conflict().stream()
                    .map(
                        limit ->
                            Words.capitalised(limit.label()) + ": " + Words.exact(limit.value())))),
        Ui.stack(
            Ui.text(
                "strong",
                explanation.remedies().size() == 1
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
                      return (relaxed < change.value() ? "lower the " : "raise the ")
                          + change.label()
                          + " from "
                          + Words.exact(change.value())
                          + " to "
                          + Words.exact(relaxed);
                    })
                .toList(),
            30));
  }

  private static Component bullets(Stream<String> lines) {
    UnorderedList list = new UnorderedList(lines.map(ListItem::new).toArray(ListItem[]::new));
    list.setClassName("bullets");
    return list;
  }

  private static Component limits(Explanation explanation) {
    List<Explanation.Limit> binding =
        explanation.limits().stream().filter(Explanation.Limit::binds).toList();
    DataTable<Explanation.Limit> table =
        new DataTable<Explanation.Limit>("Limits")
            .text("Limit", limit -> Words.capitalised(limit.label()))
            .number("Set at", Explanation.Limit::value)
            .number("In the plan", Explanation.Limit::actual)
            .number(
                "Room, or quality given away",
                Explanation.Limit::slack,
                slack -> slack == 0 ? "Binds" : Words.number(slack))
            .number("Gain per unit loosened", Explanation.Limit::marginal)
            .rows(binding);
    Div panel =
        Ui.stack(
            Ui.hint(
                Words.number(binding.size())
                    + " of "
                    + Words.count(explanation.limits().size(), "limit")
                    + " bind. The gain is what one more unit of room would earn, with the pool recipes free to change. It is local to this plan: for a large step, use What if on the instance."));
    if (explanation.improvable() != null) {
      panel.add(
          Ui.notice(
              "warn",
              new Span(
                  "Small changes take this plan to a profit of "
                      + Words.number(explanation.improvable())
                      + ". The gains belong to that better plan.")));
    }
    panel.add(
        new Checkbox(
            "Also show the limits that do not bind",
            change -> table.rows(change.getValue() ? explanation.limits() : binding)),
        table);
    return panel;
  }
}
