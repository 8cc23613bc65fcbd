package poolwright.present;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.Ledger;
import poolwright.insight.plan.Losses;
import poolwright.insight.plan.PlanReport;
import poolwright.insight.plan.PlanReport.QualityCheck;
import poolwright.insight.plan.PlanReport.Recipe;
import poolwright.insight.plan.PlanReport.Stock;
import poolwright.insight.plan.PlanReport.Usage;
import poolwright.model.Field;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Lineage;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/**
 * Defines each {@link PlanTable}. With periods, each row starts with its own. The headings are
 * those of the exported files, which other programs read.
 */
public record PlanTables(Instance instance, Plan plan, PlanReport report, Objective aim) {
  /**
   * A stream into or out of a blend. An idle blend has one, with no flow.
   *
   * @param levels null where they are not listed
   */
  record Line(
      Recipe blend,
      String stream,
      double flow,
      double share,
      @Nullable Map<String, Double> levels) {}

  private interface Levels<T> {
    @Nullable Map<String, Double> of(T row);
  }

  /** The result must have a plan. */
  public static PlanTables of(Instance instance, Result result) {
    return new PlanTables(
        instance, result.plan(), new PlanReport(instance, result.plan()), result.wording());
  }

  public static PlanTables of(Instance instance, Plan plan) {
    return new PlanTables(instance, plan, new PlanReport(instance, plan), Objective.of(instance));
  }

  /** The tables of one period. */
  public PlanTables in(String period) {
    return new PlanTables(instance, plan.in(period), report.in(period), aim);
  }

  /** The summary, and the tables of any plan. */
  public static List<Table<?>> workbook(Instance instance, Result result) {
    return result.status().hasPlan()
        ? of(instance, result).workbook(result)
        : List.of(summary(instance, result));
  }

  /** The same of these tables' own result. */
  public List<Table<?>> workbook(Result result) {
    List<Table<?>> sheets = new ArrayList<>(List.of(summary(instance, result)));
    PlanTable.all(this).forEach(table -> sheets.add(table.of(this)));
    return sheets;
  }

  private static Table<?> summary(Instance instance, Result result) {
    record Fact(String label, @Nullable Object value) {}
    Objective aim = result.wording();
    Stream<Fact> facts =
        Stream.of(
            new Fact("Status", Verdicts.headline(result)),
            new Fact(aim.heading(), aim.valueOrNull(result.profit())),
            new Fact(aim.boundTitle(), aim.valueOrNull(result.bound())),
            new Fact("Method", result.method().id()),
            new Fact("Solving time (s)", result.seconds()));
    Stream<Fact> verdict = Verdicts.paragraphs(result).stream().map(text -> new Fact("", text));
    return Table.of(Stream.concat(facts, verdict).toList())
        .named("Summary")
        .column("Plan for", Kind.NAME, Fact::label)
        .column(instance.name(), Kind.TOTAL, Fact::value);
  }

  /** The flows alone, which need no {@link PlanReport}. */
  public static Table<Flow> flowsOf(Plan plan, String unit) {
    return table(
            plan.flows(), plan.flows().stream().anyMatch(flow -> flow.period() != null), Flow::when)
        .column("from", Kind.NAME, Flow::from)
        .column("to", Kind.NAME, Flow::to)
        .column("flow", unit, Kind.AMOUNT, Flow::flow);
  }

  public Table<Flow> flows() {
    return flowsOf(plan, flow());
  }

