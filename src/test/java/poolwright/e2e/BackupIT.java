package poolwright.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import poolwright.formats.Example;
import poolwright.formats.Json;

class BackupIT {
  private static final Path FIXTURES = Path.of("src/test/resources/releases");

  private static Map<String, String> restored(Path backup) {
    Map<String, String> settings = Map.of("DATA", Processes.scratch().toString());
    Processes.Ended restore = Processes.run(settings, Processes.LAUNCHER, "restore", backup);
    assertThat(restore.status()).as(restore.err()).isZero();
    return settings;
  }

  /** What the API says of everything in a workspace, by path. */
  private static Map<String, JsonNode> answers(Api api, Workspace workspace) {
    api.until(workspace.path("/runs/{id}/explanation"), json -> json.has("explanation"));
    Map<String, JsonNode> answers = new TreeMap<>();
    // Between them, the examples have most kinds of rule.
    String examples = api.team();
    for (Example example : Example.values()) {
      String path = "/instances/" + api.upload(examples, example.instance()) + "/export";
      answers.put(path, api.get(path).expect(200));
    }
    // Neither ever calls the host: the schedule is paused, and the webhook's event needs it to run.
    api.post("/admin/hosts", Map.of("host", "erp.example.org")).id();
    api.post(
            workspace.path("/teams/{id}/webhooks"),
            Map.of("url", "https://erp.example.org/hook", "events", List.of("input.stale")))
        .id();
    api.post(
            workspace.path("/teams/{id}/materials/schedules"),
            Map.of(
                "cron",
                "0 6 29 2 *",
                "paused",
                true,
                "inputs",
                List.of(
                    Map.of(
                        "url",
                        "https://erp.example.org/prices.csv",
                        "headers",
                        Map.of("Key", "abc")))))
        .id();
    answers.put("/admin/hosts", api.get("/admin/hosts").expect(200));
    Stream.of(
            "/teams/{id}/webhooks",
            "/offers/{id}",
            "/teams/{id}/members",
            "/teams/{id}/audit",
            "/teams/{id}/instances",
            "/teams/{id}/notices",
            "/instances/{id}/export",
            "/instances/{id}/revisions",
            "/instances/{id}/runs",
            "/runs/{id}/explanation",
            "/sweeps/{id}",
            "/trials/{id}",
            "/instances/{id}/approvals",
            "/instances/{id}/in-force",
            "/teams/{id}/savings",
            "/instances/{id}/cases",
            "/instances/{id}/cases/runs",
            "/teams/{id}/materials",
            "/instances/{id}/materials",
            "/batches/{id}",
            "/schedules/{id}/history",
            "/reports/{id}")
        .map(workspace::path)
        .forEach(path -> answers.put(path, api.get(path).expect(200)));
    return answers;
  }

  /**
   * Later releases may add fields, but must keep all that was there. Only a link's address depends
   * on the server.
   */
  private static void assertKept(JsonNode now, JsonNode then, String path) {
    if (then.isObject()) {
      then.properties().stream()
          .filter(field -> !field.getKey().equals("url"))
          .forEach(
              field ->
                  assertKept(
                      now.path(field.getKey()), field.getValue(), path + "." + field.getKey()));
    } else if (then.isArray()) {
      assertThat(now).as(path).hasSameSizeAs(then);
      IntStream.range(0, then.size())
          .forEach(i -> assertKept(now.get(i), then.get(i), path + "[" + i + "]"));
    } else if (path.matches(".*\\.(summary|remarks\\[\\d+])")) {
      // These are sentences for people, in today's words.
      assertThat(now.asText())
          .as(path)
          .isEqualTo(
              then.asText().replace(" arcs", " connections").replace(" instance", " network"));
    } else {
      assertThat((Object) now).as(path).isEqualTo(then);
    }
  }

  private static void assertOpensWhole(Path folder) throws IOException {
    assertOpensWhole(folder, restored(folder.resolve("backup.zip")), App::admin);
  }

