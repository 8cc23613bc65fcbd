package poolwright.e2e;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

class DeletingIT {
  @Test
  void eachScreenSaysWhatGoesAndAsksFirst() {
    App app = App.shared();
    Api api = app.admin();
    String team = api.team();
    String instance = api.upload(team, Example.TWO_FUELS.instance());
    String run = api.solve(instance, "auto").get("id").asText();
    api.post("/reports", Map.of("title", "Plan", "runs", List.of(run))).expect(201);
    String email = Visitor.email("owner");
    try (Visitor owner = Visitor.invited(app, api, team, "owner", email)) {
      api.call("DELETE", "/teams/" + team + "/members/" + api.get("/me").id(), null).expect(204);
      Api own = Api.login(app, email, App.PASSWORD);
      owner
          .open("/runs/" + run)
          .more("Delete")
          .sees("The links of 1 shared report stop working")
          .click("Delete for good")
          .sees("Not solved yet");
      for (String choice : List.of("Archive instead", "Delete for good")) {
        owner
            .more("Delete")
            .sees("With it go:")
            .sees("1 revision")
            .doesNotSee("0 runs")
            .shot("delete")
            .click(choice)
            .sees(choice.startsWith("Archive") ? "This network is archived" : "No networks yet");
      }
      owner
          .follow("Account")
          .click("Delete account")
          .click("Delete for good")
          .sees("You are the only owner of Blending")
          .click("Cancel")
          .follow("Members")
          .click("Delete team")
          .click("Delete for good")
          .sees("Nothing was deleted")
          .fill("Type the team's name", "Blending")
          .click("Delete for good")
          .sees("You are in no team")
          .follow("Account")
          .click("Delete account")
          .click("Delete for good")
          .sees("No account?");
      own.get("/me").expect(401);
    }
  }
}
