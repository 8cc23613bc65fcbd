package poolwright.formats.table;

import java.util.ArrayList;
import java.util.List;
import poolwright.insight.PlanReport;
import poolwright.network.Instance;
import poolwright.solver.PlanCleaner;
import poolwright.solver.Result;
import poolwright.solver.Verdicts;

/** A plan as the sheets that a planner hands on. */
public final class PlanTables {
  private PlanTables() {}

  public static OutputTable flows(Result result) {
    OutputTable table = new OutputTable("Flows", "from", "to", "flow");
    result.flows().forEach(flow -> table.row(flow.from(), flow.to(), flow.flow()));
    return table;
  }

  public static List<OutputTable> sheets(Instance instance, Result result) {
    OutputTable summary =
        new OutputTable("Summary", "Plan for", instance.name())
            .row("Status", Verdicts.headline(result.status()))
            .row("Profit", result.profit())
            .row("No plan earns over", result.bound())
            .row("Method", result.method().id())
            .row("Solving time (s)", result.seconds());
    Verdicts.paragraphs(result).forEach(paragraph -> summary.row("", paragraph));
    List<OutputTable> sheets = new ArrayList<>(List.of(summary));
    if (result.status().hasPlan()) {
      sheets.add(flows(result));
      sheets.addAll(details(new PlanReport(instance, result.plan())));
    }
    return sheets;
  }

  private static List<OutputTable> details(PlanReport report) {
    OutputTable qualities =
        new OutputTable(
            "Qualities", "product", "quality", "minimum", "in the blend", "maximum", "given away");
    report
        .qualities()
        .forEach(
            check ->
                qualities.row(
                    check.product(),
                    check.quality(),
                    check.specification().min(),
                    PlanCleaner.rounded(check.level()),
                    check.specification().max(),
                    PlanCleaner.rounded(check.giveaway())));
    OutputTable capacity =
        new OutputTable("Capacity", "name", "kind", "minimum", "flow", "maximum", "used (%)");
    report
        .usage()
        .forEach(
            use ->
                capacity.row(
                    use.name(),
                    use.part().singular(),
                    use.limits().min() > 0 ? use.limits().min() : null,
                    PlanCleaner.rounded(use.flow()),
                    use.limits().max(),
                    use.limits().hasMax()
                        ? PlanCleaner.rounded(100 * use.flow() / use.limits().max())
                        : null));
    return List.of(
        recipes("Pool recipes", "pool", report.pools()),
        recipes("Product recipes", "product", report.products()),
        qualities,
        capacity);
  }

  private static OutputTable recipes(String name, String kind, List<PlanReport.Recipe> recipes) {
    OutputTable table = new OutputTable(name, kind, "ingredient", "flow", "share (%)");
    for (PlanReport.Recipe recipe : recipes) {
      if (recipe.idle()) {
        table.row(recipe.node(), "(idle)");
      }
      recipe
          .ingredients()
          .forEach(
              part ->
                  table.row(
                      recipe.node(),
                      part.from(),
                      part.flow(),
                      PlanCleaner.rounded(100 * part.share())));
    }
    return table;
  }
}
