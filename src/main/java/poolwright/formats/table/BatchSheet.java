package poolwright.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import poolwright.insight.PlanReport;
import poolwright.network.Arc;
import poolwright.network.Instance;
import poolwright.network.Range;
import poolwright.network.Units;
import poolwright.network.Words;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/**
 * A plan for those who mix it: each pool and product in mixing order, with what goes in and what
 * should come out.
 *
 * @param byline the revision and the date
 * @param unit of the amounts; empty if it is not known
 */
public record BatchSheet(
    String title, String byline, String verdict, String unit, List<Batch> batches) {
  /** With more qualities than this, only those with a limit are listed. */
  private static final int FEW_QUALITIES = 6;

  /** A quality's expected level. A limit that it does not have is infinite. */
  public record Level(String quality, double min, double expected, double max) {}

  public record Batch(
      String heading, double total, List<PlanReport.Ingredient> ingredients, List<Level> levels) {}

  /** The result must have a plan. */
  public static BatchSheet of(Instance instance, Result result, String byline) {
    PlanReport report = new PlanReport(instance, result.plan());
    Map<List<String>, List<PlanReport.QualityCheck>> checks =
        report.qualities().stream()
            .collect(Collectors.groupingBy(check -> List.of(check.period(), check.product())));
    Map<String, List<PlanReport.Recipe>> pools = byPeriod(report.pools());
    Map<String, List<PlanReport.Recipe>> products = byPeriod(report.products());
    List<Batch> batches = new ArrayList<>();
    for (String period : instance.plant().horizon()) {
      Stream.concat(
              inMixingOrder(pools.getOrDefault(period, List.of())).stream(),
              products.getOrDefault(period, List.of()).stream())
          .forEach(
              recipe ->
                  batches.add(
                      new Batch(
                          (batches.size() + 1) + ". " + recipe.node() + Words.during(period),
                          recipe.volume(),
                          recipe.ingredients(),
                          levels(recipe, checks, instance.units()))));
    }
    return new BatchSheet(
        "Batch sheet for " + instance.name(),
        byline,
        result.wording().title()
            + " "
            + result.wording().text(result.profit())
            + ". "
            + Verdicts.headline(result.status(), result.profit())
            + ".",
        instance.units().flow(),
        batches);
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
      Units units) {
    Map<String, Range> limits = new HashMap<>();
    Stream.concat(
            Stream.of(recipe.node()),
            recipe.ingredients().stream()
                .map(part -> Arc.between(part.from(), recipe.node()).label()))
        .flatMap(owner -> checks.getOrDefault(List.of(recipe.period(), owner), List.of()).stream())
        .forEach(check -> limits.put(check.quality(), check.specification()));
    return recipe.levels().entrySet().stream()
        .filter(
            level -> recipe.levels().size() <= FEW_QUALITIES || limits.containsKey(level.getKey()))
        .map(
            level -> {
              Range range =
                  limits.getOrDefault(
                      level.getKey(),
                      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
              return new Level(
                  Units.headed(level.getKey(), units.ofQuality(level.getKey())),
                  range.min(),
                  level.getValue(),
                  range.max());
            })
        .toList();
  }

  /**
   * A batch's headings, its lines and its total, each with seven cells: the ingredients, and beside
   * them the qualities.
   */
  public List<List<Object>> rows(Batch batch) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    batch.heading,
                    Units.headed("Amount", unit),
                    "Share (%)",
                    "Quality",
                    "Minimum",
                    "Expected",
                    "Maximum")));
    for (int r = 0; r < Math.max(batch.ingredients.size() + 1, batch.levels.size()); r++) {
      List<Object> row = new ArrayList<>();
      if (r < batch.ingredients.size()) {
        PlanReport.Ingredient part = batch.ingredients.get(r);
        row.addAll(List.of(part.from(), part.flow(), 100 * part.share()));
      } else {
        row.addAll(
            r == batch.ingredients.size()
                ? List.of("Total", batch.total, 100.0)
                : List.of("", "", ""));
      }
      Level level =
          r < batch.levels.size()
              ? batch.levels.get(r)
              : new Level("", Double.NaN, Double.NaN, Double.NaN);
      row.add(level.quality);
      DoubleStream.of(level.min, level.expected, level.max)
          .forEach(value -> row.add(Double.isFinite(value) ? value : ""));
      rows.add(row);
    }
    return rows;
  }
}
