package poolwright.ui.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.CompanyJobs;
import poolwright.insight.plan.PlanReport;
import poolwright.model.Instance;
import poolwright.model.Plan;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.solve.Solving;

class ReadingsTest {
  @Test
  void periodsThatAreReadApartHaveTheFiguresOfTheWholePlan() {
    Instance company = CompanyJobs.feed(3, 3, 0, 1);
    Plan plan = Solving.solve(company, Options.of(Method.AUTO)).plan();
    PlanReport whole = new PlanReport(company, plan);

    Readings readings = new Readings(company, plan);

    assertThat(whole.slacks())
        .isNotEmpty()
        .allSatisfy(slack -> assertThat(readings.slack(slack.limit())).contains(slack));
    for (PlanReport.Recipe recipe : whole.products()) {
      PlanReport.Ingredient main = recipe.ingredients().get(0);
      Readings fresh = new Readings(company, plan);
      assertThat(fresh.share(main.from(), recipe.node(), recipe.period()))
          .isEqualTo(100 * main.share());
      assertThat(fresh.unitCost(recipe.node(), recipe.period())).isEqualTo(recipe.unitCost());
    }
  }
}
