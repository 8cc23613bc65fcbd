package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.solver.Result;
import poolwright.ui.Screen;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Ui;

/** A plan's tabs. With periods it opens on an overview, and the other tabs show one period. */
final class PlanTabs extends Div {
  private static final String FLOWS = "Flows";

  private final Instance instance;
  private final Objective aim;
  private final LazyTabs tabs = new LazyTabs();
  private String period;
  private Ledger ledger;
  private Plan plan;
  private PlanReport report;

  PlanTabs(Instance instance, Result result, Screen screen, UUID runId) {
    this.instance = instance;
    aim = result.wording();
    plan = result.plan();
    report = new PlanReport(instance, plan);
    period = instance.horizon().get(0);
    ledger = report.ledger();
    if (instance.periods().size() > 1) {
      tabs.tab("Overview", () -> new Overview(instance, report, this::open).draw());
    }
    tabs.tab("Buy and make", () -> decision(screen, runId));
    tabs.tab(FLOWS, panel(PlanPanels::flows));
    if (!report.stocks().isEmpty()) {
      tabs.tab("Stocks", panel(PlanPanels::stocks));
    }
    if (!instance.processes().isEmpty()) {
      tabs.tab("Processes", panel(PlanPanels::processes));
    }
    tabs.tab("Pool recipes", panel(PlanPanels::pools))
        .tab("Products", panel(PlanPanels::products))
        .tab("Qualities", panel(PlanPanels::qualities))
        .tab("Capacity", panel(PlanPanels::capacity))
        .tab("What binds", () -> ExplanationPanel.of(screen, runId, aim));
    add(tabs);
  }

  /** Shows a better plan, on the same tab. */
  void show(Result result) {
    plan = result.plan();
    report = new PlanReport(instance, plan);
    ledger = report.ledger();
    tabs.rebuild();
  }

  private Component decision(Screen screen, UUID runId) {
    Function<String, Component> draw =
        chosen ->
            new DecisionPanel(instance, ledger, chosen, aim)
                .draw(
                    report.qualities(),
                    part ->
                        StudyWatch.onDemand(
                            instance,
                            "Work this out",
                            () ->
                                StudyWatch.of(
                                    screen,
                                    runId,
                                    study -> Optional.ofNullable(study.explanation()),
                                    part)));
    Div body = new Div(draw.apply(""));
    Select<String> choice = Ui.periods(instance.periods());
    choice.addValueChangeListener(
        change -> {
          body.removeAll();
          body.add(draw.apply(change.getValue()));
        });
    return instance.periods().size() > 1 ? Ui.stack(Ui.row(choice), body) : body;
  }

  private void open(String chosen) {
    period = chosen;
    tabs.select(FLOWS);
    tabs.rebuild();
  }

  private Supplier<Component> panel(Function<PlanPanels, Component> view) {
    Supplier<Component> draw =
        () -> view.apply(new PlanPanels(instance, plan.in(period), report.in(period), aim));
    return instance.periods().isEmpty() ? draw : () -> withPeriodChoice(draw);
  }

  /**
   * The choice stays in place while the view below it changes, so it keeps the keyboard's focus.
   */
  private Component withPeriodChoice(Supplier<Component> draw) {
    Select<String> choice = Ui.select("Period", instance.periods(), name -> name);
    Div body = new Div(draw.get());
    choice.setValue(period);
    choice.addValueChangeListener(
        change -> {
          period = change.getValue();
          body.removeAll();
          body.add(draw.get());
        });
    choice.addAttachListener(attach -> choice.setValue(period));
    return Ui.stack(Ui.row(choice), body);
  }

  Ledger.Line total() {
    return ledger.total();
  }
}
