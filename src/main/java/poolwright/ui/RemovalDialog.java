package poolwright.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import jakarta.ws.rs.DELETE;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import poolwright.model.text.Words;
import poolwright.server.instances.Instances;
import poolwright.server.removal.Removals;
import poolwright.server.runs.RunInfo;
import poolwright.server.teams.Teams;
import poolwright.server.web.Refusal;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Says what goes with a run, an instance or a team, and asks before deleting it. */
public final class RemovalDialog {
  private static final String DELETE = "Delete for good";

  private RemovalDialog() {}

  public static void ofRun(Screen screen, RunInfo run) {
    Removals.Loss loss =
        screen.services().removals().loss(screen.actor(), Removals.Scope.RUN, run.id());
    Form.dialog(
            "Delete this run?",
            DELETE,
            () -> delete(screen, Removals.Scope.RUN, run.id(), Links.instance(run.instanceId())),
            consequences(
                Removals.Scope.RUN, loss, "Its plan goes. The network and its revisions stay.", ""))
        .dangerous();
  }

  /** {@code archive} is the way that can be undone. */
  public static void ofInstance(Screen screen, Instances.InstanceInfo info, Runnable archive) {
    Removals.Loss loss =
        screen.services().removals().loss(screen.actor(), Removals.Scope.INSTANCE, info.id());
    Form form =
        Form.dialog(
                "Delete " + info.name() + "?",
                DELETE,
                () ->
                    delete(
                        screen, Removals.Scope.INSTANCE, info.id(), Links.instances(info.teamId())),
                consequences(
                    Removals.Scope.INSTANCE,
                    loss,
                    "With it go:",
                    Words.count(info.revision(), "revision")),
                Ui.hint(
                    "Archiving hides it and rests its schedules, keeps everything, and can be undone."))
            .dangerous();
    if (!info.archived()) {
      form.instead("Archive instead", archive);
    }
  }

  public static void ofTeam(Screen screen, Teams.TeamInfo team) {
    Removals.Loss loss =
        screen.services().removals().loss(screen.actor(), Removals.Scope.TEAM, team.id());
    TextField name = new TextField("Type the team's name");
    Form.dialog(
            "Delete " + team.name() + "?",
            DELETE,
            () -> {
              if (!name.getValue().strip().equals(team.name())) {
                throw Refusal.invalid("That is not the team's name. Nothing was deleted.");
              }
              delete(screen, Removals.Scope.TEAM, team.id(), "");
            },
            consequences(
                Removals.Scope.TEAM,
                loss,
                "Its members keep their accounts. With it go:",
                "The audit log"),
            Ui.hint("To put work away and keep it, archive its networks instead."),
            name)
        .dangerous();
  }

  private static Component consequences(
      Removals.Scope scope, Removals.Loss loss, String first, String always) {
    BiFunction<Long, String, String> some =
        (count, noun) -> count == 0 ? "" : Words.count(count, noun);
    Stream<String> counted =
        scope == Removals.Scope.RUN
            ? Stream.of(
                loss.runs() > 1 ? "The runs of the cases that were compared with it go too." : "")
            : Stream.of(
                always,
                scope == Removals.Scope.TEAM ? some.apply(loss.instances(), "network") : "",
                some.apply(loss.runs(), "run"),
                some.apply(loss.schedules(), "schedule"),
                some.apply(loss.cases(), "case"),
                some.apply(loss.trials(), "own recipe"),
                some.apply(loss.materials(), "material"));
    return Ui.stack(
        new Paragraph(first),
        Ui.bullets(counted.filter(line -> !line.isEmpty())),
        new Paragraph(
            (loss.active() == 0
                    ? ""
                    : "Work on " + Words.count(loss.active(), "unfinished run") + " is cancelled. ")
                + (loss.reports() == 0
                    ? ""
                    : "The links of "
                        + Words.count(loss.reports(), "shared report")
                        + " stop working. ")
                + "This cannot be undone."));
  }

  private static void delete(Screen screen, Removals.Scope scope, UUID id, String next) {
    screen.services().removals().delete(screen.actor(), scope, id);
    Ui.go(next);
  }
}
