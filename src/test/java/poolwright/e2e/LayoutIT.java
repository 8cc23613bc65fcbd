package poolwright.e2e;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import poolwright.RandomNetworks;
import poolwright.RandomNetworks.Feature;
import poolwright.model.Instance;

/**
 * Every screen with a large network, and with nothing at all. The pictures go to
 * target/screenshots.
 */
class LayoutIT {

  private final App app = App.shared();

  @Test
  void everyScreenFitsALaptopAndAPhoneWithALargeNetwork() {
    Instance large =
        new RandomNetworks(1, Feature.CAPACITIES, Feature.TWO_SIDED, Feature.BYPASSES)
            .build(40, 12, 30, 20);
    Workspace workspace = new Workspace(app.admin(), large, 3);
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      for (String screen :
          Stream.concat(
                  Workspace.screens().stream().filter(path -> !path.equals("/")),
                  Stream.of("/shared"))
              .toList()) {
        if (screen.equals("/shared")) {
          planner.page.navigate(workspace.reportUrl);
        } else {
          planner.go(workspace.path(screen)).doesNotSee("NaN");
        }
        planner.shots("large" + screen.replace("/:id", "").replaceAll("\\W+", "-"));
      }
    }
  }

  @Test
  void anEmptyTeamIsToldWhatToDo() {
    String team = app.admin().team();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      Map.of(
              "",
              "No networks yet",
              "/runs",
              "No runs yet",
              "/batches",
              "No comparisons yet",
              "/schedules",
              "No schedules yet",
              "/reports",
              "No reports yet")
          .forEach(
              (page, text) ->
                  planner
                      .go("/teams/" + team + page)
                      .sees(text)
                      .shot("empty" + page.replace('/', '-')));
    }
  }
}
