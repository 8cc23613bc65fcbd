package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.function.Function;
import java.util.function.Supplier;
import poolwright.insight.PlanReport;
import poolwright.network.Aim;
import poolwright.network.Instance;
import poolwright.network.Plan;
import poolwright.solver.Result;
import poolwright.ui.kit.LazyTabs;
import poolwright.ui.kit.Ui;

/** A plan's tabs. With periods it opens on an overview, and the other tabs show one period. */
final class PlanTabs extends Div {
  private static final String FLOWS = "Flows";

  private final Instance instance;
  private final Aim aim;
  private final LazyTabs tabs = new LazyTabs();
  private String period;
  private Plan plan;
  private PlanReport report;

  PlanTabs(Instance instance, Result result, Supplier<Component> explanation) {
    this.instance = instance;
    aim = result.wording();
    plan = result.plan();
    report = new PlanReport(instance, plan);
    period = instance.plant().horizon().get(0);
    if (instance.periods().size() > 1) {
      tabs.tab("Overview", () -> new Overview(instance, report, this::open).draw());
    }
    tabs.tab(FLOWS, panel(PlanPanels::flows));
    if (!report.stocks().isEmpty()) {
      tabs.tab("Stocks", panel(PlanPanels::stocks));
    }
    tabs.tab("Pool recipes", panel(PlanPanels::pools))
        .tab("Products", panel(PlanPanels::products))
        .tab("Qualities", panel(PlanPanels::qualities))
        .tab("Capacity", panel(PlanPanels::capacity))
        .tab("What binds", explanation);
    add(tabs);
  }

  /** Shows a better plan, on the same tab. */
  void show(Result result) {
    plan = result.plan();
    report = new PlanReport(instance, plan);
    tabs.rebuild();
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
}