  private static void assertOpensWhole(
      Path folder, Map<String, String> settings, Function<App, Api> login) throws IOException {
    try (App app = App.serve(settings)) {
      Api api = login.apply(app);
      for (Map.Entry<String, JsonNode> answer :
          Json.read(Files.readString(folder.resolve("answers.json")), JsonNode.class)
              .properties()) {
        JsonNode now = api.get(answer.getKey()).expect(200);
        assertKept(now, answer.getValue(), answer.getKey());
        if (now.has("url")) {
          assertThat(now.get("url").asText())
              .endsWith(URI.create(answer.getValue().get("url").asText()).getPath());
          assertThat(Api.open(now.get("url").asText()).text()).contains("Crude B");
        } else if (answer.getKey().endsWith("/history")) {
          String notices =
              "/teams/"
                  + api.get(answer.getKey().replace("/history", "")).json().get("teamId").asText()
                  + "/notices";
          JsonNode told = api.get(notices).json().get("items");
          JsonNode run =
              api.ended(api.post(answer.getKey().replace("/history", "/run"), null).id());
          assertThat(run.get("status").asText()).isEqualTo("optimal");
          assertThat(
                  api.get("/instances/" + run.get("instanceId").asText() + "/runs")
                      .json()
                      .at("/items/0"))
              .isEqualTo(run);
          assertThat(api.get(notices).json().get("items")).isNotEmpty().hasSameSizeAs(told);
        }
      }
      // The migration has found which runs each report shows.
      JsonNode answers =
          Json.read(Files.readString(folder.resolve("answers.json")), JsonNode.class);
      Function<String, String> path =
          kind ->
              answers.properties().stream()
                  .map(Map.Entry::getKey)
                  .filter(key -> key.startsWith(kind))
                  .findFirst()
                  .orElseThrow();
      api.call("DELETE", path.apply("/runs/").replace("/explanation", ""), null).expect(204);
      api.get(path.apply("/reports/")).expect(404);
    }
  }

  /** The folder that this leaves, target/fixture, is what a release adds to the fixtures. */
  @Test
  void aBackupOfARunningServerRestoresWhole() throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "fixture"));
    Path backup = folder.resolve("backup.zip");
    Map<String, String> settings;
    try (App app = App.serve(App.WITH_ADMIN)) {
      Api api = app.admin();
      Files.writeString(
          folder.resolve("answers.json"),
          Json.pretty(
              answers(
                  api,
                  new Workspace(api, Example.TWO_FUELS.instance().withName("Två \\ 'fuels'"), 5))));
      Files.writeString(folder.resolve("token.txt"), Api.token(app, App.ADMIN, App.PASSWORD));
      assertThat(Processes.run(app.settings, Processes.LAUNCHER, "backup", backup).out())
          .startsWith("Saved");
      settings = app.settings;
    }
    tar(
        "--exclude=postmaster.opts",
        "-cJf",
        folder.resolve("data.tar.xz"),
        "-C",
        settings.get("DATA"),
        "database-password",
        "postgres");
    assertThat(Processes.run(settings, Processes.LAUNCHER, "restore", backup).err())
        .contains("not empty");
    assertThat(
            Processes.run(
                    settings,
                    Processes.LAUNCHER,
                    "backup",
                    Processes.scratch().resolve("stopped.zip"))
                .status())
        .isZero();
    assertOpensWhole(folder);
  }

  @Test
  void aDamagedBackupLeavesTheDatabaseEmpty() throws IOException {
    Path good = FIXTURES.resolve("0.1.0/backup.zip");
    Path bad = Files.copy(good, Processes.scratch().resolve("bad.zip"));
    try (FileSystem zip = FileSystems.newFileSystem(bad)) {
      Files.writeString(zip.getPath("run.tsv"), "nonsense\n");
    }
    Map<String, String> settings = Map.of("DATA", Processes.scratch().toString());
    assertThat(Processes.run(settings, Processes.LAUNCHER, "restore", bad).err())
        .contains("nothing was restored");
    assertThat(Processes.run(settings, Processes.LAUNCHER, "restore", good).status()).isZero();
  }

  /**
   * PostgreSQL's files belong to one platform. The token is one that the release gave out in them.
   */
  @ParameterizedTest
  @MethodSource("releases")
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void aDataFolderOfEachReleaseOpensWholeWithItsToken(Path release) throws IOException {
    Path data = Processes.scratch();
    tar("--no-same-owner", "-xJf", release.resolve("data.tar.xz"), "-C", data);
    String token = Files.readString(release.resolve("token.txt")).strip();

    assertOpensWhole(
        release, Map.of("DATA", data.toString()), app -> new Api(app, "Bearer " + token));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aBackupOfEachReleaseOpensWhole(Path release) throws IOException {
    assertOpensWhole(release);
  }

  static Stream<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(FIXTURES)) {
      return folders.sorted().toList().stream();
    }
  }

  private static void tar(Object... arguments) {
    Processes.Ended tar =
        Processes.run(Map.of(), Stream.concat(Stream.of("tar"), Stream.of(arguments)).toArray());
    assertThat(tar.status()).as(tar.err()).isZero();
  }
}