  /** What to order, with each source's site and codes where there are any. */
  public Table<?> purchases() {
    record Order(String period, Ledger.Purchase purchase) {}
    Ledger ledger = report.ledger();
    Lineage lineage = new Lineage(instance);
    Function<Order, String> codes =
        order ->
            lineage.holders(new ItemKey.Node(order.purchase.source())).stream()
                .filter(
                    holder ->
                        holder.uses(Field.CODES)
                            && List.of(
                                    order.purchase.source(),
                                    lineage.material(order.purchase.source()))
                                .contains(holder.id()))
                .findFirst()
                .map(holder -> String.join("; ", holder.names(Field.CODES)))
                .orElse("");
    Table<Order> table =
        table(
                instance.horizon().stream()
                    .flatMap(
                        period ->
                            ledger.purchases(period).stream()
                                .map(purchase -> new Order(period, purchase)))
                    .toList(),
                Order::period)
            .named("Purchases")
            .column("source", Kind.NAME, order -> order.purchase.source());
    if (table.rows().stream().anyMatch(order -> !codes.apply(order).isEmpty())) {
      table = table.column("code", Kind.NAME, codes::apply);
    }
    if (!lineage.sites().isEmpty()) {
      table = table.column("site", Kind.NAME, order -> lineage.site(order.purchase.source()));
    }
    return table
        .column("amount", flow(), Kind.AMOUNT, order -> order.purchase.amount())
        .column(
            "price",
            units().price(),
            Kind.MONEY,
            order -> order.purchase.cost() / order.purchase.amount())
        .column("cost", units().money(), Kind.MONEY, order -> order.purchase.cost());
  }

  /**
   * A row for each product that is made, and a column for each of the materials that are used most.
   * One material at several sites has one column.
   */
  public Table<Recipe> recipesByIngredient(int columns) {
    Lineage lineage = new Lineage(instance);
    Map<String, String> materials =
        instance.sources().stream()
            .collect(Collectors.toMap(Item::id, source -> lineage.material(source.id())));
    Table<Recipe> table =
        Table.of(report.products())
            .where(recipe -> !recipe.idle())
            .named("Recipes by ingredient")
            .column("product", Kind.NAME, Recipe::node)
            .column("made", flow(), Kind.AMOUNT, Recipe::volume);
    Map<String, Double> used =
        table.rows().stream()
            .flatMap(recipe -> recipe.ingredients().stream())
            .collect(
                Collectors.toMap(
                    part -> materials.getOrDefault(part.from(), part.from()),
                    PlanReport.Ingredient::flow,
                    Double::sum,
                    LinkedHashMap::new));
    for (String material :
        used.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(columns)
            .map(Map.Entry::getKey)
            .toList()) {
      table =
          table.column(
              material,
              Kind.SHARE,
              recipe ->
                  recipe.ingredients().stream()
                      .filter(part -> material.equals(materials.get(part.from())))
                      .map(PlanReport.Ingredient::share)
                      .reduce(Double::sum)
                      .orElse(null));
    }
    return table;
  }

  Table<Recipe> unitCosts() {
    return table(report.products(), Recipe::period)
        .where(recipe -> !recipe.idle())
        .column("product", Kind.NAME, Recipe::node)
        .column("made", flow(), Kind.AMOUNT, Recipe::volume)
        .column("cost per unit", units().price(), Kind.MONEY, Recipe::unitCost)
        .column("cost", units().money(), Kind.MONEY, recipe -> recipe.volume() * recipe.unitCost());
  }

  public Table<Stock> stocks() {
    return withLevels(
        table(report.stocks(), Stock::period)
            .column("pool", Kind.NAME, Stock::pool)
            .column("opening", flow(), Kind.AMOUNT, Stock::opening)
            .column("received", flow(), Kind.AMOUNT, Stock::received)
            .column("delivered", flow(), Kind.AMOUNT, Stock::delivered)
            .column("closing", flow(), Kind.AMOUNT, Stock::closing)
            .column("maximum", flow(), Kind.AMOUNT, stock -> stock.limits().max()),
        stock -> stock.levels().isEmpty() ? null : stock.levels());
  }

  /** The load of each process stands with the other capacities. */
  Table<Line> processes() {
    return withLevels(
        table(
                report.processes().stream().flatMap(PlanTables::lines).toList(),
                line -> line.blend.period())
            .column("process", Kind.NAME, line -> line.blend.node())
            .column("stream", Kind.NAME, Line::stream)
            .column("flow", flow(), Kind.AMOUNT, Line::flow)
            .column("of the feed", Kind.SHARE, Line::share),
        Line::levels);
  }

