package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;
import poolwright.formats.Samples;

/** Tabs, Back, a reload and a double click leave a planner where they expect to be. */
class FindingTheWayIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();
  private final Visitor planner = Visitor.signedIn(app, App.ADMIN);

  @AfterEach
  void leave() {
    planner.close();
  }

  @Test
  void aNetworkHasOneBarThatKeepsItsPlaceAndWhatIsTyped() {
    String id = api.upload(team, Example.TWO_FUELS.instance());
    api.solve(id, "auto");
    api.post(
            "/instances/" + id + "/updates?filename=May.csv",
            "name,cost\nCrude B,13".getBytes(UTF_8))
        .expect(201);
    api.solve(id, "auto");

    planner.go("/instances/" + id).recipeSheet().set("cost of Crude C", "11");
    planner.sees("Not saved").doesNotSee("Own recipes");
    assertThat(planner.page.getByRole(AriaRole.TAB).allInnerTexts())
        .containsExactly(
            "Recipes",
            "Runs",
            "Cases",
            "What if",
            "Offers",
            "Schedules",
            "Network",
            "Revisions",
            "Methods");
    planner.role(AriaRole.TAB, "Recipes").press("ArrowRight");
    planner.page.keyboard().press("Enter");
    planner
        .sees("Profit over time")
        .doesNotSee("Not saved")
        .shots("network-runs")
        .figures("Sources")
        .doesNotSee("Groups (")
        .shots("network-figures")
        .tab("Recipes")
        .recipeSheet()
        .shows("cost of Crude C", "11.00");
    planner.tab("Runs").follow("Updated from May.csv").page.waitForURL("**/runs/*");
    planner.sees("Plan for Two fuels").page.goBack();
    planner
        .sees("Profit over time")
        .tab("Revisions")
        .click("Restore")
        .sees("Restore revision 1?")
        .click("Restore")
        .sees("Restored revision 1")
        .page
        .reload();
    planner
        .sees("Restored revision 1")
        .tab("Recipes")
        .recipeSheet()
        .shows("cost of Crude B", "16.00");
  }

  @Test
  void anImportKeepsItsNameAndBackSaysWhereItWent() {
    String file =
        api.post("/teams/" + team + "/imports?filename=May.csv", Samples.CSV.getBytes(UTF_8)).id();

    planner.go("/imports/" + file).fill("Network name", "Spring").page.reload();
    PlaywrightAssertions.assertThat(planner.field("Network name")).hasValue("Spring");
    planner.click("Save").sees("Revision 1").page.goBack();

    planner
        .sees("It is revision 1 of Spring")
        .shots("import-saved")
        .follow("Open Spring")
        .sees("Read from May.csv")
        .click("Change how this was read")
        .sees("Coloured cells")
        .click("Cancel")
        .sees("Read from May.csv")
        .page
        .goBack();
    planner.sees("Spring").doesNotSee("Not found");
  }

  @Test
  void aNewNetworkKeepsItsNameThroughAReloadUntilItIsDiscarded() {
    planner.go("/teams/" + team + "/new").fill("Network name", "Winter").page.reload();
    PlaywrightAssertions.assertThat(planner.field("Network name")).hasValue("Winter");

    planner.click("Discard").click("New network").grid();
    PlaywrightAssertions.assertThat(planner.field("Network name")).hasValue("");
  }

  @Test
  void aDoubleClickMakesOneInvitation() {
    planner
        .go("/teams/" + team + "/members")
        .link(200)
        .role(AriaRole.BUTTON, "Create invitation link")
        .evaluate(
            "button => [1, 2].forEach(detail => button.dispatchEvent(new MouseEvent('click', {detail, bubbles: true})))");

    planner.sees("Send this link").settle();
    assertThat(api.get("/teams/" + team + "/invitations").json().get("items")).hasSize(1);
  }

  @Test
  void aTeamWhoseNetworksAreArchivedIsToldSo() {
    api.call(
            "PATCH",
            "/instances/" + api.upload(team, Example.TWO_FUELS.instance()),
            Map.of("archived", true))
        .expect(200);

    planner
        .go("/teams/" + team)
        .sees("All your networks are archived")
        .follow("Show the archived networks")
        .sees("3 sources");
  }
}
