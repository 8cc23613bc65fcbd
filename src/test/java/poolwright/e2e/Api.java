package poolwright.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import poolwright.RandomNetworks;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.model.Instance;

/** A client of the REST API that knows only the contract. */
final class Api {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    JsonNode json() {
      return Json.read(text(), JsonNode.class);
    }

    JsonNode expect(int status) {
      assertThat(status()).as("%s: %s", response.request(), text()).isEqualTo(status);
      return status == 204 ? null : json();
    }

    String id() {
      assertThat(status()).as("%s: %s", response.request(), text()).isBetween(200, 202);
      return json().get("id").asText();
    }
  }

  private final App app;
  private final String authorization;
  private final List<String> headers = new ArrayList<>();

  Api(App app, String authorization) {
    this.app = app;
    this.authorization = authorization;
  }

  /** Sends these names and values with every request. */
  Api with(String... more) {
    headers.addAll(List.of(more));
    return this;
  }

  static Api basic(App app, String email, String password) {
    return new Api(
        app,
        "Basic " + Base64.getEncoder().encodeToString((email + ":" + password).getBytes(UTF_8)));
  }

  static Api login(App app, String email, String password) {
    return new Api(app, "Bearer " + token(app, email, password));
  }

  static String token(App app, String email, String password) {
    return basic(app, email, password)
        .post("/tokens", Map.of("name", "test"))
        .expect(201)
        .get("token")
        .asText();
  }

  static Answer open(String url, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url));
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  private static Answer send(HttpRequest.Builder request) {
    return new Answer(
        HTTP.sendAsync(
                request.timeout(Duration.ofMinutes(2)).build(),
                HttpResponse.BodyHandlers.ofByteArray())
            .join());
  }

  /** Sends bytes as a file, a string as it is, and anything else as JSON. */
  Answer call(String method, String path, Object body) {
    byte[] bytes =
        body == null
            ? new byte[0]
            : body instanceof byte[] file
                ? file
                : (body instanceof String raw ? raw : Json.write(body)).getBytes(UTF_8);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(app.url + "/api/v1" + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
    if (!headers.isEmpty()) {
      request.headers(headers.toArray(String[]::new));
    }
    if (body != null) {
      request.header(
          "Content-Type", body instanceof byte[] ? "application/octet-stream" : "application/json");
    }
    Answer answer =
        send(authorization.isEmpty() ? request : request.header("Authorization", authorization));
    Description.of(app).check(method, "/api/v1" + path, answer);
    return answer;
  }

  Answer get(String path) {
    return call("GET", path, null);
  }

  Answer post(String path, Object body) {
    return call("POST", path, body);
  }

  String team() {
    return post("/teams", Map.of("name", "Blending")).id();
  }

  static byte[] file(Instance instance) {
    return InstanceJson.write(instance).getBytes(UTF_8);
  }

  String upload(String team, Instance instance) {
    return post("/teams/" + team + "/instances?filename=network.json", file(instance)).id();
  }

  String start(String instance, String method, double seconds) {
    return post("/instances/" + instance + "/runs", Map.of("method", method, "timeLimit", seconds))
        .id();
  }

  JsonNode until(String path, Predicate<JsonNode> condition) {
    return await()
        .pollInSameThread()
        .atMost(Duration.ofMinutes(2))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(40))
        .until(() -> get(path).json(), condition);
  }

  JsonNode ended(String run) {
    return until(
        "/runs/" + run, json -> json.path("state").asText().matches("finished|cancelled|failed"));
  }

  /** Waits until the run has saved a plan that earns something. */
  JsonNode planned(String run) {
    return until("/runs/" + run, json -> json.path("profit").asDouble() > 0);
  }

  JsonNode solve(String instance, String method) {
    return ended(start(instance, method, 20));
  }

  /** A network that keeps any method busy until its time limit. */
  static Instance hard() {
    return new RandomNetworks(
            5, RandomNetworks.Feature.CAPACITIES, RandomNetworks.Feature.TWO_SIDED)
        .build(24, 10, 24, 6)
        .withName("Hard");
  }
}
