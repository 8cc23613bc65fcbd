package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

/** A newcomer on a new installation. */
class FirstPlanIT {
  @Test
  void signsUpUploadsHaverlyAndReadsItsOptimum() throws IOException {
    try (App app = App.serve(Map.of());
        Visitor planner = new Visitor(app)) {
      String link = app.setupLink();
      planner.open("/").sees("No account exists yet").shots("not-set-up");
      planner.open("/setup/guess").sees("This link does not work");
      assertThat(
              new FormClient(app)
                  .post(
                      "/setup/guess",
                      "name",
                      "Stranger",
                      "email",
                      "stranger@example.org",
                      "password",
                      App.PASSWORD)
                  .statusCode())
          .isEqualTo(404);
      planner.page.navigate(link);
      planner
          .sees("Create the first account")
          .shots("first-account")
          .fill("Your name", "Planner")
          .fill("Email", "planner@example.org")
          .fill("Password", "password")
          .click("Create account")
          .sees("too easy to guess")
          .shots("weak-password");
      assertThat(planner.field("Email").inputValue()).isEqualTo("planner@example.org");
      planner.signUp("Planner", "planner@example.org");
      assertThat(Api.open(link).status()).as("the link works once").isEqualTo(404);
      planner
          .sees("My spreadsheet")
          .sees("From nothing")
          .doesNotSee("Read the files together")
          .shots("first-screen")
          .click("Open the feed mill")
          .sees("Proved best")
          .recipeSheet()
          .shows("cost of Soybean meal", "430.00");
      planner.shots("first-example");
      String mill = planner.page.url();
      planner
          .follow("Networks")
          .sees("Feed mill")
          .shots("instances")
          .click("Open the feed mill")
          .sees("Proved best");
      assertThat(planner.page.url()).isEqualTo(mill);
      planner.follow("Networks").sees("My spreadsheet");
      planner
          .upload("Haverly1.json", Api.file(Example.TWO_FUELS.instance().withName("Haverly1")))
          .sees("Stored")
          .follow("Haverly1");
      planner
          .sees("Crude A")
          .shot("instance")
          .solve()
          .seesProfit("400")
          .sees("This plan")
          .sees("Crude B")
          .tab("Flows")
          .shot("run-flows");
      planner
          .tab("Pool recipes")
          .sees("100%")
          .tab("Qualities")
          .sees("At the limit")
          .shot("run-qualities")
          .tab("Capacity")
          .sees("Idle")
          .shot("run-capacity");
      planner
          .follow("Networks")
          .example("Dairy")
          .sees("This plan")
          .shot("run-dairy")
          .tab("Pool recipes")
          .shot("run-recipes");
    }
  }
}
