package poolwright.ui.approval;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.insight.steady.Review;
import poolwright.insight.steady.Standing;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.text.Words;
import poolwright.server.approvals.Approvals;
import poolwright.server.runs.RunInfo;
import poolwright.solver.Result;
import poolwright.solver.Steadiness;
import poolwright.solver.Verdicts;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/**
 * A proposed plan against the plan in force. A mix of the two is solved and checked again before it
 * can be approved.
 */
@Route(value = "runs/:id/review", layout = Frame.class)
public class ReviewScreen extends Screen {
  public ReviewScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    RunInfo first = services.runs().summary(actor(), id(event));
    enterTeam(first.teamId());
    heading(
        "Review for " + first.instanceName(),
        Ui.link("Open the network", Links.instance(first.instanceId())),
        Ui.link("The whole plan", Links.run(first.id())),
        new Span("Revision " + first.revision()));
    add(
        Live.view(
            400,
            () -> services.runs().summary(actor(), first.id()).state().isActive(),
            active -> active ? waiting(first) : ended(services.runs().get(actor(), first.id()))));
  }

  private Component waiting(RunInfo run) {
    return Ui.box(
        "card",
        Ui.row(
            Ui.badge("busy", "Solving"),
            new Span("Looking for the changes that pay."),
            canEdit()
                ? Ui.button("Stop", () -> services.runs().requestCancel(actor(), run.id(), false))
                : new Span()));
  }

  private Component ended(RunInfo run) {
    Optional<Approvals.Summary> inForce = services.approvals().summary(actor(), run.instanceId());
    Result result = run.result();
    if (inForce.isEmpty() || result == null) {
      return Ui.empty(
          "Nothing to review",
          inForce.isEmpty()
              ? "No plan is in force to compare this with."
              : requireNonNullElse(run.error(), "The run was stopped before it had a result."));
    }
    Instance network = services.runs().network(actor(), run.id());
    Plan approved =
        Standing.current(
            network, services.approvals().planInForce(actor(), run.instanceId()).orElseThrow());
    Div page = Ui.box("stack wide");
    boolean current = run.revision() == inForce.get().revision() && run.caseName() == null;
    if (!current) {
      page.add(
          Ui.notice(
              "warn",
              new Span(
                  "This plan is not of the latest figures, which are revision "
                      + inForce.get().revision()
                      + ". Solve those to get a proposal.")));
    }
    mending(run, result, current).ifPresent(page::add);
    if (!result.status().hasPlan()) {
      return page;
    }
    Double keptProfit = services.approvals().keptProfit(actor(), run.id()).orElse(null);
    Review review = Review.of(network, approved, result.plan(), keptProfit);
    Div top = figures(run, result, network, approved, review, keptProfit);
    page.add(
        review.comparable()
            ? Ui.columns(top, ThresholdChart.live(this, run, network.units()))
            : top);
    Set<String> kept = new LinkedHashSet<>();
    Div decision = Ui.row();
    Runnable decide =
        () -> {
          decision.removeAll();
          if (services.approvals().isInForce(actor(), run.instanceId(), result.plan())) {
            decision.add(Ui.badge("good", "In force"));
          } else if (!kept.isEmpty()) {
            decision.add(
                Ui.text(
                    "hint",
                    Words.count(kept.size(), "recipe")
                        + " kept. Products share stocks, so this mix is solved first."),
                Ui.primary("Solve this mix", () -> solveMix(run, review, approved, kept)));
          } else if (canApprove() && current) {
            decision.add(
                Ui.primary(
                    "Approve",
                    () ->
                        ApproveDialog.ofRun(
                            this, run.instanceId(), run.id(), inForce.get().approval().version())));
          } else if (canEdit() && current) {
            decision.add(Ui.text("hint", "In this team, an owner approves."));
          }
        };
    decide.run();
    page.add(
        Ui.box(
            "card",
            Ui.box(
                "row between",
                new H2("Against version " + inForce.get().approval().version()),
                decision),
            ReviewTable.of(
                review,
                network,
                approved,
                result.plan(),
                canEdit() && current ? kept : null,
                decide)));
    return page;
  }

  /** Every recipe is held but those whose change was accepted, and those are no longer charged. */
  private void solveMix(RunInfo run, Review review, Plan approved, Set<String> kept) {
    Set<String> accepted =
        review.rows().stream()
            .filter(row -> row.state() == Review.State.CHANGED && !kept.contains(row.id()))
            .map(Review.Row::id)
            .collect(Collectors.toSet());
    Set<String> nodes =
        services.runs().network(actor(), run.id()).nodes().stream()
            .map(Item::id)
            .collect(Collectors.toSet());
    List<String> held =
        approved.flows().stream()
            .map(Flow::to)
            .distinct()
            .filter(node -> nodes.contains(node) && !accepted.contains(node))
            .toList();
    SteadyDialog.solve(
        this,
        run.instanceId(),
        requireNonNullElse(run.steady(), Steadiness.FREE).withMinSaving(0).withHold(held));
  }

  private Optional<Component> mending(RunInfo run, Result result, boolean current) {
    Result.Steady steady = result.steady();
    if (result.status().hasPlan() && (steady == null || steady.stuck().isEmpty())) {
      return Optional.empty();
    }
    Div notice =
        Ui.notice(
            "bad",
            new Span(
                requireNonNullElse(result.message(), Verdicts.sentence(result))
                    + (result.status().hasPlan() ? " This plan makes none of it." : "")));
    Double move = steady == null ? null : steady.leastMove();
    if (steady != null && move != null && canEdit() && current) {
      notice.add(
          Ui.row(
              Ui.button(
                  "Solve with moves of " + Words.number(100 * move) + " points",
                  () ->
                      SteadyDialog.solve(
                          this, run.instanceId(), steady.settings().withMaxMove(move)))));
    }
    return Optional.of(notice);
  }

  private static Div figures(
      RunInfo run,
      Result result,
      Instance network,
      Plan approved,
      Review review,
      @Nullable Double keptProfit) {
    Objective aim = run.aim();
    Result.Steady steady = result.steady();
    Standing standing = Standing.of(network, approved);
    Double keeping =
        !standing.faults().isEmpty()
            ? null
            : keptProfit != null
                ? keptProfit
                : standing.amounts().isEmpty() ? standing.profit() : null;
    // The plan in force may end before the network does. Then both are also given that far.
    String span =
        keeping == null || keptProfit != null || standing.through() == null
            ? ""
            : " up to " + standing.through();
    String name = steady == null ? "This plan" : "The steady plan";
    Div figures =
        Ui.box(
            "stats",
            Ui.stat(
                "Keep everything" + span,
                keeping != null
                    ? aim.text(keeping)
                    : standing.faults().isEmpty() ? "Amounts out of date" : "Off specification"));
    if (!span.isEmpty()) {
      Plan same = new Plan(result.flows(), network.periods()).during(approved.covered());
      figures.add(Ui.stat(name + span, aim.text(Standing.of(network, same).profit())));
    }
    figures.add(Ui.stat(name + (span.isEmpty() ? "" : " in all"), aim.text(result.profit())));
    if (steady != null) {
      Double free = steady.freeProfit();
      Double bound = result.bound();
      boolean proved =
          free != null && bound != null && bound - free <= run.options().gap() * Math.abs(free);
      figures.add(
          Ui.stat(proved ? "The free optimum" : "The best free plan found", aim.text(free)));
    }
    Div card =
        Ui.box(
            "card",
            Ui.row(
                new H2(aim.title()),
                Ui.badge(result.concluded() ? "good" : "warn", Verdicts.headline(result))),
            figures,
            Ui.text("verdict", sentence(review, aim)));
    if (steady != null) {
      card.add(Ui.hint("Steady: " + SteadyDialog.words(steady.settings(), network.units()) + "."));
    }
    return card;
  }

  public static String sentence(Review review, Objective aim) {
    Map<Review.State, Long> counts =
        review.rows().stream()
            .collect(Collectors.groupingBy(Review.Row::state, Collectors.counting()));
    long changed = counts.getOrDefault(Review.State.CHANGED, 0L);
    List<String> parts =
        new ArrayList<>(
            List.of(
                changed == 0
                    ? "No recipe changes."
                    : Words.count(changed, "recipe") + (changed == 1 ? " changes." : " change.")));
    Optional.ofNullable(counts.get(Review.State.NEW))
        .ifPresent(count -> parts.add(count + (count == 1 ? " is" : " are") + " new."));
    Optional.ofNullable(counts.get(Review.State.DROPPED))
        .ifPresent(count -> parts.add(count + (count == 1 ? " is" : " are") + " no longer made."));
    if (review.saving() != 0) {
      parts.add(
          "That "
              + (review.saving() > 0 ? "saves " : "costs ")
              + aim.sum(Math.abs(review.saving()))
              + ".");
    }
    if (review.forced() != 0) {
      parts.add("Staying on specification costs " + aim.sum(-review.forced()) + ".");
    }
    if (!review.comparable()) {
      parts.add(
          "No saving or cost is counted, because it cannot be told apart from the use of the opening stocks.");
    }
    return String.join(" ", parts);
  }
}
