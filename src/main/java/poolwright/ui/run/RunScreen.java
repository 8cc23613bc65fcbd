package poolwright.ui.run;

import poolwright.ui.kit.FaultList;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Pre;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.FileType;
import poolwright.lp.Deadline;
import poolwright.network.Aim;
import poolwright.network.Instance;
import poolwright.runs.RunInfo;
import poolwright.runs.RunState;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.chart.Chart;
import poolwright.ui.chart.ProgressLines;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.ReportDialog;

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
            "Plan for " + run.instanceName(),
            Ui.link("Open the instance", Links.instance(run.instanceId())),
            new Span(
                "Revision " + run.revision() + " · " + run.method().id() + " · " + run.author()),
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
    private final Div ending = Ui.box("contents");
    private RunInfo run;

    private @Nullable Double drawnProfit;
    private Deadline redraw = Deadline.after(0);
    private @Nullable PlanTabs tabs;

    Body(RunInfo first, Div actions) {
      run = first;
      this.actions = actions;
      instance = services.instances().network(actor(), run.instanceId(), run.revision());
      String title =
          (run.result() == null ? Aim.of(instance) : run.aim()).title() + " and bound over time";
      progress = new Chart(title, 230);
      progressCard = Ui.card(title, progress);
      setClassName("stack wide");
      add(Ui.columns(summary, progressCard), planCard, ending);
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
      if (run.state().isActive() && canEdit()) {
        actions.add(Ui.button("Cancel run", () -> services.runs().cancel(actor(), run.id())));
      }
      if (!run.state().isActive() && run.profit() != null) {
        if (canEdit()) {
          actions.add(
              Ui.button(
                  "Share as report",
                  () ->
                      ReportDialog.open(
                          RunScreen.this, List.of(run.id()), "Plan for " + run.instanceName())));
        }
        if (canEdit() && instance.periods().size() > 1) {
          actions.add(Ui.button("Roll forward", this::askToRoll));
        }
        Stream.of(FileType.XLSX, FileType.CSV, FileType.JSON)
            .forEach(
                type ->
                    actions.add(
                        Ui.download(
                            type.label(), () -> services.runs().export(actor(), run.id(), type))));
      }
    }

    private void askToRoll() {
      Form.dialog(
          "Roll forward past " + instance.periods().get(0) + "?",
          "Roll forward",
          () -> Ui.go(Links.instance(services.runs().rollForward(actor(), run.id()).id())),
          Ui.hint(
              "The next revision starts in "
                  + instance.periods().get(1)
                  + ", and each tank opens with the stock and quality that this plan leaves in it. Correct those to what you measure under Edit. This revision stays in the history."));
    }

    private void show() {
      summary.removeAll();
      summary.add(RunSummary.of(run));
      Result result = run.result();
      boolean planned = result != null && result.status().hasPlan();
      progressCard.setVisible(
          result != null && !result.history().isEmpty() && (planned || run.state().isActive()));
      planCard.setVisible(planned);
      if (result == null) {
        return;
      }
      progress.show(ProgressLines.of(result));
      if (!run.state().isActive() && result.curves() != null) {
        ending.add(
            Ui.card(
                run.aim().title() + " against pool quality",
                CurvePanel.of(result.curves(), run.aim(), instance.units())));
      }
      if (!run.state().isActive() && result.status().isProved() && !planned) {
        ending.add(
            Ui.card(
                result.status() == Status.INFEASIBLE
                    ? "Why there is no plan"
                    : "Where a limit is missing",
                ExplanationPanel.of(RunScreen.this, run.id(), run.aim())));
      }
      if (!run.state().isActive() && result.log() != null) {
        Pre lines = new Pre(String.join("\n", result.log().lines()));
        lines.setClassName("log");
        lines.getElement().setAttribute("tabindex", "0");
        ending.add(new Details("Solver log", lines));
      }
      if (planned
          && !Objects.equals(drawnProfit, result.profit())
          && (redraw.expired() || !run.state().isActive())) {
        showPlan(result);
      }
    }

    private void showPlan(Result result) {
      drawnProfit = result.profit();
      redraw = Deadline.after(REDRAW_SECONDS);

      if (tabs == null) {
        tabs =
            new PlanTabs(
                instance, result, () -> ExplanationPanel.of(RunScreen.this, run.id(), run.aim()));
        planCard.add(tabs);
      } else {
        tabs.show(result);
      }
    }
  }
}
