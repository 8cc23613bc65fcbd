package poolwright.present;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.Losses;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;
import poolwright.solver.network.PlanCleaner;

/** A plan as the sheets that a planner hands on. With periods, each row starts with its own. */
public final class PlanTables {
  /** The sheet that shows what the inputs cost. */
  public static final String UNIT_COSTS = "Cost per unit";

  private final PlanReport report;
  private final Units units;
  private final boolean timed;

  private PlanTables(Instance instance, Plan plan) {
    report = new PlanReport(instance, plan);
    units = instance.units();
    timed = !instance.periods().isEmpty();
  }

  /** Its headings have no units, since programs read it. */
  public static OutputTable flows(Result result) {
    return flows(result, "flow");
  }

  private static OutputTable flows(Result result, String heading) {
    boolean timed = result.flows().stream().anyMatch(flow -> flow.period() != null);
    OutputTable table =
        timed
            ? new OutputTable("Flows", "period", "from", "to", heading)
            : new OutputTable("Flows", "from", "to", heading);
    result
        .flows()
        .forEach(flow -> row(table, flow.when(), timed, flow.from(), flow.to(), flow.flow()));
    return table;
  }

  public static List<OutputTable> sheets(Instance instance, Result result) {
    Objective aim = result.wording();
    OutputTable summary =
        new OutputTable("Summary", "Plan for", instance.name())
            .row("Status", Verdicts.headline(result.status(), result.profit()))
            .row(aim.heading(), aim.valueOrNull(result.profit()))
            .row(aim.boundTitle(), aim.valueOrNull(result.bound()))
            .row("Method", result.method().id())
            .row("Solving time (s)", result.seconds());
    Verdicts.paragraphs(result).forEach(paragraph -> summary.row("", paragraph));
    List<OutputTable> sheets = new ArrayList<>(List.of(summary));
    if (result.status().hasPlan()) {
      PlanTables tables = new PlanTables(instance, result.plan());
      sheets.add(flows(result, tables.amount("flow")));
      if (aim.leastCost()) {
        sheets.add(tables.unitCosts());
      }
      if (!tables.report.stocks().isEmpty()) {
        sheets.add(tables.stocks(instance.allQualities()));
      }
      if (!instance.processes().isEmpty()) {
        sheets.add(tables.processes(instance.allQualities()));
      }
      sheets.addAll(
          List.of(
              tables.recipes("Pool recipes", "pool", tables.report.pools()),
              tables.recipes("Product recipes", "product", tables.report.products()),
              tables.qualities(),
              tables.capacity()));
    }
    return sheets;
  }

  private String amount(String heading) {
    return Units.headed(heading, units.flow());
  }

  private OutputTable table(String name, String... headings) {
    return new OutputTable(
        name,
        Stream.concat(timed ? Stream.of("period") : Stream.empty(), Stream.of(headings)).toList());
  }

  private static void row(
      OutputTable table, String period, boolean timed, @Nullable Object... cells) {
    table.row(
        Stream.concat(
                timed ? Stream.of(period) : Stream.empty(),
                Arrays.stream(cells)
                    .map(
                        cell ->
                            cell instanceof Double number
                                ? (Object) PlanCleaner.rounded(number)
                                : cell))
            .toArray());
  }

  private OutputTable unitCosts() {
    OutputTable table =
        table(
            UNIT_COSTS,
            "product",
            amount("made"),
            Units.headed("cost per unit", units.price()),
            Units.headed("cost", units.money()));
    report.products().stream()
        .filter(recipe -> !recipe.idle())
        .forEach(
            recipe ->
                row(
                    table,
                    recipe.period(),
                    timed,
                    recipe.node(),
                    recipe.volume(),
                    recipe.unitCost(),
                    recipe.volume() * recipe.unitCost()));
    return table;
  }

  private OutputTable stocks(List<String> qualities) {
    OutputTable table =
        table(
            "Stocks",
            Stream.concat(
                    Stream.concat(
                        Stream.of("pool"),
                        Stream.of("opening", "received", "delivered", "closing", "maximum")
                            .map(this::amount)),
                    qualities.stream()
                        .map(quality -> Units.headed(quality, units.ofQuality(quality))))
                .toArray(String[]::new));
    report
        .stocks()
        .forEach(
            stock ->
                row(
                    table,
                    stock.period(),
                    timed,
                    Stream.concat(
                            Stream.of(
                                stock.pool(),
                                stock.opening(),
                                stock.received(),
                                stock.delivered(),
                                stock.closing(),
                                stock.limits().max()),
                            qualities.stream()
                                .map(
                                    quality ->
                                        stock.levels().isEmpty()
                                            ? ""
                                            : level(stock.levels(), quality)))
                        .toArray()));
    return table;
  }

