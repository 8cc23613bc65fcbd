package poolwright.ui.approval;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import poolwright.insight.steady.Standing;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.fault.Fault;
import poolwright.model.text.Words;
import poolwright.server.approvals.Approvals;
import poolwright.server.instances.Instances;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.FaultList;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;
import poolwright.ui.report.BatchSheetDialog;

/**
 * How the plan in force stands on the latest figures. It shows nothing until a plan is approved.
 */
public final class StandingCard {
  private static final int MAX_LISTED = 5;

  private StandingCard() {}

  /** If it is linked, it leads on to the recipes and their history. */
  public static Component live(
      Screen screen, Instances.InstanceInfo info, Instance network, boolean linked) {
    return Live.view(
        1500,
        () -> screen.services().approvals().summary(screen.actor(), info.id()),
        summary ->
            summary
                .map(own -> of(screen, info, network, own, linked))
                .orElseGet(() -> Ui.box("contents")));
  }

  public static Span badge(Standing standing) {
    return !standing.faults().isEmpty()
        ? Ui.badge("bad", "Off specification")
        : standing.amounts().isEmpty()
            ? Ui.badge("good", "On specification")
            : Ui.badge("warn", "Amounts out of date");
  }

  private static Component of(
      Screen screen,
      Instances.InstanceInfo info,
      Instance network,
      Approvals.Summary inForce,
      boolean linked) {
    Approvals.ApprovalInfo approval = inForce.approval();
    Standing standing = inForce.standing();
    Objective aim = Objective.of(network);
    boolean editable = screen.canEdit() && !info.archived();
    Div actions = Ui.row();
    UUID proposal = inForce.proposal();
    if (proposal != null) {
      actions.add(Ui.primary("Review the proposal", () -> Ui.go(Links.review(proposal))));
    }
    if (editable) {
      actions.add(Ui.button("Steady solve", () -> SteadyDialog.open(screen, info.id(), network)));
    }
    actions.add(
        Ui.button(
            "Batch sheet in force",
            () ->
                BatchSheetDialog.open(
                    screen,
                    network,
                    mixer ->
                        screen
                            .services()
                            .approvals()
                            .batchSheet(screen.actor(), info.id(), mixer))));
    if (editable && network.periods().size() > 1) {
      actions.add(Ui.button("Roll forward", () -> roll(screen, info, network)));
    }
    if (linked) {
      actions.add(Ui.link("Recipes and history", Links.inForce(info.id())));
    }
    Div figures =
        Ui.box(
            "stats",
            Ui.stat(
                aim.title()
                    + (standing.through() == null ? "" : " up to " + standing.through())
                    + " on the latest figures",
                aim.text(standing.profit())));
    if (proposal != null && inForce.waiting() > 0) {
      figures.add(Ui.stat("The proposal would save", aim.sum(inForce.waiting())));
    }
    Div card =
        Ui.box(
            "card",
            Ui.box(
                "row between",
                Ui.row(new H2("In force: version " + approval.version()), badge(standing)),
                actions),
            figures,
            Ui.box(
                "row byline",
                new Span("Approved by " + approval.author()),
                Ui.time(approval.createdAt()),
                new Span(approval.note())));
    Optional.ofNullable(inForce.steady())
        .ifPresent(
            settings ->
                card.add(
                    Ui.hint(
                        "Solves are steady: "
                            + SteadyDialog.words(settings, network.units())
                            + ".")));
    if (!standing.faults().isEmpty()) {
      card.add(faults("bad", "It now misses these specifications:", standing.faults()));
    }
    if (!standing.amounts().isEmpty()) {
      card.add(
          faults(
              "warn",
              "Its amounts no longer fit. A steady solve finds new ones:",
              standing.amounts()));
    }
    return card;
  }

  private static Component faults(String tone, String heading, List<Fault> faults) {
    return FaultList.of(
        tone,
        heading,
        Words.shortened(faults.stream().map(fault -> fault.read().message()).toList(), MAX_LISTED)
            .stream()
            .map(text -> new Fault("", text))
            .toList());
  }

  private static void roll(Screen screen, Instances.InstanceInfo info, Instance network) {
    Form.dialog(
        "Roll forward past " + network.periods().get(0) + "?",
        "Roll forward",
        () -> {
          screen.services().approvals().rollForward(screen.actor(), info.id());
          Ui.refresh();
        },
        Ui.hint(
            "The next revision starts in "
                + network.periods().get(1)
                + ", with the stocks that the plan in force leaves. The rest of that plan stays in force."));
  }
}
