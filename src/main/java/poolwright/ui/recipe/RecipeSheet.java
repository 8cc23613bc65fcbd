package poolwright.ui.recipe;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Differences;
import poolwright.insight.change.Renames;
import poolwright.insight.change.Variation;
import poolwright.insight.study.OwnRecipe;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Plan;
import poolwright.model.Topology;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;
import poolwright.server.approvals.Approvals;
import poolwright.server.cases.Cases;
import poolwright.server.instances.Instances;
import poolwright.server.trials.Trials;
import poolwright.server.web.Refusal;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.approval.ApproveDialog;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/** One product's ingredients and qualities beside its plan, edited and solved in place. */
public final class RecipeSheet extends Div {
  private static final int BUSY_MILLIS = 80;
  private static final int IDLE_MILLIS = 2000;

  private final transient Screen screen;
  private final Solves solves;
  private final RecipeGrid grid;
  private final SheetSaving saving;
  private final transient BiConsumer<Instances.InstanceInfo, Instance> revised;
  private Instances.InstanceInfo info;
  private Topology saved;

  /** What came with the latest revision, if the sheet was open or had changes by then. */
  private List<Page.Notice> news = List.of();

  private List<Variation.Change> dropped = List.of();
  private Map<String, String> renamed = Map.of();

  /** The typed changes, with the tiers that they move. */
  private Variation changes = Variation.NONE;

  /** On the page only while there is work to follow. */
  private final Div watch = Ui.box("contents");

  private SheetState state = SheetState.FRESH;
  private Instance network;
  private List<Fault> faults = List.of();
  private @Nullable Baseline baseline;
  private Plan trialPlan = new Plan(List.of());

  /** {@code revised} hears when the sheet goes on to a newer revision. */
  public RecipeSheet(
      Screen screen,
      Instances.InstanceInfo info,
      Instance instance,
      BiConsumer<Instances.InstanceInfo, Instance> revised) {
    this.screen = screen;
    this.revised = revised;
    this.info = info;
    saved = new Topology(instance);
    network = instance;
    solves = new Solves(screen, info, instance);
    grid =
        new RecipeGrid(
            "sheet/" + screen.actor().accountId() + "/" + info.id(),
            screen.canEdit() && !info.archived(),
            page(List.of()),
            this::act);
    saving =
        new SheetSaving(
            screen,
            () -> this.info,
            () -> saved.instance,
            () -> grid.load(Map.of("changes", List.of()), false));
    setClassName("card");
    add(grid);
    Live.every(watch, BUSY_MILLIS, () -> showIf(solves.poll()));
    Live.every(
        this, IDLE_MILLIS, () -> showIf(followRevision() || solves.catchUp() || followApprovals()));
    keepWatch();
  }

  /** Puts a case's changes on the sheet, to be solved or changed. */
  public void open(Cases.CaseInfo named) {
    saving.suggest(named.name());
    grid.load(Map.of("changes", named.changes()), true);
  }

  /** Shows a trial at the figures that the sheet now has. */
  public void open(Trials.TrialPlan trial) {
    Map<String, @Nullable Object> part =
        new HashMap<>(
            Map.of("own", requireNonNullElse(trial.typed(), OwnRecipe.NONE), "mine", true));
    part.put("trial", trial.typed() == null ? trial.info().id() : null);
    Optional.ofNullable(trial.typed())
        .flatMap(typed -> typed.lines().stream().findFirst())
        .ifPresent(
            line -> part.putAll(Map.of("blend", line.path().get(0), "period", line.period())));
    grid.load(part, true);
  }

  private void act(String action, SheetState next) {
    List<Page.Notice> refusals = new ArrayList<>();
    try {
      int shown = info.revision();
      followRevision();
      become(next);
      if (info.revision() != shown && action.matches("save|case|keep|print|decide")) {
        throw Refusal.conflict(
            "Nothing was done, since the figures have just changed. Look at them, and try again.");
      }
      if (!faults.isEmpty() && action.matches("solve|save|case|keep|print")) {
        throw Refusal.invalid("Mend the figures first.");
      }
      switch (action) {
        case "solve" -> solves.start(changes, network);
        case "stop" -> solves.stop();
        case "decide" -> decide();
        case "explain" -> solves.explain();
        case "save" -> saving.asRevision(network, solves.shown(changes).map(Solved::result));
        case "case" -> saving.asCase(state.variation());
        case "keep" -> saving.asTrial(state, changes, requireMine());
        case "print" -> saving.print(network, state.blend(), requireMine());
        default -> {}
      }
    } catch (Refusal refusal) {
      refusals.add(new Page.Notice("bad", refusal.getMessage(), List.of(), List.of()));
    }
    grid.show(page(refusals));
    keepWatch();
  }

