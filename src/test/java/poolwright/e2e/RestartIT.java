package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

class RestartIT {
  @Test
  void everythingIsThereAfterAKillAndTheRunIsTakenUp() throws IOException, SQLException {
    try (App app = App.serve(App.WITH_ADMIN)) {
      assertThat(Processes.run(app.settings, Processes.LAUNCHER).err())
          .contains("another Poolwright is using");
      Api api = app.admin();
      String team = api.team();
      JsonNode done = api.solve(api.upload(team, Example.TWO_FUELS.instance()), "auto");
      String running = api.start(api.upload(team, Api.hard()), "auto", 100);
      double saved = api.planned(running).get("profit").asDouble();
      List<ProcessHandle> solvers = app.solvers();
      try (Connection connection = OperationsIT.connect(Path.of(app.settings.get("DATA")));
          PreparedStatement shorten = connection.prepareStatement(Installation.SHORTEN)) {
        shorten.setString(1, running);
        shorten.execute();
      }

      app.kill();
      assertThat(solvers).isNotEmpty();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> solvers.stream().noneMatch(Processes::runs));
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
