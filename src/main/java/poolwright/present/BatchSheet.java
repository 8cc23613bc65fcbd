package poolwright.present;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Objective;
import poolwright.model.Range;
import poolwright.model.Units;
import poolwright.model.text.Tolerances;
import poolwright.model.text.Words;
import poolwright.sheets.cells.UnitText;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/**
 * A plan for those who mix it: each pool, process and product in mixing order, with what goes in
 * and what should come out.
 *
 * @param byline the revision and the date
 * @param unit of the amounts; empty if it is not known
 */
public record BatchSheet(
    String title, String byline, String verdict, String unit, List<Batch> batches) {
  /** With more qualities than this, only those with a limit are listed. */
  private static final int FEW_QUALITIES = 6;

  private static final double KILOGRAMS = 1000;
  private static final double MAX_TONNES_WEIGHED = 20;

  /**
   * A quality's expected level. It is NaN if unknown, and a limit that it does not have is
   * infinite.
   */
  public record Level(String quality, double min, double expected, double max) {}

  /**
   * One blend to mix, or one process to run.
   *
   * @param outputs what a process makes and loses, each with its share of the feed
   */
  public record Batch(
      String heading,
      double total,
      List<PlanReport.Ingredient> ingredients,
      List<Level> levels,
      List<PlanReport.Ingredient> outputs) {
    private Batch scaled(String which, double size) {
      return new Batch(
          heading + which, size, scaled(ingredients, size), levels, scaled(outputs, size));
    }

    private static List<PlanReport.Ingredient> scaled(
        List<PlanReport.Ingredient> parts, double size) {
      return parts.stream()
          .map(part -> new PlanReport.Ingredient(part.from(), size * part.share(), part.share()))
          .toList();
    }
  }

  /** The result must have a plan. The sheet shows no money. */
  public static BatchSheet of(PlanTables plan, Result result, BatchScope scope, String byline) {
    return of(plan, scope, byline, Verdicts.headline(result) + ".", (node, period) -> "");
  }

  /**
   * The sheet of any flows, under a verdict on them, with more words after each node's name in a
   * period.
   */
  public static BatchSheet of(
      PlanTables plan,
      BatchScope scope,
      String byline,
      String verdict,
      BinaryOperator<String> remark) {
    Instance instance = plan.instance();
    Predicate<String> wanted = scope.check(instance).nodes(instance, plan.plan());
    PlanReport report = scope.period().isEmpty() ? plan.report() : plan.report().in(scope.period());
    Map<List<String>, List<PlanReport.QualityCheck>> checks =
        report.qualities().stream()
            .collect(Collectors.groupingBy(check -> List.of(check.period(), check.product())));
    List<PlanReport.Throughput> processes = report.processes();
    Map<String, List<PlanReport.Recipe>> pools =
        byPeriod(
            Stream.concat(
                    report.pools().stream(), processes.stream().map(PlanReport.Throughput::feed))
                .toList());
    Map<PlanReport.Recipe, List<PlanReport.Ingredient>> outputs =
        processes.stream()
            .collect(Collectors.toMap(PlanReport.Throughput::feed, BatchSheet::outputs));
    Map<PlanReport.Recipe, List<Level>> made =
        processes.stream()
            .collect(
                Collectors.toMap(
                    PlanReport.Throughput::feed, process -> outputLevels(process, instance)));
    Map<String, List<PlanReport.Recipe>> products = byPeriod(report.products());
    List<Batch> batches = new ArrayList<>();
    for (String period : instance.horizon()) {
      Stream.concat(
              inMixingOrder(pools.getOrDefault(period, List.of())).stream(),
              products.getOrDefault(period, List.of()).stream())
          .filter(recipe -> wanted.test(recipe.node()))
          .forEach(
              recipe ->
                  batches.add(
                      new Batch(
                          (batches.size() + 1)
                              + ". "
                              + recipe.node()
                              + Words.during(period)
                              + remark.apply(recipe.node(), period),
                          recipe.volume(),
                          recipe.ingredients(),
                          Stream.concat(
                                  levels(recipe, checks, instance).stream(),
                                  made.getOrDefault(recipe, List.of()).stream())
                              .toList(),
                          outputs.getOrDefault(recipe, List.of()))));
    }
    return new BatchSheet(
        "Batch sheet for " + instance.name() + scope.suffix(),
        byline,
        verdict,
        instance.units().flow(),
        batches);
  }

  private static List<PlanReport.Ingredient> outputs(PlanReport.Throughput process) {
    List<PlanReport.Ingredient> outputs = new ArrayList<>();
    process
        .outputs()
        .forEach(
            output ->
                outputs.add(
                    new PlanReport.Ingredient(
                        "Gives " + output.to(), output.flow(), output.share())));
    if (process.loss() > 0) {
      outputs.add(
          new PlanReport.Ingredient(
              "Lost", process.loss(), process.loss() / process.feed().volume()));
    }
    return outputs;
  }

  /**
   * The known levels of each output. Of many qualities, it lists those that the process changes.
   */
  private static List<Level> outputLevels(PlanReport.Throughput process, Instance instance) {
    List<String> qualities = instance.allQualities();
    List<Level> levels = new ArrayList<>();
    for (PlanReport.Output output : process.outputs()) {
      for (String quality : qualities) {
        double level = output.levels().getOrDefault(quality, Double.NaN);
        boolean passes =
            Math.abs(level - process.feed().levels().getOrDefault(quality, Double.NaN))
                <= Tolerances.LIMIT * Math.abs(level);
        if (output.flow() > 0
            && !Double.isNaN(level)
            && (qualities.size() <= FEW_QUALITIES || !passes)) {
          levels.add(
              new Level(
                  Units.headed(quality, instance.units().ofQuality(quality)) + " to " + output.to(),
                  Double.NEGATIVE_INFINITY,
                  level,
                  Double.POSITIVE_INFINITY));
        }
      }
    }
    return levels;
  }

  /** The same with the whole plan's profit or cost. */
  public BatchSheet withMoney(Objective aim, double profit, BatchScope scope) {
    return new BatchSheet(
        title,
        byline,
        aim.title()
            + (scope.equals(BatchScope.ALL) ? " " : " of the whole plan ")
            + aim.text(profit)
            + ". "
            + verdict,
        unit,
        batches);
  }

  /**
   * The amounts for a mixer that takes so much at a time: the full batches, then what is left. A
   * few tonnes are weighed in kilograms. A blend that is topped up in its tank stays whole.
   */
  public BatchSheet forMixer(double size) {
    boolean kilograms =
        UnitText.ratio("kg", unit).orElse(0) == KILOGRAMS && size <= MAX_TONNES_WEIGHED;
    double factor = kilograms ? KILOGRAMS : 1;
    String shown = kilograms ? "kg" : unit;
    List<Batch> loads = new ArrayList<>();
    for (Batch batch : batches) {
      boolean whole =
          batch.ingredients.stream().anyMatch(part -> part.from().equals(PlanReport.STOCK));
      long full = whole ? 0 : (long) Math.floor(batch.total / size * (1 + Tolerances.LIMIT));
      double rest = batch.total - full * size;
      if (full > 0) {
        loads.add(
            batch.scaled(
                ", "
                    + (full == 1
                        ? "1 batch"
                        : "each of " + Words.number((double) full) + " batches"),
                factor * size));
      }
      if (rest > Tolerances.LIMIT * batch.total) {
        loads.add(
            batch.scaled(
                whole ? ", in its tank" : full > 0 ? ", the last batch" : ", 1 batch",
                factor * rest));
      }
    }
    return new BatchSheet(title, byline, verdict, shown, loads);
  }

  /** A tank that only keeps its stock has nothing to mix. */
  private static Map<String, List<PlanReport.Recipe>> byPeriod(List<PlanReport.Recipe> recipes) {
    return recipes.stream()
        .filter(
            recipe ->
                recipe.ingredients().stream()
                    .anyMatch(part -> !part.from().equals(PlanReport.STOCK)))
        .collect(Collectors.groupingBy(PlanReport.Recipe::period));
  }

  /** Each pool after those that feed it. Pools that feed each other keep their own order. */
  private static List<PlanReport.Recipe> inMixingOrder(List<PlanReport.Recipe> pools) {
    Map<String, PlanReport.Recipe> waiting = new LinkedHashMap<>();
    pools.forEach(pool -> waiting.put(pool.node(), pool));
    List<PlanReport.Recipe> order = new ArrayList<>();
    while (!waiting.isEmpty()) {
      List<PlanReport.Recipe> ready =
          waiting.values().stream()
              .filter(
                  pool ->
                      pool.ingredients().stream()
                          .noneMatch(part -> waiting.containsKey(part.from())))
              .toList();
      for (PlanReport.Recipe pool :
          ready.isEmpty() ? List.of(waiting.values().iterator().next()) : ready) {
        order.add(pool);
        waiting.remove(pool.node());
      }
    }
    return order;
  }

  private static List<Level> levels(
      PlanReport.Recipe recipe,
      Map<List<String>, List<PlanReport.QualityCheck>> checks,
      Instance instance) {
    Map<String, Range> limits = new HashMap<>();
    Stream.concat(
            Stream.of(recipe.node()),
            recipe.ingredients().stream().map(part -> Item.arc(part.from(), recipe.node()).label()))
        .flatMap(owner -> checks.getOrDefault(List.of(recipe.period(), owner), List.of()).stream())
        .forEach(check -> limits.put(check.quality(), check.specification()));
    List<String> qualities = instance.allQualities();
    return qualities.stream()
        .filter(quality -> qualities.size() <= FEW_QUALITIES || limits.containsKey(quality))
        .map(
            quality -> {
              Range range =
                  limits.getOrDefault(
                      quality, new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
              return new Level(
                  Units.headed(quality, instance.units().ofQuality(quality)),
                  range.min(),
                  recipe.levels().getOrDefault(quality, Double.NaN),
                  range.max());
            })
        .toList();
  }

  /**
   * A batch's column headings, its lines, its total and any outputs, each with seven cells: the
   * ingredients, and beside them the qualities.
   */
  public List<List<Object>> rows(Batch batch) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Ingredient",
                    Units.headed("Amount", unit),
                    "Share (%)",
                    "Quality",
                    "Min",
                    "Expected",
                    "Max")));
    List<PlanReport.Ingredient> lines = new ArrayList<>(batch.ingredients);
    lines.add(new PlanReport.Ingredient("Total", batch.total, 1));
    lines.addAll(batch.outputs);
    for (int r = 0; r < Math.max(lines.size(), batch.levels.size()); r++) {
      List<Object> row =
          new ArrayList<>(
              r < lines.size()
                  ? List.of(lines.get(r).from(), lines.get(r).flow(), 100 * lines.get(r).share())
                  : List.of("", "", ""));
      if (r < batch.levels.size()) {
        Level level = batch.levels.get(r);
        row.add(level.quality);
        DoubleStream.of(level.min, level.expected, level.max)
            .forEach(
                value ->
                    row.add(
                        Double.isFinite(value) ? value : Double.isNaN(value) ? Words.UNKNOWN : ""));
      } else {
        row.addAll(List.of("", "", "", ""));
      }
      rows.add(row);
    }
    return rows;
  }
}