  /** Goes on to the latest revision, and says whether that is a newer one. */
  private boolean followRevision() {
    Instances.InstanceInfo latest = screen.services().instances().get(screen.actor(), info.id());
    if (latest.revision() <= info.revision()) {
      return false;
    }
    Instance before = saved.instance;
    info = latest;
    saved = new Topology(revision(latest.revision()));
    news =
        List.of(
            new Page.Notice(
                "warn",
                "The sheet now has the figures of revision "
                    + latest.revision()
                    + ", which was saved meanwhile.",
                Verdict.capped(
                    Differences.of(before, saved.instance).stream()
                        .map(Differences.InputChange::sentence)
                        .toList()),
                List.of()));
    solves.moveTo(latest, saved.instance);
    become(state);
    apply();
    revised.accept(latest, saved.instance);
    return true;
  }

  private Instance revision(int number) {
    return screen.services().instances().network(screen.actor(), info.id(), number);
  }

  private void apply() {
    try {
      changes = state.variation().withTiers(saved.instance);
      network = changes.on(saved.instance);
      faults = List.of();
    } catch (InvalidInstanceException e) {
      network = saved.instance;
      faults = e.faults();
    }
  }

  private void become(SheetState typed) {
    SheetState old = state;
    boolean outdated = typed.revision() > 0 && typed.revision() < info.revision();
    Instance under = outdated ? revision(typed.revision()) : saved.instance;
    renamed = outdated ? Renames.plain(under, saved.instance) : Map.of();
    SheetState next =
        (typed.blend().isEmpty() ? typed.showing(old.blend()) : typed).renamed(renamed);
    dropped = outdated ? typed.variation().madeBetween(under, saved.instance) : List.of();
    state =
        next.on(
            info.revision(),
            next.changes().stream().filter(change -> !dropped.contains(change)).toList());
    if (!state.changes().equals(old.changes())) {
      apply();
      if (state.changes().isEmpty()) {
        saving.suggest("");
        solves.forgetChanges();
      }
    }
    UUID trial = next.trial();
    if (trial != null && !trial.equals(old.trial())) {
      trialPlan = new Plan(List.of());
      trialPlan = new Plan(screen.services().trials().get(screen.actor(), trial).flows());
    }
  }

  private void showIf(boolean changed) {
    if (changed) {
      grid.show(page(List.of()));
    }
    keepWatch();
  }

  private void keepWatch() {
    if (!solves.isBusy()) {
      watch.removeFromParent();
    } else if (watch.getParent().isEmpty()) {
      add(watch);
    }
  }

  /** Looks for a newer plan in force, and says whether there is one. */
  private boolean followApprovals() {
    Approvals approvals = screen.services().approvals();
    int version = approvals.version(screen.actor(), info.id());
    boolean newer = version != (baseline == null ? 0 : baseline.version());
    if (newer || (baseline != null && !baseline.network().equals(network))) {
      baseline =
          approvals
              .planInForce(screen.actor(), info.id())
              .map(plan -> Baseline.of(version, network, plan))
              .orElse(null);
    }
    return newer;
  }

  /**
   * The run that the sheet shows, if it is an ended one of the saved figures, with a plan that is
   * not in force.
   */
  private Optional<UUID> proposal() {
    return solves
        .ofRevision()
        .filter(
            solved ->
                changes.changes().isEmpty()
                    && state.own() == null
                    && solves.searching().isEmpty()
                    && solved.result().status().hasPlan()
                    && (baseline == null || !baseline.plan().isSameAs(solved.result().plan())))
        .map(Solved::run);
  }

  /** A proposal's review has its own way on. */
  private Optional<Loosening> loosening() {
    return solves
        .shown(changes)
        .filter(
            solved ->
                solved.revision() == info.revision()
                    && solved.changes().equals(changes)
                    && faults.isEmpty()
                    && state.own() == null
                    && solves.searching().isEmpty()
                    && proposal().isEmpty()
                    && screen.canEdit()
                    && !info.archived())
        .flatMap(solved -> Loosening.of(solved.result().status(), solved.result().steady()));
  }

