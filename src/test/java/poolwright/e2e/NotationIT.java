package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

class NotationIT {
  private final App app = App.shared();
  private final String team = app.admin().team();

  @Test
  void aGermanPageHasNoDecimalPoint() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN, "de-DE")) {
      planner
          .open("/teams/" + team + "/instances")
          .example(Example.BROILER_FEED.title())
          .sees("The safety margins cost")
          .sees("95,0%");
      assertThat(planner.page.locator(".screen").innerText()).doesNotContainPattern("\\d[.]\\d");
      planner.tab("What binds").sees("12,6 MJ/kg");
      planner.follow("Open the network").sees("Must hold").sees("22,90");
      assertThat(planner.page.locator(".screen").innerText()).doesNotContainPattern("\\d[.]\\d");
    }
  }
}
