package poolwright.ui.schedule;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.model.Instance;
import poolwright.model.text.Words;
import poolwright.server.schedules.Schedules;
import poolwright.solver.Method;
import poolwright.solver.Steadiness;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;
import poolwright.ui.update.KeptFiles;

/** One schedule, with its inputs and what changed each time. */
@Route(value = "schedules/:id", layout = Frame.class)
public class ScheduleScreen extends Screen {
  public ScheduleScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Schedules.ScheduleInfo schedule = services.schedules().get(actor(), id(event));
    UUID id = schedule.id();
    UUID instanceId = schedule.instanceId();
    enterTeam(schedule.teamId());
    Div actions =
        heading(
            "Schedule for " + (instanceId == null ? "the library" : schedule.instanceName()),
            Ui.link(
                instanceId == null ? "Open the library" : "Open the network",
                ScheduleTable.target(schedule)),
            Ui.link("Who is told", Links.notifications(schedule.teamId())));
    Pager<Schedules.FiringInfo> history =
        new Pager<>(
                new DataTable<Schedules.FiringInfo>("History")
                    .time("When", firing -> Ui.time(firing.at()))
                    .prose("What changed", Schedules.FiringInfo::summary)
                    .part("", this::links),
                (cursor, size) -> services.schedules().history(actor(), id, cursor, size),
                () ->
                    Ui.empty(
                        "It has not run yet",
                        "Each time is listed here, with what changed since the last."))
            .live();
    if (canEdit()) {
      actions.add(
          Ui.primary("Run now", () -> runNow(id, history)),
          Ui.button(
              schedule.paused() ? "Resume" : "Pause",
              () -> change(id, Schedules.ScheduleRequest.pause(!schedule.paused()))),
          Ui.button(
              "Change",
              () ->
                  ScheduleDialog.open(
                      services.schedules().get(actor(), id),
                      network(instanceId),
                      null,
                      request -> change(id, request))),
          Ui.button(
              "Delete",
              () ->
                  Form.dialog(
                      "Delete this schedule?",
                      "Delete",
                      () -> {
                        services.schedules().delete(actor(), id);
                        Ui.go(ScheduleTable.target(schedule));
                      },
                      Ui.hint("Its runs and revisions stay."))));
    }
    add(
        Live.view(
            2000,
            () -> services.schedules().get(actor(), id),
            now ->
                Ui.box(
                    "stack wide",
                    new InputCards(this, now).waiting(),
                    Ui.card(
                        now.description(),
                        Ui.row(new Span("Next:"), ScheduleTable.next(now)),
                        Ui.hint(doing(now))),
                    new InputCards(this, now).list())),
        Ui.card("History", history));
  }

  private @Nullable Instance network(@Nullable UUID instanceId) {
    return instanceId == null
        ? null
        : services
            .instances()
            .network(actor(), instanceId, services.instances().get(actor(), instanceId).revision());
  }

  private String doing(Schedules.ScheduleInfo schedule) {
    UUID instanceId = schedule.instanceId();
    if (instanceId == null) {
      return "It updates the library from its inputs. Each network that follows a changed material gets a revision.";
    }
    boolean inForce = services.approvals().version(actor(), instanceId) > 0;
    Steadiness steady =
        Optional.ofNullable(schedule.steady())
            .or(() -> services.approvals().steadiness(actor(), instanceId))
            .filter(any -> inForce && schedule.method().rule().isEmpty())
            .orElse(null);
    return (!schedule.rollForward()
            ? ""
            : inForce
                ? "It rolls forward by one period first. "
                : "It is to roll forward, which needs a plan in force: approve one. ")
        + (schedule.toRollPast().isEmpty()
            ? ""
            : "It has yet to roll past " + Words.list(schedule.toRollPast(), 6) + ". ")
        + "It solves the latest revision"
        + (schedule.method() == Method.AUTO ? "" : " with the method " + schedule.method().id())
        + " in at most "
        + Words.seconds(schedule.timeLimit())
        + (steady == null
            ? ", starting from the previous plan"
            : ", keeping near the plan in force"
                + (schedule.steady() == null ? "" : " by settings of its own"))
        + (schedule.skipUnchanged() ? ", unless nothing has changed since a proved result" : "")
        + ". The team is told "
        + (inForce ? "if the plan in force goes off specification, if a proposal pays, " : "")
        + "if the profit or cost moves"
        + (schedule.threshold() == 0
            ? ""
            : " by more than " + Words.number(schedule.threshold()) + "%")
        + ", if there is no plan, or if the run fails.";
  }

  /** Trying a schedule out must not take a day as done, so that is asked. */
  private void runNow(UUID id, Pager<?> history) {
    Consumer<Boolean> run =
        roll -> {
          services.schedules().begin(actor(), id, roll, Duration.ZERO);
          history.restart();
        };
    Schedules.ScheduleInfo schedule = services.schedules().get(actor(), id);
    Instance network =
        schedule.rollForward() && schedule.toRollPast().isEmpty()
            ? network(schedule.instanceId())
            : null;
    if (network == null || network.periods().isEmpty()) {
      run.accept(false);
    } else {
      Checkbox roll = new Checkbox(network.periods().get(0) + " is over: roll forward first");
      Form.dialog(
          "Run this schedule now",
          "Run",
          () -> run.accept(roll.getValue()),
          roll,
          Ui.hint("Its next regular time rolls forward in any case."));
    }
  }

  private void change(UUID id, Schedules.ScheduleRequest request) {
    services.schedules().update(actor(), id, request);
    Ui.refresh();
  }

  private Component links(Schedules.FiringInfo firing) {
    Div links = Ui.box("row nowrap");
    Optional.ofNullable(firing.runId())
        .ifPresent(
            run -> {
              links.add(Ui.link("Plan", Links.run(run)));
              Optional.ofNullable(firing.previousRunId())
                  .ifPresent(
                      previous -> links.add(Ui.link("Differences", Links.pair(previous, run))));
            });
    links.add(KeptFiles.button(services, actor(), firing.files()));
    return links;
  }
}