  private void decide() {
    Optional<Loosening> loosening = loosening();
    if (loosening.isPresent()) {
      solves.start(changes, network, loosening.get().settings());
      return;
    }
    UUID run = proposal().orElseThrow(() -> Refusal.conflict("Solve the saved figures first."));
    if (baseline == null) {
      ApproveDialog.ofRun(screen, info.id(), run, 0);
    } else {
      Ui.go(Links.review(run));
    }
  }

  private Optional<Mine> mine() {
    Plan rest =
        state.trial() != null
            ? trialPlan
            : solves
                .shown(changes)
                .map(solved -> solved.result().plan())
                .orElse(new Plan(List.of()));
    return Optional.ofNullable(state.own())
        .filter(own -> faults.isEmpty() && (state.trial() != null || !own.lines().isEmpty()))
        .map(own -> Mine.of(own, network, rest));
  }

  private Mine requireMine() {
    Mine mine = mine().orElseThrow(() -> Refusal.invalid("Type your recipe under Mine first."));
    if (!mine.gaps().isEmpty()) {
      throw Refusal.invalid("The recipe is not complete. " + mine.gaps().get(0).prompt());
    }
    return mine;
  }

  private Page page(List<Page.Notice> refusals) {
    followApprovals();
    Optional<Solved> solved = solves.shown(changes);
    boolean stale =
        solved
            .filter(own -> own.revision() != info.revision() || !own.changes().equals(changes))
            .isPresent();
    View view =
        new View(
            saved,
            state,
            solved,
            baseline != null
                ? baseline.readings()
                : solved.flatMap(solves::before).map(Solved::readings).orElse(Readings.NONE),
            mine().orElse(null),
            network);
    // The first blend shown is one that is made. A later plan must not change that choice.
    state = state.showing(view.blend);
    Verdict verdict = new Verdict(view, network, changes, solves, solved, stale, baseline);
    Ingredients ingredients = new Ingredients(view, state.opened());
    List<Page.Notice> notices = new ArrayList<>(refusals);
    if (!faults.isEmpty()) {
      notices.add(faultNotice());
    }
    notices.addAll(news);
    notices.addAll(verdict.notices());
    if (faults.isEmpty() && !changes.changes().isEmpty()) {
      notices.add(
          new Page.Notice(
              "plain",
              "Not saved:",
              Verdict.capped(changes.sentences(saved.instance, true)),
              screen.canEdit() ? view.inherited.offers() : List.of()));
    }
    if (ingredients.isCut()) {
      notices.add(
          new Page.Notice(
              "plain",
              "Not every ingredient is listed. Close some pools, or use Edit.",
              List.of(),
              List.of()));
    }
    Instance instance = saved.instance;
    return new Page(
        state.serial(),
        info.revision(),
        dropped,
        renamed,
        instance.products().stream().map(Item::id).toList(),
        view.inherited.productsByFamily(),
        view.inherited.productsBySite(),
        instance.pools().stream().map(Item::id).toList(),
        instance.processes().stream().map(Item::id).toList(),
        view.blend,
        instance.periods(),
        view.period,
        instance.units().flow(),
        solves.searching().isPresent(),
        stale,
        verdict.summary(),
        proposal().isEmpty()
            ? loosening().map(Loosening::label).orElse("")
            : baseline != null
                ? "Review"
                : screen.canApprove() && !info.archived() ? "Approve" : "",
        ingredients.table(),
        new Limits(view).table(),
        view.showsMine ? ingredients.names() : List.of(),
        notices);
  }

  /** A change whose item has gone has no cell, so it is dropped by a button. */
  private Page.Notice faultNotice() {
    List<Variation.Change> fitting =
        IntStream.range(0, state.changes().size())
            .filter(
                i -> faults.stream().noneMatch(fault -> fault.place().equals(Variation.place(i))))
            .mapToObj(state.changes()::get)
            .toList();
    return new Page.Notice(
        "bad",
        "These figures cannot be solved:",
        Verdict.capped(
            faults.stream()
                .map(
                    fault ->
                        Words.capitalised(
                            fault.place().startsWith("changes[")
                                ? fault.message()
                                : fault.toString()))
                .toList()),
        fitting.size() == state.changes().size()
            ? List.of()
            : List.of(new Page.Action("Drop the changes that do not fit", fitting)));
  }
}
