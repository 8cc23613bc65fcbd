package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.Range;
import poolwright.model.Units;
import poolwright.model.text.Words;
import poolwright.ui.chart.NetworkExplorer;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** The views of one period of a plan: flows, recipes, qualities and capacity use. */
final class PlanPanels {

  private static final int MAX_RECIPES = 200;

  private final Instance instance;
  private final Plan plan;
  private final PlanReport report;

  private final Units units;
  private final Objective aim;

  /** The plan and the report are those of the period. */
  PlanPanels(Instance instance, Plan plan, PlanReport report, Objective aim) {
    this.instance = instance;
    this.plan = plan;
    this.report = report;
    this.aim = aim;
    units = instance.units();
  }

  private String amount(String heading) {
    return Units.headed(heading, units.flow());
  }

  Component stocks() {
    return new DataTable<PlanReport.Stock>("Stocks")
        .text("Pool", PlanReport.Stock::pool)
        .number(amount("Opening"), PlanReport.Stock::opening)
        .number(amount("Received"), PlanReport.Stock::received)
        .number(amount("Delivered"), PlanReport.Stock::delivered)
        .number(amount("Closing"), PlanReport.Stock::closing)
        .part(
            "Full",
            stock ->
                stock.limits().max() > 0
                    ? Ui.meter(
                        stock.closing() / stock.limits().max(),
                        Words.percent(stock.closing() / stock.limits().max()))
                    : new Span())
        .rows(report.stocks());
  }

  Component flows() {
    if (plan.flows().isEmpty()) {
      return Ui.empty(
          "Nothing flows",
          "In this "
              + (instance.periods().isEmpty() ? "plan" : "period")
              + " nothing is bought or made, and every pool is idle.");
    }
    DataTable<Flow> table =
        new DataTable<Flow>("Flows")
            .text("From", Flow::from)
            .text("To", Flow::to)
            .number(amount("Flow"), Flow::flow)
            .rows(plan.flows());
    Details figures =
        new Details("The " + Words.count(plan.flows().size(), "flow") + " as a table", table);
    return Ui.stack(NetworkExplorer.ofPlan(instance, plan, report.stocks()), figures);
  }

  Component pools() {
    return instance.pools().isEmpty()
        ? Ui.hint("This network has no pools.")
        : recipes(report.pools(), "Idle");
  }

  Component processes() {
    return new ProcessPanel(instance).draw(report.processes());
  }

  Component products() {
    return recipes(report.products(), "Not made");
  }

  private Component recipes(List<PlanReport.Recipe> recipes, String idleWord) {
    Tiles drawn = new Tiles(instance);
    Div tiles = Ui.box("tiles");
    recipes.stream()
        .sorted(Comparator.comparing(PlanReport.Recipe::idle))
        .limit(MAX_RECIPES)
        .forEach(
            recipe ->
                tiles.add(
                    recipe.idle() ? Tiles.idle(recipe.node(), idleWord) : tile(recipe, drawn)));
    return recipes.size() <= MAX_RECIPES
        ? tiles
        : Ui.stack(
            Ui.hint(
                "The first "
                    + MAX_RECIPES
                    + " of "
                    + recipes.size()
                    + ". The Excel download has them all."),
            tiles);
  }

  private Component tile(PlanReport.Recipe recipe, Tiles drawn) {
    Div tile = drawn.of(recipe.node(), recipe.ingredients());
    if (aim.leastCost()) {
      tile.add(
          Ui.text(
              "strong",
              "Costs "
                  + aim.sum(recipe.unitCost())
                  + " per "
                  + (units.flow().isEmpty() ? "unit" : units.flow())));
    }
    tile.add(drawn.levels(recipe.levels()));
    return tile;
  }

  Component qualities() {
    List<PlanReport.QualityCheck> checks = report.qualities();
    if (checks.isEmpty()) {
      return Ui.hint("No product with a specification is made.");
    }
    DataTable<PlanReport.QualityCheck> table =
        new DataTable<PlanReport.QualityCheck>("Product qualities")
            .text("Blend", PlanReport.QualityCheck::product)
            .text(
                "Quality", check -> Units.headed(check.quality(), units.ofQuality(check.quality())))
            .number("Minimum", check -> finite(check.specification().min()))
            .number("In the blend", PlanReport.QualityCheck::level)
            .number("Maximum", check -> finite(check.specification().max()))
            .part("Against the specification", this::gauge)
            .part(
                "Given away",
                check ->
                    check.giveaway() == 0
                        ? Ui.badge(
                            "warn",
                            check.chance() != null && check.chance() > Chances.EVEN
                                ? "At its margin"
                                : "At the limit")
                        : new Span(Words.number(check.giveaway())));
    if (checks.stream().anyMatch(check -> check.chance() != null)) {
      table.figure(
          "Chance that it holds",
          PlanReport.QualityCheck::chance,
          check -> Optional.ofNullable(check.chance()).map(Chances::text).orElse("–"));
    }
    table.rows(checks);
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
    Range sources = report.span(check.quality());
    DoubleUnaryOperator position =
        level ->
            sources.max() > sources.min()
                ? Math.max(
                    0, Math.min(1, (level - sources.min()) / (sources.max() - sources.min())))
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
        .number(
            amount("Minimum"), use -> use.limits().min() != 0 ? finite(use.limits().min()) : null)
        .number(amount("Flow"), PlanReport.Usage::flow)
        .number(amount("Maximum"), use -> finite(use.limits().max()))
        .part(
            "Use",
            use ->
                use.limits().min() < 0 || use.limits().max() < 0
                    ? new Span()
                    : use.flow() == 0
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
