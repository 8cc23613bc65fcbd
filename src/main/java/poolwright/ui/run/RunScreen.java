package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Pre;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.inspect.YieldWarnings;
import poolwright.lp.Deadline;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.fault.Fault;
import poolwright.server.approvals.Approvals;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.approval.ReviewScreen;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ProgressLines;
import poolwright.ui.kit.FaultList;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/** One run, updated live: its progress, its verdict and its plan. */
@Route(value = "runs/:id", layout = Frame.class)
public class RunScreen extends Screen {
  public RunScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    RunInfo run = services.runs().get(actor(), id(event));
    enterTeam(run.teamId());
    Div actions =
        heading(
            "Plan for "
                + run.instanceName()
                + (run.caseName() == null ? "" : ", case " + run.caseName()),
            Ui.link("Open the network", Links.instance(run.instanceId())),
            new Span(
                Stream.of(run.title(), "Revision " + run.revision(), run.author())
                    .distinct()
                    .collect(Collectors.joining(" · "))),
            Ui.time(run.createdAt()));
    add(FaultList.ofReading(run.remarks()), new Body(run, actions));
  }

  private final class Body extends Div {
    /**
     * While solving, the plan's diagrams are redrawn at most this often, so that they can be read.
     */
    private static final double REDRAW_SECONDS = 3;

    private final Instance instance;
    private final Div actions;
    private final Div summary = Ui.box("contents");
    private final Chart progress;
    private final Div progressCard;
    private final Div planCard = Ui.box("card");
    private final Span lagging = Ui.text("hint", "");
    private final Div ending = Ui.box("contents");
    private final Div changes = Ui.box("contents");

    /** What the planner has to do next, above all else. */
    private final Div next = Ui.box("contents");

    private RunInfo run;

    private @Nullable Double drawnProfit;
    private Deadline redraw = Deadline.after(0);
    private @Nullable PlanTabs tabs;

    Body(RunInfo first, Div actions) {
      run = first;
      this.actions = actions;
      instance = services.runs().network(actor(), run.id());
      String title =
          (run.result() == null ? Objective.of(instance) : run.aim()).title()
              + " and bound over time";
      progress = new Chart(title, 230);
      progressCard = Ui.card(title, progress);
      setClassName("stack wide");
      List<Fault> slips = YieldWarnings.of(instance);
      if (!slips.isEmpty()) {
        add(FaultList.of("warn", "The plan rests on yields that may be slips:", slips));
      }
      add(next, Ui.columns(summary, progressCard), changes, planCard, ending);
      showActions();
      show();
      Live.every(this, 400, this::update);
    }

    private void update() {
      if (run.state().isActive()) {
        RunState before = run.state();
        if (services.runs().summary(actor(), run.id()).changes() != run.changes()) {
          run = services.runs().get(actor(), run.id());
        }
        if (run.state() != before) {
          showActions();
        }
        show();
      }
    }

    private void showActions() {
      actions.removeAll();
      new RunActions(RunScreen.this, run, instance).addTo(actions);
    }

    private void show() {
      Result result = run.result();
      boolean planned =
          result != null
              && result.status().hasPlan()
              && !Verdicts.isIdle(result.status(), result.profit());
      if (result != null
          && planned
          && !Objects.equals(drawnProfit, result.profit())
          && (redraw.expired() || !run.state().isActive())) {
        showPlan(result);
      }
      summary.removeAll();
      summary.add(
          RunSummary.of(
              run,
              Optional.ofNullable(tabs)
                  .filter(any -> !run.state().isActive())
                  .map(PlanTabs::total)));
      progressCard.setVisible(
          result != null
              && !result.history().isEmpty()
              && (planned || run.state().isActive())
              && !RunSummary.isSettled(run));
      planCard.setVisible(planned);
      lagging.setVisible(run.state().isActive());
      if (result != null) {
        progress.show(ProgressLines.of(result));
        if (!run.state().isActive()) {
          showEnding(result);
        }
      }
    }

    private void showEnding(Result result) {
      Optional<Approvals.Summary> inForce =
          services
              .approvals()
              .summary(actor(), run.instanceId())
              .filter(any -> result.status().hasPlan() || result.steady() != null);
      inForce.ifPresent(own -> next.add(againstInForce(own.approval().version(), result)));
      services
          .runs()
          .sincePrevious(actor(), run.id())
          .filter(pair -> inForce.isEmpty() && !pair.inputs().isEmpty())
          .ifPresent(pair -> changes.add(ChangesPanel.of(RunScreen.this, pair, instance)));
      if (result.status().isProved() && !result.status().hasPlan()) {
        next.add(
            Ui.card(
                result.status() == Status.INFEASIBLE
                    ? "Why there is no plan"
                    : "Where a limit is missing",
                ExplanationPanel.of(RunScreen.this, run.id(), instance, run.aim())));
      }
      Div details = Ui.box("card");
      if (RunSummary.isSettled(run)) {
        details.add(RunSummary.solving(run, result));
        Verdicts.findings(result).stream().skip(1).forEach(text -> details.add(Ui.hint(text)));
        details.add(progress);
      }
      Verdicts.workings(result).forEach(text -> details.add(Ui.hint(text)));
      if (result.curves() != null) {
        details.add(
            new H2(run.aim().title() + " against pool quality"),
            CurvePanel.of(result.curves(), run.aim(), instance.units()));
      }
      if (result.log() != null) {
        Pre lines = new Pre(String.join("\n", result.log().lines()));
        lines.setClassName("log");
        details.add(new H2("Solver log"), Ui.scrolling("Solver log", lines));
      }
      if (details.getComponentCount() > 0) {
        ending.add(new Details("Solver details", details));
      }
    }

    private Component againstInForce(int version, Result result) {
      if (services.approvals().isInForce(actor(), run.instanceId(), result.plan())) {
        return Ui.notice(
            "good",
            Ui.link(
                "This is the plan in force, version " + version + ".",
                Links.inForce(run.instanceId())));
      }
      return Ui.card(
          "Against the plan in force, version " + version,
          Ui.row(
              Ui.text(
                  "verdict",
                  result.status().hasPlan()
                      ? ReviewScreen.sentence(
                          services.approvals().review(actor(), run.id()), run.aim())
                      : ""),
              Ui.primary("Review", () -> Ui.go(Links.review(run.id())))));
    }

    private void showPlan(Result result) {
      drawnProfit = result.profit();
      redraw = Deadline.after(REDRAW_SECONDS);
      lagging.setText(
          "While it solves, these tables follow every few seconds. They show the plan with a "
              + result.wording().noun()
              + " of "
              + result.wording().text(drawnProfit)
              + ".");

      if (tabs == null) {
        tabs = new PlanTabs(instance, result, RunScreen.this, run.id());
        planCard.add(lagging, tabs);
      } else {
        tabs.show(result);
      }
    }
  }
}