  private static Object level(Map<String, Double> levels, String quality) {
    return levels.containsKey(quality) ? levels.get(quality) : Words.UNKNOWN;
  }

  /** The load of each stands with the other capacities. */
  private OutputTable processes(List<String> qualities) {
    List<PlanReport.Throughput> processes = report.processes();
    OutputTable table =
        table(
            "Processes",
            Stream.concat(
                    Stream.of("process", "stream", amount("flow"), "of the feed (%)"),
                    qualities.stream()
                        .map(quality -> Units.headed(quality, units.ofQuality(quality))))
                .toArray(String[]::new));
    for (PlanReport.Throughput process : processes) {
      PlanReport.Recipe feed = process.feed();
      BiConsumer<List<Object>, Map<String, Double>> add =
          (cells, levels) ->
              row(
                  table,
                  feed.period(),
                  timed,
                  Stream.of(
                          Stream.of(feed.node()),
                          cells.stream(),
                          qualities.stream().map(quality -> level(levels, quality)))
                      .flatMap(own -> own)
                      .toArray());
      if (feed.idle()) {
        row(table, feed.period(), timed, feed.node(), "(idle)");
        continue;
      }
      feed.ingredients()
          .forEach(
              part ->
                  row(
                      table,
                      feed.period(),
                      timed,
                      feed.node(),
                      "from " + part.from(),
                      part.flow(),
                      100 * part.share()));
      add.accept(List.of("(feed)", feed.volume(), 100.0), feed.levels());
      process
          .outputs()
          .forEach(
              output ->
                  add.accept(
                      List.of("to " + output.to(), output.flow(), 100 * output.share()),
                      output.levels()));
      double loss = Math.abs(process.loss());
      if (loss > 0) {
        row(
            table,
            feed.period(),
            timed,
            feed.node(),
            process.loss() > 0 ? Losses.NAME : "(gained)",
            loss,
            100 * loss / feed.volume());
      }
    }
    return table;
  }

  private OutputTable qualities() {
    List<PlanReport.QualityCheck> checks = report.qualities();
    List<String> headings =
        new ArrayList<>(
            List.of("product", "quality", "minimum", "in the blend", "maximum", "given away"));
    if (checks.stream().anyMatch(check -> check.chance() != null)) {
      headings.add("chance that it holds (%)");
    }
    OutputTable table = table("Qualities", headings.toArray(String[]::new));
    for (PlanReport.QualityCheck check : checks) {
      row(
          table,
          check.period(),
          timed,
          Stream.concat(
                  Stream.of(
                      check.product(),
                      Units.headed(check.quality(), units.ofQuality(check.quality())),
                      check.specification().min(),
                      check.level(),
                      check.specification().max(),
                      check.giveaway()),
                  Stream.ofNullable(check.chance()).map(chance -> 100 * chance))
              .toArray());
    }
    return table;
  }

  private OutputTable capacity() {
    OutputTable table =
        table(
            "Capacity",
            "name",
            "kind",
            amount("minimum"),
            amount("flow"),
            amount("maximum"),
            "used (%)");
    report
        .usage()
        .forEach(
            use ->
                row(
                    table,
                    use.period(),
                    timed,
                    use.name(),
                    use.part().singular(),
                    use.limits().min() != 0 ? use.limits().min() : null,
                    use.flow(),
                    use.limits().max(),
                    use.limits().hasMax() && use.limits().min() >= 0
                        ? 100 * use.flow() / use.limits().max()
                        : null));
    return table;
  }

  private OutputTable recipes(String name, String kind, List<PlanReport.Recipe> recipes) {
    OutputTable table = table(name, kind, "ingredient", amount("flow"), "share (%)");
    for (PlanReport.Recipe recipe : recipes) {
      if (recipe.idle()) {
        row(table, recipe.period(), timed, recipe.node(), "(idle)");
      }
      recipe
          .ingredients()
          .forEach(
              part ->
                  row(
                      table,
                      recipe.period(),
                      timed,
                      recipe.node(),
                      part.from(),
                      part.flow(),
                      100 * part.share()));
    }
    return table;
  }
}
