package poolwright.ui.run;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import poolwright.insight.explain.Explanation;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** How likely each specification is to hold as the sources vary, and what that safety costs. */
final class Chances {
  /** A blend with no safety margin has no better chance than this at its limit. */
  static final double EVEN = 0.505;

  private static final double SURE = 0.9995;
  private static final int MAX_ROWS = 60;

  private Chances() {}

  static String text(double chance) {
    return chance > SURE ? "over 99.9%" : String.format(Locale.ROOT, "%.1f%%", 100 * chance);
  }

  /** The checks must each have a chance. */
  static Component of(List<PlanReport.QualityCheck> checks, Component cost) {
    PlainTable table =
        new PlainTable(
            "Chance that each specification holds",
            List.of("Specification", "Expected", "Limits", "Holds"));
    checks.stream()
        .limit(MAX_ROWS)
        .forEach(
            check ->
                table.texts(
                    "",
                    Stream.of(
                        check.quality() + " of " + check.product() + Words.during(check.period()),
                        Words.number(check.level()),
                        limits(check),
                        text(requireNonNull(check.chance())))));
    return Ui.stack(
        new H2("How sure the specifications are"),
        cost,
        table.framed(),
        Ui.hint(
            "A confidence is asked of each limit alone, so the chance of keeping within two can be lower."
                + (checks.size() > MAX_ROWS ? " The tab Qualities has them all." : "")));
  }

  private static String limits(PlanReport.QualityCheck check) {
    double min = check.specification().min();
    double max = check.specification().max();
    return Double.isInfinite(min)
        ? "at most " + Words.exact(max)
        : Double.isInfinite(max)
            ? "at least " + Words.exact(min)
            : Words.exact(min) + " to " + Words.exact(max);
  }

  static Component cost(Explanation explanation, Objective aim) {
    return new Paragraph(
        Optional.ofNullable(explanation.marginCost())
            .map(
                cost ->
                    "The safety margins cost "
                        + aim.sum(cost)
                        + ", against a plan that meets its specifications only on average. What binds has the cost of each.")
            .orElse(
                "The cost of the safety margins is given where this plan and one without them are both proved."));
  }
}