  private static Stream<Line> lines(PlanReport.Throughput process) {
    Recipe feed = process.feed();
    List<Line> lines = new ArrayList<>(ingredients(feed, "from ").toList());
    if (!feed.idle()) {
      lines.add(new Line(feed, "(feed)", feed.volume(), 1, feed.levels()));
      process
          .outputs()
          .forEach(
              out ->
                  lines.add(
                      new Line(feed, "to " + out.to(), out.flow(), out.share(), out.levels())));
      double loss = Math.abs(process.loss());
      if (loss > 0) {
        String name = process.loss() > 0 ? Losses.NAME : "(gained)";
        lines.add(new Line(feed, name, loss, loss / feed.volume(), null));
      }
    }
    return lines.stream();
  }

  private static Stream<Line> ingredients(Recipe blend, String prefix) {
    return blend.idle()
        ? Stream.of(new Line(blend, "(idle)", Double.NaN, Double.NaN, null))
        : blend.ingredients().stream()
            .map(part -> new Line(blend, prefix + part.from(), part.flow(), part.share(), null));
  }

  Table<Line> poolRecipes() {
    return recipes("pool", report.pools());
  }

  Table<Line> productRecipes() {
    return recipes("product", report.products());
  }

  private Table<Line> recipes(String heading, List<Recipe> blends) {
    return table(
            blends.stream().flatMap(blend -> ingredients(blend, "")).toList(),
            line -> line.blend.period())
        .column(heading, Kind.NAME, line -> line.blend.node())
        .column("ingredient", Kind.NAME, Line::stream)
        .column("flow", flow(), Kind.AMOUNT, Line::flow)
        .column("share", Kind.SHARE, Line::share);
  }

  public Table<QualityCheck> qualities() {
    Table<QualityCheck> table =
        table(report.qualities(), QualityCheck::period)
            .column("product", Kind.NAME, QualityCheck::product)
            .column(
                "quality",
                Kind.NAME,
                check -> Units.headed(check.quality(), units().ofQuality(check.quality())))
            .column("minimum", Kind.LEVEL, check -> check.specification().min())
            .column("in the blend", Kind.LEVEL, QualityCheck::level)
            .column("maximum", Kind.LEVEL, check -> check.specification().max())
            .column("given away", Kind.SLACK, QualityCheck::giveaway);
    return table.rows().stream().anyMatch(check -> check.chance() != null)
        ? table.column("chance that it holds", Kind.CHANCE, QualityCheck::chance)
        : table;
  }

  public Table<Usage> capacity() {
    return table(report.usage(), Usage::period)
        .column("name", Kind.NAME, Usage::name)
        .column("kind", Kind.NAME, use -> use.part().noun())
        .column(
            "minimum",
            flow(),
            Kind.AMOUNT,
            use -> use.limits().min() != 0 ? use.limits().min() : null)
        .column("flow", flow(), Kind.AMOUNT, Usage::flow)
        .column("maximum", flow(), Kind.AMOUNT, use -> use.limits().max())
        .column(
            "used",
            Kind.LOAD,
            use ->
                use.limits().hasMax() && use.limits().min() >= 0
                    ? use.flow() / use.limits().max()
                    : null);
  }

  private Units units() {
    return instance.units();
  }

  private String flow() {
    return units().flow();
  }

  private <T> Table<T> table(List<T> rows, Column.Cell<T> period) {
    return table(rows, !instance.periods().isEmpty(), period);
  }

  private static <T> Table<T> table(List<T> rows, boolean timed, Column.Cell<T> period) {
    return timed ? Table.of(rows).column("period", Kind.PERIOD, period) : Table.of(rows);
  }

  /** Adds a column for each quality. A row with no levels stays blank in them. */
  private <T> Table<T> withLevels(Table<T> table, Levels<T> levels) {
    Table<T> wider = table;
    for (String quality : instance.allQualities()) {
      wider =
          wider.column(
              quality,
              units().ofQuality(quality),
              Kind.LEVEL,
              row -> {
                Map<String, Double> known = levels.of(row);
                return known == null
                    ? null
                    : known.containsKey(quality) ? known.get(quality) : Words.UNKNOWN;
              });
    }
    return wider;
  }
}
