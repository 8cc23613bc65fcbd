package poolwright.ui.run;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Optional;
import poolwright.insight.explain.Explanation;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Objective;
import poolwright.present.Kind;
import poolwright.present.Table;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** How likely each specification is to hold as the sources vary, and what that safety costs. */
final class Chances {

  private static final int MAX_ROWS = 60;

  private Chances() {}

  /** The rows must each have a chance. */
  static Component of(Table<PlanReport.QualityCheck> checks, Component cost) {
    PlainTable table =
        PlainTable.of(
            checks
                .named("Chance that each specification holds")
                .without(Kind.SLACK)
                .first(MAX_ROWS),
            false);
    return Ui.stack(
        new H2("How sure the specifications are"),
        cost,
        table.framed(),
        Ui.hint(
            "A confidence is asked of each limit alone, so the chance of keeping within two can be lower."
                + (checks.rows().size() > MAX_ROWS ? " The tab Qualities has them all." : "")));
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
