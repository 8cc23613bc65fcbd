package poolwright.ui.recipe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.ProfitChange;
import poolwright.insight.change.SharedPeriods;
import poolwright.insight.change.Variation;
import poolwright.insight.explain.Explanation;
import poolwright.insight.explain.Sentences;
import poolwright.insight.plan.Gap;
import poolwright.insight.study.OwnRecipe;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Topology;
import poolwright.model.Units;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.server.runs.RunState;
import poolwright.solver.Result;
import poolwright.solver.Status;
import poolwright.solver.Verdicts;
import poolwright.ui.Links;
import poolwright.ui.run.LimitWords;
import poolwright.ui.run.RunBadge;

/**
 * What a recipe sheet says above and below its tables.
 *
 * @param network with the unsaved changes
 * @param solved the answer that is shown, which is of other figures if {@code stale}
 */
record Verdict(
    View view,
    Instance network,
    Variation changes,
    Solves solves,
    Optional<Solved> solved,
    boolean stale,
    @Nullable Baseline baseline) {
  private static final int MAX_LINES = 30;

  Page.Summary summary() {
    Optional<Result> result = solved.map(Solved::result);
    Objective aim = result.map(Result::wording).orElse(view.aim);
    List<Page.Stat> stats = new ArrayList<>();
    unitCost().ifPresent(stats::add);
    result
        .map(Result::profit)
        .ifPresent(
            profit ->
                stats.add(
                    new Page.Stat(
                        aim.title() + (view.mine == null ? " in all" : " of the plan"),
                        aim.text(profit),
                        stale || view.mine != null ? "" : moves(aim, profit))));
    String link = solved.map(Solved::run).map(Links::run).orElse("");
    Mine mine = view.mine;
    if (mine != null) {
      return ofMine(mine, aim, stats, link);
    }
    Optional<RunState> searching = solves.searching();
    if (searching.isPresent()) {
      boolean queued = searching.get() == RunState.QUEUED;
      return new Page.Summary(
          "busy",
          queued ? "Queued" : "Solving",
          stats,
          queued
              ? "Waiting for a free worker."
              : result
                  .filter(any -> !stale)
                  .map(Verdicts::sentence)
                  .orElse("Looking for a first plan."),
          stale ? "" : link,
          false);
    }
    if (result.isEmpty() || stale) {
      return new Page.Summary(
          "plain",
          result.isEmpty() ? "Not solved yet" : "Not solved since the change",
          stats,
          solved
              .map(
                  old ->
                      old.revision() != solves.revision()
                          ? "These results are of revision " + old.revision() + "."
                          : "These results do not include your last change.")
              .orElse("Solve finds the best recipes."),
          link,
          false);
    }
    Result found = result.get();
    return new Page.Summary(
        found.status() == Status.FEASIBLE && found.concluded()
            ? "good"
            : RunBadge.tone(found.status()),
        Verdicts.headline(found),
        stats,
        view.showsMine
            ? "Type or paste your own shares under Mine, or start from the plan."
            : solved
                    .map(Solved::explanation)
                    .filter(known -> !known.conflict().isEmpty())
                    .isPresent()
                ? "The limits that conflict are marked, and listed below the sheet."
                : Verdicts.sentence(found),
        link,
        solved.filter(own -> own.run() != null && own.explanation() == null).isPresent()
            && !solves.isBusy()
            && found.status() != Status.NO_PLAN);
  }

  /**
   * What a unit of the chosen blend costs in the plan. Beside an own recipe, the sentence compares
   * the two.
   */
  private Optional<Page.Stat> unitCost() {
    double cost = view.plan.unitCost(view.blend, view.period);
    if (Double.isNaN(cost) || view.mine != null) {
      return Optional.empty();
    }
    double before = view.before.unitCost(view.blend, view.period);
    return Optional.of(
        new Page.Stat(
            "Cost of " + view.blend + Words.during(view.period),
            Units.beside(
                Words.money(cost), view.units.price().isEmpty() ? "per unit" : view.units.price()),
            stale || Double.isNaN(before) || Words.money(before).equals(Words.money(cost))
                ? ""
                : (baseline == null ? "was " : "in force: ") + Words.money(before)));
  }

  /**
   * Against the plan in force. With none, against the previous solve, and against the saved figures
   * if those are other ones.
   */
  private String moves(Objective aim, double profit) {
    if (baseline != null) {
      double more = baseline.profit() == null ? Double.NaN : aim.value(profit - baseline.profit());
      return baseline.plan().isSameAs(solved.orElseThrow().result().plan())
          ? "the plan in force"
          : Double.isNaN(more)
              ? ""
              : (Math.abs(more) <= Tolerances.LIMIT * Math.abs(profit)
                      ? "the same as"
                      : aim.sum(Math.abs(more)) + (more > 0 ? " more than" : " less than"))
                  + " the plan in force";
    }
    BiFunction<Solved, String, Stream<String>> against =
        (other, words) ->
            Stream.ofNullable(other.result().profit())
                .flatMap(
                    old ->
                        ProfitChange.of(
                            old,
                            profit,
                            SharedPeriods.of(
                                other.network(),
                                other.result().plan(),
                                network,
                                solved.orElseThrow().result().plan()))
                            .stream())
                .map(
                    change ->
                        (change.passes(0)
                                ? aim.sum(Math.abs(change.after() - change.before()))
                                    + (aim.value(change.after() - change.before()) > 0
                                        ? " more than "
                                        : " less than ")
                                : "the same as ")
                            + words
                            + change.scope());
    Optional<Solved> base = solves.ofRevision().filter(any -> !changes.changes().isEmpty());
    return Stream.concat(
            base.stream().flatMap(other -> against.apply(other, "revision " + other.revision())),
            solved
                .flatMap(solves::before)
                .filter(other -> base.isEmpty() || !other.changes().changes().isEmpty())
                .stream()
                .flatMap(
                    other ->
                        against.apply(
                            other,
                            other.revision() == solves.revision()
                                ? "before"
                                : "revision " + other.revision())))
        .collect(Collectors.joining("; "));
  }

  private Page.Summary ofMine(Mine mine, Objective aim, List<Page.Stat> stats, String link) {
    if (!mine.gaps().isEmpty()) {
      stats.add(new Page.Stat(aim.title() + " with my recipe", "unknown", ""));
      return new Page.Summary(
          "warn",
          "My recipe is not complete",
          stats,
          mine.gaps().stream().limit(3).map(Gap::prompt).collect(Collectors.joining(" ")),
          link,
          false);
    }
    int missed = mine.audit().misses().size();
    stats.add(new Page.Stat(aim.title() + " with my recipe", aim.text(mine.audit().profit()), ""));
    Optional<Result> best =
        solved
            .filter(any -> !stale)
            .map(Solved::result)
            .filter(result -> result.status().hasPlan());
    best.ifPresent(
        result ->
            stats.add(
                lead(
                    result.status(),
                    aim,
                    requireNonNull(result.profit()),
                    mine.audit().profit(),
                    missed > 0)));
    double own = mine.readings().unitCost(view.blend, view.period);
    double planned = view.plan.unitCost(view.blend, view.period);
    DoubleFunction<String> rate = value -> Units.beside(Words.number(value), view.units.price());
    List<String> shared = mine.sharedPools(view.saved, view.blend, view.period);
    double typed =
        shared.isEmpty()
            ? Double.NaN
            : mine.costAsTyped(new Topology(network), view.blend, view.period);
    String cost =
        Math.abs(typed - own) > Tolerances.OBJECTIVE * Math.abs(own)
            ? rate.apply(typed)
                + " as typed, and "
                + rate.apply(own)
                + " once it shares "
                + Words.list(shared, 3)
                + " with other products"
            : rate.apply(own);
    return new Page.Summary(
        missed > 0 ? "bad" : "plain",
        missed > 0
            ? "My recipe misses " + Words.count(missed, "limit")
            : "My recipe meets every limit",
        stats,
        (Double.isNaN(own)
                ? ""
                : "My "
                    + view.blend
                    + " costs "
                    + cost
                    + (Double.isNaN(planned) || stale
                        ? ". "
                        : ". In the plan it costs " + rate.apply(planned) + ". "))
            + (best.isEmpty()
                ? "Solve to see what the best plan saves."
                : network.products().size() * network.horizon().size() > 1
                    ? "What you have not typed is as in the plan"
                        + (network.processes().isEmpty() ? "." : ", as far as the yields allow.")
                    : ""),
        link,
        false);
  }

  List<Page.Notice> notices() {
    List<Page.Notice> notices = new ArrayList<>();
    if (!solves.problem().isEmpty()) {
      notices.add(new Page.Notice("bad", solves.problem(), List.of(), List.of()));
    }
    Optional.ofNullable(view.mine).ifPresent(mine -> ofMine(mine, notices));
    solved
        .filter(any -> !stale)
        .map(Solved::explanation)
        .filter(explanation -> !explanation.conflict().isEmpty())
        .ifPresent(explanation -> notices.add(conflict(explanation)));
    solved
        .filter(any -> !stale)
        .map(Solved::explanation)
        .filter(Explanation::cutShort)
        .ifPresent(
            explanation ->
                notices.add(new Page.Notice("warn", Explanation.CUT_SHORT, List.of(), List.of())));
    return notices;
  }

  private void ofMine(Mine mine, List<Page.Notice> notices) {
    Sentences sentences = new Sentences(network);
    if (!mine.audit().misses().isEmpty()) {
      notices.add(
          new Page.Notice(
              "bad",
              "My recipe misses these limits:",
              capped(mine.audit().misses().stream().map(sentences::of).toList()),
              List.of()));
    }
    List<OwnRecipe.Line> typed = mine.lines(view.saved, view.blend, view.period);
    double total = typed.stream().mapToDouble(OwnRecipe.Line::value).sum();
    List<String> remarks = new ArrayList<>();
    if (!mine.typed().amounts() && total > 0 && Math.abs(total - 100) > Tolerances.NEGLIGIBLE) {
      remarks.add(
          "My figures add up to "
              + Words.number(total)
              + ", and each is taken as its part of that.");
    }
    mine.sharedPools(view.saved, view.blend, view.period)
        .forEach(
            pool ->
                remarks.add(
                    pool
                        + " has one blend for all that it feeds, so my figures are mixed with what the others take from it. Type their recipes too."));
    List<String> lost =
        mine.typed().lines().stream()
            .filter(
                line ->
                    new OwnRecipe(false, List.of(line)).counted(view.saved).isEmpty()
                        && line.value() > 0)
            .map(
                line ->
                    line.path().get(line.path().size() - 1)
                        + " in "
                        + line.path().get(0)
                        + Words.during(line.period()))
            .toList();
    if (!lost.isEmpty()) {
      notices.add(
          0,
          new Page.Notice(
              "bad",
              "My recipe is priced without these, which the network no longer connects:",
              capped(lost),
              List.of()));
    }
    if (!remarks.isEmpty()) {
      notices.add(new Page.Notice("warn", "", remarks, List.of()));
    }
  }

  private Page.Notice conflict(Explanation explanation) {
    return new Page.Notice(
        "bad",
        "These limits cannot all hold:",
        capped(LimitWords.conflict(explanation, network)),
        explanation.remedies().stream()
            .map(
                remedy ->
                    new Page.Action(
                        "Try this remedy: " + StringUtils.uncapitalize(LimitWords.remedy(remedy)),
                        remedied(remedy)))
            .toList());
  }

  private List<Variation.Change> remedied(List<Explanation.Setting> remedy) {
    List<Variation.Change> more =
        Variation.between(network, Explanation.remedied(network, remedy)).changes();
    return Stream.concat(
            view.typed.stream()
                .filter(
                    old ->
                        more.stream()
                            .map(Variation.Change::address)
                            .noneMatch(old.address()::equals)),
            more.stream())
        .toList();
  }

  static List<String> capped(List<String> lines) {
    return Words.shortened(lines, MAX_LINES);
  }

  /** How the solver's plan stands against a planner's own recipe. */
  static Page.Stat lead(
      Status status, Objective aim, double profit, double own, boolean ownMisses) {
    String plan = status == Status.OPTIMAL ? "The best plan" : "The plan";
    String keeps = ownMisses ? "and misses no limit" : "";
    double gain = profit - own;
    if (Math.abs(gain) <= Tolerances.LIMIT * Math.abs(own)) {
      return new Page.Stat(plan + (aim.leastCost() ? " costs" : " earns"), "the same", keeps);
    }
    String verb =
        gain > 0
            ? (aim.leastCost() ? " saves" : " earns more by")
            : aim.leastCost() ? " costs more by" : " earns less by";
    return new Page.Stat(
        plan + verb,
        aim.sum(Math.abs(gain)),
        ownMisses || own == 0 ? keeps : "(" + Words.percent(Math.abs(gain / own)) + ")");
  }
}
