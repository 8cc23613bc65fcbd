package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import poolwright.insight.PlanReport;
import poolwright.network.Flow;
import poolwright.network.Instance;
import poolwright.network.Plan;
import poolwright.network.Words;
import poolwright.ui.chart.FlowDiagram;
import poolwright.ui.chart.NetworkDrawing;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** The views of one plan: flows, recipes, qualities and capacity use. */
final class PlanPanels {
  private static final int COLOURS = 10;
  private static final int MOST_RECIPES = 200;

  private final Instance instance;
  private final Plan plan;
  private final PlanReport report;

  PlanPanels(Instance instance, Plan plan) {
    this.instance = instance;
    this.plan = plan;
    report = new PlanReport(instance, plan);
  }

  Component flows() {
    if (plan.flows().isEmpty()) {
      return Ui.empty(
          "Nothing flows", "In this plan nothing is bought or made, and every pool is idle.");
    }
    DataTable<Flow> table =
        new DataTable<Flow>("Flows")
            .text("From", Flow::from)
            .text("To", Flow::to)
            .number("Flow", Flow::flow)
            .rows(plan.flows());
    Details figures =
        new Details("The " + Words.count(plan.flows().size(), "flow") + " as a table", table);
    return plan.flows().size() > NetworkDrawing.MOST_ARCS
        ? table
        : Ui.stack(FlowDiagram.of(instance, plan), figures);
  }

  Component pools() {
    return instance.pools().isEmpty()
        ? Ui.hint("This network has no pools.")
        : recipes(report.pools(), "Idle");
  }

  Component products() {
    return recipes(report.products(), "Not made");
  }

  private Component recipes(List<PlanReport.Recipe> recipes, String idleWord) {
    Map<String, Integer> colours = new HashMap<>();
    instance.nodes().forEach(node -> colours.put(node.id(), colours.size() % COLOURS));
    Div tiles = Ui.box("tiles");
    recipes.stream()
        .sorted(Comparator.comparing(PlanReport.Recipe::idle))
        .limit(MOST_RECIPES)
        .forEach(
            recipe ->
                tiles.add(
                    recipe.idle()
                        ? Ui.box(
                            "tile idle",
                            Ui.box(
                                "row between",
                                Ui.text("strong", recipe.node()),
                                Ui.badge("plain", idleWord)))
                        : tile(recipe, colours)));
    return recipes.size() <= MOST_RECIPES
        ? tiles
        : Ui.stack(
            Ui.hint(
                "The first "
                    + MOST_RECIPES
                    + " of "
                    + recipes.size()
                    + ". The Excel download has them all."),
            tiles);
  }

  private static Component tile(PlanReport.Recipe recipe, Map<String, Integer> colours) {
    Div bar = Ui.box("mix");
    Div lines = Ui.box("ingredients");
    for (PlanReport.Ingredient ingredient : recipe.ingredients()) {
      String colour = "var(--pw-c" + colours.get(ingredient.from()) + ")";
      Div slice = new Div();
      slice.setWidth(Ui.cssPercent(ingredient.share()));
      slice.getStyle().set("background", colour);
      bar.add(slice);
      Span name = Ui.text("key", ingredient.from());
      name.getStyle().set("--key", colour);
      lines.add(
          name,
          new Span(Words.percent(ingredient.share())),
          Ui.text("hint", Words.number(ingredient.flow())));
    }
    List<String> levels =
        recipe.levels().entrySet().stream()
            .map(level -> level.getKey() + " " + Words.number(level.getValue()))
            .toList();
    Component blend =
        levels.size() > 4
            ? new Details(
                levels.size() + " qualities",
                Ui.hint(
                    String.join(
                        " · ",
                        recipe.levels().entrySet().stream()
                            .map(level -> level.getKey() + ": " + Words.number(level.getValue()))
                            .toList())))
            : Ui.hint(String.join(" · ", levels));
    return Ui.box(
        "tile",
        Ui.box(
            "row between",
            Ui.text("strong", recipe.node()),
            new Span(Words.number(recipe.volume()) + " units")),
        bar,
        lines,
        blend);
  }

  Component qualities() {
    List<PlanReport.QualityCheck> checks = report.qualities();
    if (checks.isEmpty()) {
      return Ui.hint("No product with a specification is made.");
    }
    DataTable<PlanReport.QualityCheck> table =
        new DataTable<PlanReport.QualityCheck>("Product qualities")
            .text("Product", PlanReport.QualityCheck::product)
            .text("Quality", PlanReport.QualityCheck::quality)
            .number("Minimum", check -> finite(check.specification().min()))
            .number("In the blend", PlanReport.QualityCheck::level)
            .number("Maximum", check -> finite(check.specification().max()))
            .part("Against the specification", this::gauge)
            .part(
                "Given away",
                check ->
                    check.giveaway() == 0
                        ? Ui.badge("warn", "At the limit")
                        : new Span(Words.number(check.giveaway())))
            .rows(checks);
    Checkbox binding =
        new Checkbox(
            "Only those at their limit",
            change ->
                table.rows(
                    checks.stream()
                        .filter(check -> !change.getValue() || check.giveaway() == 0)
                        .toList()));
    binding.setVisible(checks.size() > 14);
    return Ui.stack(
        Ui.hint(
            "The band is the specification, within the range that the sources span. The mark is the blend."),
        binding,
        table);
  }

  private Component gauge(PlanReport.QualityCheck check) {
    DoubleSummaryStatistics sources =
        instance.sources().stream()
            .mapToDouble(source -> source.level(check.quality()))
            .summaryStatistics();
    DoubleUnaryOperator position =
        level ->
            sources.getMax() > sources.getMin()
                ? Math.max(
                    0,
                    Math.min(1, (level - sources.getMin()) / (sources.getMax() - sources.getMin())))
                : 0.5;
    Div band = Ui.box("gauge-band");
    band.getStyle()
        .set("left", Ui.cssPercent(position.applyAsDouble(check.specification().min())))
        .set("right", Ui.cssPercent(1 - position.applyAsDouble(check.specification().max())));
    Div mark = Ui.box("gauge-mark");
    mark.getStyle().set("left", Ui.cssPercent(position.applyAsDouble(check.level())));
    return Ui.box("gauge", band, mark);
  }

  Component capacity() {
    return new DataTable<PlanReport.Usage>("Capacity use")
        .text("Name", PlanReport.Usage::name)
        .text("Kind", use -> use.part().singular())
        .number("Minimum", use -> use.limits().min() > 0 ? use.limits().min() : null)
        .number("Flow", PlanReport.Usage::flow)
        .number("Maximum", use -> finite(use.limits().max()))
        .part(
            "Use",
            use ->
                use.flow() == 0
                    ? Ui.badge("plain", "Idle")
                    : use.limits().hasMax()
                        ? Ui.meter(
                            use.flow() / use.limits().max(),
                            Words.percent(use.flow() / use.limits().max()))
                        : Ui.text("hint", "no limit"))
        .rows(report.usage());
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
