package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Json;
import poolwright.model.check.PlanChecker;
import poolwright.solver.Result;

class CoreRoutesIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  @Test
  void solvesAnUploadAndListsRunsNewestFirst() {
    String instance = api.upload(team, Example.TWO_FUELS.instance());
    JsonNode first = api.solve(instance, "auto");
    assertThat(first.get("state").asText()).isEqualTo("finished");
    assertThat(first.at("/result/profit").asDouble()).isEqualTo(400);
    String second = api.solve(instance, "single-out").get("id").asText();
    JsonNode page = api.get("/instances/" + instance + "/runs?limit=1").expect(200);
    assertThat(page.at("/items/0/id").asText()).isEqualTo(second);
    assertThat(page.at("/items/0/result/restriction/status").asText()).isEqualTo("optimal");
    page =
        api.get("/instances/" + instance + "/runs?cursor=" + page.get("next").asText()).expect(200);
    assertThat(page.get("items")).containsExactly(first);
    assertThat(page.get("next").isNull()).isTrue();
  }

  @Test
  void cancelKeepsTheBestPlan() {
    String run = api.start(api.upload(team, Api.hard()), "auto", 100);
    double seen = api.planned(run).get("profit").asDouble();
    JsonNode cancelled = api.post("/runs/" + run + "/cancel", null).expect(200);
    assertThat(cancelled.get("state").asText()).isEqualTo("cancelled");
    Result result = Json.read(cancelled.get("result").toString(), Result.class);
    assertThat(result.profit()).isGreaterThanOrEqualTo(seen);
    assertThat(PlanChecker.check(Api.hard(), result.plan()).faults()).isEmpty();
    assertThat(api.post("/runs/" + run + "/cancel", null).expect(200)).isEqualTo(cancelled);
  }

  @Test
  void refusalsAreProblemDocuments() {
    String uploads = "/teams/" + team + "/instances?filename=x.json";
    String runs = "/instances/" + api.upload(team, Example.TWO_FUELS.instance()) + "/runs";
    JsonNode faults =
        problem(
                api.post(uploads, "{\"sources\": [{\"id\": \"A\", \"cots\": 1}]}".getBytes(UTF_8)),
                422,
                "2 faults")
            .get("faults");
    assertThat(faults.get(0).get("place").asText()).isEqualTo("line 1, sources[0].cots");
    problem(api.post(uploads, new byte[InstanceFiles.MAX_BYTES + 1]), 413, "50 MB");
    problem(api.post(uploads, new byte[70 << 20]), 413, "50 MB");
    problem(api.post(runs, Map.of("method", "single-inn")), 422, "did you mean 'single-in'?");
    problem(api.post(runs, Map.of("timeLimit", -1)), 422, "positive");
    problem(api.post(runs, Map.of("timelimit", 1)), 422, "did you mean 'timeLimit'?");
    problem(api.post(runs, Map.of("timeLimit", "soon")), 422, "timeLimit");
    problem(api.post(runs, "{"), 400, "not valid JSON");
    problem(api.post("/teams", Map.of("name", "a\u0000b")), 422, "control character");
    problem(api.get("/runs/17"), 404, "nothing");
    problem(api.get("/no/such/route"), 404, "nothing");
    problem(api.get("/runs/" + UUID.randomUUID()), 404, "no such run");
    problem(new Api(app, "").get("/teams"), 401, "Bearer");
    problem(Api.basic(app, App.ADMIN, "wrong").post("/tokens", Map.of("name", "x")), 401, "wrong");
  }

  private static JsonNode problem(Api.Answer answer, int status, String detail) {
    JsonNode problem = answer.expect(status);
    assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
    assertThat(problem.get("status").asInt()).isEqualTo(status);
    assertThat(problem.get("detail").asText()).contains(detail);
    return problem;
  }

  @Test
  void describesItselfAndItsHealth() {
    Api.open(app.url + "/q/health/ready").expect(200);
    assertThat(
            Api.open(app.url + "/q/openapi?format=json")
                .json()
                .get("paths")
                .has("/api/v1/runs/{id}/cancel"))
        .isTrue();
  }
}
