package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.junit.jupiter.api.Test;
import poolwright.Answers;
import poolwright.formats.Example;
import poolwright.formats.InstanceJson;
import poolwright.model.Field;

class ScreensIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  @Test
  void aBrokenFileSaysWhatIsWrongAndWhere() {
    String broken =
        InstanceJson.write(Example.TWO_FUELS.instance())
            .replace("\"from\":\"Crude A\"", "\"from\":\"Crud A\"")
            .replace("\"price\":9", "\"prise\":9");
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner.open("/teams/" + team + "/instances").upload("broken.json", broken.getBytes(UTF_8));
      planner
          .sees("broken.json was not stored")
          .sees("line 18, arcs[0].from: no node 'Crud A'; did you mean 'Crude A'?")
          .sees("unknown field 'prise'; did you mean 'price'?")
          .sees("No networks yet")
          .shot("upload-faults");
    }
  }

  @Test
  void idlePoolsShowAsIdle() {
    String run =
        api.solve(
                api.upload(
                    team, Answers.changed(Example.TWO_FUELS.instance(), "Tank", "", Field.MAX, 0)),
                "auto")
            .get("id")
            .asText();
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/runs/" + run)
          .sees("Nothing is bought or made")
          .tab("Flows")
          .sees("Nothing flows")
          .tab("Pool recipes")
          .sees("Idle")
          .doesNotSee("NaN")
          .tab("Capacity")
          .doesNotSee("NaN");
    }
  }

  @Test
  void aRunUpdatesLiveAndKeepsItsPlanWhenCancelled() {
    String instance = api.upload(team, Api.hard());
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/instances/" + instance)
          .tab("Methods")
          .choose("Method", "single-in-or-out")
          .click("Solve by this method")
          .sees("Cancel run")
          .sees("could earn at most")
          .shot("run-live");
      planner
          .click("Cancel run")
          .sees("Cancelled. This is the best plan that had been found.")
          .doesNotSee("Cancel run");
    }
  }

  @Test
  void anInvitationWorksOnceAndItsMemberCanBeRemoved() {
    String email = Visitor.email("editor");
    try (Visitor owner = Visitor.signedIn(app, App.ADMIN);
        Visitor guest = new Visitor(app);
        Visitor latecomer = new Visitor(app)) {
      String link =
          owner
              .open("/teams/" + team + "/members")
              .click("Create invitation link")
              .field("Invitation link")
              .inputValue();
      guest.page.navigate(link);
      guest.sees("Join Blending").signUp("Editor", email).follow("Networks").sees("Upload files");
      latecomer.page.navigate(link);
      latecomer.sees("This link does not work");
      owner
          .open("/teams/" + team + "/members")
          .sees(email)
          .sees("member joined")
          .shot("members")
          .click("Remove")
          .click("Remove")
          .sees("member removed");
      guest.sees("you are not in its team").doesNotSee("Upload files");
    }
  }

  @Test
  void passwordsAndTokensCanBeChangedResetAndRevoked() {
    String email = Visitor.email("viewer");
    try (Visitor laptop = Visitor.invited(app, api, team, "viewer", email);
        Visitor phone = Visitor.signedIn(app, email)) {
      laptop
          .follow("Account")
          .fill("What the token is for", "nightly")
          .fill("Last day (UTC)", "2099-12-31")
          .tick("Can only read")
          .choose("Reaches", "Blending")
          .click("Create token");
      Api script = new Api(app, "Bearer " + laptop.field("Token").inputValue());
      String id = script.get("/me").id();
      laptop
          .click("Close")
          .sees("Blending, reading only")
          .page
          .waitForSelector("pw-time[at='2099-12-31T23:59:59Z']");
      laptop.shots("account").click("Revoke").sees("You have no tokens.");
      script.get("/me").expect(401);

      laptop
          .fill("Current password", "wrong")
          .fill("New password", "another horse")
          .click("Change password")
          .sees("The current password is wrong.");
      laptop
          .fill("Current password", App.PASSWORD)
          .click("Change password")
          .sees("Your password is changed");
      phone
          .sees("No account?")
          .fill("Email", email)
          .fill("Password", App.PASSWORD)
          .click("Sign in")
          .sees("The email or the password is wrong.")
          .shots("login");

      String reset =
          api.post("/admin/accounts/" + id + "/reset-password", null)
              .expect(200)
              .get("password")
              .asText();
      laptop.sees("No account?");
      phone.fill("Password", reset).field("Password").press("Enter");
      phone.sees("Sign out");
      laptop
          .fill("Email", email)
          .fill("Password", reset)
          .click("Sign in")
          .sees("Another")
          .click("End the other logins");
      phone.sees("No account?");
      laptop.click("Sign out").sees("No account?").open("/account").sees("No account?");
    }
  }
}
