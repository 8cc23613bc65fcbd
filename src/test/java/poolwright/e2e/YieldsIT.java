package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.WashPlant;
import poolwright.formats.Example;

/** Planners of a refinery and of a wash plant. */
class YieldsIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  @Test
  void readsWhatEachUnitOfTheRefineryDoes() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .example(Example.SMALL_REFINERY.title())
          .sees("This plan is proved best")
          .sees("shared among its outputs by their amounts")
          .shot("refinery-money")
          .tab("Flows")
          .sees("(lost)")
          .shots("refinery-flows")
          .tab("Processes")
          .sees("100% of 1,500 t")
          .sees("octane unknown")
          .sees("Lost")
          .shots("refinery-processes")
          .tab("What binds")
          .sees("Reformer")
          .shot("refinery-binds")
          .follow("Open the network")
          .shots("refinery-instance")
          .figures("Yields")
          .sees("Heavy crude")
          .shot("refinery-yields");
    }
  }

  /** 500 t washed then give 300 t, which leave room for 100 t: 400 x 80 - 600 x 30 - 2,000. */
  @Test
  void changesAYieldAndReadsTheEffect() {
    String id = api.upload(team, WashPlant.instance());
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/instances/" + id)
          .solve()
          .seesProfit("19,250")
          .open("/instances/" + id + "/edit")
          .grid()
          .tab("Yields")
          .set("feed of Coal from Wash", "Rwa")
          .marks("feed of Coal from Rwa in Wash")
          .set("feed of Coal from Rwa in Wash", "Raw")
          .set("yield of Coal from Raw in Wash", "80%")
          .planner()
          .shots("edit-yields")
          .grid()
          .save()
          .sees("Revision 2")
          .solve()
          .seesProfit("12,000")
          .tab("Processes")
          .sees("60%");
      assertThat(api.get("/instances/" + id + "/export").text()).contains("yieldPer");
    }
  }
}
