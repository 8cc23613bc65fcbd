package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

class RestartIT {
  @Test
  void everythingIsThereAfterAKillAndTheRunIsTakenUp() {
    try (App app = App.serve(App.WITH_ADMIN)) {
      Api api = app.admin();
      String team = api.team();
      JsonNode done = api.solve(api.upload(team, Example.TWO_FUELS.instance()), "auto");
      String running = api.start(api.upload(team, Api.hard()), "auto", 8);
      double saved = api.planned(running).get("profit").asDouble();
      List<ProcessHandle> solvers = app.solvers();
      assertThat(Processes.run(app.settings, Processes.LAUNCHER).err())
          .contains("another Poolwright is using");

      app.kill();
      assertThat(solvers).isNotEmpty();
      await().until(() -> solvers.stream().noneMatch(Processes::runs));
      app.start();

      assertThat(api.get("/teams/" + team + "/instances").json().get("items")).hasSize(2);
      assertThat(api.get("/runs/" + done.get("id").asText()).json()).isEqualTo(done);
      JsonNode resumed = api.ended(running);
      assertThat(resumed.get("state").asText()).isEqualTo("finished");
      assertThat(resumed.get("attempts").asInt()).isEqualTo(2);
      assertThat(resumed.get("profit").asDouble()).isGreaterThanOrEqualTo(saved);
    }
  }
}
