package poolwright.ui.recipe;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Plan;

/** A plan's figures by name, so that they can stand beside another revision's. NaN is "none". */
final class Readings {
  static final Readings NONE = new Readings();

  private final Map<List<String>, PlanReport.Recipe> blends = new HashMap<>();
  private final Map<List<String>, PlanReport.Ingredient> inlets = new HashMap<>();
  private final Map<List<String>, PlanReport.Output> outputs = new HashMap<>();
  private final Map<Figure, PlanReport.Slack> slacks = new HashMap<>();

  private final Map<List<String>, Double> chances = new HashMap<>();

  /** By period: the work for one that has not been asked about yet. */
  private final Map<String, Runnable> unread = new HashMap<>();

  private Readings() {}

  /** A sheet shows one period, so those that share nothing are each read when they are shown. */
  Readings(Instance network, Plan plan) {
    if (network.periods().size() < 2
        || !network.pools().isEmpty()
        || network.groups().stream().anyMatch(group -> group.has(Field.OVER_ALL_PERIODS))) {
      read(network, plan);
      return;
    }
    for (String period : network.periods()) {
      unread.put(
          period,
          () ->
              read(
                  network.over(
                      List.of(period),
                      network.items().stream().map(item -> item.in(period)).toList()),
                  plan.in(period)));
    }
  }

  /** An empty name stands for every period. */
  private void need(String period) {
    for (String own : period.isEmpty() ? List.copyOf(unread.keySet()) : List.of(period)) {
      Optional.ofNullable(unread.remove(own)).ifPresent(Runnable::run);
    }
  }

  private void read(Instance network, Plan plan) {
    PlanReport report = new PlanReport(network, plan);
    List<PlanReport.Throughput> processes =
        network.processes().isEmpty() ? List.of() : report.processes();
    processes.forEach(
        process ->
            process
                .outputs()
                .forEach(
                    output ->
                        outputs.put(
                            List.of(process.feed().node(), output.to(), process.feed().period()),
                            output)));
    for (PlanReport.Recipe recipe :
        Stream.of(
                report.pools(),
                processes.stream().map(PlanReport.Throughput::feed).toList(),
                report.products())
            .flatMap(List::stream)
            .toList()) {
      blends.put(List.of(recipe.node(), recipe.period()), recipe);
      recipe
          .ingredients()
          .forEach(part -> inlets.put(List.of(part.from(), recipe.node(), recipe.period()), part));
    }
    report
        .qualities()
        .forEach(
            check ->
                chances.put(
                    List.of(check.product(), check.period(), check.quality()),
                    requireNonNullElse(check.chance(), Double.NaN)));
    report
        .slacks()
        .forEach(
            slack ->
                slacks.merge(
                    slack.limit(),
                    slack,
                    (old, other) -> other.slack() < old.slack() ? other : old));
  }

  private double of(String node, String period, ToDoubleFunction<PlanReport.Recipe> figure) {
    need(period);
    PlanReport.Recipe recipe = blends.get(List.of(node, period));
    return recipe == null ? Double.NaN : figure.applyAsDouble(recipe);
  }

  double amount(String node, String period) {
    return of(node, period, PlanReport.Recipe::volume);
  }

  double unitCost(String node, String period) {
    return of(node, period, recipe -> recipe.idle() ? Double.NaN : recipe.unitCost());
  }

  /** That of what one node gives another, which for a process is not that of its feed. */
  double unitCost(String from, String to, String period) {
    need(period);
    PlanReport.Output output = outputs.get(List.of(from, to, period));
    return output == null ? unitCost(from, period) : output.unitCost();
  }

  double level(String node, String period, String quality) {
    return of(node, period, recipe -> recipe.levels().getOrDefault(quality, Double.NaN));
  }

  double chance(String node, String period, String quality) {
    need(period);
    return chances.getOrDefault(List.of(node, period, quality), Double.NaN);
  }

  /** In per cent. */
  double share(String from, String to, String period) {
    need(period);
    PlanReport.Ingredient part = inlets.get(List.of(from, to, period));
    return of(
        to, period, recipe -> recipe.idle() ? Double.NaN : part == null ? 0 : 100 * part.share());
  }

  /** The per cent of a path's first node that comes from its last along it. */
  double share(List<String> path, String period) {
    double share = 100;
    for (int i = 1; i < path.size() && share != 0; i++) {
      share *= share(path.get(i), path.get(i - 1), period) / 100;
    }
    return share;
  }

  /**
   * The fraction that comes from one inlet, in what a node gives a receiver. An output of a process
   * holds its feeds by their yields.
   */
  double content(String inlet, String node, String receiver, String period) {
    need(period);
    PlanReport.Output output = outputs.get(List.of(node, receiver, period));
    return output == null
        ? share(inlet, node, period) / 100
        : output.feeds().getOrDefault(inlet, 0.0);
  }

  /** As {@link #share(List, String)}, but by what is made. */
  double part(List<String> path, String period) {
    double part = 100;
    for (int i = 1; i < path.size() && part != 0; i++) {
      part *= content(path.get(i), path.get(i - 1), i < 2 ? "" : path.get(i - 2), period);
    }
    return part;
  }

  Optional<PlanReport.Slack> slack(Figure limit) {
    need(limit.slot().period());
    return Optional.ofNullable(slacks.get(limit));
  }
}
